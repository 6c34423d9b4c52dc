//! The UIX language. The decompiler gives the markup that Iris compiles to the same program.
//!
//! The code of an export is a run of units, each with one `RET` or `RETV` at its end. `decode`
//! turns a unit into a `bound` tree, the `passes` refine it, `definition` puts the units of an
//! export together, and `print` knows only the result. A unit that does not fit is never guessed at.

mod bound;
mod codes;
mod decode;
mod definition;
mod fault;
mod passes;
mod print;
mod program;

pub(crate) use self::codes::CODES;
use self::program::Program;
use crate::diagnostic::{Diagnostic, Report};
use crate::program::Source;
use crate::uix::Compiled;

pub(crate) fn decompile(file: &Compiled<'_>) -> Result<Source, Diagnostic> {
    let (program, mut report) = (Program::new(file), Report::default());
    let markup = definition::markup(&program, &mut report);
    let (text, lines) = print::write(&markup, file.budget, &mut report)?;
    let lines = lines.into_iter().map(|span| file.bytes_of(span)).collect();
    Ok(Source { text, lines, report: report.sorted() })
}
