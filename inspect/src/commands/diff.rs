//! `binspect diff`

use std::io::Write;
use std::path::PathBuf;

use crate::context::Context;
use crate::failure::{Outcome, Status};
use crate::render;

/// Compare two programs, apart from the offsets and generated labels that an edit moves
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect diff original/BUTTON.UIX mod/BUTTON.UIX")]
pub(crate) struct Args {
    /// The old binary
    a: PathBuf,
    /// The new binary
    b: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let console = context.console;
    let (mut a, mut b) = (context.read(&args.a)?, context.read(&args.b)?);
    // Names on one side and indices on the other would differ everywhere.
    let [beside_a, beside_b] = [&a, &b].map(|input| input.options.data_tables.clone());
    a.options.data_tables = Some(crate::input::either(beside_a.clone(), beside_b.clone()));
    b.options.data_tables = Some(crate::input::either(beside_b, beside_a));
    let (old, new) = (a.binary()?, b.binary()?);
    let changes = render::diff(&old, &new, console.out);
    let status = Status::rejected_if(!changes.is_empty());
    if !changes.is_empty() {
        console.print(|out| write!(out, "--- {}\n+++ {}\n{changes}", a.name, b.name))?;
    } else if *a.bytes != *b.bytes {
        console.say("the programs are the same; the files differ only in layout\n");
    }
    Ok(status.max(super::conclude(context, &a, &old)).max(super::conclude(context, &b, &new)))
}
