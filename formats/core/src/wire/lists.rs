//! Fields of variable size. None of them reserves memory on the word of a count.

use std::io::{Read, Seek, Write};
use std::marker::PhantomData;
use std::ops::Deref;

use binrw::{BinRead, BinResult, BinWrite, Endian};

use super::cursor::{fault, index, narrow, position};
use super::leaves::Leaf;
use super::trace::{Field, Trace};
use crate::diagnostic::{DiagnosticExt, codes};
use crate::record::Role;

/// As many items as an earlier field says.
impl<T: Field> Field for Vec<T> {
    type Args<'a> = (usize, T::Args<'a>);

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (count, args): Self::Args<'_>,
    ) -> BinResult<Self> {
        // A count is believed only so far.
        let mut items = Self::with_capacity(count.min(64));
        while items.len() < count && !trace.has_failed() {
            items.push(trace.item(items.len()).read(reader, args)?);
        }
        Ok(items)
    }
}

/// A count of integer type `N`, then that many items. It is used as a slice, and made by `collect`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct List<N, T>(
    /// The items.
    pub Vec<T>,
    PhantomData<N>,
);

impl<N: Leaf + Copy + TryInto<usize>, T: Field> Field for List<N, T> {
    type Args<'a> = T::Args<'a>;

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        args: Self::Args<'_>,
    ) -> BinResult<Self> {
        let count = Count::<N>::of_list(reader, trace)?;
        Ok(Self(Field::read(reader, trace, (count, args))?, PhantomData))
    }
}

/// The length of a list, stored as an `N`.
#[derive(Default)]
pub struct Count<N>(usize, PhantomData<N>);

impl<N: Leaf + Copy + TryInto<usize>> Count<N> {
    /// Reads it as the field `count` of the list that `trace` names.
    pub fn of_list<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
    ) -> BinResult<usize> {
        Ok(trace.group(false, || trace.field("count").read::<Self, R>(reader, ()))?.0)
    }
}

impl<N: Leaf + Copy + TryInto<usize>> Field for Count<N> {
    type Args<'a> = ();

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (): (),
    ) -> BinResult<Self> {
        let start = position(reader)?;
        let number = N::read_le(reader)?;
        let range = start..position(reader)?;
        let Ok(count) = number.try_into() else {
            return Err(fault(codes::BAD_VALUE.at(range).versus("a count", number.value())));
        };
        trace.span::<Self>(range, Role::Size, number.value(), "");
        Ok(Self(count, PhantomData))
    }
}

impl<N, T> BinRead for List<N, T>
where
    N: for<'a> BinRead<Args<'a> = ()> + TryInto<usize>,
    T: for<'a> BinRead<Args<'a>: Clone>,
{
    type Args<'a> = T::Args<'a>;

    fn read_options<R: Read + Seek>(
        reader: &mut R,
        endian: Endian,
        args: Self::Args<'_>,
    ) -> BinResult<Self> {
        let count = index(N::read_options(reader, endian, ())?);
        (0..count).map(|_| T::read_options(reader, endian, args.clone())).collect()
    }
}

impl<N, T> BinWrite for List<N, T>
where
    N: TryFrom<usize> + for<'a> BinWrite<Args<'a> = ()>,
    T: for<'a> BinWrite<Args<'a> = ()> + 'static,
{
    type Args<'a> = ();

    fn write_options<W: Write + Seek>(&self, out: &mut W, endian: Endian, (): ()) -> BinResult<()> {
        let count: N = narrow(self.len(), "the length of a list").map_err(fault)?;
        count.write_options(out, endian, ())?;
        self.0.write_options(out, endian, ())
    }
}

impl<N, T> Deref for List<N, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<N, T> FromIterator<T> for List<N, T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(items.into_iter().collect(), PhantomData)
    }
}

/// A field together with the bytes that it was read from.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct At<T> {
    pub range: std::ops::Range<usize>,
    pub value: T,
}

impl<T: Field> Field for At<T> {
    type Args<'a> = T::Args<'a>;

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        args: Self::Args<'_>,
    ) -> BinResult<Self> {
        let start = position(reader)?;
        let value = T::read(reader, trace, args)?;
        Ok(Self { range: start..position(reader)?, value })
    }
}

impl<T: for<'a> BinWrite<Args<'a> = ()>> BinWrite for At<T> {
    type Args<'a> = ();

    fn write_options<W: Write + Seek>(&self, out: &mut W, endian: Endian, (): ()) -> BinResult<()> {
        self.value.write_options(out, endian, ())
    }
}

impl<T> Deref for At<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> From<T> for At<T> {
    fn from(value: T) -> Self {
        Self { range: 0..0, value }
    }
}
