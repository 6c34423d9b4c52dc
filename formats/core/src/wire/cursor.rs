//! Positions in a reader, and numbers as the types of their fields.

use std::io::{Cursor, Seek, SeekFrom};

use binrw::BinResult;

use crate::diagnostic::{Diagnostic, codes};
use crate::record::{BEYOND, Offset};

/// A reader of `bytes` that stands at `offset`.
#[inline(always)]
pub(crate) fn cursor(bytes: &[u8], offset: usize) -> Cursor<&[u8]> {
    let mut cursor = Cursor::new(bytes);
    cursor.set_position(offset as u64);
    cursor
}

/// A number from a file as a position or size. One too large for memory stays too large.
#[inline(always)]
pub fn index(number: impl TryInto<usize>) -> usize {
    number.try_into().unwrap_or(BEYOND)
}

/// A count or size as the integer type of its field.
pub fn narrow<N: TryFrom<usize>>(number: usize, what: &str) -> Result<N, Diagnostic> {
    N::try_from(number).map_err(|_| {
        let bits = size_of::<N>().times(8);
        codes::OPERAND.says(format!("{what} is {number}, too large for its field of {bits} bits"))
    })
}

/// The offset that a reader is at.
#[inline(always)]
pub fn position(reader: &mut impl Seek) -> BinResult<usize> {
    Ok(index(reader.stream_position()?))
}

/// Moves a reader to an offset.
pub fn seek(reader: &mut impl Seek, offset: usize) -> BinResult<()> {
    reader.seek(SeekFrom::Start(offset as u64))?;
    Ok(())
}

/// How many bytes a reader has left.
#[inline]
pub fn remaining(reader: &mut impl Seek) -> BinResult<usize> {
    let here = position(reader)?;
    let end = index(reader.seek(SeekFrom::End(0))?);
    seek(reader, here)?;
    Ok((here..end).len())
}

/// A diagnostic as binrw's error.
#[cold]
pub fn fault(diagnostic: Diagnostic) -> binrw::Error {
    let pos = diagnostic.range().map_or(0, |range| range.start as u64);
    binrw::Error::Custom { pos, err: Box::new(diagnostic) }
}
