//! Joins several edited versions of one file.
//!
//! It goes down the elements, and not along the lines. So two mods can change two attributes of
//! one tag, and a change never lands on the sibling of an element that another mod has removed.

mod siblings;

use std::borrow::Cow;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use self::siblings::{Node, Splice, compared, kind, label};
use crate::iris::syntax::flat::{Flat, Kind, Token, children, is_method};
use crate::record::Offset;

/// A node of the version at this position.
type Authored<'a> = (usize, Node<'a>);

/// The properties that are lists. Where several versions add one, it gets the items of all.
const LISTS: [&str; 6] = ["Properties", "Locals", "Input", "Methods", "Scripts", "Children"];

/// Two versions that change one place in different ways.
pub(crate) struct Conflict {
    pub versions: [usize; 2],
    /// Where it is in the text of the original.
    pub range: Range<usize>,
    /// The names of the elements around it, outermost first.
    pub path: Vec<String>,
}

/// A child of the result, and the forms that the versions have given it.
struct Part<'a> {
    node: Cow<'a, [Token]>,
    edits: Vec<Authored<'a>>,
}

#[derive(Default)]
struct Merger {
    tokens: Vec<Token>,
    path: Vec<String>,
    conflicts: Vec<Conflict>,
    /// What two versions both remove, and the conflict that this is if one has only moved it.
    removed_twice: Vec<(Vec<Token>, Conflict)>,
}

/// `original` with the changes of all `versions`. Elements that several add at one place are all
/// kept, in the order of the versions.
pub(crate) fn merge(original: &Flat, versions: &[&Flat]) -> Result<Flat, Vec<Conflict>> {
    let mut merger = Merger::default();
    merger.node(&original.tokens, versions.iter().map(|it| &*it.tokens).enumerate().collect(), 0);
    let Merger { tokens, mut conflicts, removed_twice, .. } = merger;
    for (node, conflict) in removed_twice {
        let count = |tokens: &[Token]| tokens.windows(node.len()).filter(|it| *it == node).count();
        let [first, second] =
            conflict.versions.map(|at| versions.get(at).map(|it| count(&it.tokens)));
        let is_moved = first.max(second) >= Some(count(&original.tokens));
        conflicts.extend(
            (is_moved && (first != second || first != Some(count(&tokens)))).then_some(conflict),
        );
    }
    if !conflicts.is_empty() {
        return Err(conflicts);
    }
    let mut merged = Flat { imports: original.imports.clone(), tokens };
    let removed: Vec<_> = versions.iter().flat_map(|it| original.imports_beyond(it)).collect();
    merged.change_imports(
        versions.iter().flat_map(|it| it.imports_beyond(original)).collect(),
        &removed,
    );
    Ok(merged)
}

/// What an element can have only once: a property, or a child of some name. The children of an
/// element at an odd `depth` are its properties.
fn slot(node: Node<'_>, depth: usize) -> Option<(bool, &str)> {
    let first = node.first()?;
    let is_property = first.kind == Kind::Attribute || (first.kind == Kind::Open && depth % 2 == 1);
    match label(node) {
        Some(name) => Some((false, name)),
        None => is_property.then_some((true, &first.text)),
    }
}

/// `node` without its items, if it is a list, as if it stood at `place` in the original.
fn emptied(node: Node<'_>, place: Node<'_>) -> Option<Vec<Token>> {
    let [start, .., end] = node else { return None };
    let offset = place.first()?.offset;
    let is_list = LISTS.iter().any(|name| start.is(Kind::Open, name));
    is_list.then(|| [start, end].map(|it| Token { offset, ..it.clone() }).into())
}

impl Merger {
    fn conflict(&self, versions: [usize; 2], at: Node<'_>) -> Conflict {
        let range = at.first().map_or(0..0, |it| it.offset.span(1));
        Conflict { versions, range, path: self.path.clone() }
    }

    fn refuse(&mut self, versions: [usize; 2], at: Node<'_>) {
        self.conflicts.push(self.conflict(versions, at));
    }

