//! `binspect validate`

use std::io::Write;
use std::num::Saturating;
use std::path::PathBuf;

use binspect_formats::{FileKind, Report, Severity};

use crate::batch;
use crate::batch::Scope;
use crate::context::Context;
use crate::failure::{Failure, Outcome, Status};
use crate::input::Input;
use crate::render::count;
use crate::render::diagnostics::{Finding, Origin};

/// Find what is wrong with binaries, assembly or documents
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect validate game.nk\n  binspect validate --strict --json build/"
)]
pub(crate) struct Args {
    /// Files, or folders and DLLs to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Print JSON Lines, one diagnostic a line
    #[arg(long)]
    json: bool,
}

/// What was found in one file.
struct Verdict {
    findings: Vec<Finding>,
    errors: usize,
    warnings: usize,
    unchecked: usize,
}

impl Verdict {
    fn of(origin: Origin<'_>, report: &Report) -> Self {
        Self {
            findings: origin.findings(report),
            errors: report.count(Severity::Error),
            warnings: report.count(Severity::Warning),
            unchecked: report.unchecked(),
        }
    }
}

fn check(input: &Input) -> Outcome<Verdict> {
    let Ok(FileKind::Assembly(_) | FileKind::Document) = input.kind else {
        return Ok(Verdict::of(input.origin(), input.binary()?.report()));
    };
    let text = input.text()?;
    let built = input.build(&text, &input.options);
    let report = built.map_or_else(|report| report, |built| built.report);
    let verdict = Verdict::of(input.text_origin(&text), &report);
    if report.is_broken() && batch::is_bystander(&verdict.findings) {
        return Err(Failure { status: Status::Rejected, findings: verdict.findings });
    }
    Ok(verdict)
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let console = context.console;
    let (mut status, mut errors, mut warnings) = (Status::Fine, Saturating(0), Saturating(0));
    let mut unchecked = Saturating(0);
    let tally = batch::run(context, &args.paths, Scope::Programs, check, |result| {
        let verdict = match result {
            Ok(verdict) => verdict,
            Err(Failure { status: worst, findings }) => {
                status = status.max(worst);
                // That a file cannot be read is no result of checking it.
                let is_result = worst == Status::Rejected || args.json;
                console.report(if is_result { &[] } else { &findings });
                Verdict {
                    errors: findings.len(),
                    warnings: 0,
                    unchecked: 0,
                    findings: if is_result { findings } else { Vec::new() },
                }
            }
        };
        errors += verdict.errors;
        warnings += verdict.warnings;
        unchecked += verdict.unchecked;
        let render = |finding: &Finding| {
            if args.json { finding.to_json() } else { finding.render(console.out) }
        };
        verdict
            .findings
            .iter()
            .try_for_each(|finding| console.print(|out| out.write_all(render(finding).as_bytes())))
    });
    let status = status.max(Status::rejected_if(errors.0 > 0 || (args.strict && warnings.0 > 0)));
    let summarised = tally.and_then(|tally| {
        let unchecked = match unchecked.0 {
            0 => String::new(),
            imports => {
                format!("; {} from files not at hand went unchecked", count(imports, "import"))
            }
        };
        let summary = format!(
            "checked {}: {}, {}{unchecked}\n",
            tally.describe(),
            count(errors.0, "error"),
            count(warnings.0, "warning")
        );
        match args.json {
            true if tally.wants_summary => console.say(&summary),
            true => {}
            false => console.print(|out| out.write_all(summary.as_bytes()))?,
        }
        Ok(())
    });
    summarised?;
    Ok(status)
}
