//! Arithmetic on positions and sizes, some of which come from a file.

use std::ops::Range;

/// The position of what is nowhere, and the size of what is too large. No input reaches it.
pub const BEYOND: usize = usize::MAX;

/// A position or a size. A result that does not exist is [`BEYOND`], and so is any result made
/// from that. It fails the next check of bounds, and never passes for a place in the file.
pub trait Offset: Copy {
    fn plus(self, size: usize) -> usize;
    fn minus(self, size: usize) -> usize;
    fn times(self, size: usize) -> usize;
    /// The `size` bytes from here on.
    fn span(self, size: usize) -> Range<usize>;
    /// The `size` bytes up to here.
    fn span_before(self, size: usize) -> Range<usize>;
}

impl Offset for usize {
    #[inline]
    fn plus(self, size: usize) -> usize {
        self.saturating_add(size)
    }

    #[inline]
    fn minus(self, size: usize) -> usize {
        self.checked_sub(size).filter(|_| self != BEYOND).unwrap_or(BEYOND)
    }

    #[inline]
    fn times(self, size: usize) -> usize {
        self.saturating_mul(size)
    }

    #[inline]
    fn span(self, size: usize) -> Range<usize> {
        self..self.plus(size)
    }

    #[inline]
    fn span_before(self, size: usize) -> Range<usize> {
        self.minus(size)..self
    }
}

/// Where an item of a list is: in bytes, and in items.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ItemOffset {
    pub offset: usize,
    pub index: usize,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_result_never_becomes_plausible() {
        assert_eq!(3.minus(4), BEYOND);
        assert_eq!(BEYOND.minus(1).plus(9).minus(100), BEYOND);
        assert_eq!((BEYOND / 2).times(4).minus(BEYOND), BEYOND);
        assert!(2.span_before(3).is_empty());
        assert_eq!((8.span(2), 8.span_before(2)), (8..10, 6..8));
    }
}
