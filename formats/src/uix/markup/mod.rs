//! The decompiler: from compiled UIX back to the markup that Iris compiles to the same program.
//!
//! The code of an export is a run of units, each with one `RET` or `RETV` at its end. `decode`
//! turns a unit into a [tree](tree::Node), the `passes` refine it, `definition` puts the units of an
//! export together, and `print` knows only the result. A unit that does not fit is never guessed at.

mod decode;
mod definition;
mod passes;
mod print;
mod program;
mod tree;
mod xml;

use self::program::Program;
pub use self::xml::check_markup;
use super::codes::NO_TABLE;
use super::lift::Standalone;
use super::link::{Linker, Module, Set};
use super::load::File;
use crate::diagnostic::{Diagnostic, Report};
use crate::program::Source;

/// The markup of `file`, which is called `name` among the files of `set`.
pub(super) fn decompile(
    file: &File<'_>,
    whole: &Standalone,
    name: Option<&str>,
    set: Option<&Set>,
) -> Result<Source, Diagnostic> {
    let module = Module::of(file, name).ok_or_else(|| NO_TABLE.says(NO_TABLE.summary))?;
    let (program, mut report) =
        (Program::new(file, whole, Linker::new(module, set)), Report::default());
    let markup = definition::markup(&program, &mut report);
    let (text, lines) = print::write(&markup, whole.budget, &mut report)?;
    let lines = lines.into_iter().map(|span| program.bytes_of(span)).collect();
    Ok(Source { text, lines, report: report.sorted() })
}
