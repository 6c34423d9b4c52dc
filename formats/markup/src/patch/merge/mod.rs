//! Joins several edited versions of one file, node by node.
//!
//! Where two versions have changed a node, `matching` finds the new form of each of its children in
//! both. That gives the `edit` of each, and `children` makes one list of those. Whatever is in doubt
//! counts as replaced, so it is a conflict if the other version touches it.

mod census;
mod children;
mod edit;
mod likeness;
mod matching;
mod slots;

use std::rc::Rc;

use binspect_core::Shown;
use binspect_iris::syntax::flat::{Flat, Kind, Token};

use self::census::Census;
use self::children::{Authored, Child, Children, Meeting};
use self::edit::Edit;
use self::slots::is_list;
use super::comments::with_comments_of;
use super::tree::{Digest, Node, NodeKind};

/// The root, a definition and a section. A move is looked for within the innermost.
const SCOPES: usize = 3;

/// Two versions that change one place in different ways.
#[derive(Clone)]
pub struct Conflict {
    /// The positions of the two versions.
    pub versions: [usize; 2],
    /// The offset of the token at which the place starts in the original.
    pub offset: usize,
    /// The names of the elements around it, outermost first.
    path: Vec<String>,
}

impl Conflict {
    /// The end of a message that names the place, if that has a name.
    pub fn within(&self) -> String {
        match self.path.is_empty() {
            true => String::new(),
            false => format!(", in {}", Shown(&self.path.join("."))),
        }
    }
}

/// One version's form of a node, with the census of what lies around it before and after.
#[derive(Clone)]
struct NodeVersion<'n> {
    version: usize,
    node: &'n Node<'n>,
    around: [Rc<Census>; 2],
}

#[derive(Default)]
struct Merger {
    tokens: Vec<Token>,
    /// The name, if any, and the offset of each node that is being merged.
    path: Vec<(Option<String>, usize)>,
    conflicts: Vec<Conflict>,
    /// What two versions both remove, by the nodes in it, and the conflict if one of those is still there.
    removed_twice: Vec<(Vec<(Digest, bool)>, Conflict)>,
}

/// `original` with the changes of all `versions`, and its text.
pub fn merge(original: &Flat, versions: &[&Flat]) -> Result<(Flat, String), Vec<Conflict>> {
    let anywhere = || vec![Conflict { versions: [0, 1], offset: 0, path: Vec::new() }];
    let root = Node::parse(&original.tokens).ok_or_else(anywhere)?;
    let roots: Option<Vec<_>> = versions.iter().map(|it| Node::parse(&it.tokens)).collect();
    let roots = roots.ok_or_else(anywhere)?;
    let changed: Vec<_> = roots.iter().enumerate().filter(|(_, it)| **it != root).collect();
    let (mut merger, forms) = (Merger::default(), NodeVersion::in_own_scope(&root, &changed));
    let meant = merger.node(&root, &forms);
    if !merger.conflicts.is_empty() {
        merger.conflicts.sort_by_key(|it| it.offset);
        merger.conflicts.dedup_by_key(|it| it.offset);
        return Err(merger.conflicts);
    }
    let mut merged = Flat { imports: original.imports.clone(), tokens: merger.tokens };
    let removed: Vec<_> = versions.iter().flat_map(|it| original.imports_beyond(it)).collect();
    merged.change_imports(
        versions.iter().flat_map(|it| it.imports_beyond(original)).collect(),
        &removed,
    );
    // A comment at the end of a line belongs to the next token, which may come from the original.
    let merged = versions.iter().fold(merged, |merged, it| with_comments_of(merged, it, original));
    // Tokens that meet for the first time could be read as another tree than they were taken from.
    let text = merged.write().ok_or_else(anywhere)?;
    let merged = Flat::read(&text).map_err(|_| anywhere())?;
    let result = Node::parse(&merged.tokens).filter(|it| Some(it.digest) == meant);
    let census = Census::of(&result.ok_or_else(anywhere)?);
    let undone = merger.removed_twice.into_iter().filter(|(nodes, _)| {
        nodes.iter().any(|&(digest, is_whole)| is_left_over(digest, is_whole, &forms, &census))
    });
    let conflicts: Vec<_> = undone.map(|(_, conflict)| conflict).collect();
    if conflicts.is_empty() { Ok((merged, text)) } else { Err(conflicts) }
}

/// Whether the `result` has more of a node than the versions leave, as it does if one has moved what
/// another has removed or moved too. A mere part of a node counts only if nothing else has it.
fn is_left_over(
    node: Digest,
    is_whole: bool,
    versions: &[NodeVersion<'_>],
    result: &Census,
) -> bool {
    let Some(NodeVersion { around: [original, _], .. }) = versions.first() else { return false };
    let gains = versions.iter().map(|it| it.around[1].gain(original, node));
    let added = gains.clone().filter(|&it| it > 0).fold(0, isize::saturating_add);
    let most = added.saturating_add(gains.fold(0, isize::min));
    (is_whole || original.count(node) == 1) && result.gain(original, node) > most
}

impl<'n> NodeVersion<'n> {
    fn in_own_scope(old: &Node<'_>, forms: &[Authored<'n>]) -> Vec<Self> {
        let before = Rc::new(Census::of(old));
        let form = |&(version, node): &Authored<'n>| Self {
            version,
            node,
            around: [Rc::clone(&before), Census::of(node).into()],
        };
        forms.iter().map(form).collect()
    }

    /// The forms of a child of `parents`.
    fn within(parents: &[Self], forms: &[Authored<'n>]) -> Vec<Self> {
        let form = |&(version, node): &Authored<'n>| {
            let parent =
                parents.get(parents.binary_search_by_key(&version, |it| it.version).ok()?)?;
            Some(Self { node, ..parent.clone() })
        };
        forms.iter().filter_map(form).collect()
    }
}

