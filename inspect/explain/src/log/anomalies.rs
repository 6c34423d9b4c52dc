//! Notes what binrw accepts, and is likely to be damage all the same.

use std::ops::Range;

use binspect_core::{Offset, Role, limits};

use super::frame::{Attempt, Head};
use super::state::Log;
use crate::anomaly::{Anomaly, AnomalyKind};
use crate::declaration::{Reading, Variant};
use crate::fault::{Expected, Fault};
use crate::ledger::{Place, Tape};
use crate::reader::Trail;

impl Log {
    /// Notes the item at which the field's list has ended: a failed `attempt`, or `unused` bytes.
    pub(super) fn note_dropped(
        &mut self,
        attempt: Option<Box<Attempt>>,
        unused: Option<Range<usize>>,
        trail: &Trail,
    ) {
        let (field, size) = (&self.top.field, self.file.len());
        let is_until_eof = field.directives().reading == Reading::UntilEof;
        let ran_out_at = attempt.as_ref().map_or(trail.ran_out_at, |it| it.fault.ran_out_at);
        let is_empty = field.items.as_ref().is_none_or(|items| items.count == 0);
        let (fault, kind) = match (attempt, unused) {
            // Another parser may read until an item is refused, and that is no damage.
            (Some(attempt), _)
                if !attempt.range.is_empty() && (is_until_eof || attempt.fault.is_cut()) =>
            {
                (attempt.fault, AnomalyKind::DroppedItem(attempt.range, attempt.tape))
            }
            (None, Some(unused))
                if is_until_eof
                    || (field.shape().lists > 0 && !field.is_plain() && ran_out_at.is_some()) =>
            {
                (
                    self.fault_of_item(unused.clone(), trail),
                    AnomalyKind::DroppedItem(unused, Tape::default()),
                )
            }
            _ if is_empty && field.directives().seeks && ran_out_at > Some(size) => (
                Fault { range: field.start..field.start, ran_out_at, ..self.fault() },
                AnomalyKind::BeyondEnd,
            ),
            _ => return,
        };
        self.anomalies.push(Anomaly { fault, kind });
    }

    /// Notes that the bound of the field's stream lies beyond the end of the file.
    #[cold]
    pub(super) fn note_short_bound(&mut self) {
        let fault = Fault { range: self.top.field.start..self.file.len(), ..self.fault() };
        self.anomalies.push(Anomaly { fault, kind: AnomalyKind::BeyondEnd });
    }

    /// Notes `padding` that ends beyond the file, since binrw seeks there without an error.
    #[cold]
    pub(super) fn note_short_padding(&mut self, place: Place, padding: Range<usize>) {
        if padding.start <= self.file.len() {
            let (range, expected) = (padding.start..self.file.len(), Expected::Size(padding.len()));
            let fault = Fault { place, range, expected, ..self.fault() };
            self.short_padding = Some((fault.clone(), padding.end));
            self.anomalies.push(Anomaly { fault, kind: AnomalyKind::ShortPadding });
        }
    }

    /// Notes that a variant which nothing selects has been read at `head`, if one that was selected had failed.
    #[cold]
    pub(super) fn note_fallen_through(
        &mut self,
        attempt: Attempt,
        taken: Option<&'static Variant>,
        head: Head,
    ) {
        let (Some(meant), Some(taken)) = (attempt.variant, taken) else { return };
        let first =
            self.ledger.tape.since(head.mark).find(|entry| entry.range.start >= head.own_start);
        let role = first.and_then(|first| self.ledger.kinds.get(first.kind)).map(|kind| kind.role);
        let is_selected = taken.has_condition || role == Some(Role::Tag);
        // A sound file can have very many, and no more would be shown.
        let has_room = self.anomalies.len() <= limits::DIAGNOSTICS.times(2);
        if attempt.is_selected && attempt.range.start == head.start && !is_selected && has_room {
            let kind = AnomalyKind::FallenThrough { meant: meant.name, taken: taken.name };
            self.anomalies.push(Anomaly { fault: attempt.fault, kind });
        }
    }
}
