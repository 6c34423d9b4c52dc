//! What is wrong with the indices, offsets, blobs and code of a file.

mod checker;
mod exports;
mod flow;
mod imports;
mod mappings;
mod operands;
mod subclasses;
mod tables;

use std::cell::RefCell;

use binspect_core::{DiagnosticExt, Report, ReportExt, codes};

use self::checker::Checker;
pub(super) use self::flow::{StackEffect, exit, leaders};
pub(super) use self::imports::Imports;
use self::subclasses::Listeners;
use super::link::Environment;
use super::load::File;

/// Checks a file, and on the way learns which export owns which code. Its imports are those of
/// `site`, and `surroundings` has all that could explain its blobs.
pub(super) fn check(
    file: &mut File<'_>,
    [environment, surroundings]: [&Environment; 2],
    report: &mut Report,
) {
    if !file.is_supported {
        return;
    }
    let imports = Imports::of(file, environment);
    let standings =
        if file.is_whole { exports::check(file, imports.as_ref(), report) } else { Vec::new() };
    let listeners = RefCell::new(vec![Listeners::default(); standings.len()]);
    let checker = Checker::new(file, imports.as_ref(), &standings, &listeners);
    let coverage =
        flow::follow(file, imports.as_ref(), report, |instruction, offset, export, report| {
            checker.instruction(instruction, offset, Some(export), report);
        });
    checker.listener_numbers(report);
    file.code.owners = coverage.owners;
    let checker = Checker {
        missing_file: mappings::missing_file(file, surroundings),
        ..Checker::new(file, imports.as_ref(), &standings, &listeners)
    };
    checker.unreachable_code(&coverage.unreachable, &coverage.unused_scripts, report);
    checker.tables(report);
    checker.lines(report);
    if let Some(imports) = &imports {
        mappings::check(file, imports, report);
        imports.conclude(file, report);
    }
    if !report.is_broken() {
        let gaps = file.gaps().into_iter().filter(|gap| !gap.is_empty());
        report.extend(gaps.map(|gap| {
            let found = format!("{} bytes", gap.len());
            codes::STRAY_BYTES.says("some bytes belong to no section").at(gap).versus("none", found)
        }));
    }
}
