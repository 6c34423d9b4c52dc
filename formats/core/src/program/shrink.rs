//! What a format provides for making its programs smaller.

use std::ops::Range;

use super::run::Access;
use crate::record::Offset;

/// Goes through a document, and makes each of its edits that the [`Choice`] takes.
///
/// No pass may undo another, or shrinking would not end.
pub type Pass<D> = fn(&mut D, &mut Choice<'_>);

/// A document that can be made smaller. An edit need not leave it sound, since the result is tried.
pub trait Shrink: Sized + 'static {
    /// Those that take most away come first.
    const PASSES: &[Pass<Self>];

    /// The pass that offers each instruction. It is also tried on every few neighbours.
    fn remove_instructions(&mut self, choice: &mut Choice<'_>);
}

/// What an instruction read, and what was written when it was done. For a call that is its result.
#[derive(Clone, PartialEq)]
pub struct Observation {
    pub reads: Vec<Access>,
    pub writes: Vec<Access>,
}

/// Which run of an instruction is meant, if it has had several.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Round {
    /// Any, provided that all had the same result.
    Every,
    First,
    Last,
}

/// Gives the observation of an instruction, by its rank among all of the document.
pub type Observer<'a> = &'a dyn Fn(usize, Round) -> Option<Observation>;

/// Counts the edits that a pass offers, and takes a range of them.
pub struct Choice<'a> {
    wanted: Range<usize>,
    offered: usize,
    pub observe: Observer<'a>,
}

impl<'a> Choice<'a> {
    pub fn new(wanted: Range<usize>, observe: Observer<'a>) -> Self {
        Self { wanted, offered: 0, observe }
    }

    pub fn offered(&self) -> usize {
        self.offered
    }

    /// Whether to make the next edit.
    pub fn takes(&mut self) -> bool {
        let rank = self.offered;
        self.offered = rank.plus(1);
        self.wanted.contains(&rank)
    }

    /// Offers to remove each item.
    pub fn thin<T>(&mut self, items: &mut Vec<T>) {
        items.retain(|_| !self.takes());
    }

    /// Offers to remove each character.
    pub fn thin_text(&mut self, text: &mut String) {
        text.retain(|_| !self.takes());
    }

    /// Offers to put `simpler` in the place of a value.
    pub fn replace<T: PartialEq>(&mut self, value: &mut T, simpler: T) {
        if *value != simpler && self.takes() {
            *value = simpler;
        }
    }

    pub fn clear<T: PartialEq + Default>(&mut self, value: &mut T) {
        self.replace(value, T::default());
    }

    /// Offers to make a number 0, or with `to_one` 1, which is the simplest divisor. A 0 stays.
    pub fn simplify<N: PartialEq + From<u8>>(&mut self, number: &mut N, to_one: bool) {
        if *number != N::from(0) {
            self.replace(number, N::from(to_one.into()));
        }
    }
}

/// Removes the instructions whose indices are `unwanted`, and gives their labels to those that follow.
/// The last stays if a label would have no instruction without it.
pub fn remove<I>(
    code: &mut Vec<I>,
    labels_of: fn(&mut I) -> &mut Vec<String>,
    mut unwanted: impl FnMut(usize) -> bool,
) {
    let (count, mut index, mut homeless) = (code.len(), 0_usize, Vec::new());
    code.retain_mut(|instruction| {
        let (labels, is_unwanted) = (labels_of(instruction), unwanted(index));
        index = index.plus(1);
        homeless.append(labels);
        let stays = !is_unwanted || (index == count && !homeless.is_empty());
        if stays {
            *labels = std::mem::take(&mut homeless);
        }
        stays
    });
}
