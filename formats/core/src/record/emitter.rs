//! Hands records to a visitor, and names whatever a format leaves out.

use std::ops::{ControlFlow, Range};

use super::path::Step;
use crate::record::{Record, RecordBuilder, Role};

/// Takes a format's records in file order and makes them tile the file.
pub struct Emitter<'a> {
    visit: &'a mut dyn FnMut(&Record) -> ControlFlow<()>,
    /// The bytes still wanted. A visitor that stops empties it.
    window: Range<usize>,
    covered: usize,
    spare: RecordBuilder,
}

impl<'a> Emitter<'a> {
    pub fn new(window: Range<usize>, visit: &'a mut dyn FnMut(&Record) -> ControlFlow<()>) -> Self {
        Self { visit, window, covered: 0, spare: RecordBuilder::default() }
    }

    /// Whether a record of these bytes would be visited, and so is worth describing.
    #[inline]
    pub fn wants(&self, range: &Range<usize>) -> bool {
        range.end > self.window.start && !self.is_past(range.start)
    }

    pub fn window(&self) -> Range<usize> {
        self.window.clone()
    }

    /// Whether nothing from `offset` on is wanted.
    #[inline]
    pub fn is_past(&self, offset: usize) -> bool {
        offset >= self.window.end || self.window.is_empty()
    }

    /// Visits `record`, unless it claims bytes that an earlier one explained.
    #[inline]
    pub fn emit(&mut self, record: &Record) {
        let range = record.range();
        if range.is_empty() || range.start < self.covered || !self.wants(&range) {
            return;
        }
        self.undecodable_until(range.start);
        self.visit(record);
    }

    /// Explains the bytes from the last record up to `end` as one span.
    pub fn fill(&mut self, section: &'static str, role: Role, end: usize) {
        let range = self.covered.max(self.window.start)..end.min(self.window.end);
        if range.is_empty() {
            return;
        }
        let mut record = std::mem::take(&mut self.spare);
        record.clear();
        record.path.push(Step::field(section));
        record.push_bytes("", role, range);
        self.visit(&record);
        self.spare = record;
    }

    #[inline]
    pub fn undecodable_until(&mut self, end: usize) {
        if self.covered < end {
            self.fill("undecodable", Role::Undecodable, end);
        }
    }

    #[inline]
    fn visit(&mut self, record: &Record) {
        self.covered = record.range().end;
        if !self.window.is_empty() && (self.visit)(record).is_break() {
            self.window = 0..0;
        }
    }
}
