//! `binspect info`

use std::io::Write;
use std::num::Saturating;
use std::path::PathBuf;

use binspect_formats::FileKind;
use binspect_formats::pe::Contents;

use crate::batch::Scope;
use crate::context::Context;
use crate::failure::{Outcome, Status};
use crate::input::Input;
use crate::render::count;
use crate::render::diagnostics::Finding;
use crate::{batch, render};

/// Summarise files: format, sections, counts and how often each opcode occurs
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect info BUTTON.UIX game.nk")]
pub(crate) struct Args {
    /// Binaries, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

/// What a PE file holds, what is wrong with it, and whether any of that is an error.
pub(super) fn describe_dll(input: &Input) -> (String, Vec<Finding>, bool) {
    let Contents { resources, report, .. } = Contents::read(&input.bytes);
    (
        render::resources(&input.name, &resources),
        input.origin().findings(&report),
        report.has_errors(),
    )
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let console = context.console;
    let describe = |input: &Input| {
        if matches!(input.kind, Ok(FileKind::Executable)) {
            return Ok(describe_dll(input));
        }
        let binary = input.binary()?;
        Ok((
            render::summary(&input.name, &binary, console.out),
            input.origin().findings(binary.report()),
            binary.report().has_errors(),
        ))
    };
    let (mut status, mut faulty, mut separator) = (Status::Fine, Saturating(0), "");
    let tally = batch::run(context, &args.paths, Scope::BinariesAndDlls, describe, |result| {
        let outcome = match result {
            Ok((text, findings, has_errors)) => {
                console.print(|out| {
                    write!(out, "{}{text}", std::mem::replace(&mut separator, "\n"))
                })?;
                console.report(&findings);
                Status::rejected_if(has_errors)
            }
            Err(failure) => console.fail(&failure),
        };
        faulty += usize::from(outcome != Status::Fine);
        status = status.max(outcome);
        Ok(())
    })?;
    if tally.wants_summary {
        console.print(|out| {
            writeln!(
                out,
                "{separator}{}, {} with errors",
                tally.describe(),
                count(faulty.0, "file")
            )
        })?;
    }
    Ok(status)
}
