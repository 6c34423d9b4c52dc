//! The list of all diagnostic codes, and changing how much one of them matters.

use std::fmt::{self, Display};
use std::str::FromStr;

use super::modding;
use crate::diagnostic::{Code, Diagnostic, Grade, Report, codes};
use crate::text::unknown;
use crate::{ail, evo, iris, markup, noke, pe, uix};

pub(super) fn all() -> impl Iterator<Item = &'static Code> + Clone {
    [
        codes::CODES,
        ail::CODES,
        noke::CODES,
        uix::CODES,
        iris::codes::CODES,
        markup::CODES,
        evo::CODES,
        pe::CODES,
        modding::CODES,
    ]
    .into_iter()
    .flatten()
    .copied()
}

/// A kind of finding, which is read from its name, such as `noke-runs-off-end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DiagnosticCode(&'static Code);

impl DiagnosticCode {
    /// Its name, as [`Diagnostic::code`] gives it.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// Whether [`Report::allow`] drops it. An error of structure stays, since it cuts the checks short.
    pub fn can_be_allowed(self) -> bool {
        self.0.grade != Grade::Broken
    }
}

impl FromStr for DiagnosticCode {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        let spelt = name.replace('_', "-");
        let found = all().find(|code| code.name.eq_ignore_ascii_case(&spelt));
        found.map(Self).ok_or_else(|| {
            unknown("diagnostic code", name, all().map(|code| code.name))
                .advising_by_default("docs/diagnostics.md lists the codes".into())
        })
    }
}

impl Display for DiagnosticCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Report {
    /// Drops the findings of a code, unless they are errors of structure.
    pub fn allow(&mut self, code: DiagnosticCode) {
        self.regrade(code.0, None);
    }

    /// Makes the findings of a code errors. The input still converts if it did.
    pub fn deny(&mut self, code: DiagnosticCode) {
        self.regrade(code.0, Some(Grade::Faulty));
    }
}
