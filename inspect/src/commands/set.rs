//! `binspect set`

use std::path::PathBuf;

use binspect_formats::{Binary, Severity};
use binspect_view::diagnostics::Finding;

use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::output::{self, Content};
use crate::paths::{is_standard, shown};
use crate::render::count;

/// Write fields by their paths in the dump, and no other byte
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect set hello.ail header.version=2 -o future.ail\n  binspect set game.nk 'instructions[3].opcode=bgtz' -o fixed.nk"
)]
pub(crate) struct Args {
    /// The binary, which may be damaged
    file: PathBuf,
    /// A path as `dump --json` or a diagnostic shows it, and its new value
    #[arg(required = true, value_name = "PATH=VALUE", value_parser = parse_change)]
    changes: Vec<(String, String)>,
    /// Where to write the changed copy
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

fn parse_change(text: &str) -> Result<(String, String), &'static str> {
    let (path, value) =
        text.split_once('=').ok_or("expected a path, `=` and a value, as in header.version=2")?;
    Ok((path.to_owned(), value.to_owned()))
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let input = context.read(&args.file)?;
    let binary = input.binary()?;
    let changes: Vec<_> = args.changes.iter().map(|(path, value)| (&**path, &**value)).collect();
    let bytes =
        binary.with_fields(&changes).map_err(|report| Failure::invalid(input.origin(), &report))?;
    let status = output::write(context, &args.output, Content::Binary(&bytes))?;
    let errors =
        Binary::open(&bytes, binary.format(), &input.options).report().count(Severity::Error);
    if errors > 0 {
        context.console.report(&[Finding::plain(
            if is_standard(&args.output) { String::new() } else { shown(&args.output) },
            Severity::Note,
            "damaged",
            format!("the file was written as asked, and has {}", count(errors, "error")),
            "`binspect validate` shows the faults",
        )]);
    }
    Ok(status)
}
