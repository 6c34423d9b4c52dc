//! A field, and what a file must offer for one to be set.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, DiagnosticExt};
use crate::record::{Explained, Offset, Role, Span, Value};

/// A file whose fields can be set.
pub trait Editable {
    fn file(&self) -> &dyn Explained;

    /// The field that has no span, since it does not decode, if that is what `fault` is about.
    fn undecoded(&self, fault: &Diagnostic) -> Option<Field>;

    /// The field at `path` in other `bytes`, which are read as its own were.
    fn find_in(&self, bytes: &[u8], path: &str) -> Result<Field, Diagnostic>;

    /// The bytes of `text` as a value of `field`, which lies in `bytes`.
    fn encode(&self, bytes: &[u8], field: &Field, text: &str) -> Result<Vec<u8>, Diagnostic>;
}

/// A field, and how its bytes hold its value.
pub struct Field {
    pub path: String,
    pub range: Range<usize>,
    pub role: Role,
    pub(super) ty: Type,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Unsigned,
    Signed,
    Single,
    Double,
    Utf8,
    Latin1,
    Utf16,
    Bytes,
}

impl Field {
    pub(super) fn of(span: Span<'_>, path: &str, file: &[u8]) -> Self {
        let mut range = span.range();
        let ty = match span.value() {
            Value::Unsigned(_) => {
                // A tag can come before the number, in the same span.
                range = range.end.span_before(range.len().min(size_of::<u64>()));
                Type::Unsigned
            }
            Value::Signed(_) => Type::Signed,
            Value::Single(_) => Type::Single,
            Value::Double(_) => Type::Double,
            Value::Text(text) if file.get(range.clone()) == Some(text.as_bytes()) => Type::Utf8,
            Value::Text(text) if text.chars().count() == range.len() => Type::Latin1,
            Value::Text(_) => Type::Utf16,
            _ => Type::Bytes,
        };
        Self { path: path.to_owned(), range, role: span.role(), ty }
    }

    /// The bytes that `fault` is about, as a number.
    pub fn at_fault(fault: &Diagnostic, role: Role) -> Option<Self> {
        let range = fault.range().filter(|range| (1..=size_of::<u64>()).contains(&range.len()))?;
        Some(Self { path: fault.path()?.to_owned(), range, role, ty: Type::Unsigned })
    }

    pub(super) fn place(&self, error: Diagnostic) -> Diagnostic {
        error.at(self.range.clone()).in_field(&self.path)
    }
}
