//! `binspect validate`

mod levels;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::Saturating;
use std::path::PathBuf;

use binspect_core::Escaped;
use binspect_formats::{FileKind, Report, Severity};
use binspect_view::diagnostics::{Finding, Origin};

use self::levels::{Levels, NOTHING_CHECKED};
use crate::batch::{self, FileFilter, Tally};
use crate::console::Console;
use crate::context::Context;
use crate::failure::{Failure, Outcome, Status};
use crate::input::{Input, with_dlls};
use crate::render::count;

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
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Print JSON Lines, one diagnostic a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    levels: Levels,
}

/// What was found in one file.
#[derive(Default)]
struct Verdict {
    findings: Vec<Finding>,
    errors: usize,
    warnings: usize,
    unchecked: usize,
    absent_imports: Vec<String>,
    unverified: usize,
}

impl Verdict {
    fn of(origin: Origin<'_>, report: &Report) -> Self {
        Self {
            findings: origin.findings(report),
            errors: report.count(Severity::Error),
            warnings: report.count(Severity::Warning),
            unchecked: report.unchecked(),
            absent_imports: report.absent_imports().map(str::to_owned).collect(),
            unverified: report.unverified(),
        }
    }

    fn nothing_checked(severity: Severity) -> Self {
        let help = "check the paths; a file with an unknown extension and no magic needs --format";
        let message = "no file was checked".into();
        Self {
            findings: vec![Finding::plain(String::new(), severity, NOTHING_CHECKED, message, help)],
            errors: (severity == Severity::Error).into(),
            warnings: (severity == Severity::Warning).into(),
            ..Self::default()
        }
    }
}

fn check(input: &Input, levels: &Levels) -> Outcome<Verdict> {
    if input.is_markup {
        let markup = input.markup()?;
        let report = levels.apply(markup.check(&input.options));
        return Ok(Verdict::of(input.text_origin(markup.text()), &report));
    }
    let Ok(FileKind::Assembly(_) | FileKind::Document) = input.kind else {
        return Ok(Verdict::of(input.origin(), &levels.apply(input.binary()?.report().clone())));
    };
    let text = input.text()?;
    let built = input.build(&text, &input.options);
    let report = levels.apply(built.map_or_else(|report| report, |built| built.report));
    let verdict = Verdict::of(input.text_origin(&text), &report);
    if report.is_broken() && batch::is_bystander(&verdict.findings) {
        return Err(Failure { status: Status::Rejected, findings: verdict.findings });
    }
    Ok(verdict)
}

/// What a run has found so far.
#[derive(Default)]
struct Totals {
    status: Status,
    errors: Saturating<usize>,
    warnings: Saturating<usize>,
    unchecked: Saturating<usize>,
    absent_imports: BTreeMap<String, String>,
    unverified: Saturating<usize>,
}

impl Totals {
    /// Counts and prints what was found in one file.
    fn take(&mut self, result: Outcome<Verdict>, args: &Args, console: Console) -> io::Result<()> {
        let findings = match result {
            Ok(Verdict { findings, errors, warnings, unchecked, absent_imports, unverified }) => {
                self.absent_imports
                    .extend(absent_imports.into_iter().map(|it| (it.to_lowercase(), it)));
                self.errors += errors;
                self.warnings += warnings;
                self.unchecked += unchecked;
                self.unverified += unverified;
                findings
            }
            Err(Failure { status, findings }) => {
                self.status = self.status.max(status);
                self.errors += findings.len();
                // That a file cannot be read is no result of checking it.
                if status != Status::Rejected && !args.json {
                    console.report(&findings);
                    return Ok(());
                }
                findings
            }
        };
        findings.iter().try_for_each(|finding| {
            let text = if args.json { finding.to_json() } else { finding.render(console.out) };
            console.print(|out| out.write_all(text.as_bytes()))
        })
    }

    fn summary(&self, tally: &Tally) -> String {
        let unchecked = match self.unchecked.0 {
            0 => String::new(),
            imports => {
                format!("; {} from files not at hand went unchecked", count(imports, "import"))
            }
        };
        let unverified = match self.unverified.0 {
            0 => String::new(),
            units => {
                format!("; the verifier could not follow all paths of {}", count(units, "function"))
            }
        };
        let (errors, warnings) = (count(self.errors.0, "error"), count(self.warnings.0, "warning"));
        format!("checked {}: {errors}, {warnings}{unchecked}{unverified}\n", tally.describe())
    }
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    args.levels.check()?;
    let (console, mut totals) = (context.console, Totals::default());
    let check = |input: &Input| check(input, &args.levels);
    let take = |result| totals.take(result, args, console);
    let scope = if args.markup { FileFilter::ProgramsAndMarkup } else { FileFilter::Programs };
    let tally = batch::run(context, &with_dlls(&args.paths), scope, check, take)?;
    for (name, report) in context.workspace.store.unread_parts() {
        let origin = Origin::Bytes { name: &name, bytes: &[] };
        totals.take(Ok(Verdict::of(origin, &args.levels.apply(report))), args, console)?;
    }
    if tally.files.0 == 0
        && let Some(severity) = args.levels.of_nothing_checked()
    {
        totals.take(Ok(Verdict::nothing_checked(severity)), args, console)?;
    }
    match args.json {
        true if tally.wants_summary => console.say(&totals.summary(&tally)),
        true => {}
        false => console.print(|out| out.write_all(totals.summary(&tally).as_bytes()))?,
    }
    if totals.unchecked.0 > 0 && !totals.absent_imports.is_empty() && !args.json {
        let names: Vec<_> =
            totals.absent_imports.values().map(|it| Escaped(it).to_string()).collect();
        console.say(&format!("not at hand: {}; --with PATH adds a module\n", names.join(", ")));
    }
    let has_failed = totals.errors.0 > 0 || (args.strict && totals.warnings.0 > 0);
    Ok(totals.status.max(Status::rejected_if(has_failed)))
}
