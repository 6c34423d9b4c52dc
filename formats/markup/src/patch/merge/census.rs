//! Counts what a version has gained and lost, which tells a node that has moved from one that is gone.

use foldhash::HashMap;

use crate::patch::tree::{Digest, Node, NodeKind, digest};

/// What a node can be known by after a move: all of it, and of an object also its attributes alone
/// and the rest alone, of which an edit mostly leaves one.
pub(super) fn marks(node: &Node<'_>) -> Vec<Digest> {
    let mut marks = vec![node.digest];
    if node.shape == NodeKind::Object {
        let is_attribute = |it: &Node<'_>| it.shape == NodeKind::Attribute;
        let (head, body) = node.children.split_at(node.children.partition_point(is_attribute));
        for part in [head, body].into_iter().filter(|it| !it.is_empty()) {
            marks.push(digest((node.kind(), Vec::from_iter(part.iter().map(|it| it.digest)))));
        }
    }
    marks
}

/// How often each mark occurs in a node.
pub(super) struct Census(HashMap<Digest, isize>);

impl Census {
    pub fn of(node: &Node<'_>) -> Self {
        let mut counts = HashMap::<_, isize>::default();
        for mark in node.descendants().flat_map(marks) {
            let count = counts.entry(mark).or_default();
            *count = count.saturating_add(1);
        }
        Self(counts)
    }

    pub fn count(&self, mark: Digest) -> isize {
        self.0.get(&mark).copied().unwrap_or_default()
    }

    /// How many more of `mark` it has than `old`.
    pub fn gain(&self, old: &Self, mark: Digest) -> isize {
        self.count(mark).saturating_sub(old.count(mark))
    }
}
