//! Makes a finding of a failure: its instruction, its values, and the calls or the loop that led there.

use foldhash::HashSet;

use super::access::{Access, Listed};
use super::codes::JUMP;
use super::halt::Position;
use super::interpreter::{Interpreter, Site};
use super::loops::{self, Visit};
use crate::diagnostic::{Diagnostic, DiagnosticExt, Grade, Shown, clip, limits};
use crate::record::Flow;

const SHOWN_CALLS: usize = 8;
const SHOWN_INSTRUCTIONS: usize = 16;
const SHOWN_BRANCHES: usize = 3;

/// The finding that the next instruction has this `fault`.
pub(super) fn of_fault(
    interpreter: &dyn Interpreter,
    fault: Diagnostic,
    origin: Option<(Position, &str)>,
) -> Diagnostic {
    let Some(position) = interpreter.next() else { return fault };
    let (site, calls) = (interpreter.site(position), interpreter.calls());
    let message = format!("{}, at {}", fault.message(), describe(&site, &interpreter.reads()));
    // A finding has a place only in the file itself, so a fault of an import is put on the call into it.
    let own = [position].into_iter().chain(calls.iter().copied());
    let own = own.map(|position| interpreter.site(position)).find(|site| site.package.is_none());
    let finding = place(fault.saying(message).graded(Grade::Faulty), own.as_ref().unwrap_or(&site));
    let origin = origin.map(|(position, words)| note(words, &interpreter.site(position), &[]));
    origin.into_iter().chain(call_notes(interpreter, &calls)).fold(finding, Diagnostic::relating)
}

/// The finding that the program has passed a `limit`. It runs on to show its loop, and is of no use after that.
pub(super) fn of_limit(interpreter: &mut dyn Interpreter, limit: Diagnostic) -> Diagnostic {
    let plain = of_fault(interpreter, limit.clone(), None);
    let calls = interpreter.calls();
    let round = loops::one_round(interpreter).unwrap_or_default();
    let Some((first, last)) = round.first().zip(round.last()) else { return plain };
    let jump = interpreter.site(last.position);
    let message =
        format!("{}, in a loop that repeats at {}", limit.message(), describe(&jump, &last.reads));
    let finding = place(limit.saying(message).graded(Grade::Faulty), &jump);
    let start =
        JUMP.says(format!("a round of the loop starts here: {}", list(interpreter, &round)));
    let mut seen = HashSet::from_iter([last.position]);
    let branches = round.iter().filter(|visit| seen.insert(visit.position)).filter_map(|visit| {
        let site = interpreter.site(visit.position);
        (site.flow == Some(Flow::Branch)).then(|| note("the loop has a test", &site, &visit.reads))
    });
    // The calls inside a round have no part in the loop's going on.
    let outer = calls.get(calls.len().saturating_sub(last.depth)..).unwrap_or_default();
    let notes = [place(start, &interpreter.site(first.position))].into_iter();
    let notes = notes.chain(branches.take(SHOWN_BRANCHES)).chain(call_notes(interpreter, outer));
    notes.fold(finding, Diagnostic::relating)
}

fn list(interpreter: &dyn Interpreter, round: &[Visit]) -> String {
    let shown = round.iter().take(SHOWN_INSTRUCTIONS);
    let mut texts: Vec<_> = shown.map(|it| quoted(&interpreter.site(it.position).text)).collect();
    let more = round.len().saturating_sub(SHOWN_INSTRUCTIONS);
    texts.extend((more > 0).then(|| format!("and {more} more")));
    texts.join(", ")
}

fn call_notes(interpreter: &dyn Interpreter, calls: &[Position]) -> Vec<Diagnostic> {
    let or_more = if calls.len() >= limits::RUN_DEPTH { " or more" } else { "" };
    let mut runs = calls.chunk_by(|a, b| a == b);
    let of_run = |run: &[Position]| {
        let words = match run.len() {
            1 => "called".into(),
            count => format!("called {count}{or_more} times in a row"),
        };
        Some(note(&words, &interpreter.site(*run.first()?), &[]))
    };
    let mut notes: Vec<_> = runs.by_ref().take(SHOWN_CALLS).filter_map(of_run).collect();
    let outermost = runs.next_back().and_then(of_run);
    let hidden = runs.flatten().count();
    notes.extend((hidden > 0).then(|| JUMP.says(format!("{hidden} more calls are not shown"))));
    notes.extend(outermost);
    notes
}

fn note(words: &str, site: &Site, reads: &[Access]) -> Diagnostic {
    place(JUMP.says(format!("{words} at {}", describe(site, reads))), site)
}

fn place(finding: Diagnostic, site: &Site) -> Diagnostic {
    match site.package {
        Some(_) => finding,
        None => finding.at(site.range.clone()).in_field(&site.path),
    }
}

fn describe(Site { package, range, scope, text, .. }: &Site, reads: &[Access]) -> String {
    let mut words = quoted(text);
    if !scope.is_empty() {
        words += &format!(" in {}", quoted(scope));
    }
    if let Some(package) = package {
        words += &format!(" (offset {:#x} of the package {})", range.start, Shown(package));
    }
    if !reads.is_empty() {
        let shown = reads.get(..SHOWN_INSTRUCTIONS).unwrap_or(reads);
        let more = if shown.len() < reads.len() { ", …" } else { "" };
        words += &format!(" with {}{more}", Listed(shown));
    }
    words
}

/// The text of a site is escaped already.
fn quoted(text: &str) -> String {
    let (start, ellipsis) = clip(text);
    format!("`{start}{ellipsis}`")
}
