//! Sequences with no count, which go on while the next byte says so.

use std::io::{Read, Seek};

use binrw::BinResult;
use binspect_core::Offset;
use binspect_core::wire::{self, Field, Trace};

use super::tags::End;

/// Something that is known by its first byte.
pub(super) trait Tagged: for<'a> Field<Args<'a> = ()> {
    fn starts_with(byte: u8) -> bool;
}

pub(super) fn peek(reader: &mut (impl Read + Seek)) -> Option<u8> {
    wire::probe(reader, ()).ok().map(|(byte, _)| byte)
}

pub(super) fn is_not_end(byte: u8) -> bool {
    End::from_number(byte).is_none()
}

pub(super) fn read_while<T: Field, R: Read + Seek, const LOGS: bool>(
    reader: &mut R,
    trace: Trace<'_, LOGS>,
    goes_on: fn(u8) -> bool,
    args: T::Args<'_>,
) -> BinResult<Vec<T>> {
    let (skipped, mut items) = (trace.skip_ahead(reader)?, Vec::new());
    while !trace.has_failed() && peek(reader).is_some_and(goes_on) {
        items.push(trace.item(skipped.plus(items.len())).read(reader, args)?);
    }
    Ok(items)
}

/// Reads items for as long as the next byte is one of their tags.
#[derive(Default)]
pub(super) struct While<T>(Vec<T>);

impl<T: Tagged> Field for While<T> {
    type Args<'a> = ();

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (): (),
    ) -> BinResult<Self> {
        read_while(reader, trace, T::starts_with, ()).map(Self)
    }
}

impl<T> From<While<T>> for Vec<T> {
    fn from(items: While<T>) -> Self {
        items.0
    }
}

/// Reads an item if the next byte is its tag.
#[derive(Default)]
pub(super) struct Maybe<T>(Option<T>);

impl<T: Tagged> Field for Maybe<T> {
    type Args<'a> = ();

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (): (),
    ) -> BinResult<Self> {
        peek(reader)
            .is_some_and(T::starts_with)
            .then(|| trace.read(reader, ()))
            .transpose()
            .map(Self)
    }
}

impl<T> From<Maybe<T>> for Option<T> {
    fn from(item: Maybe<T>) -> Self {
        item.0
    }
}
