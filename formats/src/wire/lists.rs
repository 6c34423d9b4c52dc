//! Fields of variable size. None of them reserves memory on the word of a count.

use std::io::{Read, Seek, Write};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use binrw::{BinResult, BinWrite, Endian};

use super::{Field, Leaf, Trace, fault, narrow, position, remaining};
use crate::codes;
use crate::opcode::Slot;
use crate::record::{Role, Value};

/// Reads `length` bytes, after checking that there are that many.
pub(crate) fn take<R: Read + Seek>(reader: &mut R, length: usize) -> BinResult<(Vec<u8>, usize)> {
    let (start, left) = (position(reader)?, remaining(reader)?);
    if length > left {
        let diagnostic = codes::TRUNCATED.at(start..start.saturating_add(left));
        return Err(fault(diagnostic.versus(format_args!("{length} bytes"), left)));
    }
    let mut bytes = vec![0; length];
    reader.read_exact(&mut bytes)?;
    Ok((bytes, start))
}

macro_rules! byte_runs {
    ($($(#[$attribute:meta])* $name:ident: $role:ident, $value:expr;)*) => {$(
        $(#[$attribute])*
        #[derive(BinWrite, Clone, Debug, Default, PartialEq, Eq)]
        pub(crate) struct $name(pub Vec<u8>);

        impl Field for $name {
            type Args<'a> = (usize,);

            #[inline(always)]
            fn read<R: Read + Seek>(
                reader: &mut R,
                trace: Trace<'_>,
                (length,): (usize,),
            ) -> BinResult<Self> {
                if length == 0 {
                    return Ok(Self::default());
                }
                let (bytes, start) = take(reader, length)?;
                if trace.keeps_spans() {
                    let value: fn(&[u8]) -> Value<'_> = $value;
                    trace.span::<Self>(start..position(reader)?, Role::$role, value(&bytes), "");
                }
                Ok(Self(bytes))
            }
        }
    )*};
}
byte_runs! {
    /// So many bytes of unknown meaning.
    Bytes: Opaque, |_| Value::Bytes;
    /// So many bytes that should be zero.
    Padding: Padding, |_| Value::Bytes;
    /// So many bytes that should be UTF-8.
    Utf8: Text, |bytes| str::from_utf8(bytes).map_or(Value::Bytes, Value::Text);
}

impl Utf8 {
    /// The text, or the finding that it is none, for a string that ends at `end`.
    pub fn decode(&self, end: usize) -> Result<&str, crate::Diagnostic> {
        str::from_utf8(&self.0).map_err(|error| {
            let rest = self.0.get(error.valid_up_to()..).unwrap_or_default();
            let bad = rest.get(..error.error_len().unwrap_or(rest.len())).unwrap_or(rest);
            let start = end.saturating_sub(rest.len());
            let diagnostic = codes::ENCODING.at(start..start.saturating_add(bad.len()));
            diagnostic.versus("UTF-8", format_args!("0x{}", hex::encode(bad)))
        })
    }

    /// The text, with replacement characters where it is not UTF-8.
    pub fn lossy(&self) -> std::borrow::Cow<'_, str> {
        String::from_utf8_lossy(&self.0)
    }
}

impl From<&str> for Utf8 {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

/// As many items as an earlier field says.
impl<T: Field> Field for Vec<T> {
    type Args<'a> = (usize, T::Args<'a>);

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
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

/// A count of integer type `N`, then that many items.
#[derive(Clone, Debug, Default)]
pub(crate) struct List<N, T>(pub Vec<T>, PhantomData<N>);

impl<N: Leaf + Copy + TryInto<usize>, T: Field> Field for List<N, T> {
    type Args<'a> = T::Args<'a>;

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
        args: Self::Args<'_>,
    ) -> BinResult<Self> {
        let count = Count::<N>::of_list(reader, trace)?;
        Ok(Self(Vec::read(reader, trace, (count, args))?, PhantomData))
    }
}

/// The length of a list, stored as an `N`.
#[derive(Default)]
pub(crate) struct Count<N>(usize, PhantomData<N>);

impl<N: Leaf + Copy + TryInto<usize>> Count<N> {
    /// Reads it as the field `count` of the list that `trace` names.
    pub fn of_list<R: Read + Seek>(reader: &mut R, trace: Trace<'_>) -> BinResult<usize> {
        Ok(trace.group(false, || trace.field("count").read::<Self, R>(reader, ()))?.0)
    }
}

impl<N: Leaf + Copy + TryInto<usize>> Field for Count<N> {
    type Args<'a> = ();

    fn read<R: Read + Seek>(reader: &mut R, trace: Trace<'_>, (): ()) -> BinResult<Self> {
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
#[derive(Clone, Debug, Default)]
pub(crate) struct At<T> {
    pub range: std::ops::Range<usize>,
    pub value: T,
}

impl<T: Field> Field for At<T> {
    type Args<'a> = T::Args<'a>;

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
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

/// An operand of an instruction, read by the kind that the opcode table gives it.
pub(crate) trait Operand: Field {
    type Kind: Copy + 'static;

    /// What reading needs, which may depend on the operands before this one.
    fn args(kind: Self::Kind, before: &[Self]) -> Self::Args<'static>;
}

/// The operands of an instruction, each under the name that the opcode table gives it.
#[derive(Clone, Debug)]
pub(crate) struct Operands<T, const MOST: usize> {
    items: [T; MOST],
    count: usize,
}

impl<T: Default, const MOST: usize> Default for Operands<T, MOST> {
    #[inline(always)]
    fn default() -> Self {
        Self { items: std::array::from_fn(|_| T::default()), count: 0 }
    }
}

impl<T, const MOST: usize> Operands<T, MOST> {
    #[inline(always)]
    pub fn push(&mut self, operand: T) {
        if let Some(place) = self.items.get_mut(self.count) {
            *place = operand;
            self.count = self.count.saturating_add(1);
        }
    }
}

impl<T: Operand, const MOST: usize> Field for Operands<T, MOST> {
    type Args<'a> = (&'static [Slot<T::Kind>],);

    #[inline(always)]
    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
        (slots,): Self::Args<'_>,
    ) -> BinResult<Self> {
        const { assert!(MOST <= 5) };
        let mut operands = Self::default();
        // Unrolled, the operands stay in registers. In a loop they go through memory in pieces,
        // and moving them out again as a whole stalls the processor for longer than reading took.
        macro_rules! read {
            ($($position:literal)*) => {$(
                let Some(slot) = slots.get($position).filter(|_| $position < MOST) else { return Ok(operands) };
                let args = T::args(slot.kind, &operands);
                operands.push(trace.field(slot.name).read(reader, args)?);
            )*};
        }
        read!(0 1 2 3 4);
        Ok(operands)
    }
}

impl<T: for<'a> BinWrite<Args<'a> = ()>, const MOST: usize> BinWrite for Operands<T, MOST> {
    type Args<'a> = ();

    #[inline]
    fn write_options<W: Write + Seek>(&self, out: &mut W, endian: Endian, (): ()) -> BinResult<()> {
        self.iter().try_for_each(|operand| operand.write_options(out, endian, ()))
    }
}

impl<T, const MOST: usize> Deref for Operands<T, MOST> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        self.items.get(..self.count).unwrap_or_default()
    }
}

impl<T, const MOST: usize> DerefMut for Operands<T, MOST> {
    fn deref_mut(&mut self) -> &mut [T] {
        self.items.get_mut(..self.count).unwrap_or_default()
    }
}

impl<T: Default, const MOST: usize> FromIterator<T> for Operands<T, MOST> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut operands = Self::default();
        items.into_iter().for_each(|item| operands.push(item));
        operands
    }
}
