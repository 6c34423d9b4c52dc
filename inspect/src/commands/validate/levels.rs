//! `--allow` and `--deny`, which change how much a kind of finding matters.

use std::str::FromStr;

use binspect_formats::{DiagnosticCode, Report, Severity};

use crate::failure::{Failure, Outcome};

/// The code of the warning that a run has checked no file.
pub(super) const NOTHING_CHECKED: &str = "nothing-checked";

#[derive(clap::Args)]
pub(super) struct Levels {
    /// Leave out the findings with this code; several can follow, with commas
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    allow: Vec<CodeArg>,
    /// Make the findings with this code errors
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    deny: Vec<CodeArg>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CodeArg {
    OfInput(DiagnosticCode),
    NothingChecked,
}

impl FromStr for CodeArg {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        if name.trim().eq_ignore_ascii_case(NOTHING_CHECKED) {
            return Ok(Self::NothingChecked);
        }
        let code = name.trim().parse::<DiagnosticCode>();
        code.map(Self::OfInput).map_err(|error| format!("no such code; {}", error.help()))
    }
}

impl CodeArg {
    fn of_input(&self) -> Option<DiagnosticCode> {
        match *self {
            Self::OfInput(code) => Some(code),
            Self::NothingChecked => None,
        }
    }
}

impl Levels {
    /// Refuses what could only be ignored.
    pub fn check(&self) -> Outcome<()> {
        if let Some(code) = self.allow.iter().find(|code| self.deny.contains(code)) {
            let name = code.of_input().map_or(NOTHING_CHECKED, DiagnosticCode::name);
            let message = format!("`{name}` is both allowed and denied");
            return Err(Failure::usage(message, "leave one of the two out"));
        }
        match self.allow.iter().filter_map(CodeArg::of_input).find(|code| !code.can_be_allowed()) {
            Some(code) => Err(Failure::usage(
                format!("`{code}` cannot be allowed, since the checks stop short at such an error"),
                "--allow takes warnings, notes and the errors that docs/diagnostics.md marks \"converts\"",
            )),
            None => Ok(()),
        }
    }

    pub fn apply(&self, mut report: Report) -> Report {
        self.allow.iter().filter_map(CodeArg::of_input).for_each(|code| code.allow_in(&mut report));
        self.deny.iter().filter_map(CodeArg::of_input).for_each(|code| code.deny_in(&mut report));
        report
    }

    /// How much it matters that no file was checked, if at all.
    pub fn of_nothing_checked(&self) -> Option<Severity> {
        let is_in = |codes: &[CodeArg]| codes.contains(&CodeArg::NothingChecked);
        let severity = if is_in(&self.deny) { Severity::Error } else { Severity::Warning };
        (!is_in(&self.allow)).then_some(severity)
    }
}
