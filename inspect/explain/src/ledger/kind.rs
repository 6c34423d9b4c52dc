//! What the spans of one field have in common in all records.

use binspect_core::{Role, Value};

use super::name::Name;
use super::places::Place;
use super::tape::Note;
use crate::scalar::Scalar;

/// Where a span has its value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    /// It has none but its bytes.
    Bytes,
    Number(Scalar),
    /// The items of a list, which are one entry and a span each. Its indices are those of the first.
    Numbers(Scalar),
    /// The number of its note is one more than its target, or 0.
    Pointer(Scalar),
    /// An integer of 16 bytes, which no [`Value`] has room for. Its digits are its meaning.
    Wide {
        is_signed: bool,
    },
    /// UTF-8, and any zeros after it.
    Text,
    /// In its note, since its bytes do not tell.
    NotedNumber(Scalar),
    NotedText,
}

/// Of the spans that claim a byte, the one that comes first here shows it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Rank {
    Value,
    /// Bytes with no known parts, into which other fields may point.
    Blob,
    /// What was read only to look ahead.
    Peek,
    Padding,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Kind {
    pub place: Place,
    pub form: Form,
    pub role: Role,
    pub rank: Rank,
    pub is_big: bool,
    /// Whether any other value would be in the same bytes in the same way.
    pub is_plain: bool,
    /// The name of a variant.
    pub meaning: Name,
}

impl Kind {
    /// That of plain bytes.
    #[inline]
    pub fn new(place: Place, is_big: bool, rank: Rank) -> Self {
        Self {
            place,
            form: Form::Bytes,
            role: Role::Opaque,
            rank,
            is_big,
            is_plain: true,
            meaning: Name(""),
        }
    }

    /// The same at another place.
    #[inline]
    pub fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    /// The same in another form, with the role and rank that go with that.
    #[inline(always)]
    pub fn formed(self, form: Form) -> Self {
        let (role, rank) = match form {
            Form::Bytes => (Role::Opaque, Rank::Blob),
            Form::Number(_) | Form::Numbers(_) | Form::NotedNumber(_) | Form::Wide { .. } => {
                (Role::Number, Rank::Value)
            }
            Form::Pointer(_) => (Role::Reference, Rank::Value),
            Form::Text | Form::NotedText => (Role::Text, Rank::Value),
        };
        Self { form, role, rank: rank.max(self.rank), ..self }
    }

    #[inline(always)]
    pub fn value<'a>(&self, bytes: &'a [u8], note: Note<'a>) -> Value<'a> {
        match self.form {
            Form::Bytes | Form::Wide { .. } => Value::Bytes,
            Form::Number(scalar) | Form::Numbers(scalar) | Form::Pointer(scalar) => {
                scalar.decode(bytes, self.is_big)
            }
            Form::Text => str::from_utf8(without_zeros(bytes)).map_or(Value::Bytes, Value::Text),
            Form::NotedNumber(scalar) => scalar.value(note.number),
            Form::NotedText => Value::Text(note.text),
        }
    }
}

/// `bytes` without the zeros at their end.
pub fn without_zeros(mut bytes: &[u8]) -> &[u8] {
    while let [rest @ .., 0] = bytes {
        bytes = rest;
    }
    bytes
}

/// `bytes` as text, if they are what people would read as a word.
pub fn as_word(bytes: &[u8]) -> Option<&str> {
    let is_printable = bytes.iter().all(|byte| (b' '..=b'~').contains(byte));
    str::from_utf8(bytes).ok().filter(|_| is_printable && bytes.len() > 1)
}
