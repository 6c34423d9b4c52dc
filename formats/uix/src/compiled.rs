//! A file as the decompiler sees it, with nothing of its bytes but where its instructions are.

use std::ops::Range;

use binspect_core::{Budget, Diagnostic, DiagnosticExt, Offset, Step};
use binspect_iris::World;

use super::document::Document;
use super::layout::CODE;

/// A self-contained document with its types.
pub struct Compiled<'a> {
    /// It has tables of its own, even if the file shares them.
    pub document: Document,
    /// The types that it sees.
    pub world: World<'a>,
    /// How much text may be made of it.
    pub budget: Budget,
    /// Where each instruction starts in the file, and then where the last one ends.
    pub(super) offsets: Vec<usize>,
}

impl Compiled<'_> {
    /// Where the instructions `span` are in the file.
    pub fn bytes_of(&self, span: Range<usize>) -> Option<Range<usize>> {
        let offset = |at: usize| self.offsets.get(at).or(self.offsets.last()).copied();
        Some(offset(span.start)?..offset(span.end)?).filter(|_| !span.is_empty())
    }

    /// `diagnostic`, at the instruction `at` if there is one.
    pub fn place(&self, diagnostic: Diagnostic, at: Option<usize>) -> Diagnostic {
        match at.and_then(|at| Some((at, self.bytes_of(at.span(1))?))) {
            Some((at, bytes)) => diagnostic.at(bytes).in_field(Step::item(CODE, at)),
            None => diagnostic,
        }
    }
}
