//! The explanation of a file: a sequence of records, each a run of spans.

use std::any::TypeId;
use std::fmt::{self, Display};
use std::ops::Range;

use crate::path::Step;
use crate::{Float32, Float64};

/// What the bytes of a [`Span`] are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// Marks the format or a kind of entry.
    Tag,
    /// Selects an instruction.
    Opcode,
    /// A count, length or position that follows from the rest of the file.
    Size,
    /// A register or variable.
    Register,
    /// A number or flag.
    Number,
    /// Text.
    Text,
    /// An index or offset that refers to an entry of a table.
    Reference,
    /// The address of an instruction.
    Label,
    /// Padding, reserved or unused bytes.
    Padding,
    /// Bytes whose extent is known and whose meaning is not.
    Opaque,
    /// Bytes that could not be decoded.
    Undecodable,
}

impl Role {
    /// The role as one lower-case word.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tag => "tag",
            Self::Opcode => "opcode",
            Self::Size => "size",
            Self::Register => "register",
            Self::Number => "number",
            Self::Text => "text",
            Self::Reference => "reference",
            Self::Label => "label",
            Self::Padding => "padding",
            Self::Opaque => "opaque",
            Self::Undecodable => "undecodable",
        }
    }
}

/// What the bytes of a [`Span`] hold.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// An unsigned integer.
    Unsigned(u64),
    /// A signed integer.
    Signed(i64),
    /// A 32-bit float.
    Single(Float32),
    /// A 64-bit float.
    Double(Float64),
    /// Decoded text.
    Text(&'a str),
    /// Nothing but the bytes themselves.
    Bytes,
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unsigned(number) => number.fmt(f),
            Self::Signed(number) => number.fmt(f),
            Self::Single(number) => number.fmt(f),
            Self::Double(number) => number.fmt(f),
            Self::Text(text) => crate::text::Quoted(text).fmt(f),
            Self::Bytes => Ok(()),
        }
    }
}

/// Where control goes after an instruction.
///
/// The addresses are the targets of the instruction's [`Role::Label`] spans.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flow {
    /// To the next instruction. Any address is a handler that runs later.
    Next,
    /// To the address or to the next instruction.
    Branch,
    /// To the address.
    Jump,
    /// To the address, and later back to the next instruction.
    Call,
    /// Nowhere that the file states.
    Stop,
}

impl Flow {
    /// Whether the next instruction can follow this one.
    pub fn falls_through(self) -> bool {
        !matches!(self, Self::Jump | Self::Stop)
    }
}

/// A name for the address of an instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Heading {
    /// The label.
    pub label: String,
    /// What starts here, if this is an entry point and not only the target of a jump.
    pub entry: Option<String>,
}

/// A text that is static or lies in a record's arena.
#[derive(Clone, Debug)]
enum Stored {
    Static(&'static str),
    Arena(Range<usize>),
}

impl Default for Stored {
    fn default() -> Self {
        Self::Static("")
    }
}

/// A span as it is stored.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub range: Range<usize>,
    pub step: Step,
    pub role: Role,
    pub target: Option<usize>,
    /// The layout type that was read, by which a format finds the fields it can resolve.
    kind: fn() -> TypeId,
    value: Value<'static>,
    text: Option<Range<usize>>,
    parents: Range<usize>,
    meaning: Stored,
}

impl Entry {
    pub fn is<T: 'static>(&self) -> bool {
        (self.kind)() == TypeId::of::<T>()
    }

    /// The value, if it is an integer that fits `T`.
    pub fn number<T: TryFrom<u64> + TryFrom<i64>>(&self) -> Option<T> {
        match self.value {
            Value::Unsigned(number) => number.try_into().ok(),
            Value::Signed(number) => number.try_into().ok(),
            _ => None,
        }
    }

    pub fn name(&mut self, meaning: &'static str) {
        self.meaning = Stored::Static(meaning);
    }
}

/// A field that has just been read.
pub(crate) struct Reading<'a> {
    pub range: Range<usize>,
    pub step: Step,
    pub role: Role,
    pub kind: fn() -> TypeId,
    pub value: Value<'a>,
    pub meaning: &'static str,
}

/// Consecutive spans that belong together: a header, an entry of a table, an instruction.
///
/// Its texts are already escaped for display, apart from [`Value::Text`].
#[derive(Debug, Default)]
pub struct Record {
    pub(crate) path: Vec<Step>,
    pub(crate) entries: Vec<Entry>,
    pub(crate) headings: Vec<Heading>,
    pub(crate) scope: String,
    pub(crate) comment: String,
    pub(crate) source_line: Option<(u32, u32)>,
    pub(crate) operation: Option<(&'static str, Flow)>,
    /// One buffer for the texts of all spans, so that a field costs no allocation.
    pub(crate) arena: String,
    title: Stored,
}

impl Record {
    /// Where the record is in the file's structure.
    pub fn path(&self) -> &[Step] {
        &self.path
    }

