//! Opens a file in the dialect that fits it, and finds the types of its signals.

use std::cmp::Reverse;

use binspect_core::{BEYOND, Depth, Diagnostic, DiagnosticExt, Report, ReportExt, Severity, codes};
use foldhash::HashMap;

use super::file::File;
use super::flow::{self, Coverage};
use super::reading::Reading;
use super::signals::Holders;
use crate::codes::AMBIGUOUS;
use crate::opcodes::{Dialect, Kind, Opcode};

pub(crate) fn load<'a>(
    bytes: &'a [u8],
    dialect: Option<Dialect>,
    depth: Depth,
    report: &mut Report,
) -> File<'a> {
    let Reading { mut file, report: found, .. } = match dialect {
        Some(dialect) => Reading::of(bytes, dialect, depth),
        None => detect(bytes, depth),
    };
    report.merge(found);
    file.holders = holders(&file);
    file
}

fn detect(bytes: &[u8], depth: Depth) -> Reading<'_> {
    let mut documented = Reading::of(bytes, Dialect::Documented, depth);
    let meanings = |number| {
        let [first, second] =
            [Dialect::Documented, Dialect::Endiver].map(|d| d.decoder().get(number));
        (first, second.map(|op| op.in_dialect(Dialect::Documented)))
    };
    if documented.file.numbers().map(meanings).all(|(first, second)| first == second) {
        return documented;
    }
    let endiver = Reading::of(bytes, Dialect::Endiver, depth);
    if documented.fits && endiver.fits {
        documented.report.add(AMBIGUOUS.says(AMBIGUOUS.summary));
    }
    // A file that is cut short was read to its end, wherever its last instruction starts.
    let merit = |reading: &Reading<'_>| {
        let is_cut = |fault: &Diagnostic| fault.is(codes::TRUNCATED);
        let only_cut = reading.file.outline.faults.len() == 1
            && reading.report.diagnostics().iter().any(is_cut);
        let progress = reading
            .file
            .outline
            .faults
            .first()
            .filter(|_| !only_cut)
            .map_or(BEYOND, |fault| fault.start);
        (reading.fits, progress, Reverse(reading.report.count(Severity::Error)))
    };
    if merit(&endiver) > merit(&documented) { endiver } else { documented }
}

/// The types of the signals whose properties are named. A program that uses no signals has none.
fn holders(file: &File<'_>) -> Option<Holders> {
    let mut kinds = file.opcodes().flat_map(Opcode::operands).map(|slot| slot.kind);
    if !kinds.any(|kind| matches!(kind, Kind::Property | Kind::SignalType)) {
        return None;
    }
    let mut holders = HashMap::default();
    let coverage = flow::follow(file, |visit| {
        let Some((holder, _)) = visit.operation.property() else { return };
        match visit.registers.get(holder).signal() {
            Some(signal) => holders.insert(visit.offset, signal),
            None => holders.remove(&visit.offset),
        };
    });
    Some(if coverage == Coverage::Partial { Holders::default() } else { Holders(holders) })
}
