//! Finds what two lists have in common, in time that grows in line with them.

use std::cmp::Reverse;
use std::hash::Hash;
use std::ops::Range;

use binspect_core::Offset;
use binspect_iris::syntax::flat::{Flat, units};
use foldhash::HashMap;

/// The positions of one item in the old and in the new list.
pub(super) type Matched = (usize, usize);

/// A run of items of the old list, and those that the new list has in their place.
#[derive(Clone)]
pub(super) struct Change {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

impl Change {
    pub fn whole<T>(old: &[T], new: &[T]) -> Self {
        Self { old: 0..old.len(), new: 0..new.len() }
    }

    /// What is left of it between `pairs`, which rise on both sides.
    pub fn gaps(&self, pairs: &[Matched]) -> Vec<Self> {
        let (mut gaps, mut from) = (Vec::new(), (self.old.start, self.new.start));
        for &(old, new) in pairs.iter().chain([&(self.old.end, self.new.end)]) {
            if from != (old, new) {
                gaps.push(Self { old: from.0..old, new: from.1..new });
            }
            from = (old.plus(1), new.plus(1));
        }
        gaps
    }
}

/// The changes in order. Between any two lies an item that both lists have.
///
/// This is the patience diff. That of `similar` takes quadratic time where most items change.
pub(super) fn changes<T: Hash + Eq>(old: &[T], new: &[T]) -> Vec<Change> {
    /// Each round is a pass over what is left, and real files are done after three or four.
    const ROUNDS: usize = 12;
    let mut changes = Change::whole(old, new).gaps(&[]);
    for _ in 0..ROUNDS {
        changes = changes.iter().flat_map(|it| it.gaps(&anchors(old, new, it))).collect();
    }
    changes
}

/// Some of the items that both sides of `change` have.
fn anchors<T: Hash + Eq>(old: &[T], new: &[T], change: &Change) -> Vec<Matched> {
    let is_equal = |&(a, b): &Matched| old.get(a) == new.get(b);
    let first: Vec<_> = change.old.clone().zip(change.new.clone()).take_while(is_equal).collect();
    let from_end = change.old.clone().skip(first.len()).rev();
    let from_end = from_end.zip(change.new.clone().skip(first.len()).rev());
    let last: Vec<_> = from_end.take_while(is_equal).collect();
    if !first.is_empty() || !last.is_empty() {
        return first.into_iter().chain(last.into_iter().rev()).collect();
    }
    let classes = classes(
        change.old.clone().map(|at| (at, old.get(at))),
        change.new.clone().map(|at| (at, new.get(at))),
    );
    let unique = in_order(&classes, |old, new| old == 1 && new == 1);
    longest_rising(&if unique.is_empty() { in_order(&classes, |_, _| true) } else { unique })
}

/// The old and the new positions that have each key.
pub(super) fn classes<K: Hash + Eq>(
    old: impl Iterator<Item = (usize, K)>,
    new: impl Iterator<Item = (usize, K)>,
) -> Vec<[Vec<usize>; 2]> {
    let mut classes = HashMap::<K, [Vec<usize>; 2]>::default();
    old.for_each(|(at, key)| classes.entry(key).or_default()[0].push(at));
    new.for_each(|(at, key)| classes.entry(key).or_default()[1].push(at));
    classes.into_values().collect()
}

/// Pairs the first of a class with the first and so on, in each class whose sizes are `wanted`.
pub(super) fn in_order(
    classes: &[[Vec<usize>; 2]],
    wanted: impl Fn(usize, usize) -> bool,
) -> Vec<Matched> {
    let classes = classes.iter().filter(|[old, new]| wanted(old.len(), new.len()));
    let mut pairs: Vec<_> =
        classes.flat_map(|[old, new]| old.iter().copied().zip(new.iter().copied())).collect();
    pairs.sort_unstable();
    pairs
}

/// One longest run among sorted `pairs` that rises on the new side too.
fn longest_rising(pairs: &[Matched]) -> Vec<Matched> {
    longest_run(pairs.iter().copied(), |(_, new)| new)
}

/// The `pairs` that are in every such run. Of two neighbours that swap, nothing tells which has moved.
pub(super) fn unmoved(pairs: &[Matched]) -> Vec<Matched> {
    // The two directions find the two extremes, and all other runs lie between them.
    let backwards = longest_run(pairs.iter().rev().copied(), |(_, new)| Reverse(new));
    let both = longest_rising(pairs).into_iter().zip(backwards.into_iter().rev());
    both.filter(|(a, b)| a == b).map(|(pair, _)| pair).collect()
}

/// Patience sorting: each item goes on the first pile whose top is not below it.
fn longest_run<K: Ord>(
    pairs: impl Iterator<Item = Matched>,
    key: impl Fn(Matched) -> K,
) -> Vec<Matched> {
    let (mut tops, mut links) = (Vec::<(Matched, usize)>::new(), Vec::new());
    for (position, pair) in pairs.enumerate() {
        let pile = tops.partition_point(|&(top, _)| key(top) < key(pair));
        let before = pile.checked_sub(1).and_then(|it| tops.get(it)).map(|&(_, at)| at);
        links.push((pair, before));
        match tops.get_mut(pile) {
            Some(top) => *top = (pair, position),
            None => tops.push((pair, position)),
        }
    }
    let last = tops.last().and_then(|&(_, at)| links.get(at));
    let run = std::iter::successors(last, |&&(_, before)| links.get(before?));
    let mut run: Vec<_> = run.map(|&(pair, _)| pair).collect();
    run.reverse();
    run
}

/// How many attributes, statements, imports and the like differ between two files.
pub fn distance(old: &Flat, new: &Flat) -> usize {
    let imports = old.imports_beyond(new).len().plus(new.imports_beyond(old).len());
    let changes = changes(&units(&old.tokens), &units(&new.tokens));
    changes.iter().fold(imports, |sum, it| sum.plus(it.old.len()).plus(it.new.len()))
}
