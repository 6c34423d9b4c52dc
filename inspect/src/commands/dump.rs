//! `binspect dump`

use std::io::Write;
use std::ops::{ControlFlow, Range};
use std::path::PathBuf;

use binspect_formats::{Binary, Escaped, FileKind, Severity};

use crate::context::Context;
use crate::failure::{Failure, Outcome, Status};
use crate::input::Input;
use crate::render;
use crate::render::Selection;
use crate::render::diagnostics::Finding;

/// Show every byte with its field and meaning (the default command)
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect dump BUTTON.UIX --section code\n  binspect dump hello.ail --range 0x40..0x80 --json"
)]
pub(crate) struct Args {
    /// The binary to dump
    pub file: PathBuf,
    #[command(flatten)]
    pub view: View,
}

#[derive(clap::Args, Default, PartialEq)]
pub(crate) struct View {
    /// Show only these bytes; the end is excluded, and either side can be left out
    #[arg(long, value_name = "A..B", value_parser = parse_range)]
    range: Option<Bounds>,
    /// Show only this section; `info` lists them
    #[arg(long, value_name = "NAME")]
    section: Option<String>,
    /// Show a plain hex view, of any file
    #[arg(long, conflicts_with = "json")]
    raw: bool,
    /// Print JSON Lines, one span a line
    #[arg(long)]
    json: bool,
}

#[derive(Clone, PartialEq)]
struct Bounds {
    range: Range<usize>,
    /// The range in hex, if it looks like offsets from the dump and was read as decimal.
    meant: Option<String>,
}

fn parse_range(text: &str) -> Result<Bounds, String> {
    let usage = "expected two offsets such as 64..128 or 0x40..0x80";
    let text = text.to_ascii_lowercase();
    let sides =
        text.split_once("..").map(|(start, end)| [start.trim(), end.trim()]).ok_or(usage)?;
    let is_bare = |side: &str| side.bytes().all(|digit| digit.is_ascii_hexdigit());
    let looks_hex = |side: &str| {
        is_bare(side)
            && ((side.len() > 1 && side.starts_with('0')) || side.contains(char::is_alphabetic))
    };
    let in_hex = |side: &str| match usize::from_str_radix(side, 16) {
        Ok(offset) => format!("{offset:#x}"),
        Err(_) => side.to_owned(),
    };
    let meant = sides.into_iter().any(looks_hex).then(|| sides.map(in_hex).join(".."));
    let bound = |side: &str, default| match side.strip_prefix("0x") {
        _ if side.is_empty() => Some(default),
        Some(hex) => usize::from_str_radix(hex, 16).ok(),
        None => side.parse().ok(),
    };
    let [start, end] = sides;
    match (bound(start, 0).zip(bound(end, usize::MAX)), meant) {
        (Some((start, end)), meant) if start < end => Ok(Bounds { range: start..end, meant }),
        (_, Some(meant)) => {
            Err(format!("offsets without 0x are decimal; for those of the dump, write {meant}"))
        }
        (Some(_), None) => Err("the end must come after the start".into()),
        (None, None) => Err(usage.into()),
    }
}

pub(crate) fn run(Args { file, view }: &Args, context: &Context) -> Outcome {
    let (input, console) = (context.read(file)?, context.console);
    let size = input.bytes.len();
    if let Some(meant) = view.range.as_ref().and_then(|bounds| bounds.meant.as_ref()) {
        let (message, help) = (
            "--range is read as decimal".into(),
            format!("for the offsets that the dump shows, write --range {meant}"),
        );
        console.report(&[Finding::plain(
            String::new(),
            Severity::Warning,
            "misread",
            message,
            &help,
        )]);
    }
    let range = view
        .range
        .as_ref()
        .map_or(0..size, |Bounds { range, .. }| range.start..range.end.min(size));
    if range.is_empty() && size > 0 {
        return Err(Failure::usage(
            format!("--range starts past the end of {}", input.name),
            &format!("the file has {size} ({size:#x}) bytes"),
        ));
    }
    if view.raw && view.section.is_none() && size > 0 {
        console.print(|out| render::raw(out, &input.bytes, range, console.out))?;
        return Ok(Status::Fine);
    }
    if matches!(input.kind, Ok(FileKind::Executable)) && *view == View::default() {
        let (text, findings, has_errors) = super::info::describe_dll(&input);
        console.print(|out| out.write_all(text.as_bytes()))?;
        console.report(&findings);
        return Ok(Status::rejected_if(has_errors));
    }
    let binary = input.binary()?;
    let selection = match &view.section {
        Some(name) => section(&input, &binary, name, range)?,
        None => Selection { range, section: None },
    };
    console.print(|out| match view {
        View { raw: true, .. } => render::raw(out, &input.bytes, selection.range, console.out),
        View { json: true, .. } => render::json_lines(out, &binary, &selection),
        _ => render::dump(out, &binary, &selection, console.out),
    })?;
    Ok(super::conclude(context, &input, &binary))
}

/// The part of `range` from the first to the last byte of a section.
fn section(
    input: &Input,
    binary: &Binary<'_>,
    name: &str,
    range: Range<usize>,
) -> Outcome<Selection> {
    let (mut names, mut found) = (Vec::new(), None::<Selection>);
    binary.walk(|record| {
        if record.section().eq_ignore_ascii_case(name) {
            found
                .get_or_insert(Selection { range: record.range(), section: Some(record.section()) })
                .range
                .end = record.range().end;
        } else if !names.contains(&record.section()) {
            names.push(record.section());
        }
        ControlFlow::Continue(())
    });
    let Selection { range: whole, section } = found.ok_or_else(|| {
        let message = format!("{} has no section `{}`", input.name, Escaped(name));
        Failure::usage(message, &format!("its sections are {}", names.join(", ")))
    })?;
    Ok(Selection { range: whole.start.max(range.start)..whole.end.min(range.end), section })
}
