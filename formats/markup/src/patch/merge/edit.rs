//! What one version has done to the children of a node, and which of that gets in another's way.

use std::ops::Range;

use binspect_core::Offset;
use foldhash::HashMap;

use super::census::Census;
use super::matching::matched;
use crate::patch::align::{Change, unmoved};
use crate::patch::tree::{Node, NodeKind};

/// What has become of an old child.
#[derive(Clone, Copy)]
pub(super) enum Fate<'n> {
    /// It may also have gone to another parent, or be in doubt.
    Removed,
    Stays(&'n Node<'n>),
    Moved(&'n Node<'n>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Inserted<'n> {
    New(&'n Node<'n>),
    /// The old child at this position.
    Moved(usize),
}

/// A run of old children that do not stay, and what a version has in their place.
pub(super) struct Splice<'n> {
    pub version: usize,
    pub old: Range<usize>,
    pub new: Vec<Inserted<'n>>,
    /// Whether one of the old ones has moved.
    has_moved: bool,
    has_statement: bool,
}

pub(super) struct Edit<'n> {
    pub version: usize,
    /// One for each old child.
    pub fates: Vec<Fate<'n>>,
    pub splices: Vec<Splice<'n>>,
}

impl<'n> Edit<'n> {
    pub fn between(
        old: &Node<'_>,
        new: &'n Node<'n>,
        version: usize,
        around: [&Census; 2],
    ) -> Self {
        let (old, new) = (&old.children, &new.children);
        let pairs = matched(old, new, around);
        let (in_place, mut fates) = (unmoved(&pairs), vec![Fate::Removed; old.len()]);
        for pair @ &(old_at, new_at) in &pairs {
            if let Some((fate, node)) = fates.get_mut(old_at).zip(new.get(new_at)) {
                let stays = in_place.binary_search(pair).is_ok();
                *fate = if stays { Fate::Stays(node) } else { Fate::Moved(node) };
            }
        }
        let origins: HashMap<_, _> = pairs.iter().map(|&(old, new)| (new, old)).collect();
        let item =
            |at| origins.get(&at).copied().map(Inserted::Moved).or(new.get(at).map(Inserted::New));
        let is_statement = |it: &Node<'_>| it.is_code() && !it.is_method();
        // Simple statements have nothing to be known by but their positions.
        let one_by_one = |gap: Change| {
            let are_simple = |all: &[Node<'_>], range: &Range<usize>| {
                range.clone().filter_map(|at| all.get(at)).all(|it| it.shape == NodeKind::Statement)
            };
            let is_rewritten = gap.old.len() == gap.new.len()
                && are_simple(old, &gap.old)
                && are_simple(new, &gap.new)
                && !gap.new.clone().any(|at| origins.contains_key(&at));
            let single = |(a, b): (usize, usize)| Change { old: a.span(1), new: b.span(1) };
            if is_rewritten { gap.old.zip(gap.new).map(single).collect() } else { vec![gap] }
        };
        let splice = |gap: Change| Splice {
            version,
            has_moved: gap.old.clone().any(|at| matches!(fates.get(at), Some(Fate::Moved(_)))),
            has_statement: gap.new.clone().filter_map(|at| new.get(at)).any(is_statement),
            new: gap.new.filter_map(item).collect(),
            old: gap.old,
        };
        let splices = Change::whole(old, new)
            .gaps(&in_place)
            .into_iter()
            .flat_map(one_by_one)
            .map(splice)
            .collect();
        Self { version, fates, splices }
    }

    /// Whether each child of `old` is still in its place, or replaced by one of its kind.
    pub fn keeps_shape(&self, old: &Node<'_>) -> bool {
        let is_alike = |(at, item): (usize, &Inserted<'_>)| match item {
            Inserted::New(new) => old.children.get(at).is_some_and(|it| it.kind() == new.kind()),
            Inserted::Moved(_) => false,
        };
        let replaces = |it: &Splice<'_>| {
            it.old.len() == it.new.len() && it.old.clone().zip(&it.new).all(is_alike)
        };
        self.splices.iter().all(replaces)
    }
}

impl Splice<'_> {
    fn inserts(&self) -> bool {
        self.new.len() > self.old.len()
    }

    /// Whether both cannot be made. `later` starts in it, or right after it.
    pub fn clashes_with(&self, later: &Self) -> bool {
        if self.version == later.version || (self.old == later.old && self.new == later.new) {
            return false;
        }
        if later.old.start < self.old.end && self.old.start < later.old.end {
            return !self.new.is_empty() || !later.new.is_empty();
        }
        // The order of new statements decides what they do. What is put beside a node that moves may
        // belong to the node or to the place.
        (self.inserts() && later.inserts() && self.has_statement)
            || (self.inserts() && later.has_moved)
            || (later.inserts() && self.has_moved)
    }
}
