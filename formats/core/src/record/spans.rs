//! A record, and the view of one of its spans.

use std::any::TypeId;
use std::ops::{Deref, Range};

use ref_cast::{RefCastCustom, ref_cast_custom};

use super::flow::{Flow, Heading};
use super::path::Step;
use super::raw_span::{ArenaText, FieldRead, RawSpan};
use super::value::{Role, Value};
use crate::record::path;

/// Consecutive spans that belong together: a header, an entry of a table, an instruction.
///
/// Its texts are already escaped for display, apart from [`Value::Text`].
#[derive(Debug, RefCastCustom)]
#[repr(transparent)]
pub struct Record(RecordBuilder);

impl Record {
    #[ref_cast_custom]
    fn of(builder: &RecordBuilder) -> &Self;

    /// Where the record is in the file's structure.
    pub fn path(&self) -> &[Step] {
        &self.0.path
    }

    /// The name of the top-level part of the file that holds it.
    #[inline]
    pub fn section(&self) -> &'static str {
        self.0.path.first().map_or("", |step| step.name())
    }

    /// Its bytes.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        match (self.0.entries.first(), self.0.entries.last()) {
            (Some(first), Some(last)) => first.range.start..last.range.end,
            _ => 0..0,
        }
    }

    /// Its spans, which cover its bytes exactly.
    #[inline]
    pub fn spans(&self) -> impl ExactSizeIterator<Item = Span<'_>> + Clone {
        self.0.entries.iter().map(|entry| Span { record: &self.0, entry })
    }

    /// The record in one line, such as an instruction's assembly. It may be empty.
    #[inline]
    pub fn title(&self) -> &str {
        self.0.text(&self.0.title)
    }

    /// What the title refers to, resolved. It may be empty.
    #[inline]
    pub fn comment(&self) -> &str {
        &self.0.comment
    }

    /// The export or function that it belongs to. It may be empty.
    pub fn scope(&self) -> &str {
        &self.0.scope
    }

    /// The line and column of the source code that an instruction was compiled from.
    pub fn source_line(&self) -> Option<(u32, u32)> {
        self.0.source_line
    }

    /// The labels of an instruction.
    #[inline]
    pub fn headings(&self) -> &[Heading] {
        &self.0.headings
    }

    /// The mnemonic, if the record is an instruction.
    #[inline]
    pub fn mnemonic(&self) -> Option<&'static str> {
        self.0.operation.map(|(mnemonic, _)| mnemonic)
    }

    /// Where control goes next, if the record is an instruction.
    pub fn flow(&self) -> Option<Flow> {
        self.0.operation.map(|(_, flow)| flow)
    }
}

/// A [`Record`] as a format writes it.
#[derive(Debug, Default)]
pub struct RecordBuilder {
    pub path: Vec<Step>,
    pub entries: Vec<RawSpan>,
    pub headings: Vec<Heading>,
    pub scope: String,
    pub comment: String,
    pub source_line: Option<(u32, u32)>,
    pub operation: Option<(&'static str, Flow)>,
    /// One buffer for the texts of all spans, so that a field costs no allocation.
    pub arena: String,
    title: ArenaText,
}

impl Deref for RecordBuilder {
    type Target = Record;

    #[inline]
    fn deref(&self) -> &Record {
        Record::of(self)
    }
}

impl RecordBuilder {
    #[inline]
    fn text(&self, stored: &ArenaText) -> &str {
        match stored {
            ArenaText::Static(text) => text,
            ArenaText::Arena(range) => self.slice(range),
        }
    }

    #[inline]
    fn slice(&self, range: &Range<usize>) -> &str {
        self.arena.get(range.clone()).unwrap_or_default()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.path.clear();
        self.entries.clear();
        self.headings.clear();
        self.scope.clear();
        self.comment.clear();
        self.arena.clear();
        self.operation = None;
        self.source_line = None;
        self.title = ArenaText::default();
    }

    /// Adds a span. `parents` is where the arena has the start of its path.
    #[inline(always)]
    pub fn push(&mut self, parents: Range<usize>, reading: FieldRead<'_>) {
        let mut text = None;
        let value = match reading.value {
            Value::Text(content) => {
                text = Some(self.store(|record| record.arena.push_str(content)));
                Value::Bytes
            }
            Value::Unsigned(number) => Value::Unsigned(number),
            Value::Signed(number) => Value::Signed(number),
            Value::Single(number) => Value::Single(number),
            Value::Double(number) => Value::Double(number),
            Value::Bytes => Value::Bytes,
        };
        self.entries.push(RawSpan {
            range: reading.range,
            step: reading.step,
            role: reading.role,
            target: None,
            kind: reading.kind,
            value,
            text,
            parents,
            meaning: ArenaText::Static(reading.meaning),
        });
    }

    pub(crate) fn store_parents(&mut self, parents: &[Step]) -> Range<usize> {
        store_parents(&mut self.arena, parents)
    }

