//! `binspect dump`

use std::io::Write;
use std::ops::{ControlFlow, Range};
use std::path::PathBuf;

use binspect_command::dump::{self, DumpArgs};
use binspect_command::failure::{Failure, Outcome, Status};
use binspect_core::{Escaped, Inspect};
use binspect_formats::{Binary, FileKind};
use binspect_view::Selection;

use crate::context::Context;
use crate::input::Input;

/// Show every byte with its field and meaning (the default command)
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect dump BUTTON.UIX --section code\n  binspect dump hello.ail --range 0x40..0x80 --json"
)]
pub(crate) struct Args {
    /// The binary to dump, or the assembly or document that builds it
    pub file: PathBuf,
    #[command(flatten)]
    pub view: ViewArgs,
}

#[derive(clap::Args, Default, PartialEq)]
pub(crate) struct ViewArgs {
    #[command(flatten)]
    dump: DumpArgs,
    /// Show only this section; `info` lists them
    #[arg(long, value_name = "NAME")]
    section: Option<String>,
    /// Show the stack after each instruction, or in NoKe the types of the registers that it uses
    #[arg(long, conflicts_with = "raw")]
    pub stack: bool,
}

pub(crate) fn run(Args { file, view }: &Args, context: &Context) -> Outcome {
    let (entry, console) = (context.workspace.only(file)?, context.console);
    // A plain hex view is of the file itself, whatever that holds.
    let is_plain = view.dump.raw && view.section.is_none();
    let input = if is_plain { context.open(entry)? } else { context.open_program(entry)? };
    let size = input.bytes.len();
    let range = view.dump.range(console, &input.name, size)?;
    if is_plain && size > 0 {
        return dump::raw(console, &input.bytes, range);
    }
    if matches!(input.kind, Ok(FileKind::Executable)) && *view == ViewArgs::default() {
        let (text, findings, has_errors) = super::info::describe_dll(&input, false);
        console.print(|out| out.write_all(text.as_bytes()))?;
        console.report(&findings);
        return Ok(Status::rejected_if(has_errors));
    }
    let binary = input.binary()?;
    let mut selection = match &view.section {
        Some(name) => section(&input, &binary, name, range)?,
        None => Selection::of(range),
    };
    if view.stack {
        selection.states = binary.states().into();
    }
    view.dump.show(console, &binary, &selection)?;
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
                .get_or_insert(Selection {
                    section: Some(record.section()),
                    ..Selection::of(record.range())
                })
                .range
                .end = record.range().end;
        } else if !names.contains(&record.section()) {
            names.push(record.section());
        }
        ControlFlow::Continue(())
    });
    let Selection { range: whole, section, .. } = found.ok_or_else(|| {
        let message = format!("{} has no section `{}`", input.name, Escaped(name));
        Failure::usage(message, &format!("its sections are {}", names.join(", ")))
    })?;
    Ok(Selection {
        section,
        ..Selection::of(whole.start.max(range.start)..whole.end.min(range.end))
    })
}