impl Merger {
    fn conflict(&self, Meeting { versions, node }: Meeting<'_>) -> Conflict {
        let path = self.path.iter().filter_map(|(name, _)| name.clone()).collect();
        // A list that the original lacks has no place there.
        let own = node.tokens.first().filter(|_| !node.children.is_empty() || !is_list(node));
        let around = self.path.last().map_or(0, |&(_, offset)| offset);
        Conflict { versions, offset: own.map_or(around, |it| it.offset), path }
    }

    fn note_removed_twice(&mut self, meeting: Meeting<'_>) {
        let is_whole = |it: &Node<'_>| match it.shape {
            NodeKind::Attribute => it.tag() == "Name",
            shape => !matches!(
                shape,
                NodeKind::Text | NodeKind::Head | NodeKind::Property | NodeKind::Block
            ),
        };
        let nodes = meeting.node.descendants().map(|it| (it.digest, is_whole(it))).collect();
        self.removed_twice.push((nodes, self.conflict(meeting)));
    }

    fn write(&mut self, node: &Node<'_>) -> Option<Digest> {
        let start = self.tokens.len();
        self.tokens.extend_from_slice(node.tokens);
        // The first statement of a script has no blank, and may now follow an `else`.
        if let Some([.., before, first]) = self.tokens.get_mut(..=start)
            && (before.kind, first.kind) == (Kind::Code, Kind::Code)
            && first.blank.is_empty()
        {
            first.blank.push(' ');
        }
        Some(node.digest)
    }

    /// Writes `old` with the changes of all its `forms`, and gives the digest of that unless it is gone.
    fn node(&mut self, old: &Node<'_>, forms: &[NodeVersion<'_>]) -> Option<Digest> {
        let [first, second, ..] = forms else {
            return self.write(forms.first().map_or(old, |it| it.node));
        };
        let is_alike = |it: &NodeVersion<'_>| !old.is_leaf() && it.node.kind() == old.kind();
        let edit = |it| {
            let &NodeVersion { version, node, around: [ref before, ref after] } = it;
            let edit = is_alike(it).then(|| Edit::between(old, node, version, [before, after]))?;
            // A head takes whatever follows it, so a compound that gains or loses a part is one node.
            (old.shape != NodeKind::Compound || edit.keeps_shape(old)).then_some(edit)
        };
        if let Some(edits) = forms.iter().map(edit).collect::<Option<Vec<_>>>() {
            return self.parent(old, forms, &edits);
        }
        let meeting = |other: &NodeVersion<'_>| Meeting {
            versions: [first.version, other.version],
            node: old,
        };
        match forms.iter().find(|it| it.node != first.node) {
            Some(other) => self.conflicts.push(self.conflict(meeting(other))),
            None if old.is_leaf() => {}
            None => self.note_removed_twice(meeting(second)),
        }
        self.write(first.node)
    }

    fn parent(
        &mut self,
        old: &Node<'_>,
        forms: &[NodeVersion<'_>],
        edits: &[Edit<'_>],
    ) -> Option<Digest> {
        let Children { list, conflicts, removed_twice } = Children::of(old, edits);
        let offset = self.conflict(Meeting { versions: [0; 2], node: old }).offset;
        self.path.push((old.name().map(str::to_owned), offset));
        self.conflicts.extend(Vec::from_iter(conflicts.into_iter().map(|it| self.conflict(it))));
        removed_twice.into_iter().for_each(|it| self.note_removed_twice(it));
        // Markup has no empty lists, so one whose items the versions have removed between them goes too.
        let is_gone =
            list.is_empty() && is_list(old) && forms.iter().all(|it| !it.node.children.is_empty());
        let [start, end] = old.delimiters().map(|it| if is_gone { &[] } else { it });
        self.tokens.extend_from_slice(start);
        let children = list.iter().filter_map(|child| self.child(child, forms)).collect();
        self.tokens.extend_from_slice(end);
        self.path.pop();
        (!is_gone).then(|| old.digest_with(children))
    }

    fn child(
        &mut self,
        Child { old, forms }: &Child<'_>,
        parents: &[NodeVersion<'_>],
    ) -> Option<Digest> {
        let empty;
        let old = match (*old, forms.as_slice()) {
            (Some(old), []) => return self.write(old),
            (None, [(_, list), _, ..]) if is_list(list) => {
                empty = list.emptied();
                &empty
            }
            (Some(old), [_, _, ..]) => old,
            (_, [(_, only), ..]) => return self.write(only),
            (None, []) => return None,
        };
        let forms = match self.path.len() < SCOPES {
            true => NodeVersion::in_own_scope(old, forms),
            false => NodeVersion::within(parents, forms),
        };
        self.node(old, &forms)
    }
}
