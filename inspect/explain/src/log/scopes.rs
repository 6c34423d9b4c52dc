//! Where an explained value begins and ends.

use std::any::TypeId;
use std::ops::Range;
use std::rc::Rc;

use binspect_core::{Offset, limits};

use super::frame::{Field, Frame, Items, Stream};
use super::state::Log;
use crate::declaration::{Directives, Magic, Type, Variant};
use crate::held::Held;
use crate::ledger::{Kind, Place};
use crate::shape::{Identity, Shape};

/// A value whose magic, if it has any, has just been read.
pub struct Entrance {
    pub identity: Identity,
    pub ty: &'static Type,
    pub variant: Option<&'static Variant>,
    /// Only a marker field is given the reader.
    pub stream: Option<Stream>,
    /// Without it, the byte order is that of the field.
    pub is_big: Option<bool>,
}

/// A magic that has been found in the file.
struct Found {
    magic: Magic,
    range: Range<usize>,
    is_big: bool,
}

impl Log {
    /// Begins a value that has a guard, and gives its depth. There is none past a limit.
    pub fn enter(&mut self, entrance: &Entrance) -> Option<usize> {
        if self.depth >= limits::EXPLAINED_NESTING {
            let limit = limits::EXPLAINED_NESTING;
            self.refuse(format!("the file nests deeper than the limit of {limit} levels"));
        }
        self.follow(entrance);
        self.depth = self.depth.plus(usize::from(self.halt.is_none()));
        self.halt.is_none().then_some(self.depth)
    }

    /// Ends the value at `depth`, which has been read whole.
    pub fn leave(&mut self, depth: usize) {
        self.unwind_to(depth);
        if self.is_following() {
            self.complete();
        }
        self.depth = depth.minus(1);
    }

    /// Logs a value that has no fields, and tells whether the read may go on.
    pub fn pass_unit(&mut self, entrance: &Entrance) -> bool {
        if self.follow(entrance) {
            self.complete();
        }
        self.halt.is_none()
    }

    /// Begins a value that a `map` makes of an `input`, and tells whether the read may go on.
    pub fn enter_mapped(&mut self, entrance: &Entrance, input: Shape) -> bool {
        if self.is_in_mapped(entrance.identity.own) {
            self.unwind_to(self.depth.minus(1));
        }
        if self.follow(entrance) {
            self.depth = self.depth.plus(1);
            let Frame { field, has_guard, .. } = &mut self.top;
            (field.declared, field.shape, field.is_mapped) = (Some(Directives::NONE), input, true);
            *has_guard = false;
        }
        self.halt.is_none()
    }

    pub fn leave_mapped(&mut self, id: TypeId, value: &Held<'_>) {
        if self.is_in_mapped(id) {
            self.close_field(value);
            self.leave(self.depth);
        }
    }

    fn is_in_mapped(&self, id: TypeId) -> bool {
        self.is_following() && !self.top.has_guard && self.top.id == id
    }

    /// Gives a value a frame, if it is an item of the current field and its magic is in the file.
    fn follow(&mut self, entrance: &Entrance) -> bool {
        let Entrance { identity, ty, variant, stream, is_big } = *entrance;
        let field = &self.top.field;
        let is_open = self.is_following() && !field.is_opaque && self.halt.is_none();
        let Some(lists) = field.shape.lists_around(identity).filter(|_| is_open) else {
            return false;
        };
        if !self.spend(1) {
            return false;
        }
        let (here, is_big) = (self.watch.position(), is_big.unwrap_or(self.top.field.is_big));
        let tag = variant.and_then(|variant| variant.tag);
        let own_start = here.minus(tag.map_or(0, Magic::size));
        let start = own_start.minus(ty.magic.map_or(0, Magic::size));
        let find = |magic: Option<Magic>, range: Range<usize>| match magic {
            Some(magic) => {
                let is_big = magic.order_in(self.file.get(range.clone())?, is_big)?;
                Some(Some(Found { magic, range, is_big }))
            }
            None => Some(None),
        };
        let found = find(ty.magic, start..own_start).zip(find(tag, own_start..here));
        let Some((magic, tag)) =
            found.filter(|_| self.take_magics(start, own_start, variant.is_some()))
        else {
            // They came from another stream.
            self.collapse_field();
            return false;
        };

        let item = self.enter_item(lists, start);
        let kind = self.top.field.kind();
        let mark = self.ledger.tape.mark();
        self.add_magic(magic, "magic", kind.at(item));
        let meaning = variant.map_or("", |variant| variant.name);
        self.add_magic(tag, if ty.is_tag { "" } else { "tag" }, Kind { meaning, ..kind.at(item) });
        let place = self.ledger.places.field(item, meaning);
        let frame = Frame {
            id: identity.own,
            ty,
            variant,
            item,
            place,
            start,
            own_start,
            mark,
            dropped: self.dropped.len(),
            indices: self.ledger.indices().len(),
            address: stream.map_or(self.top.address, |stream| stream.address),
            lead: stream.map_or(self.top.lead, |stream| stream.lead_over(here)),
            is_big,
            rank: kind.rank,
            has_guard: true,
            field: Field::new(place, Shape::of::<()>(), is_big, kind.rank, here),
        };
        self.outer.push(std::mem::replace(&mut self.top, frame));
        true
    }

    /// Takes the magics before here off the trail, if they have been read. An enum reads its own
    /// only once, however many variants it tries.
    fn take_magics(&self, start: usize, tag_start: usize, is_variant: bool) -> bool {
        let (here, mut trail) = (self.watch.position(), self.watch.trail());
        let has_tag = trail.take_from(tag_start).is_some() || tag_start == here;
        let has_magic = start == tag_start || trail.take_from(start).is_some();
        has_tag && (has_magic || (is_variant && self.top.field.attempt.is_some()))
    }

    fn add_magic(&mut self, found: Option<Found>, name: &'static str, kind: Kind) {
        if let Some(Found { magic, range, is_big }) = found {
            let kind = Kind { is_big, ..kind.at(self.ledger.places.field(kind.place, name)) };
            self.ledger.add_tag(range.start, self.file.get(range).unwrap_or_default(), magic, kind);
        }
    }

    /// Logs what the field has read before its next item, which is at `target`. It gives the
    /// place of that, whose indices are entered.
    fn enter_item(&mut self, lists: usize, target: usize) -> Place {
        let watch = Rc::clone(&self.watch);
        let trail = &mut watch.trail();
        self.begin_field(trail);
        let items = || Items { count: 0, lists, mark: self.ledger.tape.mark(), pointer: None };
        self.top.field.items.get_or_insert_with(items);
        if !trail.stretches.is_empty() {
            self.add_pointers(trail, lists, Some(target));
            self.add_leftovers(trail);
        }
        trail.clear();
        self.enter_next_item(lists)
    }

    /// Ends the top frame, whose value has been read whole.
    fn complete(&mut self) {
        if self.pop().is_some() {
            self.top.field.attempt = None;
            if let Some(items) = &mut self.top.field.items {
                (items.count, items.pointer) = (items.count.plus(1), None);
            }
            self.spend(limits::EXPLAINED_VALUE_COST);
        }
    }

    fn spend(&mut self, steps: usize) -> bool {
        if !self.budget.spend(steps) {
            self.refuse("reading the file takes far more steps than it has bytes".into());
        }
        self.budget.holds()
    }
}
