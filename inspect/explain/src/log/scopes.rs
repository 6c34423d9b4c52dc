//! Where an explained value begins and ends.

use std::any::TypeId;
use std::rc::Rc;

use binspect_core::{Offset, limits};

use super::frame::{Frame, Head, Items, Stream};
use super::state::Log;
use crate::declaration::{Directives, Magic, Type, Variant};
use crate::held::Held;
use crate::ledger::{Kind, Name};
use crate::shape::{Identity, Opening, Shape};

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

impl Log {
    /// Begins a value that has a guard and its `first` field, and gives its depth. There is none past a limit.
    #[inline]
    pub fn enter(&mut self, entrance: &Entrance, first: Option<&Opening>) -> Option<usize> {
        self.check_depth();
        if self.follow(entrance)
            && let Some(first) = first
        {
            self.open_field(first);
        }
        self.depth = self.depth.plus(usize::from(self.halt.is_none()));
        self.halt.is_none().then_some(self.depth)
    }

    /// Ends the value at `depth`, which has been read whole.
    #[inline]
    pub fn leave(&mut self, depth: usize) {
        self.unwind_to(depth);
        if self.is_following()
            && let Some(&Frame { variant, head, .. }) = self.pop()
        {
            self.end_item(variant, head);
        }
        self.depth = depth.minus(1);
    }

    /// Logs a value that has no fields, and tells whether the read may go on.
    pub fn pass_unit(&mut self, entrance: &Entrance) -> bool {
        if let Some(head) = self.begin_item(entrance) {
            self.ledger.leave_items(self.top.indices);
            self.end_item(entrance.variant, head);
        }
        self.halt.is_none()
    }