    fn node(&mut self, original: Node<'_>, mut versions: Vec<Authored<'_>>, depth: usize) {
        let mut seen = HashSet::default();
        versions.retain(|&(_, node)| node != original && seen.insert(node));
        let is_element = kind(original) == Some(Kind::Open);
        match versions.as_slice() {
            [] => self.tokens.extend_from_slice(original),
            [(_, only)] => self.tokens.extend_from_slice(only),
            _ if is_element || is_method(original) => {
                let outer = self.path.len();
                self.path.extend(label(original).map(str::to_owned));
                self.tokens.extend(original.first().filter(|_| is_element).cloned());
                self.inside(original, &versions, depth);
                self.tokens.extend(original.last().filter(|_| is_element).cloned());
                self.path.truncate(outer);
            }
            [(first, _), (second, _), ..] => self.refuse([*first, *second], original),
        }
    }

    fn inside(&mut self, parent: Node<'_>, versions: &[Authored<'_>], depth: usize) {
        let old = children(parent);
        let mut kept: Vec<_> =
            old.iter().map(|&it| Part { node: it.into(), edits: Vec::new() }).collect();
        let mut splices = Vec::new();
        for &(version, node) in versions {
            let (pairs, own) = compared(version, &old, &children(node));
            for (at, node) in pairs {
                kept.get_mut(at).into_iter().for_each(|part| part.edits.push((version, node)));
            }
            splices.extend(own);
        }
        splices.sort_by_key(|it| (it.old.start, it.old.end));
        self.check(parent, &kept, &splices);
        let mut parts = self.spliced(parent, kept, &splices, depth);
        // One version may add after the last attribute, and another before the first child.
        parts.sort_by_key(|it| kind(&it.node) != Some(Kind::Attribute));
        for Part { node, edits } in parts {
            self.node(&node, edits, depth.plus(1));
        }
    }

    /// Finds the splices that get in the way of each other, or remove what another version has edited.
    fn check(&mut self, parent: Node<'_>, old: &[Part<'_>], splices: &[Splice<'_>]) {
        let place = |at: usize| old.get(at).or(old.last()).map_or(parent, |it| &it.node);
        let mut removers = HashMap::default();
        for (position, splice) in splices.iter().enumerate() {
            let later = splices.iter().skip(position.plus(1));
            let mut near = later.take_while(|it| it.old.start <= splice.old.end);
            if let Some(other) = near.find(|it| splice.clashes_with(it)) {
                self.refuse([splice.version, other.version], place(other.old.start));
            }
            for (at, Part { node, edits }) in
                old.iter().enumerate().take(splice.old.end).skip(splice.old.start)
            {
                if let Some(&(other, _)) = edits.first() {
                    self.refuse([splice.version, other], node);
                }
                // A brace has no identity that could move.
                if let Some(other) = removers.insert(at, splice.version).filter(|_| node.len() > 1)
                {
                    self.removed_twice
                        .push((node.to_vec(), self.conflict([other, splice.version], node)));
                }
            }
        }
    }

    /// The children of the result.
    fn spliced<'a>(
        &mut self,
        parent: Node<'_>,
        old: Vec<Part<'a>>,
        splices: &[Splice<'a>],
        depth: usize,
    ) -> Vec<Part<'a>> {
        let (mut parts, mut old) = (Vec::<Part<'a>>::new(), old.into_iter().enumerate().peekable());
        // The version that has first filled each slot, or added each node at some place.
        let (mut slots, mut added) = (HashMap::default(), HashMap::default());
        for &Splice { version, old: ref removed, ref new } in splices {
            while let Some((at, part)) = old.next_if(|&(at, _)| at < removed.end) {
                parts.extend((at < removed.start).then_some(part));
            }
            for &node in new {
                let first_here = *added.entry((removed.start, node)).or_insert(version);
                let rival = slot(node, depth)
                    .map(|it| *slots.entry(it).or_insert((version, node, parts.len())));
                let Some((other, theirs, position)) = rival.filter(|&(other, ..)| other != version)
                else {
                    parts.extend(
                        (first_here == version)
                            .then(|| Part { node: node.into(), edits: Vec::new() }),
                    );
                    continue;
                };
                match emptied(node, parent)
                    .filter(|_| theirs.first() == node.first())
                    .zip(parts.get_mut(position))
                {
                    Some((list, part)) => {
                        part.node = list.into();
                        part.edits.extend([(other, theirs), (version, node)]);
                    }
                    None if theirs != node => self.refuse([other, version], parent),
                    None => {}
                }
            }
        }
        parts.extend(old.map(|(_, part)| part));
        parts
    }
}
