//! Where a field begins and ends, and the bytes of it that are not its value.

use std::ops::Range;
use std::rc::Rc;

use binrw::Endian;
use binspect_core::{Offset, Role};

use super::frame::{Field, Frame, Stream};
use super::state::Log;
use crate::declaration::{Directives, Reading};
use crate::held::Held;
use crate::ledger::{Form, Kind, Name, Place, Rank, Site};
use crate::reader::Trail;
use crate::scalar::{Class, Scalar};
use crate::shape::{Opening, Pointer, Shape};

impl Log {
    /// Goes on from a field with this `value` to the `next`, in the struct at `depth`.
    #[inline]
    pub fn mark(&mut self, depth: usize, stream: Stream, value: &Held<'_>, next: Option<&Opening>) {
        self.unwind_to(depth);
        if let Some(most) = self.clamped_count.filter(|&most| stream.position >= most as u64) {
            self.refuse(format!("a list has more items than the limit of {most}"));
        }
        if !self.is_following() {
            return;
        }
        let here = self.watch.position();
        if stream.lead_over(here) != self.top.lead
            || !(self.close_quickly() || self.close_field(value))
        {
            return self.collapse_stream();
        }
        if self.top.field.shortfalls.is_some_and(|before| self.watch.shortfalls.get() > before) {
            self.note_short_bound();
        }
        match next {
            Some(next) => self.open_field(next),
            None => {
                let Frame { field, place, is_big, rank, .. } = &mut *self.top;
                field.restart(*place, *is_big, *rank, here);
            }
        }
    }

    #[inline(always)]
    pub(super) fn open_field(&mut self, &Opening { name, directives, shape }: &Opening) {
        let Frame { field, place, is_big, rank, address, .. } = &mut *self.top;
        let is_big = directives.endian.map_or(*is_big, |endian| endian == Endian::Big);
        let rank = if directives.returns && !directives.seeks { Rank::Peek } else { *rank };
        let is_direct = directives.is_bare() && *address == self.reader;
        let site = Site {
            parent: *place,
            name: Name(name),
            shape: if is_direct { shape as usize } else { 0 },
            is_big,
            rank,
        };
        let scalar = || {
            Some(shape())
                .filter(|shape| is_direct && shape.lists == 0 && !shape.has_pointer())?
                .scalar
        };
        let (place, number) = self.ledger.field(site, scalar);
        field.restart(place, is_big, rank, self.watch.position());
        (field.declared, field.shape) = (Some(directives), shape);
        (field.is_mapped, field.number) = (directives.is_converted, number);
        field.shortfalls = directives.is_bounded.then(|| self.watch.shortfalls.get());
    }

    /// Closes the current field if that is quick, as for most: it is one number, or has no bytes left to log.
    #[inline(always)]
    fn close_quickly(&mut self) -> bool {
        let field = &self.top.field;
        let Some(read) = self.watch.straight_read() else { return false };
        match field.number {
            Some(number) if read == field.start.span(number.size()) => {
                self.ledger.add_number(read, number);
                self.watch.forget_straight_read();
                true
            }
            _ => {
                read.is_empty()
                    && field.attempt.is_none()
                    && field.items.as_ref().is_none_or(|it| it.lists < 2)
            }
        }
    }

    /// Notes that the current field at `depth` is read as an `input` and then mapped.
    #[inline]
    pub fn note_map(&mut self, depth: usize, input: fn() -> Shape) {
        if self.outer.len() == depth {
            let field = &mut self.top.field;
            (field.shape, field.is_mapped, field.number) = (input, true, None);
        }
    }

    pub fn note_order(&mut self, depth: usize, is_big: bool) {
        if self.outer.len() == depth {
            (self.top.field.is_big, self.top.field.number) = (is_big, None);
        }
    }

    /// Gives the current field its spans. It fails if the stream has changed the file's bytes.
    pub fn close_field(&mut self, value: &Held<'_>) -> bool {
        self.number_rows(value);
        let watch = Rc::clone(&self.watch);
        let trail = &mut watch.trail();
        self.begin_field(trail);
        let directives = self.top.field.directives();
        let padding = trail.last_skip.take().filter(|_| directives.pads_after);
        let end = padding.as_ref().map_or(watch.position(), |padding| padding.start);
        let attempt = self.top.field.attempt.take();
        // A pointer to the bytes right after it also ends where its last read began.
        let is_pointer = || {
            trail.has_jumped_to(end) && attempt.is_none() && directives.reading != Reading::UntilEof
        };
        let mut unused =
            if directives.returns || is_pointer() { None } else { trail.take_from(end) };

        if self.top.field.items.is_some() {
            self.add_leftovers(trail);
        } else if !trail.stretches.is_empty() && !self.add_content(trail, value, &mut unused) {
            return false;
        }
        if !directives.may_fail {
            self.note_dropped(attempt, unused, trail);
        }
        if let Some(padding) = padding {
            self.add_padding(padding);
        }
        watch.clear(trail);
        true
    }

    /// Logs the field's magic and the padding after that, once. It tells whether the magic is right.
    #[inline]
    pub(super) fn begin_field(&mut self, trail: &mut Trail) -> bool {
        let directives = self.top.field.directives();
        std::mem::replace(&mut self.top.field.is_begun, true)
            || (directives.magic.is_none() && !directives.pads_before)
            || self.add_prefix(trail, directives)
    }

