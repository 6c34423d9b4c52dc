//! Finds what two lists have in common.

use std::hash::Hash;
use std::ops::Range;

use similar::algorithms::IdentifyDistinct;
use similar::{Algorithm, DiffTag};

use crate::iris::syntax::flat::{Flat, units};
use crate::record::Offset;

/// A run of items of the old list, and those that the new list has in their place.
#[derive(Clone)]
pub(super) struct Change {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

/// The changes in order. Between any two lies an item that both lists have.
pub(super) fn changes<T: Hash + Eq>(old: &[T], new: &[T]) -> Vec<Change> {
    let ids = IdentifyDistinct::<u32>::new(old, 0..old.len(), new, 0..new.len());
    let steps = similar::capture_diff(
        Algorithm::Patience,
        ids.old_lookup(),
        ids.old_range(),
        ids.new_lookup(),
        ids.new_range(),
    );
    // Only the positions of what is equal can be relied on, so the changes are what lies between.
    let equal = steps.iter().map(|it| it.as_tag_tuple()).filter(|(tag, ..)| *tag == DiffTag::Equal);
    let end = (DiffTag::Equal, old.len().span(0), new.len().span(0));
    let (mut found, mut from) = (Vec::new(), (0, 0));
    for (_, old, new) in equal.chain([end]) {
        if from != (old.start, new.start) {
            found.push(Change { old: from.0..old.start, new: from.1..new.start });
        }
        from = (old.end, new.end);
    }
    found
}

/// How many attributes, statements, imports and the like differ between two files.
pub(crate) fn distance(old: &Flat, new: &Flat) -> usize {
    let imports = old.imports_beyond(new).len().plus(new.imports_beyond(old).len());
    let changes = changes(&units(&old.tokens), &units(&new.tokens));
    changes.iter().fold(imports, |sum, it| sum.plus(it.old.len()).plus(it.new.len()))
}
