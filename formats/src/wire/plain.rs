//! The reader for reads that nobody follows.

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use super::index;

/// A cursor under another name. binrw's code is generic over its reader, so this gives unlogged
/// reads a copy of their own, from which the optimiser drops all that is about logging.
pub(super) struct Plain<'a>(pub Cursor<&'a [u8]>);

impl Read for Plain<'_> {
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

impl Seek for Plain<'_> {
    #[inline(always)]
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }

    #[inline(always)]
    fn stream_position(&mut self) -> io::Result<u64> {
        Ok(self.0.position())
    }
}
