//! Makes one list of children of what several versions have done to it.

use std::collections::hash_map::Entry;

use binspect_core::Offset;
use foldhash::{HashMap, HashSet};

use super::edit::{Edit, Fate, Inserted, Splice};
use super::slots::{is_list, slots};
use crate::patch::tree::{Digest, Node, NodeKind};

/// A node of the version at this position.
pub(super) type Authored<'n> = (usize, &'n Node<'n>);

/// Two versions, and the node of the original that both are about.
#[derive(Clone, Copy)]
pub(super) struct Meeting<'n> {
    pub versions: [usize; 2],
    pub node: &'n Node<'n>,
}

/// A child of the result.
pub(super) struct Child<'n> {
    pub old: Option<&'n Node<'n>>,
    /// The forms that differ from that. A new child has several only if it is a list.
    pub forms: Vec<Authored<'n>>,
}

#[derive(Default)]
pub(super) struct Children<'n> {
    pub list: Vec<Child<'n>>,
    pub conflicts: Vec<Meeting<'n>>,
    /// What two versions both remove. That is a conflict if one has only moved it elsewhere.
    pub removed_twice: Vec<Meeting<'n>>,
}

impl<'n> Children<'n> {
    /// What several versions add at one place is all kept, in the order of the versions.
    pub fn of(parent: &'n Node<'n>, edits: &[Edit<'n>]) -> Self {
        let mut splices: Vec<_> = edits.iter().flat_map(|it| &it.splices).collect();
        splices.sort_by_key(|it| (it.old.start, it.old.end));
        let mut children = Self::default();
        // The properties of an object are known by their names, wherever they stand.
        let is_ordered = parent.shape != NodeKind::Object;
        if is_ordered {
            children.check_splices(parent, &splices);
        }
        let old = parent.children.iter().enumerate();
        let kept = old.map(|(at, node)| children.kept(at, node, edits, is_ordered)).collect();
        let list = children.arranged(parent, kept, &splices, is_ordered);
        children.fill_slots(parent, list, edits);
        // One version may add after the last attribute, and another before the first element.
        children.list.sort_by_key(|it| it.shape() != Some(NodeKind::Attribute));
        children
    }

    fn check_splices(&mut self, parent: &'n Node<'n>, splices: &[&Splice<'n>]) {
        for (position, splice) in splices.iter().enumerate() {
            let later = splices.iter().skip(position.plus(1));
            let mut near = later.take_while(|it| it.old.start <= splice.old.end);
            if let Some(other) = near.find(|it| splice.clashes_with(it)) {
                let place = parent.children.get(other.old.start).or(parent.children.last());
                self.refuse([splice.version, other.version], place.unwrap_or(parent));
            }
        }
    }

    fn refuse(&mut self, versions: [usize; 2], node: &'n Node<'n>) {
        self.conflicts.push(Meeting { versions, node });
    }

    /// The old child at `position`, unless it is removed, and whether it is also in its old place.
    fn kept(
        &mut self,
        position: usize,
        node: &'n Node<'n>,
        edits: &[Edit<'n>],
        is_ordered: bool,
    ) -> Option<(Child<'n>, bool)> {
        let (mut removers, mut mover, mut forms) = (Vec::new(), None, Vec::new());
        for Edit { version, fates, .. } in edits {
            match *fates.get(position)? {
                Fate::Removed => removers.push(*version),
                Fate::Stays(form) => forms.push((*version, form)),
                Fate::Moved(form) => {
                    mover = Some(*version);
                    forms.push((*version, form));
                }
            }
        }
        forms.retain(|(_, form)| *form != node);
        let Some((&remover, others)) = removers.split_first() else {
            return Some((Child { old: Some(node), forms }, mover.is_none()));
        };
        if let Some(other) = forms.first().map(|&(it, _)| it).or(mover.filter(|_| is_ordered)) {
            self.refuse([remover, other], node);
        }
        let meetings = others.iter().map(|&other| Meeting { versions: [remover, other], node });
        self.removed_twice.extend(meetings.filter(|_| node.shape != NodeKind::Attribute));
        None
    }

    fn arranged(
        &mut self,
        parent: &'n Node<'n>,
        mut kept: Vec<Option<(Child<'n>, bool)>>,
        mut splices: &[&Splice<'n>],
        is_ordered: bool,
    ) -> Vec<Child<'n>> {
        let (mut list, mut movers) = (Vec::new(), HashMap::default());
        for position in 0..=kept.len() {
            let here;
            (here, splices) =
                splices.split_at(splices.partition_point(|it| it.old.start == position));
            // What two versions put at one place alike is put there once.
            let mut authors = HashMap::default();
            for &&Splice { version, ref old, ref new, .. } in here {
                let is_first = |it: &&Inserted<'n>| {
                    *authors.entry((old.end, **it)).or_insert(version) == version
                };
                for &item in new.iter().filter(is_first) {
                    match item {
                        Inserted::New(node) => {
                            list.push(Child { old: None, forms: vec![(version, node)] })
                        }
                        Inserted::Moved(from) => {
                            let rival = movers.insert(from, version).filter(|_| is_ordered);
                            if let Some((rival, node)) = rival.zip(parent.children.get(from)) {
                                self.refuse([rival, version], node);
                            }
                            list.extend(
                                kept.get_mut(from).and_then(Option::take).map(|(it, _)| it),
                            );
                        }
                    }
                }
            }
            let stayer = kept.get_mut(position).and_then(|it| it.take_if(|(_, stays)| *stays));
            list.extend(stayer.map(|(it, _)| it));
        }
        list
    }

    /// Takes the children of `list`, of which two from different versions cannot fill one slot.
    fn fill_slots(&mut self, parent: &'n Node<'n>, list: Vec<Child<'n>>, edits: &[Edit<'n>]) {
        // A version that puts another child in the place of one takes up nothing new.
        let mut vacated = HashSet::<(usize, Digest)>::default();
        for edit in edits {
            let old = parent.children.iter().zip(&edit.fates);
            let removed =
                old.filter(|(node, fate)| matches!(fate, Fate::Removed) && node.key().is_none());
            vacated
                .extend(removed.flat_map(|(it, _)| slots(parent, it)).map(|it| (edit.version, it)));
        }
        let mut takers = HashMap::default();
        for child in list {
            let (position, mut rival) = (self.list.len(), None);
            let old_slots =
                HashSet::from_iter(child.old.into_iter().flat_map(|it| slots(parent, it)));
            for &(version, form) in &child.forms {
                let is_new =
                    |it: &Digest| !old_slots.contains(it) && !vacated.contains(&(version, *it));
                for slot in slots(parent, form).into_iter().filter(is_new) {
                    match takers.entry(slot) {
                        Entry::Vacant(free) => _ = free.insert((version, position)),
                        Entry::Occupied(taken) => {
                            let (other, at) = *taken.get();
                            rival = rival
                                .or((other != version && at < position)
                                    .then_some((other, version, at)));
                        }
                    }
                }
            }
            match rival {
                None => self.list.push(child),
                Some((other, version, at)) => {
                    if !self.list.get_mut(at).is_some_and(|first| first.absorb(&child)) {
                        self.refuse([other, version], child.old.unwrap_or(parent));
                    }
                }
            }
        }
    }
}

impl Child<'_> {
    fn shape(&self) -> Option<NodeKind> {
        Some(self.forms.first().map(|&(_, form)| form).or(self.old)?.shape)
    }

    /// Makes one of two new children, if they are the same, or are both one list.
    fn absorb(&mut self, other: &Self) -> bool {
        let (None, None, [(_, own), ..], [(_, theirs)]) =
            (self.old, other.old, self.forms.as_slice(), other.forms.as_slice())
        else {
            return false;
        };
        let is_absorbed = own == theirs || (is_list(own) && is_list(theirs));
        self.forms.extend(other.forms.iter().filter(|_| is_absorbed));
        self.forms.sort_by_key(|&(version, _)| version);
        is_absorbed
    }
}
