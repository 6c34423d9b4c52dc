//! `binspect dump`

use std::ops::{ControlFlow, Range};
use std::path::PathBuf;

use binspect_formats::{Binary, Escaped, FileKind};

use crate::context::Context;
use crate::failure::{Failure, Outcome, Status};
use crate::input::Input;
use crate::render;
use crate::render::Selection;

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
    range: Option<Range<usize>>,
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

fn parse_range(text: &str) -> Result<Range<usize>, &'static str> {
    let bound = |text: &str, default| match text.trim().to_ascii_lowercase() {
        text if text.is_empty() => Some(default),
        text => text
            .strip_prefix("0x")
            .map_or_else(|| text.parse(), |hex| usize::from_str_radix(hex, 16))
            .ok(),
    };
    let range = text
        .split_once("..")
        .and_then(|(start, end)| Some(bound(start, 0)?..bound(end, usize::MAX)?));
    let range = range.ok_or("expected two offsets such as 64..128 or 0x40..0x80")?;
    if range.is_empty() { Err("the end must come after the start") } else { Ok(range) }
}

pub(crate) fn run(Args { file, view }: &Args, context: &Context) -> Outcome {
    let (input, console) = (context.read(file)?, context.console);
    let size = input.bytes.len();
    let range = view.range.clone().map_or(0..size, |range| range.start..range.end.min(size));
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
        return super::extract::list(context, &input);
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
