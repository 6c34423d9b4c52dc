//! What one version has done to the children of an element.

use std::cmp::Reverse;
use std::ops::Range;

use foldhash::HashSet;

use crate::diagnostic::limits::PAIRING_REACH;
use crate::iris::syntax::flat::{Kind, Token, is_method, name_of, units};
use crate::markup::patch::align::{Change, changes};
use crate::record::Offset;

/// An element with all that is in it, an attribute, a text, a method or a unit of code.
pub(super) type Node<'a> = &'a [Token];

/// Siblings of the original that a version has removed, and those that it has in their place.
pub(super) struct Splice<'a> {
    pub version: usize,
    pub old: Range<usize>,
    pub new: Vec<Node<'a>>,
}

pub(super) fn kind(node: Node<'_>) -> Option<Kind> {
    node.first().map(|it| it.kind)
}

fn is_statement(node: Node<'_>) -> bool {
    kind(node) == Some(Kind::Code) && !is_method(node)
}

/// The name of a method, or the `Name` of an element.
pub(super) fn label(node: Node<'_>) -> Option<&str> {
    match is_method(node) {
        true => node.iter().take_while(|it| it.text != "(").last().map(|it| &*it.text),
        false => name_of(node),
    }
}

impl Splice<'_> {
    /// Whether both cannot be made. `later` does not start before it.
    pub fn clashes_with(&self, later: &Self) -> bool {
        if self.version == later.version || (self.old == later.old && self.new == later.new) {
            return false;
        }
        if self.old.is_empty() && self.old == later.old {
            // The order of two new statements decides what they do, and an element has one text.
            let mut new = self.new.iter().chain(&later.new);
            return new.any(|it| is_statement(it) || kind(it) == Some(Kind::Text));
        }
        later.old.start < self.old.end && !(self.new.is_empty() && later.new.is_empty())
    }
}

/// The siblings that a version has edited, by their positions in `old`, and its other changes.
pub(super) fn compared<'a>(
    version: usize,
    old: &[Node<'_>],
    new: &[Node<'a>],
) -> (Vec<(usize, Node<'a>)>, Vec<Splice<'a>>) {
    let (mut edited, mut splices) = (Vec::new(), Vec::new());
    for change in changes(old, new) {
        let mut from = (change.old.start, change.new.start);
        for (old_at, new_at) in
            pairs(old, new, &change).into_iter().chain([(change.old.end, change.new.end)])
        {
            if from != (old_at, new_at) {
                let new = new.get(from.1..new_at).unwrap_or_default().to_vec();
                splices.push(Splice { version, old: from.0..old_at, new });
            }
            edited.extend(
                new.get(new_at).filter(|_| new_at < change.new.end).map(|&it| (old_at, it)),
            );
            from = (old_at.plus(1), new_at.plus(1));
        }
    }
    (edited, splices)
}

/// The positions of the old and the new form of each sibling in a change. Each is the other's best match.
fn pairs(old: &[Node<'_>], new: &[Node<'_>], change: &Change) -> Vec<(usize, usize)> {
    let [old, new] = [(old, &change.old), (new, &change.new)]
        .map(|(all, range)| all.get(range.clone()).unwrap_or_default());
    // Statements have nothing to be known by but their positions.
    if old.len() == new.len() && old.iter().chain(new).all(|it| is_statement(it)) {
        return change.old.clone().zip(change.new.clone()).collect();
    }
    let best = |at: usize, own: &[Node<'_>], others: &[Node<'_>]| {
        let (node, near) = (own.get(at)?, at.saturating_sub(PAIRING_REACH)..at.plus(PAIRING_REACH));
        let scored = |other: usize| {
            Some((likeness(node, others.get(other)?)?, Reverse(at.abs_diff(other)), other))
        };
        near.filter_map(scored).max().map(|(.., other)| other)
    };
    let mut found = Vec::<(usize, usize)>::new();
    for old_at in 0..old.len() {
        let Some(new_at) = best(old_at, old, new) else { continue };
        if best(new_at, new, old) == Some(old_at)
            && found.last().is_none_or(|&(_, last)| last < new_at)
        {
            found.push((old_at, new_at));
        }
    }
    found.into_iter().map(|(a, b)| (change.old.start.plus(a), change.new.start.plus(b))).collect()
}

/// Whether two nodes have one name, and how many units they share, if one can be a form of the other.
fn likeness(a: Node<'_>, b: Node<'_>) -> Option<(bool, usize)> {
    let names = label(a).zip(label(b));
    let is_one_tag =
        matches!(kind(a), Some(Kind::Open | Kind::Attribute)) && a.first() == b.first();
    if !(is_one_tag || (is_method(a) && is_method(b))) || names.is_some_and(|(a, b)| a != b) {
        return None;
    }
    let [a, b] = [a, b].map(|node| units(node).into_iter().collect::<HashSet<_>>());
    Some((names.is_some(), a.intersection(&b).count()))
}
