//! Joins several edited versions of one file.
//!
//! It goes down the elements, and not along the lines. So two mods can change two attributes of
//! one tag, and a change never lands on the sibling of an element that another mod has removed.

use std::cmp::Reverse;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::align::{Change, changes};
use crate::iris::syntax::flat::{Flat, Kind, Token, children, units};
use crate::record::Offset;

/// An element with all that is in it, an attribute, a text or a unit of code.
type Node<'a> = &'a [Token];

/// A node of the version at this position.
type Authored<'a> = (usize, Node<'a>);

/// How far apart two siblings may be, to be taken for the old and the new form of one.
const PAIRING_REACH: usize = 64;

/// Two versions that change one place in different ways.
pub(crate) struct Conflict {
    pub versions: [usize; 2],
    /// Where it is in the text of the original.
    pub range: Range<usize>,
    /// The `Name`s of the elements around it, outermost first.
    pub path: Vec<String>,
}

/// Siblings of the original that a version has removed, and those that it has in their place.
struct Splice<'a> {
    version: usize,
    old: Range<usize>,
    new: Vec<Node<'a>>,
}

#[derive(Default)]
struct Merger {
    tokens: Vec<Token>,
    path: Vec<String>,
    conflicts: Vec<Conflict>,
}

/// `original` with the changes of all `versions`. Elements that several add at one place are all
/// kept, in the order of the versions.
pub(crate) fn merge(original: &Flat, versions: &[&Flat]) -> Result<Flat, Vec<Conflict>> {
    let mut merger = Merger::default();
    merger.node(&original.tokens, versions.iter().map(|it| &*it.tokens).enumerate().collect(), 0);
    if !merger.conflicts.is_empty() {
        return Err(merger.conflicts);
    }
    let mut merged = Flat { imports: original.imports.clone(), tokens: merger.tokens };
    let removed: Vec<_> = versions.iter().flat_map(|it| original.imports_beyond(it)).collect();
    merged.change_imports(
        versions.iter().flat_map(|it| it.imports_beyond(original)).collect(),
        &removed,
    );
    Ok(merged)
}

fn kind(node: Node<'_>) -> Option<Kind> {
    node.first().map(|it| it.kind)
}

fn name_of(element: Node<'_>) -> Option<&str> {
    let mut attributes =
        element.iter().skip(1).take_while(|it| matches!(it.kind, Kind::Attribute | Kind::Value));
    attributes
        .find(|it| it.is(Kind::Attribute, "Name"))
        .filter(|_| kind(element) == Some(Kind::Open))?;
    attributes.next().map(|it| &*it.text)
}

/// What an element can have only once: a property, or a child of some name. The children of an
/// element at an odd `depth` are its properties.
fn slot(node: Node<'_>, depth: usize) -> Option<(bool, &str)> {
    let first = node.first()?;
    let is_property = first.kind == Kind::Attribute || (first.kind == Kind::Open && depth % 2 == 1);
    match name_of(node) {
        Some(name) => Some((false, name)),
        None => is_property.then_some((true, &first.text)),
    }
}

impl Merger {
    fn conflict(&mut self, versions: [usize; 2], at: Node<'_>) {
        let range = at.first().map_or(0..0, |it| it.offset.span(it.text.len()));
        self.conflicts.push(Conflict { versions, range, path: self.path.clone() });
    }

    fn node(&mut self, original: Node<'_>, mut versions: Vec<Authored<'_>>, depth: usize) {
        let mut seen = HashSet::default();
        versions.retain(|&(_, node)| node != original && seen.insert(node));
        match versions.as_slice() {
            [] => self.tokens.extend_from_slice(original),
            [(_, only)] => self.tokens.extend_from_slice(only),
            _ if kind(original) == Some(Kind::Open) => {
                let outer = self.path.len();
                self.path.extend(name_of(original).map(str::to_owned));
                self.tokens.extend(original.first().cloned());
                self.inside(original, &versions, depth);
                self.tokens.extend(original.last().cloned());
                self.path.truncate(outer);
            }
            [(first, _), (second, _), ..] => self.conflict([*first, *second], original),
        }
    }