    /// Begins a value that a `map` makes of an `input`, and tells whether the read may go on.
    pub fn enter_mapped(&mut self, entrance: &Entrance, input: fn() -> Shape) -> bool {
        if self.is_in_mapped(entrance.identity.own) {
            self.unwind_to(self.depth.minus(1));
        }
        if self.follow(entrance) {
            self.depth = self.depth.plus(1);
            let Frame { field, mapped, .. } = &mut *self.top;
            (field.declared, field.shape, field.is_mapped) = (Some(Directives::NONE), input, true);
            *mapped = Some(entrance.identity.own);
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
        self.is_following() && self.top.mapped == Some(id)
    }

    /// Gives a value a frame, if it is an item of the current field and its magic is in the file.
    fn follow(&mut self, entrance: &Entrance) -> bool {
        let Some(head) = self.begin_item(entrance) else { return false };
        let Entrance { ty, variant, stream, is_big, .. } = entrance;
        let place = self.ledger.places.field(head.item, variant.map_or("", |variant| variant.name));
        let (here, parent) = (self.watch.position(), &self.top);
        let (is_big, rank) = (is_big.unwrap_or(parent.field.is_big), parent.field.rank);
        let (address, lead) = match stream {
            Some(stream) => (stream.address, stream.lead_over(here)),
            None => (parent.address, parent.lead),
        };
        let (anomalies, indices) = (self.anomalies.len(), self.ledger.indices().len());
        let frame = self.push();
        (frame.mapped, frame.ty, frame.variant, frame.head) = (None, ty, *variant, head);
        (frame.place, frame.anomalies, frame.indices) = (place, anomalies, indices);
        (frame.address, frame.lead, frame.is_big, frame.rank) = (address, lead, is_big, rank);
        frame.field.restart(place, is_big, rank, here);
        true
    }

    /// Logs all that comes before the fields of a value, and enters its indices.
    #[inline(always)]
    fn begin_item(&mut self, entrance: &Entrance) -> Option<Head> {
        let (field, ty) = (&self.top.field, entrance.ty);
        let is_open = self.is_following() && !field.is_opaque && self.halt.is_none();
        let lists = field.shape().lists_around(entrance.identity).filter(|_| is_open)?;
        let (here, is_big) = (self.watch.position(), entrance.is_big.unwrap_or(field.is_big));
        let tag = entrance.variant.and_then(|variant| variant.tag);
        let own_start = here.minus(tag.map_or(0, Magic::size));
        let start = own_start.minus(ty.magic.map_or(0, Magic::size));
        let order = |magic: Option<Magic>, range| match magic {
            Some(magic) => magic.order_in(self.file.get(range)?, is_big),
            None => Some(is_big),
        };
        let orders = order(ty.magic, start..own_start).zip(order(tag, own_start..here));
        let is_straight =
            self.watch.straight_read() == Some(start..here) && field.directives().magic.is_none();
        let is_read =
            || is_straight || self.take_magics(start, own_start, entrance.variant.is_some());
        let Some((magic_order, tag_order)) = orders.filter(|_| is_read()) else {
            // They came from another stream.
            self.collapse_field();
            return None;
        };
        if is_straight {
            self.watch.forget_straight_read();
            self.start_items(lists);
        } else {
            self.add_before_item(lists, start);
        }
        let (item, mark) = (self.enter_next_item(lists), self.ledger.tape.mark());
        if let Some(magic) = ty.magic {
            let kind = self.top.field.kind().at(self.ledger.places.field(item, "magic"));
            self.add_magic(start, magic, Kind { is_big: magic_order, ..kind }, None);
        }
        if let Some((tag, variant)) = tag.zip(entrance.variant) {
            let kind = self.top.field.kind().at(self.ledger.places.field(item, ty.tag_name()));
            self.add_magic(
                own_start,
                tag,
                Kind { is_big: tag_order, meaning: Name(variant.name), ..kind },
                Some(ty),
            );
        }
        self.spend(1);
        Some(Head { item, start, own_start, mark })
    }

    /// Takes the magics before here off the trail, if they have been read. An enum reads its own
    /// only once, however many variants it tries.
    fn take_magics(&self, start: usize, tag_start: usize, is_variant: bool) -> bool {
        let (here, mut trail) = (self.watch.position(), self.watch.trail());
        let has_tag = trail.take_from(tag_start).is_some() || tag_start == here;
        let has_magic = start == tag_start || trail.take_from(start).is_some();
        has_tag && (has_magic || (is_variant && self.top.field.attempt.is_some()))
    }

    #[inline]
    fn add_magic(&mut self, offset: usize, magic: Magic, kind: Kind, owner: Option<&'static Type>) {
        let found = self.file.get(offset.span(magic.size())).unwrap_or_default();
        self.ledger.add_tag(offset, found, magic, kind, owner);
    }

    #[inline]
    fn start_items(&mut self, lists: usize) {
        let items = || Items { count: 0, lists, mark: self.ledger.tape.mark(), pointer: None };
        self.top.field.items.get_or_insert_with(items);
    }

    /// Logs what the field has read before its next item, which is at `target`.
    fn add_before_item(&mut self, lists: usize, target: usize) {
        let watch = Rc::clone(&self.watch);
        let trail = &mut watch.trail();
        self.begin_field(trail);
        self.start_items(lists);
        self.add_pointers(trail, lists, Some(target));
        self.add_leftovers(trail);
        watch.clear(trail);
    }

    /// Counts an item of the current field that has been read whole.
    #[inline(always)]
    fn end_item(&mut self, variant: Option<&'static Variant>, head: Head) {
        if let Some(attempt) = self.top.field.attempt.take() {
            self.note_fallen_through(*attempt, variant, head);
        }
        if let Some(items) = &mut self.top.field.items {
            (items.count, items.pointer) = (items.count.plus(1), None);
        }
        self.spend(limits::EXPLAINED_VALUE_COST);
    }

    #[inline]
    fn check_depth(&mut self) {
        /// So few levels are the format's own, however large their values are.
        const SHALLOW: usize = 8;
        if self.depth >= limits::EXPLAINED_NESTING {
            let limit = limits::EXPLAINED_NESTING;
            self.refuse(format!("the file nests deeper than the limit of {limit} levels"));
        } else if self.depth > SHALLOW {
            let on_stack = std::hint::black_box(0_u8);
            if std::ptr::from_ref(&on_stack).addr().abs_diff(self.reader) > self.stack {
                self.refuse("the file nests deeper than the stack has room for".into());
            }
        }
    }

    #[inline]
    fn spend(&mut self, steps: usize) {
        if !self.budget.spend(steps) {
            self.refuse("reading the file takes far more steps than it has bytes".into());
        }
    }
}
