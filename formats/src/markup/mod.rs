//! The UIX language, both ways, with the `bound` tree in the middle.
//!
//! The compiler parses markup, `bind`s its names and checks its types, and `emit`s a document.
//!
//! The decompiler gives the markup that compiles to the same program. The code of an export is a
//! run of units, each with one `RET` or `RETV` at its end. `decode` turns a unit into a tree, the
//! `passes` refine it, `definition` puts the units of an export together, and `print` knows only
//! the result. A unit that does not fit is never guessed at, and `recheck` compiles the text again.
//! `recompile` does that among changed files, to see what those do to it.
//!
//! `patch` keeps changes to markup apart from the file, and joins those of several mods.

mod bind;
mod bound;
mod codes;
mod compile;
mod decode;
mod definition;
mod emit;
mod fault;
mod passes;
pub(crate) mod patch;
mod print;
mod program;
mod recheck;
mod recompile;

pub(crate) use self::codes::{CODES, IRIS_DIFFERS, UNCHECKED};
pub(crate) use self::compile::{check, compile};
use self::program::Program;
pub(crate) use self::recompile::{Decompiled, Impact};
use crate::diagnostic::{Diagnostic, Report};
use crate::program::{Source, SourcePlace};
use crate::uix::Compiled;

pub(crate) fn decompile(file: Compiled<'_>) -> Result<Source, Diagnostic> {
    let mut report = Report::default();
    let (markup, titles) = definition::markup(&Program::new(&file), &mut report);
    let print::Printed { text, lines, places, .. } =
        print::write(markup, file.budget, &mut report)?;
    let place = |(text, span)| Some(SourcePlace { text, bytes: file.bytes_of(span)? });
    let mut source = Source {
        text,
        lines: lines.iter().map(|span| file.bytes_of(span.clone())).collect(),
        places: places.into_iter().filter_map(place).collect(),
        report: Report::default(),
    };
    if !report.has_errors() {
        report.merge(recheck::run(file, &source, &lines, &titles));
    }
    source.report = report.sorted();
    Ok(source)
}
