//! `binspect textconv`

use std::io::{self, Write};
use std::path::PathBuf;

use binspect_command::console::count;
use binspect_command::failure::{Outcome, Status};
use binspect_command::paths::shown;
use binspect_formats::FileKind;

use crate::context::Context;
use crate::input::Input;
use crate::render::stable;

/// Print a file as text for `git diff`, whatever is wrong with it
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  git config diff.binspect.textconv 'binspect textconv --'\n  echo '*.nk binary diff=binspect' >> .gitattributes"
)]
pub(crate) struct Args {
    /// The file
    // Git passes the name as it is.
    #[arg(allow_hyphen_values = true)]
    file: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let console = context.console;
    // Git gives up the whole diff if this fails, so only a file that cannot be read may make it.
    match context.read(&args.file) {
        Ok(input) => console.print(|out| write_file(out, &input, context))?,
        Err(failure) if failure.status == Status::Trouble => return Err(failure),
        Err(failure) => console.print(|out| stable::comments(out, &failure.findings))?,
    }
    Ok(Status::Fine)
}

fn write_file(out: &mut dyn Write, input: &Input, context: &Context) -> io::Result<()> {
    if matches!(input.kind, Ok(FileKind::Executable)) && !input.entry.is_packed() {
        return write_dll(out, input, context);
    }
    // Markup has the extension of compiled UIX, so one pattern catches both.
    if input.is_text()
        && let Ok(text) = input.text()
        && !is_sound_program(input)
    {
        return stable::text(out, &text);
    }
    match input.binary() {
        Ok(binary) => {
            stable::comments(out, &input.origin().findings(binary.report()))?;
            stable::program(out, &binary)
        }
        Err(failure) => {
            stable::comments(out, &failure.findings)?;
            stable::bytes(out, &input.bytes)
        }
    }
}

/// A short program can pass for text.
fn is_sound_program(input: &Input) -> bool {
    input.binary().is_ok_and(|binary| !binary.report().is_broken())
}

fn write_dll(out: &mut dyn Write, dll: &Input, context: &Context) -> io::Result<()> {
    for entry in context.workspace.entries(&dll.entry.path) {
        match entry.and_then(|entry| context.open(entry)) {
            Ok(input) if input.is_program() || input.is_text() => {
                writeln!(out, "=== {}", shown(&input.entry.name))?;
                write_file(out, &input, context)?;
            }
            Ok(input) => {
                let (name, size) = (shown(&input.entry.name), count(input.bytes.len(), "byte"));
                writeln!(
                    out,
                    "=== {name} ({size}, checksum {:08x})",
                    stable::checksum(&input.bytes)
                )?;
            }
            Err(failure) => stable::comments(out, &failure.findings)?,
        }
    }
    Ok(())
}
