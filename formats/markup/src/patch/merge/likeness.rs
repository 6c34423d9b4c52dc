//! Which changed node is a new form of which old one. A near tie is no match.

use std::cmp::Reverse;

use binspect_core::Offset;
use foldhash::{HashMap, HashSet};

use super::census::{Census, marks};
use crate::patch::align::Matched;
use crate::patch::tree::{Digest, Node, NodeKind};

/// How many times more must speak for a match than for its rivals.
const MARGIN: usize = 3;

/// A node that has no partner yet.
pub(super) struct Candidate<'n> {
    position: usize,
    node: &'n Node<'n>,
    /// The attributes, texts and statements in it, at any depth.
    leaves: HashSet<Digest>,
}

impl<'n> Candidate<'n> {
    pub fn new(position: usize, node: &'n Node<'n>) -> Self {
        let leaves = node.descendants().filter(|it| it.is_leaf()).map(|it| it.digest).collect();
        Self { position, node, leaves }
    }
}

/// The sure pairs among candidates of one kind. `around` has the census of the section that they are
/// in, before and after.
pub(super) fn pairs(
    old: &[Candidate<'_>],
    new: &[Candidate<'_>],
    around: [&Census; 2],
) -> Vec<Matched> {
    let chosen = match (old, new) {
        ([old], [new]) => vec![(old, new)],
        _ => clearly_best(old, new),
    };
    let sure = chosen
        .into_iter()
        .filter(|(old, new)| may_be_one(old, new, around) && !is_nested(old, new));
    sure.map(|(old, new)| (old.position, new.position)).collect()
}

/// The candidate that has each leaf, or none if several do.
fn owners(candidates: &[Candidate<'_>]) -> HashMap<Digest, Option<usize>> {
    let mut owners = HashMap::default();
    for (at, candidate) in candidates.iter().enumerate() {
        for &leaf in &candidate.leaves {
            owners.entry(leaf).and_modify(|it| *it = None).or_insert(Some(at));
        }
    }
    owners
}

/// A leaf that only two nodes have speaks for them. One that either shares with a rival instead
/// speaks against them.
fn clearly_best<'c, 'n>(
    old: &'c [Candidate<'n>],
    new: &'c [Candidate<'n>],
) -> Vec<(&'c Candidate<'n>, &'c Candidate<'n>)> {
    let (old_owners, new_owners) = (owners(old), owners(new));
    let mut votes = HashMap::<Matched, usize>::default();
    for (leaf, &owner) in &old_owners {
        if let Some(pair) = owner.zip(new_owners.get(leaf).copied().flatten()) {
            let count = votes.entry(pair).or_default();
            *count = count.plus(1);
        }
    }
    let mut votes = Vec::from_iter(votes);
    votes.sort_unstable_by_key(|&(pair, count)| (Reverse(count), pair));
    let (mut old_seen, mut new_seen, mut found) =
        (HashSet::default(), HashSet::default(), Vec::new());
    for ((old_at, new_at), count) in votes {
        let is_best = old_seen.insert(old_at) & new_seen.insert(new_at);
        let Some((a, b)) = old.get(old_at).zip(new.get(new_at)).filter(|_| is_best) else {
            continue;
        };
        let lost_to_rivals =
            a.leaves.difference(&b.leaves).filter(|it| new_owners.contains_key(it));
        let won_from_rivals =
            b.leaves.difference(&a.leaves).filter(|it| old_owners.contains_key(it));
        if count > lost_to_rivals.count().plus(won_from_rivals.count()).times(MARGIN) {
            found.push((a, b));
        }
    }
    found
}

/// Each leaf in `node` with how deep it lies.
fn depths(node: &Node<'_>) -> HashSet<(Digest, usize)> {
    let (mut depths, mut pending) = (HashSet::default(), vec![(node, 0)]);
    while let Some((node, depth)) = pending.pop() {
        depths.extend(node.is_leaf().then_some((node.digest, depth)));
        pending.extend(node.children.iter().map(|it| (it, depth.plus(1))));
    }
    depths
}

/// Whether one seems to lie inside the other, as after a new panel or `if` was put around it: all that
/// they share has changed its depth, or an attribute or a condition of either has.
fn is_nested(old: &Candidate<'_>, new: &Candidate<'_>) -> bool {
    let [before, after] = [old, new].map(|it| depths(it.node));
    let level: HashSet<_> = before.intersection(&after).map(|&(leaf, _)| leaf).collect();
    let shifted: HashSet<_> =
        old.leaves.intersection(&new.leaves).filter(|it| !level.contains(it)).collect();
    let mut own = [old, new].into_iter().flat_map(|it| &it.node.children);
    (level.is_empty() && !shifted.is_empty())
        || own.any(|it| {
            matches!(it.shape, NodeKind::Attribute | NodeKind::Head) && shifted.contains(&it.digest)
        })
}

/// Whether each statement that differs is a simple one that starts as before, as after a change of values.
fn has_same_steps(old: &Node<'_>, new: &Node<'_>) -> bool {
    let is_same_step = |(a, b): (&Node<'_>, &Node<'_>)| {
        a == b || ([a.shape, b.shape] == [NodeKind::Statement; 2] && a.tag() == b.tag())
    };
    old.children.len() == new.children.len()
        && old.children.iter().zip(&new.children).all(is_same_step)
}

/// Whether an edit explains the difference better than a replacement or a move does.
fn may_be_one(old: &Candidate<'_>, new: &Candidate<'_>, [before, after]: [&Census; 2]) -> bool {
    let kept = old.leaves.intersection(&new.leaves).count();
    let [lost, gained] = [old, new].map(|it| it.leaves.len().minus(kept));
    // Few attributes are shared by chance, and many statements are.
    let most_changed = if old.node.shape == NodeKind::Object { kept.times(2) } else { kept };
    let is_edit = lost.min(gained) <= most_changed
        || lost.plus(gained) <= 2
        || (kept > 0 && has_same_steps(old.node, new.node));
    let is_renamed = old.node.key().zip(new.node.key()).is_some_and(|(a, b)| a != b);
    let [old_marks, new_marks] = [old, new].map(|it| {
        let mut all = HashSet::from_iter(marks(it.node));
        // A statement does something else in another script, so a split leaves neither half the old one.
        all.extend(it.leaves.iter().filter(|_| it.node.shape == NodeKind::Script));
        all
    });
    let has_left = old_marks.difference(&new_marks).any(|&it| after.gain(before, it) >= 0);
    let has_come = new_marks.difference(&old_marks).any(|&it| after.gain(before, it) <= 0);
    is_edit && !is_renamed && !has_left && !has_come
}
