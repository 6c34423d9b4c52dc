//! Long code in pieces, which can be read without what comes before them, and so side by side.

use std::ops::Range;

use crate::diagnostic::piece_size;
use crate::record::ItemOffset;

/// How many instructions a piece has, as a rule.
pub const PIECE: usize = piece_size(2048, 16);

/// A run of instructions.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub start: ItemOffset,
    pub end: ItemOffset,
}

impl Piece {
    pub fn bytes(self) -> Range<usize> {
        self.start.offset..self.end.offset
    }

    pub fn indices(self) -> Range<usize> {
        self.start.index..self.end.index
    }
}

/// The instructions, but for the first, at which pieces start.
#[derive(Clone, Debug, Default)]
pub struct Seams(Vec<ItemOffset>);

impl Seams {
    /// Takes each instruction in turn.
    #[inline]
    pub fn note(&mut self, place: ItemOffset) {
        if place.index.is_multiple_of(PIECE) && place.index > 0 {
            self.0.push(place);
        }
    }

    pub fn places(&self) -> impl Iterator<Item = ItemOffset> + Clone {
        self.0.iter().copied()
    }

    /// The last place from which reading passes `offset`.
    pub fn before(&self, offset: usize) -> Option<ItemOffset> {
        self.0.get(self.0.partition_point(|seam| seam.offset <= offset).checked_sub(1)?).copied()
    }

    /// The pieces of code that ends at `end`.
    pub fn pieces(&self, end: ItemOffset) -> impl Iterator<Item = Piece> {
        let starts = [ItemOffset::default()].into_iter().chain(self.places());
        starts.zip(self.places().chain([end])).map(|(start, end)| Piece { start, end })
    }
}

impl Extend<ItemOffset> for Seams {
    fn extend<I: IntoIterator<Item = ItemOffset>>(&mut self, places: I) {
        self.0.extend(places);
    }
}
