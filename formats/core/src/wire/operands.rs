//! The operands of an instruction, which its opcode names and counts.

use std::io::{Read, Seek, Write};
use std::ops::{Deref, DerefMut};

use binrw::{BinResult, BinWrite, Endian};

use super::trace::{Field, Trace};
use crate::record::Offset;

/// An operand of an opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot<Kind> {
    /// Its name in the dump, and its key in a document.
    pub name: &'static str,
    /// What it is.
    pub kind: Kind,
}

/// An operand of an instruction, read by the kind that the opcode table gives it.
pub trait Operand: Field {
    type Kind: Copy + 'static;

    /// What reading needs, which may depend on the operands before this one.
    fn args(kind: Self::Kind, before: &[Self]) -> Self::Args<'static>;
}

/// The operands of an instruction, of which there are up to `MOST`. It is used as a slice.
#[derive(Clone, Debug, PartialEq)]
pub struct Operands<T, const MOST: usize> {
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
    /// The operands, then defaults. A loop over these is unrolled, so they can stay in registers.
    #[inline]
    pub fn padded(&self) -> &[T; MOST] {
        &self.items
    }

    /// Adds an operand, unless there are `MOST` already.
    #[inline(always)]
    pub fn push(&mut self, operand: T) {
        if let Some(place) = self.items.get_mut(self.count) {
            *place = operand;
            self.count = self.count.plus(1);
        }
    }
}

impl<T, const MOST: usize> Operands<T, MOST> {
    /// Reads the next operand, and tells whether there is one.
    #[inline(always)]
    fn read_next<R: Read + Seek, const LOGS: bool>(
        &mut self,
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        slots: &[Slot<T::Kind>],
    ) -> BinResult<bool>
    where
        T: Operand,
    {
        let Some(slot) = slots.get(self.count).filter(|_| self.count < MOST) else {
            return Ok(false);
        };
        let operand = trace.field(slot.name).read(reader, T::args(slot.kind, self))?;
        self.push(operand);
        Ok(true)
    }

    /// Few instructions have more than three, and their code would keep the rest from being inlined.
    #[inline(never)]
    fn read_rest<R: Read + Seek, const LOGS: bool>(
        mut self,
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        slots: &[Slot<T::Kind>],
    ) -> BinResult<Self>
    where
        T: Operand,
    {
        while self.read_next(reader, trace, slots)? {}
        Ok(self)
    }
}

impl<T: Operand, const MOST: usize> Field for Operands<T, MOST> {
    type Args<'a> = (&'static [Slot<T::Kind>],);

    #[inline(always)]
    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (slots,): Self::Args<'_>,
    ) -> BinResult<Self> {
        let mut operands = Self::default();
        // Unrolled, the operands stay in registers. In a loop they go through memory in pieces,
        // and moving them out again as a whole stalls the processor for longer than reading took.
        let has_three = operands.read_next(reader, trace, slots)?
            && operands.read_next(reader, trace, slots)?
            && operands.read_next(reader, trace, slots)?;
        if has_three && MOST > 3 { operands.read_rest(reader, trace, slots) } else { Ok(operands) }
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
        self.items.get(..self.count.min(MOST)).unwrap_or_default()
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

/// An identifier without the `r#` that a keyword needs.
pub const fn unraw(identifier: &'static str) -> &'static str {
    match identifier.as_bytes() {
        [b'r', b'#', ..] => identifier.split_at(2).1,
        _ => identifier,
    }
}
