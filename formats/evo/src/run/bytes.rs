//! Bytes that remember whether they have been written.

use std::ops::Range;

use binspect_core::Offset;

const WORD: usize = size_of::<u64>();

/// All ranges are checked before they get here. One that is outside reads as unwritten.
pub(super) struct Bytes {
    /// Both lists have a word to spare, so that any value can be read and written as a whole word.
    values: Vec<u8>,
    /// All ones for a byte that has been written.
    written: Vec<u8>,
}

impl Bytes {
    pub fn unwritten(size: usize) -> Self {
        Self { values: vec![0; size.plus(WORD)], written: vec![0; size.plus(WORD)] }
    }

    /// The memory that `size` bytes take.
    pub fn footprint(size: usize) -> usize {
        size.times(2)
    }

    /// Makes the bytes in `range` exist, and be unwritten.
    #[inline(always)]
    pub fn renew(&mut self, range: Range<usize>) {
        if self.values.len() < range.end.plus(WORD) {
            self.values.resize(range.end.plus(WORD), 0);
            self.written.resize(range.end.plus(WORD), 0);
        }
        self.written.get_mut(range).unwrap_or_default().fill(0);
    }

    /// The little-endian number in `size` bytes, if they have all been written.
    #[inline(always)]
    pub fn load(&self, offset: usize, size: usize) -> Option<u64> {
        let word = |bytes: &[u8]| Some(u64::from_le_bytes(*bytes.get(offset..)?.first_chunk()?));
        let mask = mask(size);
        (word(&self.written)? & mask == mask).then_some(word(&self.values)? & mask)
    }

    #[inline(always)]
    pub fn store(&mut self, offset: usize, size: usize, bits: u64) {
        let mask = mask(size);
        for (bytes, bits) in [(&mut self.values, bits), (&mut self.written, u64::MAX)] {
            if let Some(word) = bytes.get_mut(offset..).and_then(<[u8]>::first_chunk_mut) {
                *word = (u64::from_le_bytes(*word) & !mask | bits & mask).to_le_bytes();
            }
        }
    }

    pub fn fill(&mut self, range: Range<usize>, value: u8) {
        self.values.get_mut(range.clone()).unwrap_or_default().fill(value);
        self.written.get_mut(range).unwrap_or_default().fill(u8::MAX);
    }

    /// Copies the bytes in `range` of `source` to `offset`. What is unwritten stays so.
    pub fn copy(&mut self, offset: usize, source: &Self, range: Range<usize>) {
        for (to, from) in [(&mut self.values, &source.values), (&mut self.written, &source.written)]
        {
            if let Some((to, from)) =
                to.get_mut(offset.span(range.len())).zip(from.get(range.clone()))
            {
                to.copy_from_slice(from);
            }
        }
    }

    /// The first `size` bytes, if they have all been written.
    pub fn whole(&self, size: usize) -> Option<&[u8]> {
        self.values.get(..size).filter(|_| self.written.iter().take(size).all(|&it| it != 0))
    }
}

#[inline(always)]
fn mask(size: usize) -> u64 {
    u64::MAX.wrapping_shr((size as u32).wrapping_mul(u8::BITS).wrapping_neg())
}
