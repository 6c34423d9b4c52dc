//! `binspect info`

use std::io::Write;
use std::num::Saturating;
use std::path::PathBuf;

use binspect_command::console::count;
use binspect_command::failure::{Failure, Outcome, Status};
use binspect_formats::FileKind;
use binspect_formats::installation::Module;
use binspect_pe::read_resources;
use binspect_view::diagnostics::Finding;

use crate::batch::{self, FileFilter};
use crate::context::Context;
use crate::input::{Input, with_dlls};
use crate::render;

/// Summarise files: format, exports, imports, sections, counts and how often each opcode occurs
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect info BUTTON.UIX game.nk")]
pub(crate) struct Args {
    /// Binaries, DLLs, or folders and installations to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Print JSON Lines, one file a line
    #[arg(long)]
    json: bool,
    /// List the public .NET types of DLLs, with the members that UIX can use
    #[arg(long, conflicts_with = "json")]
    types: bool,
}

fn describe_types(input: &Input) -> Outcome<String> {
    if !matches!(input.kind, Ok(FileKind::Executable)) {
        return Err(input.wrong_kind("a .NET assembly"));
    }
    let described = Module::of_dll("", (*input.bytes).into(), None).describe_types();
    described.map_err(|report| Failure::invalid(input.origin(), &report))?.ok_or_else(|| {
        let message = "this DLL is no .NET assembly, and has no types".into();
        Failure::refused(
            &input.entry.path,
            "wrong-kind",
            message,
            "leave --types out to see its resources",
        )
    })
}

/// What a PE file holds, what is wrong with it, and whether any of that is an error.
pub(super) fn describe_dll(input: &Input, as_json: bool) -> (String, Vec<Finding>, bool) {
    let (resources, report) = read_resources(&input.bytes, None);
    let text = match as_json {
        true => render::resources_json(&input.name, input.bytes.len(), &resources),
        false => render::resources(&input.name, &resources),
    };
    (text, input.origin().findings(&report), report.has_errors())
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let console = context.console;
    let describe = |input: &Input| {
        if args.types {
            return Ok((describe_types(input)?, Vec::new(), false));
        }
        if matches!(input.kind, Ok(FileKind::Executable)) {
            return Ok(describe_dll(input, args.json));
        }
        if input.is_markup {
            let (name, size, summary) = (&input.name, input.bytes.len(), input.markup()?.summary());
            let text = match args.json {
                true => render::markup_json(name, size, &summary),
                false => render::markup_text(name, size, &summary, console.out),
            };
            return Ok((text, Vec::new(), false));
        }
        let binary = input.binary()?;
        let summary = render::Overview::of(&binary);
        Ok((
            if args.json {
                summary.to_json(&input.name)
            } else {
                summary.to_text(&input.name, console.out)
            },
            input.origin().findings(binary.report()),
            binary.report().has_errors(),
        ))
    };
    let (mut status, mut faulty, mut separator) = (Status::Fine, Saturating(0), "");
    let tally = batch::run(
        context,
        &with_dlls(&args.paths),
        FileFilter::BinariesAndDlls,
        describe,
        |result| {
            let outcome = match result {
                Ok((text, findings, has_errors)) => {
                    console.print(|out| write!(out, "{separator}{text}"))?;
                    separator = if args.json { "" } else { "\n" };
                    console.report(&findings);
                    Status::rejected_if(has_errors)
                }
                Err(failure) => console.fail(&failure),
            };
            faulty += usize::from(outcome != Status::Fine);
            status = status.max(outcome);
            Ok(())
        },
    )?;
    let summary =
        format!("{separator}{}, {} with errors\n", tally.describe(), count(faulty.0, "file"));
    match (tally.wants_summary, args.json) {
        (true, true) => console.say(&summary),
        (true, false) => console.print(|out| out.write_all(summary.as_bytes()))?,
        (false, _) => {}
    }
    Ok(status)
}
