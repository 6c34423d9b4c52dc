//! What binrw accepts, and is likely to be damage all the same.

use std::ops::Range;

use binspect_core::{Diagnostic, DiagnosticExt, Grade, Report, ReportExt, codes};

use crate::fault::Fault;
use crate::ledger::{Ledger, Rank, Tape};
use crate::overlap;

pub struct Anomaly {
    pub fault: Fault,
    pub kind: AnomalyKind,
}

pub enum AnomalyKind {
    /// A list has ended at an item that has these bytes and spans.
    DroppedItem(Range<usize>, Tape),
    /// A seek, or the bound of a stream, lies beyond the end of the file.
    BeyondEnd,
    ShortPadding,
    /// The variant that is meant has failed, and one that takes anything has been read in its place.
    FallenThrough {
        meant: &'static str,
        taken: &'static str,
    },
}

/// Reports the `anomalies` of a file of `size` bytes, and shows the items that were dropped. It
/// gives the bytes of those. If the read `has_failed`, its error tells best that the file is cut.
pub fn conclude(
    mut anomalies: Vec<Anomaly>,
    ledger: &mut Ledger,
    size: usize,
    has_failed: bool,
    report: &mut Report,
) -> Vec<Range<usize>> {
    let (mut damage, mut is_cut) = (Vec::new(), has_failed);
    let has_dropped = anomalies.iter().any(|it| matches!(it.kind, AnomalyKind::DroppedItem(..)));
    let covered =
        if has_dropped { overlap::covered(ledger, size, Rank::Blob) } else { Default::default() };
    // A warning about padding must not stand for an error.
    anomalies.sort_by_key(|it| matches!(it.kind, AnomalyKind::ShortPadding));
    for Anomaly { fault, kind } in anomalies {
        let finding = match kind {
            // Another field has read these bytes after all.
            AnomalyKind::DroppedItem(range, _) if covered.contains(range.start) => continue,
            AnomalyKind::BeyondEnd | AnomalyKind::ShortPadding if is_cut => continue,
            AnomalyKind::DroppedItem(range, tape) => {
                ledger.tape.append(&tape);
                damage.extend((!report.is_full()).then_some(range));
                fault.cut_short(size).saying("the last item of a list is cut short, and is dropped")
            }
            AnomalyKind::BeyondEnd => fault.cut_short(size),
            // Some writers leave the last padding out.
            AnomalyKind::ShortPadding => fault
                .cut_short(size)
                .saying("the file ends before its padding does")
                .graded(Grade::Warning),
            AnomalyKind::FallenThrough { meant, taken } => fallen_through(meant, taken),
        };
        is_cut |= !finding.is(codes::MISREAD) && fault.range.end >= size;
        report.add(fault.place(finding, ledger, size));
    }
    damage
}

fn fallen_through(meant: &str, taken: &str) -> Diagnostic {
    let message = format!("this field does not read, so its `{meant}` is read as `{taken}`");
    codes::MISREAD
        .says(message)
        .advising("correct the field, or pass `--allow misread` if that is meant")
}
