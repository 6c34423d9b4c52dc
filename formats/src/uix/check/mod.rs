//! What is wrong with the indices, offsets, blobs and code of a file.

mod checker;
mod flow;
mod operands;
mod tables;

use self::checker::Checker;
use super::load::File;
use crate::diagnostic::{Report, codes};

/// Checks a file, and on the way learns which export owns which code.
pub(super) fn check(file: &mut File<'_>, report: &mut Report) {
    if !file.is_supported {
        return;
    }
    let checker = Checker::new(file);
    let coverage = flow::follow(file, report, |instruction, offset, export, report| {
        checker.instruction(instruction, offset, Some(export), report);
    });
    file.code.owners = coverage.owners;
    let checker = Checker::new(file);
    checker.unreachable_code(&coverage.unreachable, report);
    checker.tables(report);
    checker.lines(report);
    if !report.is_broken() {
        let gaps = file.gaps().into_iter().filter(|gap| !gap.is_empty());
        report.extend(gaps.map(|gap| {
            let found = format!("{} bytes", gap.len());
            codes::STRAY_BYTES.says("some bytes belong to no section").at(gap).versus("none", found)
        }));
    }
}
