//! What a decompiler gives.

use std::ops::Range;

use crate::diagnostic::Report;

/// Source text that compiles to the same program as a binary.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Source {
    /// The text.
    pub text: String,
    /// For each of its lines, the bytes of the instructions that it stands for. Those of a tag or
    /// a method include all that is inside it, so an instruction belongs to its narrowest line.
    pub lines: Vec<Option<Range<usize>>>,
    /// The same for each attribute, declaration and statement, in the order of the text.
    pub places: Vec<SourcePlace>,
    /// An error for each part of the file that the text does not compile to, and a warning if that
    /// could not be checked.
    pub report: Report,
}

/// A piece of a [`Source`], and the code that it compiles to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourcePlace {
    /// Where it is in the text.
    pub text: Range<usize>,
    /// Where its instructions are in the binary.
    pub bytes: Range<usize>,
}