    fn inside(&mut self, element: Node<'_>, versions: &[Authored<'_>], depth: usize) {
        let old = children(element);
        let (mut edited, mut splices) = (vec![Vec::new(); old.len()], Vec::new());
        for &(version, node) in versions {
            let (pairs, own) = compared(version, &old, &children(node));
            for (at, node) in pairs {
                edited.get_mut(at).into_iter().for_each(|all| all.push((version, node)));
            }
            splices.extend(own);
        }
        splices.sort_by_key(|it| (it.old.start, it.old.end));
        let place = |at: usize| old.get(at).or(old.last()).copied().unwrap_or(element);
        for (position, splice) in splices.iter().enumerate() {
            let later = splices.iter().skip(position.plus(1));
            let near = later.take_while(|it| it.old.start <= splice.old.end);
            if let Some(other) = near.into_iter().find(|it| clash(splice, it)) {
                self.conflict([splice.version, other.version], place(other.old.start));
            }
            for at in splice.old.clone() {
                if let Some(&(other, _)) = edited.get(at).and_then(|all| all.first()) {
                    self.conflict([splice.version, other], place(at));
                }
            }
        }
        let mut parts = self.parts(element, &old, &splices, depth);
        // What one version adds after the last attribute, and another before the first child.
        parts.sort_by_key(|&(node, _)| kind(node) != Some(Kind::Attribute));
        for (node, position) in parts {
            let versions = position.and_then(|at| edited.get_mut(at)).map(std::mem::take);
            self.node(node, versions.unwrap_or_default(), depth.plus(1));
        }
    }

    /// The children of the result, each with its position in the original if it has one.
    fn parts<'a>(
        &mut self,
        element: Node<'_>,
        old: &[Node<'a>],
        splices: &[Splice<'a>],
        depth: usize,
    ) -> Vec<(Node<'a>, Option<usize>)> {
        let (mut parts, mut from) = (Vec::new(), 0);
        let kept = |range: Range<usize>| {
            old.iter().enumerate().take(range.end).skip(range.start).map(|(at, &it)| (it, Some(at)))
        };
        let (mut slots, mut added) = (HashMap::default(), HashMap::default());
        for &Splice { version, ref old, ref new } in splices {
            parts.extend(kept(from..old.start));
            from = from.max(old.end);
            for &node in new {
                let rival = slot(node, depth).map(|it| *slots.entry(it).or_insert((version, node)));
                let first_here = *added.entry((old.start, node)).or_insert(version);
                match rival.filter(|&(other, _)| other != version) {
                    Some((other, theirs)) if theirs != node => {
                        self.conflict([other, version], element)
                    }
                    None if first_here == version => parts.push((node, None)),
                    // Another version has added the very same.
                    _ => {}
                }
            }
        }
        parts.extend(kept(from..old.len()));
        parts
    }
}

/// Whether two splices cannot both be made. `second` does not start before `first`.
fn clash(first: &Splice<'_>, second: &Splice<'_>) -> bool {
    if first.version == second.version || (first.old == second.old && first.new == second.new) {
        return false;
    }
    if first.old.is_empty() && first.old == second.old {
        // The order of two new statements decides what they do, and an element has one text.
        let is_text = |it: &Splice<'_>| {
            it.new.iter().any(|it| matches!(kind(it), Some(Kind::Code | Kind::Text)))
        };
        return is_text(first) || is_text(second);
    }
    second.old.start < first.old.end && !(first.new.is_empty() && second.new.is_empty())
}

/// The siblings that a version has edited, by their positions in `old`, and its other changes.
fn compared<'a>(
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
    if old.len() == new.len() && old.iter().chain(new).all(|it| kind(it) == Some(Kind::Code)) {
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
    let names = name_of(a).zip(name_of(b));
    if !matches!(kind(a), Some(Kind::Open | Kind::Attribute))
        || a.first() != b.first()
        || names.is_some_and(|(a, b)| a != b)
    {
        return None;
    }
    let [a, b] = [a, b].map(|node| units(node).into_iter().collect::<HashSet<_>>());
    Some((names.is_some(), a.intersection(&b).count()))
}
