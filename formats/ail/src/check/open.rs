//! Opens a file in the reading that fits it. A sound file in the usual one is read only once.

use binspect_core::{Depth, Report, ReportExt, Severity};

use super::{causes, check, numbering};
use crate::codes::{NUMBERING, UNNUMBERED};
use crate::layout::{Numbering, Reading};
use crate::load::{Better, File, better_reading};

/// A file, and what is wrong with it.
pub(crate) fn open(bytes: &[u8], numbering: Numbering, depth: Depth) -> (File<'_>, Report) {
    let (mut file, mut report) = attempt(bytes, Reading::default(), numbering, depth);
    if report.diagnostics().is_empty() {
        return (file, report);
    }
    match better_reading(&file) {
        Some(Better::Mistake(cause)) if report.is_broken() => {
            return (file, report.caused_by(Some(cause)));
        }
        Some(Better::Reading(reading)) if holds_throughout(bytes, reading) => {
            (file, report) = attempt(bytes, reading, numbering, depth);
        }
        _ => {}
    }
    let Some(misnumbering) = numbering::misnumbering(&file, &report) else {
        let cause = causes::string_offsets(&file, &report);
        return (file, report.caused_by(cause));
    };
    if report.is_broken() {
        // What was taken for a string, say, is none. As plain numbers the file still converts.
        let (framed, faults) = attempt(bytes, file.reading, Numbering::NONE, Depth::Structure);
        if !faults.is_broken() {
            return (framed, faults.caused_by(Some(misnumbering.finding(UNNUMBERED))));
        }
    }
    (file, report.caused_by(Some(misnumbering.finding(NUMBERING))))
}

/// Whether a reading that suits the first instructions is no worse for the whole file.
fn holds_throughout(bytes: &[u8], reading: Reading) -> bool {
    let errors = |reading| {
        attempt(bytes, reading, Numbering::NONE, Depth::Structure).1.count(Severity::Error)
    };
    let found = errors(reading);
    found == 0 || found < errors(Reading::default())
}

fn attempt(
    bytes: &[u8],
    reading: Reading,
    numbering: Numbering,
    depth: Depth,
) -> (File<'_>, Report) {
    let (mut report, mut found) = (Report::default(), Report::default());
    let mut file = File::load(bytes, reading, numbering, &mut report);
    file.find_literals(&mut found);
    check(&mut file, report.is_broken(), depth, &mut found);
    // Another writer's literals are only looked for when they would explain a fault.
    if found.is_broken() && file.restyle_literals() {
        found = Report::default();
        check(&mut file, report.is_broken(), depth, &mut found);
    }
    report.merge(found);
    (file, report)
}
