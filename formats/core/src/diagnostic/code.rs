//! The kinds of finding, and how much each matters.

use std::fmt::{self, Display};

/// How much a [`Diagnostic`](crate::Diagnostic) matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The input is wrong.
    Error,
    /// The input is usable, but unusual or probably not what was meant.
    Warning,
    /// Information about how the input was read.
    Note,
}

impl Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

/// What a kind of finding means for the file that has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grade {
    /// An error in the structure: the input does not convert.
    Broken,
    /// An error in what a well-formed program does: it still converts, so it can be repaired.
    Faulty,
    Warning,
    /// A warning about how a file had to be read, which says nothing of the text it was built from.
    Caveat,
    Note,
}

/// A kind of finding. Its name is stable.
#[derive(Debug, PartialEq, Eq)]
pub struct Code {
    pub name: &'static str,
    pub grade: Grade,
    pub summary: &'static str,
    pub help: &'static str,
}

impl Code {
    /// Whether its findings can be left out. An error of structure cannot, since it cuts the checks short.
    pub fn can_be_allowed(&self) -> bool {
        self.grade != Grade::Broken
    }
}

/// Declares [`Code`] constants, and `CODES`, the list of them.
#[macro_export]
macro_rules! declare_codes {
    ($($id:ident = $grade:ident $name:literal, $summary:literal, $help:literal;)*) => {
        $(#[doc = $summary] pub const $id: &$crate::Code = &$crate::Code {
            name: $name,
            grade: $crate::Grade::$grade,
            summary: $summary,
            help: $help,
        };)*
        /// All codes of this module.
        pub const CODES: &[&$crate::Code] = &[$($id),*];
    };
}
