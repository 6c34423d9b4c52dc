//! The spans of a field that has no explained value in it.

use std::ops::Range;

use binspect_core::Value;

use super::state::Log;
use crate::declaration::Reading;
use crate::held::Held;
use crate::leaf::{Claims, Leaf};
use crate::ledger::{Form, Kind, Note, without_zeros};
use crate::reader::Trail;
use crate::scalar::Scalar;

impl Log {
    /// Logs `trail` as the current field, and leaves in `unused` what a list has read and dropped.
    /// It fails if the stream has changed the bytes.
    #[inline]
    pub(super) fn add_content(
        &mut self,
        trail: &mut Trail,
        value: &Held<'_>,
        unused: &mut Option<Range<usize>>,
    ) -> bool {
        let field = &self.top.field;
        let is_as_typed = field.is_plain() && !field.directives().may_fail && !field.is_opaque;
        let can_be_checked = is_as_typed && !field.is_mapped && value.leaf.is_some();
        if can_be_checked && self.top.address != self.reader {
            return self.add_parts(trail, value, unused);
        }
        if (is_as_typed && self.add_numbers(trail, value)) || self.add_parts(trail, value, unused) {
            return true;
        }
        if let Some(pointer) = self.top.field.outer_pointer().filter(|_| !self.top.field.is_opaque)
        {
            self.add_pointer(trail, pointer, self.top.field.kind(), None);
            if self.add_parts(trail, value, unused) {
                return true;
            }
        }
        self.add_whole(trail, value);
        true
    }

    /// Logs a number or a list of them by their type alone, which works for a type parameter too.
    #[inline]
    pub(super) fn add_numbers(&mut self, trail: &Trail, value: &Held<'_>) -> bool {
        let field = &self.top.field;
        let ([only], Some(scalar)) = (trail.stretches.as_slice(), field.shape().scalar) else {
            return false;
        };
        let (range, kind) = (only.range.clone(), field.kind());
        match field.shape().lists {
            _ if field.shape().has_pointer() => return false,
            0 if range.len() != scalar.size() => return false,
            0 if field.is_mapped => {
                let bytes = self.file.get(range.clone()).unwrap_or_default();
                self.meaning.clear();
                if value.leaf.map(Leaf::value) != Some(scalar.decode(bytes, kind.is_big)) {
                    value.describe(&mut self.meaning);
                }
                let note = Note { number: 0, text: &self.meaning };
                self.ledger.add_noted(range, kind.formed(Form::Number(scalar)), note);
            }
            0 => self.ledger.add(range, kind.formed(Form::Number(scalar))),
            1 if scalar == Scalar::BYTE => self.ledger.add(range, kind.formed(Form::Bytes)),
            1 if range.len().is_multiple_of(scalar.size()) => {
                let item = self.ledger.enter_item(kind.place, 0);
                self.ledger.add(range, kind.at(item).formed(Form::Numbers(scalar)));
                self.ledger.leave_items(self.top.indices);
            }
            _ => return false,
        }
        true
    }

    /// Logs the parts of a value, if the bytes hold just those.
    fn add_parts(
        &mut self,
        trail: &Trail,
        value: &Held<'_>,
        unused: &mut Option<Range<usize>>,
    ) -> bool {
        let Some(leaf) = value.leaf else { return false };
        let (field, mark) = (&self.top.field, self.ledger.tape.mark());
        let is_until_eof = field.directives().reading == Reading::UntilEof;
        let kind = Kind { is_plain: field.is_plain() && !field.is_mapped, ..field.kind() };
        let mut claims = Claims::new(&mut self.ledger, &self.file, kind, &trail.stretches);
        match leaf.claim(&mut claims).map(|()| claims.unclaimed()) {
            Some(None) => true,
            // A string that is cut short does not give its bytes back.
            Some(rest) if is_until_eof && !field.is_mapped && trail.stretches.len() == 1 => {
                *unused = rest;
                true
            }
            _ => {
                self.ledger.tape.split_off(mark);
                false
            }
        }
    }

    /// Logs one span, or one for each place that has been read. The last of those has the value.
    pub(super) fn add_whole(&mut self, trail: &mut Trail, value: &Held<'_>) {
        let Some(last) = trail.stretches.last().map(|last| last.range.start) else { return };
        trail.stretches.sort_unstable_by_key(|stretch| stretch.range.start);
        trail.stretches.dedup_by(|next, kept| {
            let touches = next.range.start <= kept.range.end;
            if touches {
                kept.range.end = kept.range.end.max(next.range.end);
            }
            touches
        });
        let kind = Kind { is_plain: false, ..self.top.field.kind() };
        for range in trail.stretches.drain(..).map(|stretch| stretch.range) {
            let bytes = self.file.get(range.clone()).unwrap_or_default();
            let shown = value.leaf.map_or(Value::Bytes, Leaf::value);
            let (form, number, text) = match (shown, Scalar::holding(shown)) {
                _ if !range.contains(&last) => (Form::Bytes, 0, ""),
                (_, Some((scalar, bits))) => (Form::NotedNumber(scalar), bits, ""),
                (Value::Text(text), _) if without_zeros(bytes) == text.as_bytes() => {
                    (Form::Text, 0, "")
                }
                (Value::Text(text), _) => (Form::NotedText, 0, text),
                _ => {
                    value.describe(&mut self.meaning);
                    (Form::Bytes, 0, self.meaning.as_str())
                }
            };
            self.ledger.add_noted(range, kind.formed(form), Note { number, text });
        }
    }
}
