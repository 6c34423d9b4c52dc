//! `binspect validate`

use std::path::PathBuf;

use binspect_command::failure::{Failure, Outcome, Status};
use binspect_command::validate::{Levels, Totals, ValidateArgs, Verdict};
use binspect_formats::{DiagnosticCode, FileKind};
use binspect_view::diagnostics::Origin;

use crate::batch::{self, FileFilter};
use crate::context::Context;
use crate::input::{Input, with_dlls};

/// Find what is wrong with binaries, assembly, documents or UIX markup
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect validate game.nk\n  binspect validate --strict --json build/"
)]
pub(crate) struct Args {
    /// Files, or folders, DLLs and installations to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also check the markup in folders and DLLs
    #[arg(long)]
    markup: bool,
    #[command(flatten)]
    validate: ValidateArgs,
}

fn check(input: &Input, levels: &Levels) -> Outcome<Verdict> {
    if input.is_markup {
        let markup = input.markup()?;
        let report = markup.check(&input.options);
        return Ok(Verdict::of(input.text_origin(markup.text()), report, levels));
    }
    let Ok(FileKind::Assembly(_) | FileKind::Document) = input.kind else {
        return Ok(Verdict::of(input.origin(), input.binary()?.report().clone(), levels));
    };
    let text = input.text()?;
    let built = input.build(&text, &input.options);
    let report = built.map_or_else(|report| report, |built| built.report);
    let verdict = Verdict::of(input.text_origin(&text), report, levels);
    if verdict.is_broken && batch::is_bystander(&verdict.findings) {
        return Err(Failure { status: Status::Rejected, findings: verdict.findings });
    }
    Ok(verdict)
}

pub(crate) fn run(Args { paths, markup, validate }: &Args, context: &Context) -> Outcome {
    let levels = validate.levels(&DiagnosticCode::all().map(Into::into).collect::<Vec<_>>())?;
    let (console, mut totals) = (context.console, Totals::default());
    let check = |input: &Input| check(input, &levels);
    let take = |result| totals.take(result, validate, console);
    let scope = if *markup { FileFilter::ProgramsAndMarkup } else { FileFilter::Programs };
    let tally = batch::run(context, &with_dlls(paths), scope, check, take)?;
    for (name, report) in context.workspace.store.unread_parts() {
        let origin = Origin::Bytes { name: &name, bytes: &[] };
        totals.take(Ok(Verdict::of(origin, report, &levels)), validate, console)?;
    }
    let hint = "a file with an unknown extension and no magic needs --format";
    totals.conclude(&tally, validate, &levels, console, hint)
}