    fn add_prefix(&mut self, trail: &mut Trail, directives: &Directives) -> bool {
        let (kind, mut start) = (self.top.field.kind(), self.top.field.start);
        if let Some(magic) = directives.magic {
            let found = self.file.get(start.span(magic.size())).unwrap_or_default();
            if magic.order_in(found, kind.is_big).is_none()
                || trail.take_first(found.len()).is_none()
            {
                return false;
            }
            let kind = kind.at(self.ledger.places.field(kind.place, "magic"));
            self.ledger.add_tag(start, found, magic, kind, None);
            start = start.plus(magic.size());
        }
        let padding = trail.first_skip.take().filter(|skip| skip.start == start);
        if let Some(padding) = padding.filter(|_| directives.pads_before) {
            // Between two reads, a skip is a part of their stretch.
            if trail.stretches.first().is_some_and(|first| first.range.start == start) {
                trail.take_first(padding.len());
            }
            trail.last_skip.take_if(|last| *last == padding);
            self.add_padding(padding);
        }
        true
    }

    fn add_padding(&mut self, range: Range<usize>) {
        let kind = self.top.field.kind().at(self.ledger.places.field(self.top.place, "padding"));
        if range.end > self.file.len() {
            self.note_short_padding(kind.place, range.clone());
        }
        let range = range.start..range.end.min(self.file.len());
        self.ledger.add(range, Kind { role: Role::Padding, rank: Rank::Padding, ..kind });
    }

    /// Enters the indices of the field's next item, and gives its place. In a list of lists, all
    /// are in the first row until their number is known.
    #[inline(always)]
    pub(super) fn enter_next_item(&mut self, lists: usize) -> Place {
        let Field { place, items, .. } = &self.top.field;
        let index = items.as_ref().map_or(0, |items| items.count);
        (0..lists).rfold(*place, |list, inner| {
            self.ledger.enter_item(list, if inner == 0 { index } else { 0 })
        })
    }

    /// Logs the pointers that lead to the field's next item, unless that has been done.
    pub(super) fn add_pointers(&mut self, trail: &mut Trail, lists: usize, target: Option<usize>) {
        let field = &self.top.field;
        let (kind, items) = (field.kind(), field.items.as_ref());
        if items.is_some_and(|items| items.pointer.is_some()) {
            return;
        }
        let is_first = items.is_none_or(|items| items.count == 0);
        let (outer, inner) =
            (field.outer_pointer().filter(|_| is_first), field.shape().inner_pointer);
        let mut pointer = outer.and_then(|outer| self.add_pointer(trail, outer, kind, target));
        if let Some(inner) = inner {
            let item = self.enter_next_item(lists);
            pointer = self.add_pointer(trail, inner, kind.at(item), target);
            self.ledger.leave_items(self.top.indices);
        }
        if let Some(items) = &mut self.top.field.items {
            items.pointer = pointer;
        }
    }

    /// Logs the first stretch as a pointer to the next, or else to `target`.
    pub(super) fn add_pointer(
        &mut self,
        trail: &mut Trail,
        Pointer(declared): Pointer,
        kind: Kind,
        target: Option<usize>,
    ) -> Option<Range<usize>> {
        let size = trail.stretches.first()?.range.len();
        let scalar =
            declared.or(Scalar::new(Class::Unsigned, size)).filter(|it| it.size() == size)?;
        let range = trail.take_first(size)?;
        let target = trail.stretches.first().map(|next| next.range.start).or(target);
        let target = target.filter(|&target| target < self.file.len());
        self.ledger.add_pointer(range.clone(), kind, scalar, target);
        Some(range)
    }

    /// Logs what a parser has read besides the field's items.
    #[inline]
    pub(super) fn add_leftovers(&mut self, trail: &mut Trail) {
        for stretch in trail.stretches.drain(..) {
            self.ledger.add(stretch.range, self.top.field.kind().formed(Form::Bytes));
        }
    }

    /// Gives the items of a list of lists their two indices.
    #[inline]
    fn number_rows(&mut self, value: &Held<'_>) {
        let Some(items) = self.top.field.items.as_ref().filter(|items| items.lists > 1) else {
            return;
        };
        let lengths = value.rows.filter(|_| !self.top.field.is_mapped).map(|rows| rows.lengths());
        let mut starts = vec![0_usize];
        for length in lengths.unwrap_or_default() {
            starts.extend(starts.last().map(|last| last.plus(length)));
        }
        if starts.last() != Some(&items.count) {
            return self.collapse_field();
        }
        let (flat, mut indices) = (self.ledger.tape.split_off(items.mark), Vec::new());
        let mut entries = flat.entries(0);
        while let Some(entry) = entries.next() {
            indices.clone_from(&entries.indices);
            if let Some([row, column, ..]) = indices.get_mut(self.top.indices..) {
                *row = starts.partition_point(|start| start <= column).minus(1);
                *column = column.minus(starts.get(*row).copied().unwrap_or_default());
            }
            self.ledger.tape.push_alone(entry, &indices);
        }
    }

    /// Takes back the spans of the field's items, so that it becomes one.
    #[cold]
    pub(super) fn collapse_field(&mut self) {
        let field = &mut self.top.field;
        (field.is_opaque, field.attempt) = (true, None);
        if let Some(items) = field.items.take() {
            let taken = self.ledger.tape.split_off(items.mark);
            self.watch.trail().put_back(taken.entries(0).map(|entry| entry.range));
        }
    }

    /// Makes one span of the field that has opened the current stream, which buffers or decodes.
    #[cold]
    pub(super) fn collapse_stream(&mut self) {
        let address = self.top.address;
        while let Some(&Frame { anomalies, .. }) = self.pop() {
            self.anomalies.truncate(anomalies);
            if self.top.address != address || address == self.reader {
                break;
            }
        }
        self.collapse_field();
    }
}
