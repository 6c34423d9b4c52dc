//! Reads that nobody follows, and writing.

use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::marker::PhantomData;

use binrw::{BinResult, BinWrite};

use super::cursor::{cursor, index, position, seek};
use super::trace::{Field, Trace};
use crate::diagnostic::{Diagnostic, codes};

/// A cursor under another name for each `Site` that reads.
///
/// binrw's code is generic over its reader, so each site gets a copy of its own. The optimiser
/// inlines a function with one caller, and then drops all that is about logging and all moves.
struct Plain<'a, Site>(Cursor<&'a [u8]>, PhantomData<Site>);

impl<Site> Read for Plain<'_, Site> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }

    #[inline(always)]
    fn read_exact(&mut self, buffer: &mut [u8]) -> io::Result<()> {
        let start = index(self.0.position());
        let end = start.wrapping_add(buffer.len());
        buffer
            .copy_from_slice(self.0.get_ref().get(start..end).ok_or(io::ErrorKind::UnexpectedEof)?);
        self.0.set_position(end as u64);
        Ok(())
    }
}

impl<Site> Seek for Plain<'_, Site> {
    #[inline(always)]
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }

    #[inline(always)]
    fn stream_position(&mut self) -> io::Result<u64> {
        Ok(self.0.position())
    }
}

/// Reads a `T` at `offset` with nobody following, and tells where it ends.
#[inline]
pub fn read_at<T: Field>(bytes: &[u8], offset: usize, args: T::Args<'_>) -> Option<(T, usize)> {
    let mut reader = Plain::<()>(cursor(bytes, offset), PhantomData);
    let value = T::read(&mut reader, Trace::SILENT, args).ok()?;
    Some((value, index(reader.0.position())))
}

/// As [`read_at`], but lends the value to `inspect`. In a hot loop that saves a costly move.
#[inline(always)]
pub fn inspect_at<T: Field, U, F: FnOnce(&T, usize) -> U>(
    bytes: &[u8],
    offset: usize,
    args: T::Args<'_>,
    inspect: F,
) -> Option<U> {
    let mut reader = Plain::<F>(cursor(bytes, offset), PhantomData);
    let result = T::read(&mut reader, Trace::SILENT, args);
    result.as_ref().ok().map(|value| inspect(value, index(reader.0.position())))
}

/// The next `T` and where it ends, read with nobody following and left unread.
pub fn probe<T: Field>(
    reader: &mut (impl Read + Seek),
    args: T::Args<'_>,
) -> BinResult<(T, usize)> {
    let here = position(reader)?;
    let result = T::read(reader, Trace::SILENT, args);
    let end = position(reader)?;
    seek(reader, here)?;
    Ok((result?, end))
}

/// Writes `value` at the writer's position.
#[inline]
pub fn write<T>(writer: &mut (impl Write + Seek), value: &T) -> Result<(), Diagnostic>
where
    T: for<'a> BinWrite<Args<'a> = ()>,
{
    value.write_le(writer).map_err(|error| match error.custom_err::<Diagnostic>() {
        Some(diagnostic) => diagnostic.clone(),
        None => codes::OPERAND.says(error.root_cause().to_string()),
    })
}

/// The bytes of `value`.
pub fn encode<T>(value: &T) -> Result<Vec<u8>, Diagnostic>
where
    T: for<'a> BinWrite<Args<'a> = ()>,
{
    let mut writer = Cursor::new(Vec::new());
    write(&mut writer, value)?;
    Ok(writer.into_inner())
}
