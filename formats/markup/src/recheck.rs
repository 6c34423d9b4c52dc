//! Compiles decompiled markup again, and tells where that is not the program that it came from.

use std::ops::Range;

use binspect_core::{
    Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Severity, Shown, Source, limits,
};
use binspect_uix::{Compiled, Differing, Mismatch, differences};
use foldhash::HashSet;

use super::bind::Bound;
use super::codes::{DIFFERS, IRIS_DIFFERS, UNCHECKED};
use super::definition::Titles;
use super::{compile, emit};

/// `lines` has the instructions of each line of `source`.
pub(super) fn run(
    mut file: Compiled<'_>,
    source: &Source,
    lines: &[Range<usize>],
    titles: &Titles,
) -> Report {
    if file.document.code.len() > limits::RECHECKED {
        let cause = format!("the file has more than {} instructions", limits::RECHECKED);
        return unchecked(&cause)
            .advising("compile it, and compare the two with `diff --program`")
            .into();
    }
    let Bound { file: bound, report: found, obstacle, .. } =
        compile::bound(&source.text, None, |it| file.world.with_source(it));
    let (mut report, mut told_before) = (Report::default(), HashSet::default());
    for finding in found
        .diagnostics()
        .iter()
        .filter(|it| it.severity() == Severity::Error || it.is(IRIS_DIFFERS))
    {
        let before =
            source.text.get(..finding.range().map_or(0, |it| it.start)).unwrap_or_default();
        let line = before.matches('\n').count();
        // Only its line is shown, so the same mistake further on in that would read alike.
        if !told_before.insert((line, finding.message(), finding.expected(), finding.found())) {
            continue;
        }
        let at = lines.get(line).filter(|span| !span.is_empty()).map(|span| span.start);
        let diagnostic = restated(finding, line.plus(1), at.and_then(|at| titles.at(at)));
        report.add(file.place(diagnostic, at));
    }
    match obstacle {
        Some(obstacle) => {
            let message = format!(
                "the markup is not checked, and may have guessed types: {}",
                obstacle.message()
            );
            report.add(UNCHECKED.says(message).advising(obstacle.help()));
        }
        None if found.has_errors() => {}
        None => {
            let again = emit::document(&bound, "");
            drop(bound);
            let found = again.and_then(|mut again| {
                // Each alias that has been added has its own warning.
                again.aliases.truncate(file.document.aliases.len());
                differences([std::mem::take(&mut file.document), again], file.budget)
            });
            match found {
                Ok(all) => report.extend(all.into_iter().map(|it| told(it, &file, titles))),
                Err(limit) => report.add(unchecked(limit.message()).advising(limit.help())),
            }
        }
    }
    report
}

fn unchecked(cause: &str) -> Diagnostic {
    UNCHECKED.says(format!("the markup is not checked, since {cause}"))
}

/// What the compiler has found in a line of the markup, as a finding about the compiled file.
fn restated(finding: &Diagnostic, line: usize, unit: Option<&str>) -> Diagnostic {
    let (unit, cause) = (unit.unwrap_or("a definition"), finding.message());
    if finding.is(IRIS_DIFFERS) {
        return IRIS_DIFFERS.says(format!("{cause}, in line {line} of the markup"));
    }
    let diagnostic = DIFFERS
        .says(format!("{unit} gives markup that does not compile: in its line {line}, {cause}"));
    match finding.expected().zip(finding.found()) {
        Some((expected, found)) => diagnostic.versus(expected, found),
        None => diagnostic,
    }
}

fn told(
    Mismatch { subject, first, second }: Mismatch,
    file: &Compiled<'_>,
    titles: &Titles,
) -> Diagnostic {
    let (unit, at) = match subject {
        Differing::Definition(name) => (format!("the definition of {}", Shown(&name)), None),
        Differing::Instruction(at) => (titles.at(at).unwrap_or("some code").to_owned(), Some(at)),
    };
    let diagnostic = DIFFERS.says(format!("{unit} gives markup that compiles to something else"));
    file.place(diagnostic.versus(first, second), at)
}
