//! Fields of one span, or of none.

use std::io::{Read, Seek};

use binrw::{BinRead, BinResult};

use super::cursor::position;
use super::trace::{Field, Trace};
use crate::record::{Float32, Float64, Role, Value};

/// A field that is one span.
pub trait Leaf: for<'a> BinRead<Args<'a> = ()> + Default + 'static {
    const ROLE: Role = Role::Number;

    fn value(&self) -> Value<'_>;
}

impl<T: Leaf> Field for T {
    type Args<'a> = ();

    #[inline(always)]
    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (): (),
    ) -> BinResult<Self> {
        let start = position(reader)?;
        let leaf = T::read_options(reader, binrw::Endian::Little, ())?;
        if trace.keeps_spans() {
            trace.span::<T>(start..position(reader)?, T::ROLE, leaf.value(), "");
        }
        Ok(leaf)
    }
}

/// A field of no bytes.
impl Field for () {
    type Args<'a> = ();

    fn read<R: Read + Seek, const LOGS: bool>(
        _: &mut R,
        _: Trace<'_, LOGS>,
        (): (),
    ) -> BinResult<()> {
        Ok(())
    }
}

/// A field that is there under a condition, which binrw's `if` states.
impl<T: Field> Field for Option<T> {
    type Args<'a> = T::Args<'a>;

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        args: Self::Args<'_>,
    ) -> BinResult<Self> {
        T::read(reader, trace, args).map(Some)
    }
}

macro_rules! numbers {
    ($($variant:ident: $($type:ty),*;)*) => {$($(
        impl Leaf for $type {
            fn value(&self) -> Value<'_> {
                Value::$variant((*self).into())
            }
        }
    )*)*};
}
numbers! {
    Unsigned: u8, u16, u32, u64;
    Signed: i8, i16, i32, i64;
    Single: Float32;
    Double: Float64;
}

/// The bytes that mark a format. They are checked apart, so that a wrong one stops nothing.
impl Leaf for [u8; 4] {
    const ROLE: Role = Role::Tag;

    fn value(&self) -> Value<'_> {
        str::from_utf8(self).map_or(Value::Bytes, Value::Text)
    }
}
