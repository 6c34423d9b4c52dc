//! Builds the fields that many tables have.

use binspect_core::wire::{self, List};
use binspect_core::{Diagnostic, DiagnosticExt, codes};

use crate::document::{Reference, Str};
use crate::layout::{self, Blob, CodeOffset, NO_INDEX, TypeRef};
use crate::load::Value;

pub(super) type Outcome<T> = Result<T, Diagnostic>;

pub(super) fn string(string: &Str) -> layout::Str {
    layout::Str(if let Str::Index(index) = string { *index } else { -1 })
}

/// Every name has been resolved by now.
pub(super) fn index(reference: &Reference) -> u16 {
    reference.index().unwrap_or(NO_INDEX)
}

pub(super) fn r#type(reference: &Reference) -> TypeRef {
    TypeRef(index(reference))
}

pub(super) fn types<N>(references: &[Reference]) -> List<N, TypeRef> {
    references.iter().map(r#type).collect()
}

pub(super) fn blob(value: Option<&Value>) -> Outcome<Option<Blob>> {
    value.map(Value::encode).transpose()
}

/// Encodes each item of the list `name`, and gives an error the path of its item.
pub(super) fn each<T, U, C: FromIterator<U>>(
    name: &str,
    items: &[T],
    mut encode: impl FnMut(&T, &str) -> Outcome<U>,
) -> Outcome<C> {
    let encode = |(index, item)| {
        let path = format!("{name}[{index}]");
        encode(item, &path)
            .map_err(|error| if error.path().is_none() { error.in_field(path) } else { error })
    };
    items.iter().enumerate().map(encode).collect()
}

pub(super) fn script(offset: usize, depth: u16) -> Outcome<layout::Script> {
    layout::Script::new(offset, depth).ok_or_else(|| {
        codes::OPERAND.says("a script has room for a depth up to 31 and an offset of 27 bits")
    })
}

pub(super) fn code_offset(offset: usize) -> Outcome<CodeOffset> {
    wire::narrow(offset, "a code offset").map(CodeOffset)
}