    /// Adds bytes that no layout declares, if there are any.
    pub fn push_bytes(&mut self, name: &'static str, role: Role, range: Range<usize>) {
        if !range.is_empty() {
            let (step, kind) = (Step::field(name), TypeId::of::<()>);
            self.push(
                0..0,
                FieldRead { range, step, role, kind, value: Value::Bytes, meaning: "" },
            );
        }
    }

    /// Moves spans under another parent. `rename` names one for the first span of each group.
    pub fn rename_groups(&mut self, mut rename: impl FnMut(&RawSpan) -> Option<Step>) {
        let mut parents = 0..0;
        for entry in &mut self.entries {
            if let Some(step) = rename(entry) {
                parents = store_parents(&mut self.arena, &[step]);
            }
            entry.parents = parents.clone();
        }
    }

    #[inline]
    fn store(&mut self, write: impl FnOnce(&mut Self)) -> Range<usize> {
        let start = self.arena.len();
        write(self);
        start..self.arena.len()
    }

    /// Makes what `write` adds to the arena the title, meanings that it gives spans included.
    #[inline]
    pub fn entitle(&mut self, write: impl FnOnce(&mut Self)) {
        self.title = ArenaText::Arena(self.store(write));
    }

    /// Makes what `write` writes the meaning of a span.
    #[inline]
    pub fn explain(&mut self, span: usize, write: impl FnOnce(&mut String)) {
        let range = self.store(|record| write(&mut record.arena));
        if let Some(entry) = self.entries.get_mut(span) {
            entry.meaning = ArenaText::Arena(range);
        }
    }

    /// Adds the meaning of a span to the comment.
    pub fn comment_on(&mut self, span: usize) {
        if let Some(RawSpan { meaning: ArenaText::Arena(range), .. }) = self.entries.get(span)
            && !range.is_empty()
        {
            self.comment.push_str(if self.comment.is_empty() { "" } else { ", " });
            self.comment.push_str(self.arena.get(range.clone()).unwrap_or_default());
        }
    }

    #[inline]
    pub fn link(&mut self, span: usize, target: Option<usize>) {
        if let Some(entry) = self.entries.get_mut(span) {
            entry.target = target;
        }
    }

    /// The whole path of a span.
    pub fn path_of(&self, entry: &RawSpan) -> String {
        let mut path = path::join(self.path.iter().copied());
        Span { record: self, entry }.append_path(&mut path);
        path
    }

    /// The first span of the field called `name`.
    pub fn find(&self, name: &str) -> Option<&RawSpan> {
        self.entries.iter().find(|entry| {
            self.slice(&entry.parents).split_once('.').map_or(entry.step.name(), |(top, _)| top)
                == name
        })
    }
}

/// Writes the start of a path, with a dot after each step.
#[inline]
fn store_parents(arena: &mut String, parents: &[Step]) -> Range<usize> {
    let start = arena.len();
    for step in parents {
        arena.push_str(step.name());
        if let Some(index) = step.index() {
            Step::item("", index).append_to(arena);
        }
        arena.push('.');
    }
    start..arena.len()
}

/// Bytes that hold one value. The spans of a file cover it with no gap and no overlap.
#[derive(Clone, Copy, Debug)]
pub struct Span<'a> {
    record: &'a RecordBuilder,
    entry: &'a RawSpan,
}

impl<'a> Span<'a> {
    /// Its bytes, of which there is at least one.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.entry.range.clone()
    }

    /// The name of the field. It is empty when the span is the whole record.
    pub fn name(self) -> &'static str {
        self.entry.step.name()
    }

    /// Its path, counted from its record, if that is just the name of a field.
    #[doc(hidden)]
    #[inline]
    pub fn plain_name(self) -> Option<&'static str> {
        let step = self.entry.step;
        Some(step.name()).filter(|name| {
            !name.is_empty() && step.index().is_none() && self.entry.parents.is_empty()
        })
    }

    /// Adds the span's path, counted from its record, to the end of `path`.
    #[inline]
    pub fn append_path(self, path: &mut String) {
        if let Some(parents) = self.record.slice(&self.entry.parents).strip_suffix('.') {
            if !path.is_empty() {
                path.push('.');
            }
            path.push_str(parents);
        }
        self.entry.step.append_to(path);
    }

    /// What the bytes are for.
    #[inline]
    pub fn role(self) -> Role {
        self.entry.role
    }

    /// What the bytes hold.
    #[inline]
    pub fn value(self) -> Value<'a> {
        match &self.entry.text {
            Some(range) => Value::Text(self.record.slice(range)),
            None => self.entry.value,
        }
    }

    /// What the value stands for, such as a name or a resolved string. It may be empty.
    #[inline]
    pub fn meaning(self) -> &'a str {
        self.record.text(&self.entry.meaning)
    }

    /// The file offset that the value refers to.
    pub fn target(self) -> Option<usize> {
        self.entry.target
    }
}