    /// The name of the top-level part of the file that holds it.
    #[inline]
    pub fn section(&self) -> &'static str {
        self.path.first().map_or("", |step| step.name())
    }

    /// Its bytes.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        match (self.entries.first(), self.entries.last()) {
            (Some(first), Some(last)) => first.range.start..last.range.end,
            _ => 0..0,
        }
    }

    /// Its spans, which cover its bytes exactly.
    #[inline]
    pub fn spans(&self) -> impl ExactSizeIterator<Item = Span<'_>> + Clone {
        self.entries.iter().map(|entry| Span { record: self, entry })
    }

    /// The record in one line, such as an instruction's assembly. It may be empty.
    #[inline]
    pub fn title(&self) -> &str {
        self.text(&self.title)
    }

    /// What the title refers to, resolved. It may be empty.
    #[inline]
    pub fn comment(&self) -> &str {
        &self.comment
    }

    /// The export or function that it belongs to. It may be empty.
    pub fn scope(&self) -> &str {
        &self.scope
    }

    /// The line and column of the source code that an instruction was compiled from.
    pub fn source_line(&self) -> Option<(u32, u32)> {
        self.source_line
    }

    /// The labels of an instruction.
    #[inline]
    pub fn headings(&self) -> &[Heading] {
        &self.headings
    }

    /// The mnemonic, if the record is an instruction.
    #[inline]
    pub fn mnemonic(&self) -> Option<&'static str> {
        self.operation.map(|(mnemonic, _)| mnemonic)
    }

    /// Where control goes next, if the record is an instruction.
    pub fn flow(&self) -> Option<Flow> {
        self.operation.map(|(_, flow)| flow)
    }

    #[inline]
    fn text(&self, stored: &Stored) -> &str {
        match stored {
            Stored::Static(text) => text,
            Stored::Arena(range) => self.slice(range),
        }
    }

    #[inline]
    fn slice(&self, range: &Range<usize>) -> &str {
        self.arena.get(range.clone()).unwrap_or_default()
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.path.clear();
        self.entries.clear();
        self.headings.clear();
        self.scope.clear();
        self.comment.clear();
        self.arena.clear();
        self.operation = None;
        self.source_line = None;
        self.title = Stored::default();
    }

    /// Adds a span. `parents` is the start of its path, from [`Self::store_parents`].
    #[inline(always)]
    pub(crate) fn push(&mut self, parents: Range<usize>, reading: Reading<'_>) {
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
        self.entries.push(Entry {
            range: reading.range,
            step: reading.step,
            role: reading.role,
            target: None,
            kind: reading.kind,
            value,
            text,
            parents,
            meaning: Stored::Static(reading.meaning),
        });
    }

    pub(crate) fn store_parents(&mut self, parents: &[Step]) -> Range<usize> {
        store_parents(&mut self.arena, parents)
    }

    /// Adds bytes that no layout declares, if there are any.
    pub(crate) fn push_bytes(&mut self, name: &'static str, role: Role, range: Range<usize>) {
        if !range.is_empty() {
            let (step, kind) = (Step::field(name), TypeId::of::<()>);
            self.push(0..0, Reading { range, step, role, kind, value: Value::Bytes, meaning: "" });
        }
    }

    /// Moves spans under another parent. `rename` names one for the first span of each group.
    pub(crate) fn rename_groups(&mut self, mut rename: impl FnMut(&Entry) -> Option<Step>) {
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
    pub(crate) fn entitle(&mut self, write: impl FnOnce(&mut Self)) {
        self.title = Stored::Arena(self.store(write));
    }

    /// Makes what `write` writes the meaning of a span.
    #[inline]
    pub(crate) fn explain(&mut self, span: usize, write: impl FnOnce(&mut String)) {
        let range = self.store(|record| write(&mut record.arena));
        if let Some(entry) = self.entries.get_mut(span) {
            entry.meaning = Stored::Arena(range);
        }
    }

    /// Adds the meaning of a span to the comment.
    pub(crate) fn comment_on(&mut self, span: usize) {
        if let Some(Entry { meaning: Stored::Arena(range), .. }) = self.entries.get(span)
            && !range.is_empty()
        {
            self.comment.push_str(if self.comment.is_empty() { "" } else { ", " });
            self.comment.push_str(self.arena.get(range.clone()).unwrap_or_default());
        }
    }

    pub(crate) fn link(&mut self, span: usize, target: Option<usize>) {
        if let Some(entry) = self.entries.get_mut(span) {
            entry.target = target;
        }
    }

    /// The whole path of a span.
    pub(crate) fn path_of(&self, entry: &Entry) -> String {
        let mut path = crate::path::join(self.path.iter().copied());
        Span { record: self, entry }.append_path(&mut path);
        path
    }

    /// The first span of the field called `name`.
    pub(crate) fn find(&self, name: &str) -> Option<&Entry> {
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
    record: &'a Record,
    entry: &'a Entry,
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
