//! The source of a generator's choices.

use std::ops::RangeInclusive;

use arbitrary::Unstructured;
use oorandom::Rand32;

use crate::wire;

/// Every choice is made in 32 bits, so that it is the same on every system.
pub enum Dice<'a, 'data> {
    Seeded(Rand32),
    /// The input of a fuzzer. Once it is used up, each choice is the first.
    Fuzzed(&'a mut Unstructured<'data>),
}

impl Dice<'_, '_> {
    pub fn seeded(seed: u64) -> Self {
        Self::Seeded(Rand32::new(seed))
    }

    fn up_to(&mut self, most: u32) -> u32 {
        match self {
            Self::Seeded(random) => random.rand_range(0..most.saturating_add(1)),
            Self::Fuzzed(bytes) => bytes.int_in_range(0..=most).unwrap_or_default(),
        }
    }

    pub fn within(&mut self, range: RangeInclusive<i32>) -> i32 {
        let (least, most) = range.into_inner();
        least.saturating_add_unsigned(self.up_to(most.abs_diff(least)))
    }

    /// A position in a list of `length` items, or 0 if there are none.
    pub fn index(&mut self, length: usize) -> usize {
        wire::index(self.up_to(length.saturating_sub(1).try_into().unwrap_or(u32::MAX)))
    }

    /// True once in `count` times.
    pub fn one_in(&mut self, count: usize) -> bool {
        self.index(count) == count.saturating_sub(1)
    }

    pub fn choose<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.index(items.len()))
    }

    #[expect(clippy::indexing_slicing, reason = "the index is below `N`")]
    pub fn pick<T: Copy, const N: usize>(&mut self, items: [T; N]) -> T {
        const { assert!(N > 0) };
        items[self.index(N)]
    }

    /// The text of a float that every width holds exactly.
    pub fn fraction(&mut self, whole: RangeInclusive<i32>) -> String {
        format!("{}.{}", self.within(whole), self.pick(["0", "125", "25", "5", "75"]))
    }

    /// A short string, with its quotes.
    pub fn quoted(&mut self) -> String {
        let texts =
            ["ready", "total: ", "a", "", "two words", "Café", "音楽", "0", "100%", "a;b#c"];
        format!("\"{}\"", self.pick(texts))
    }
}
