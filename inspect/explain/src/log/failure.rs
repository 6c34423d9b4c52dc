//! A value that has failed to read. Whether that is an error shows later, so its spans are set aside.

use std::ops::Range;
use std::rc::Rc;

use binspect_core::{Offset, Role};

use super::frame::{Attempt, Frame, Head};
use super::state::Log;
use crate::declaration::{Magic, Reading, Type};
use crate::fault::{Expected, Fault};
use crate::held::Held;
use crate::ledger::{Kind, Tape};
use crate::reader::Trail;
use crate::scalar::Scalar;

impl Log {
    /// Ends all values that are deeper than `depth`, since they have failed.
    #[inline(always)]
    pub fn unwind_to(&mut self, depth: usize) {
        while self.depth > depth {
            if self.is_following() {
                self.fail();
            }
            self.depth = self.depth.minus(1);
        }
    }

    #[cold]
    fn fail(&mut self) {
        if self.halt.is_some() {
            // No other read will follow, so the spans stay where they are.
            self.pop();
            return;
        }
        let has_moved = self.watch.position() != self.top.head.start
            || !self.watch.trail().stretches.is_empty();
        if self.top.lead != 0 && !has_moved {
            // It has read something other than the file.
            return self.collapse_stream();
        }
        let mut fault = self.blame();
        let Some(&Frame { ty, variant, head, anomalies, indices, .. }) = self.pop() else { return };
        let Head { item, start, own_start, mark } = head;
        let lift = |fault: &mut Fault| {
            fault.place = item;
            fault.indices.truncate(indices);
        };
        let mut tape = self.ledger.tape.split_off(mark);
        self.anomalies.truncate(anomalies);
        let range = start..fault.range.end.max(self.watch.position()).min(self.file.len());

        let first = tape.entries(0).find(|entry| entry.range.start >= own_start);
        let first = first.filter(|first| first.range.end <= fault.range.start);
        let role = first.and_then(|first| self.ledger.kinds.get(first.kind)).map(|kind| kind.role);
        let is_selected = role == Some(Role::Tag) || variant.is_some_and(|it| it.has_condition);
        if variant.is_some() && !is_selected && role.is_none() {
            // Nothing speaks for this variant, so the fault is that of the enum.
            tape = Tape::default();
            (fault.range, fault.expected) = (range.clone(), Expected::Variant(ty));
            lift(&mut fault);
        } else if start > self.file.len() && fault.range.start > self.file.len() {
            lift(&mut fault);
        }
        let best = &mut self.top.field.attempt;
        let is_better = |best: &Attempt| {
            best.range.start == range.start
                && (best.is_selected, best.range.end) >= (is_selected, range.end)
        };
        if !best.as_deref().is_some_and(is_better) {
            *best = Some(Box::new(Attempt { tape, fault, range, is_selected, variant }));
        }
    }

    /// The fault at which the current field has failed. What was read up to there is logged.
    pub fn blame(&mut self) -> Fault {
        if self.top.field.items.as_ref().is_some_and(|items| items.lists > 1) {
            self.collapse_field();
        }
        let watch = Rc::clone(&self.watch);
        let trail = &mut watch.trail();
        let (directives, size) = (self.top.field.directives(), self.file.len());
        // These end without an error, so the field has failed in what came after.
        let is_excused = |attempt: &Attempt| {
            directives.may_fail
                || (directives.reading == Reading::UntilEof && attempt.range.is_empty())
        };
        let mut fault = match self.top.field.attempt.take().filter(|attempt| !is_excused(attempt)) {
            Some(attempt) => {
                self.ledger.tape.append(&attempt.tape);
                attempt.fault
            }
            None if self.top.field.declared.is_none() && trail.stretches.is_empty() => {
                Fault { range: self.top.head.start..watch.position(), ..self.fault() }
            }
            None => self.blame_bytes(trail),
        };
        if fault.range.start > size {
            let field = &self.top.field;
            let pointer = field.items.as_ref().and_then(|items| items.pointer.clone());
            fault.range = pointer.unwrap_or(field.start..field.start);
        }
        watch.clear(trail);
        fault
    }

    /// The fault of a field that has failed in bytes of its own.
    fn blame_bytes(&mut self, trail: &mut Trail) -> Fault {
        let is_begun = self.begin_field(trail);
        let field = &self.top.field;
        let lists = field.items.as_ref().map_or(field.shape().lists, |items| items.lists);
        let own_magic = field.directives().magic.filter(|_| !is_begun);
        let mut pointer = None;
        if own_magic.is_none() && !field.is_opaque && (lists == 0 || self.has_items()) {
            pointer = trail.stretches.first().map(|first| first.range.clone());
            self.add_pointers(trail, lists, None);
        }
        let is_outside = trail.ran_out_at.filter(|&offset| offset > self.file.len());
        if let Some((padding, _)) =
            self.short_padding.as_ref().filter(|(_, end)| is_outside == Some(*end))
        {
            return padding.clone();
        }
        let here = self.watch.position();
        let read = trail.stretches.last().map(|last| last.range.clone());
        let range = match (is_outside, read) {
            (Some(offset), _) => pointer.unwrap_or(offset..offset),
            (None, Some(read)) if trail.ran_out_at.is_none_or(|end| end == read.end) => read,
            (None, _) => trail.ran_out_at.map_or(here..here, |end| end..end),
        };
        if let Some(magic) = own_magic {
            let place = self.ledger.places.field(self.top.field.place, "magic");
            let fault = Fault { place, range, ran_out_at: trail.ran_out_at, ..self.fault() };
            return self.add_wrong_tag(Fault { expected: Expected::Magic(magic), ..fault }, magic);
        }
        self.blame_value(trail, range)
    }

