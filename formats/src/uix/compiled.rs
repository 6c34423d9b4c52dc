//! A file as the decompiler sees it, with nothing of its bytes but where its instructions are.

use std::ops::Range;

use super::document::Document;
use crate::diagnostic::limits::Budget;
use crate::iris::World;

pub(crate) struct Compiled<'a> {
    /// It has tables of its own, even if the file shares them.
    pub document: Document,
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
}
