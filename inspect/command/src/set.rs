//! `set`

use std::path::PathBuf;

use binspect_core::Severity;
use binspect_core::fields::{Editable, with_fields};
use binspect_view::diagnostics::{Finding, Origin};

use crate::console::count;
use crate::failure::{Failure, Outcome};
use crate::io::Io;
use crate::output::{self, Content};
use crate::paths::{is_standard, shown};

#[derive(clap::Args)]
pub struct SetArgs {
    /// The binary, which may be damaged
    pub file: PathBuf,
    /// A path as `dump --json` or a diagnostic shows it, and its new value
    #[arg(required = true, value_name = "PATH=VALUE", value_parser = parse_change)]
    changes: Vec<(String, String)>,
    /// Where to write the changed copy
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
}

fn parse_change(text: &str) -> Result<(String, String), &'static str> {
    let (path, value) =
        text.split_once('=').ok_or("expected a path, `=` and a value, as in header.version=2")?;
    Ok((path.to_owned(), value.to_owned()))
}

impl SetArgs {
    /// Writes a changed copy of the file that is called `name`. `errors_in` counts those of the copy.
    pub fn run(
        &self,
        io: &Io,
        name: &str,
        editable: &dyn Editable,
        errors_in: &dyn Fn(&[u8]) -> usize,
    ) -> Outcome {
        let changes: Vec<_> =
            self.changes.iter().map(|(path, value)| (&**path, &**value)).collect();
        let origin = Origin::Bytes { name, bytes: editable.file().bytes() };
        let bytes =
            with_fields(editable, &changes).map_err(|report| Failure::invalid(origin, &report))?;
        let status = output::write(io, &self.output, Content::Binary(&bytes))?;
        let errors = errors_in(&bytes);
        if errors > 0 {
            io.console.report(&[Finding::plain(
                if is_standard(&self.output) { String::new() } else { shown(&self.output) },
                Severity::Note,
                "damaged",
                format!("the file was written as asked, and has {}", count(errors, "error")),
                "`validate` shows the faults",
            )]);
        }
        Ok(status)
    }
}
