//! `--allow` and `--deny`, which change how much a kind of finding matters.

use binspect_core::{Code, Grade, Report, ReportExt, Severity, Shown, code_named};

use crate::failure::{Failure, Outcome};

/// The warning that a run has checked no file.
pub(super) const NOTHING_CHECKED: &Code = &Code {
    name: "nothing-checked",
    grade: Grade::Warning,
    summary: "no file was checked",
    help: "check the paths",
};

/// The codes that are left out, and those that are errors.
pub struct Levels {
    allow: Vec<&'static Code>,
    deny: Vec<&'static Code>,
}

impl Levels {
    /// Finds the names among the `known` codes, and refuses what could only be ignored.
    pub(super) fn new(allow: &[String], deny: &[String], known: &[&'static Code]) -> Outcome<Self> {
        let known = [known, &[NOTHING_CHECKED]].concat();
        let code = |name: &String| {
            code_named(name.trim(), &known).map_err(|error| {
                Failure::usage(format!("no such code: {}", Shown(name)), error.help())
            })
        };
        let codes = |names: &[String]| names.iter().map(code).collect::<Outcome<Vec<_>>>();
        let (allow, deny) = (codes(allow)?, codes(deny)?);
        if let Some(Code { name, .. }) = allow.iter().find(|code| deny.contains(code)) {
            let message = format!("`{name}` is both allowed and denied");
            return Err(Failure::usage(message, "leave one of the two out"));
        }
        match allow.iter().find(|code| !code.can_be_allowed()) {
            Some(Code { name, .. }) => Err(Failure::usage(
                format!("`{name}` cannot be allowed, since the checks stop short at such an error"),
                "--allow takes warnings, notes and the errors that docs/diagnostics.md marks \"converts\"",
            )),
            None => Ok(Self { allow, deny }),
        }
    }

    pub(super) fn apply(&self, mut report: Report) -> Report {
        self.allow.iter().for_each(|code| report.regrade(code, None));
        self.deny.iter().for_each(|code| report.regrade(code, Some(Grade::Faulty)));
        report
    }

    /// How much it matters that no file was checked, if at all.
    pub(super) fn of_nothing_checked(&self) -> Option<Severity> {
        let is_denied = self.deny.contains(&NOTHING_CHECKED);
        let severity = if is_denied { Severity::Error } else { Severity::Warning };
        (!self.allow.contains(&NOTHING_CHECKED)).then_some(severity)
    }
}
