//! What the bytes of a span are for, and what they hold.

use std::fmt::{self, Display};

use super::float::{Float32, Float64};
use crate::diagnostic::Quoted;

/// What the bytes of a [`Span`](crate::Span) are for.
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

/// What the bytes of a [`Span`](crate::Span) hold.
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
            Self::Text(text) => Quoted(text).fmt(f),
            Self::Bytes => Ok(()),
        }
    }
}
