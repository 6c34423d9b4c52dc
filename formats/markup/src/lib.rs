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
//!
//! This crate is internal: use `binspect-formats`.

mod bind;
mod bound;
mod codes;
mod compile;
mod decode;
mod definition;
mod emit;
mod fault;
mod fill;
mod passes;
pub mod patch;
mod print;
mod program;
mod recheck;
mod recompile;

use binspect_core::{Diagnostic, Report, ReportExt, Source, SourcePlace};
use binspect_uix::Compiled;

pub use self::codes::{CODES, IRIS_DIFFERS, UNCHECKED};
pub use self::compile::{check, compile};
use self::fill::fill;
use self::program::Program;
pub use self::recompile::{Decompiled, Impact};

/// The markup of a file, compiled again to check it.
pub fn decompile(file: Compiled<'_>) -> Result<Source, Diagnostic> {
    let mut report = Report::default();
    let (markup, titles) = definition::markup(&Program::new(&file), &mut report);
    let print::Printed { text, lines, places, .. } =
        print::write(markup, file.budget, &mut report)?;
    let place = |(text, span)| Some(SourcePlace { text, bytes: file.bytes_of(span)? });
    let mut source = fill!(Source {
        text,
        lines: lines.iter().map(|span| file.bytes_of(span.clone())).collect(),
        places: places.into_iter().filter_map(place).collect()
    });
    if !report.has_errors() {
        report.merge(recheck::run(file, &source, &lines, &titles));
    }
    source.report = report.sorted();
    Ok(source)
}
