//! A span as its record stores it.

use std::any::TypeId;
use std::ops::Range;

use super::path::Step;
use super::value::{Role, Value};

/// A text that is static or lies in a record's arena.
#[derive(Clone, Debug)]
pub(super) enum ArenaText {
    Static(&'static str),
    Arena(Range<usize>),
}

impl Default for ArenaText {
    fn default() -> Self {
        Self::Static("")
    }
}

/// A span as it is stored.
#[derive(Clone, Debug)]
pub struct RawSpan {
    pub range: Range<usize>,
    pub step: Step,
    pub role: Role,
    pub target: Option<usize>,
    /// The layout type that was read, by which a format finds the fields it can resolve.
    pub(super) kind: fn() -> TypeId,
    pub(super) value: Value<'static>,
    pub(super) text: Option<Range<usize>>,
    pub(super) parents: Range<usize>,
    pub(super) meaning: ArenaText,
}

impl RawSpan {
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
        self.meaning = ArenaText::Static(meaning);
    }
}

/// A field that has just been read.
pub struct FieldRead<'a> {
    pub range: Range<usize>,
    pub step: Step,
    pub role: Role,
    pub kind: fn() -> TypeId,
    pub value: Value<'a>,
    pub meaning: &'static str,
}
