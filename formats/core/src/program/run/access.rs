//! The values that an instruction reads and writes.

use std::fmt::{self, Display};

use crate::diagnostic::{Escaped, Quoted, clip};
use crate::record::{Float32, Float64};

/// A value of a running program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Datum {
    /// A signed integer.
    Signed(i64),
    /// An unsigned integer.
    Unsigned(u64),
    /// An address in memory.
    Address(u64),
    /// A 32-bit float.
    Single(Float32),
    /// A 64-bit float.
    Double(Float64),
    /// A boolean.
    Bool(bool),
    /// A string. In an [`Access`], a long one is cut short and ends with `…`.
    Text(String),
    /// Anything else in a few words, such as a function or a signal.
    Other(String),
}

impl Datum {
    pub(super) fn of_text(text: &str) -> Self {
        Self::Text(<[&str; 2]>::from(clip(text)).concat())
    }
}

/// Shows it as assembly has it, with control characters escaped.
impl Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Signed(number) => number.fmt(f),
            Self::Unsigned(number) => number.fmt(f),
            Self::Address(address) => write!(f, "{address:#x}"),
            Self::Single(number) => number.fmt(f),
            Self::Double(number) => number.fmt(f),
            Self::Bool(flag) => flag.fmt(f),
            Self::Text(text) => Quoted(text).fmt(f),
            Self::Other(words) => Escaped(words).fmt(f),
        }
    }
}

/// A value that an instruction reads or writes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Access {
    /// The register, variable or cell that has it. A value on the operand stack has none.
    pub place: Option<String>,
    /// What its format calls its type.
    pub r#type: &'static str,
    /// The value.
    pub value: Datum,
}

/// Shows it as `$5 = 7`, or as `i32 7` if it is on the operand stack.
impl Display for Access {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.place {
            Some(place) => write!(f, "{} = {}", Escaped(place), self.value),
            None => write!(f, "{} {}", self.r#type, self.value),
        }
    }
}

/// Shows some accesses with commas between them.
pub(super) struct Listed<'a>(pub &'a [Access]);

impl Display for Listed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for access in self.0 {
            write!(f, "{}{access}", std::mem::replace(&mut separator, ", "))?;
        }
        Ok(())
    }
}
