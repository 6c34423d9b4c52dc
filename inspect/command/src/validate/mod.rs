//! `validate`

mod levels;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::Saturating;

use binspect_core::{Code, Escaped, Report, Severity};
use binspect_view::diagnostics::{Finding, Origin};

pub use self::levels::Levels;
use self::levels::NOTHING_CHECKED;
use crate::batch::Tally;
use crate::console::{Console, count};
use crate::failure::{Failure, Outcome, Status};

#[derive(clap::Args)]
pub struct ValidateArgs {
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Print JSON Lines, one diagnostic a line
    #[arg(long)]
    json: bool,
    /// Leave out the findings with this code; several can follow, with commas
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    allow: Vec<String>,
    /// Make the findings with this code errors
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    deny: Vec<String>,
}

impl ValidateArgs {
    /// What they say of the `known` codes.
    pub fn levels(&self, known: &[&'static Code]) -> Outcome<Levels> {
        Levels::new(&self.allow, &self.deny, known)
    }
}

/// What was found in one file.
#[derive(Default)]
pub struct Verdict {
    pub findings: Vec<Finding>,
    pub is_broken: bool,
    errors: usize,
    warnings: usize,
    unchecked: usize,
    absent_imports: Vec<String>,
    unverified: usize,
}

impl Verdict {
    pub fn of(origin: Origin<'_>, report: Report, levels: &Levels) -> Self {
        let report = levels.apply(report);
        Self {
            findings: origin.findings(&report),
            is_broken: report.is_broken(),
            errors: report.count(Severity::Error),
            warnings: report.count(Severity::Warning),
            unchecked: report.unchecked(),
            absent_imports: report.absent_imports().map(str::to_owned).collect(),
            unverified: report.unverified(),
        }
    }

    fn nothing_checked(severity: Severity, hint: &str) -> Self {
        let &Code { name, summary, help, .. } = NOTHING_CHECKED;
        let help = format!("{help}; {hint}");
        Self {
            findings: vec![Finding::plain(String::new(), severity, name, summary.into(), &help)],
            errors: (severity == Severity::Error).into(),
            warnings: (severity == Severity::Warning).into(),
            ..Self::default()
        }
    }
}

/// What a run has found so far.
#[derive(Default)]
pub struct Totals {
    status: Status,
    errors: Saturating<usize>,
    warnings: Saturating<usize>,
    unchecked: Saturating<usize>,
    absent_imports: BTreeMap<String, String>,
    unverified: Saturating<usize>,
}

impl Totals {
    /// Counts and prints what was found in one file.
    pub fn take(
        &mut self,
        result: Outcome<Verdict>,
        args: &ValidateArgs,
        console: Console,
    ) -> io::Result<()> {
        let findings = match result {
            Ok(Verdict {
                findings,
                errors,
                warnings,
                unchecked,
                absent_imports,
                unverified,
                ..
            }) => {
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

    /// Prints the summary and gives the exit status. `hint` says why a file may have been skipped.
    pub fn conclude(
        mut self,
        tally: &Tally,
        args: &ValidateArgs,
        levels: &Levels,
        console: Console,
        hint: &str,
    ) -> Outcome {
        if tally.files.0 == 0
            && let Some(severity) = levels.of_nothing_checked()
        {
            self.take(Ok(Verdict::nothing_checked(severity, hint)), args, console)?;
        }
        match args.json {
            true if tally.wants_summary => console.say(&self.summary(tally)),
            true => {}
            false => console.print(|out| out.write_all(self.summary(tally).as_bytes()))?,
        }
        if self.unchecked.0 > 0 && !self.absent_imports.is_empty() && !args.json {
            let names: Vec<_> =
                self.absent_imports.values().map(|it| Escaped(it).to_string()).collect();
            console.say(&format!("not at hand: {}; --with PATH adds a module\n", names.join(", ")));
        }
        let has_failed = self.errors.0 > 0 || (args.strict && self.warnings.0 > 0);
        Ok(self.status.max(Status::rejected_if(has_failed)))
    }
}