    /// The fault of a field whose value, or whose next item, has failed in `range`.
    fn blame_value(&mut self, trail: &mut Trail, range: Range<usize>) -> Fault {
        let field = &self.top.field;
        let is_list =
            field.shape().lists > 0 || field.items.as_ref().is_some_and(|it| it.lists > 0);
        let is_cut = trail.ran_out_at.is_some()
            || field
                .shape()
                .scalar
                .is_some_and(|scalar| field.is_plain() && range.len() < scalar.size());
        if is_list && !is_cut && trail.stretches.is_empty() && field.items.is_some() {
            // All items have been read, and the list is not as it should be.
            return Fault { range: field.start..self.watch.position(), ..self.fault() };
        }
        let fault = if is_cut || self.has_items() {
            self.fault_of_item(range.clone(), trail)
        } else {
            Fault { range: range.clone(), ..self.fault() }
        };
        if is_cut {
            // The bytes of what is cut short stay undecodable.
            trail.take_from(fault.range.start);
        } else if let Some(ty) = self.top.field.shape().explained.filter(|_| self.has_items())
            && let Some(magic) = wrong_tag(ty, &fault)
        {
            trail.take_from(range.start);
            self.add_leftovers(trail);
            return self.add_wrong_tag(fault, magic);
        }
        if !(self.top.field.is_plain() && self.add_numbers(trail, &Held::default())) {
            self.add_whole(trail, &Held::default());
        }
        fault
    }

    /// Whether the field is of explained values.
    fn has_items(&self) -> bool {
        let field = &self.top.field;
        let is_explained = field.shape().explained.is_some() && field.shape().lists < 2;
        !field.is_opaque && (field.items.is_some() || is_explained)
    }

    /// The fault that the field's next item has failed, where `read` is all that has not been logged.
    pub(super) fn fault_of_item(&mut self, mut read: Range<usize>, trail: &Trail) -> Fault {
        let field = &self.top.field;
        let (shape, kind) = (field.shape(), field.kind());
        let is_as_typed = field.is_plain() || field.directives().reading == Reading::UntilEof;
        let scalar = shape.scalar.filter(|_| is_as_typed && !shape.has_pointer());
        let (mut place, mut expected) = (field.place, Expected::Unknown);
        if self.has_items() {
            place = self.enter_next_item(field.items.as_ref().map_or(shape.lists, |it| it.lists));
        } else if let Some(scalar) = scalar.filter(|&it| shape.lists == 1 && it != Scalar::BYTE) {
            let start = trail.stretches.last().map_or(read.start, |whole| whole.range.start);
            let index = (start..read.end).len().checked_div(scalar.size()).unwrap_or_default();
            read.start = start.plus(index.times(scalar.size()));
            (place, expected) =
                (self.ledger.enter_item(kind.place, index), Expected::Size(scalar.size()));
        } else if let Some(scalar) = scalar.filter(|_| shape.lists == 0) {
            expected = Expected::Size(scalar.size());
        }
        if let Some(ty) = shape.explained.filter(|_| self.has_items()) {
            let found = self.file.get(read.clone()).unwrap_or_default();
            let starts_with = |magic: Magic| {
                found
                    .get(..magic.size())
                    .is_some_and(|it| magic.order_in(it, kind.is_big).is_some())
            };
            match ty.magic {
                Some(magic) if !starts_with(magic) => {
                    (place, expected) =
                        (self.ledger.places.field(place, "magic"), Expected::Magic(magic));
                }
                _ if ty.variants.iter().any(|variant| variant.tag.is_some()) => {
                    read.start = read.start.plus(ty.magic.map_or(0, Magic::size));
                    place = self.ledger.places.field(place, ty.tag_name());
                    expected = Expected::Variant(ty);
                }
                _ if !ty.variants.is_empty() => expected = Expected::Variant(ty),
                _ => {}
            }
        }
        let fault =
            Fault { place, range: read, expected, ran_out_at: trail.ran_out_at, ..self.fault() };
        self.ledger.leave_items(self.top.indices);
        fault
    }

    /// Logs the bytes that stand in the place of `magic`, if they are all there, so that `set` can mend them.
    fn add_wrong_tag(&mut self, mut fault: Fault, magic: Magic) -> Fault {
        if let Some(found) =
            self.file.get(fault.range.clone()).and_then(|it| it.get(..magic.size()))
        {
            fault.range = fault.range.start.span(found.len());
            let kind = Kind { place: fault.place, ..self.top.field.kind() };
            let outer = self.ledger.swap_indices(fault.indices.clone());
            let owner = if let Expected::Variant(ty) = fault.expected { Some(ty) } else { None };
            self.ledger.add_tag(fault.range.start, found, magic, kind, owner);
            self.ledger.swap_indices(outer);
        }
        fault
    }
}

/// What should be at `fault`, if that is at the magic or the tag of a `ty`.
fn wrong_tag(ty: &Type, fault: &Fault) -> Option<Magic> {
    match fault.expected {
        Expected::Magic(magic) => Some(magic),
        Expected::Variant(_) => ty.variants.iter().find_map(|variant| variant.tag),
        Expected::Unknown | Expected::Size(_) => None,
    }
}
