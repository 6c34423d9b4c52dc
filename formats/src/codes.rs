//! The list of all diagnostic codes, and changing how much one of them matters.

use std::fmt::{self, Display};
use std::str::FromStr;

use binspect_core::{Code, Diagnostic, Grade, Report, ReportExt, Severity, code_named, codes};

const CODES: &[&[&Code]] = &[
    codes::CODES,
    binspect_core::run::codes::CODES,
    #[cfg(feature = "ail")]
    binspect_ail::CODES,
    #[cfg(feature = "noke")]
    binspect_noke::CODES,
    #[cfg(feature = "uix")]
    binspect_uix::CODES,
    #[cfg(feature = "uix")]
    binspect_iris::codes::CODES,
    #[cfg(feature = "uix")]
    binspect_markup::CODES,
    #[cfg(feature = "evo")]
    binspect_evo::CODES,
    #[cfg(feature = "uix")]
    binspect_pe::CODES,
    #[cfg(feature = "uix")]
    crate::modding::CODES,
];

/// A kind of finding, which is read from its name, such as `noke-runs-off-end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DiagnosticCode(&'static Code);

impl DiagnosticCode {
    /// The codes of all formats that are turned on.
    pub fn all() -> impl Iterator<Item = Self> {
        CODES.iter().copied().flatten().copied().map(Self)
    }

    /// Its name, as [`Diagnostic::code`] gives it.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// What it means, in one line.
    pub fn summary(self) -> &'static str {
        self.0.summary
    }

    /// How much it matters, unless a report says otherwise.
    pub fn severity(self) -> Severity {
        self.0.says("").severity()
    }

    /// Whether [`Self::allow_in`] drops it. An error of structure stays, since it cuts the checks short.
    pub fn can_be_allowed(self) -> bool {
        self.0.can_be_allowed()
    }

    /// Drops its findings from `report`, unless they are errors of structure.
    pub fn allow_in(self, report: &mut Report) {
        report.regrade(self.0, None);
    }

    /// Makes its findings in `report` errors. The input still converts if it did.
    pub fn deny_in(self, report: &mut Report) {
        report.regrade(self.0, Some(Grade::Faulty));
    }
}

impl FromStr for DiagnosticCode {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        code_named(name, &CODES.concat()).map(Self)
    }
}

#[doc(hidden)]
impl From<DiagnosticCode> for &'static Code {
    fn from(code: DiagnosticCode) -> Self {
        code.0
    }
}

impl Display for DiagnosticCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
