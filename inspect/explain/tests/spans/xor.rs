//! A stream that decodes. The fuzzer reads through it too.

use std::io::{self, Read, Seek, SeekFrom};

/// Passes positions through, and changes each byte by its key.
pub struct Xor<R>(pub R, pub u8);

impl<R: Read> Read for Xor<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.0.read(buffer)?;
        buffer[..size].iter_mut().for_each(|byte| *byte ^= self.1);
        Ok(size)
    }
}

impl<R: Seek> Seek for Xor<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }
}
