//! Finds the new form of each child of a node: by its name, by equal content, and then by likeness.

use super::census::Census;
use super::likeness::{self, Candidate};
use crate::patch::align::{Change, Matched, classes, in_order, unmoved};
use crate::patch::tree::{Digest, Node};

/// Each pair that is found narrows the search among the rest, which is then tried again.
const ROUNDS: usize = 6;

struct Matcher<'n> {
    old: &'n [Node<'n>],
    new: &'n [Node<'n>],
    pairs: Vec<Matched>,
    /// Whether each old and each new child has a partner.
    is_taken: [Vec<bool>; 2],
}

/// The pairs in the order of `old`. A child that is in doubt is in none.
pub(super) fn matched(old: &[Node<'_>], new: &[Node<'_>], around: [&Census; 2]) -> Vec<Matched> {
    let is_taken = [old, new].map(|it| vec![false; it.len()]);
    let (mut matcher, whole) =
        (Matcher { old, new, pairs: Vec::new(), is_taken }, Change::whole(old, new));
    for identity in [Node::key, |it: &Node<'_>| Some(it.digest)] {
        let classes = matcher.classes(&whole, identity);
        matcher.take(in_order(&classes, |old, new| old == 1 && new == 1));
    }
    let sure = matcher.pairs.clone();
    for _ in 0..ROUNDS {
        let gaps = whole.gaps(&unmoved(&matcher.pairs));
        let found: Vec<_> = gaps.iter().flat_map(|gap| matcher.within(gap, around)).collect();
        if found.is_empty() {
            break;
        }
        matcher.take(found);
    }
    // What is known by its place is not known once it has left that.
    let in_place = unmoved(&matcher.pairs);
    let is_known =
        |pair: &Matched| [&sure, &in_place].iter().any(|it| it.binary_search(pair).is_ok());
    matcher.pairs.into_iter().filter(is_known).collect()
}

impl<'n> Matcher<'n> {
    fn take(&mut self, pairs: Vec<Matched>) {
        for &(old, new) in &pairs {
            for (side, at) in self.is_taken.iter_mut().zip([old, new]) {
                side.get_mut(at).into_iter().for_each(|it| *it = true);
            }
        }
        self.pairs.extend(pairs);
        self.pairs.sort_unstable();
    }

    /// The old and the new children in `gap` that have no partner.
    fn free(&self, gap: &Change) -> [impl Iterator<Item = (usize, &'n Node<'n>)>; 2] {
        let [old_taken, new_taken] = &self.is_taken;
        [(self.old, &gap.old, old_taken), (self.new, &gap.new, new_taken)].map(
            |(nodes, range, is_taken)| {
                let free = range.clone().filter(move |&at| is_taken.get(at) == Some(&false));
                free.filter_map(move |at| Some((at, nodes.get(at)?)))
            },
        )
    }

    fn classes(
        &self,
        gap: &Change,
        identity: fn(&Node<'n>) -> Option<Digest>,
    ) -> Vec<[Vec<usize>; 2]> {
        let [old, new] =
            self.free(gap).map(|all| all.filter_map(move |(at, it)| Some((at, identity(it)?))));
        classes(old, new)
    }

    /// The pairs that the surest of the remaining ways finds between two children that have stayed.
    fn within(&self, gap: &Change, around: [&Census; 2]) -> Vec<Matched> {
        let twins = in_order(&self.classes(gap, |it| Some(it.digest)), |old, new| old == new);
        if !twins.is_empty() {
            return twins;
        }
        let [old, new] = self.free(gap).map(Vec::from_iter);
        let beside = old.iter().zip(&new).filter(|_| old.len() == new.len());
        let equal = beside.filter(|((_, a), (_, b))| a == b);
        let equal: Vec<_> = equal.map(|(&(a, _), &(b, _))| (a, b)).collect();
        if !equal.is_empty() {
            return equal;
        }
        let kinds = self.classes(gap, |it| (!it.is_leaf()).then(|| it.kind()));
        let rivals = kinds.iter().filter(|sides| sides.iter().all(|it| !it.is_empty()));
        let alike = rivals.flat_map(|[old, new]| {
            let [old, new] = [(old, self.old), (new, self.new)].map(|(positions, nodes)| {
                let candidate = |&at: &usize| Some(Candidate::new(at, nodes.get(at)?));
                Vec::from_iter(positions.iter().filter_map(candidate))
            });
            likeness::pairs(&old, &new, around)
        });
        alike.collect()
    }
}
