//! `binspect html`

use std::path::PathBuf;

use crate::context::Context;
use crate::failure::Outcome;
use crate::output::Content;
use crate::paths::shown;
use crate::{output, render};

/// Write an interactive page that needs no network or server
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect html BUTTON.UIX -o button.html")]
pub(crate) struct Args {
    /// The binary
    file: PathBuf,
    /// Where to write the page
    #[arg(short, long, value_name = "PAGE")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let input = context.read(&args.file)?;
    let binary = input.binary()?;
    // The page may be shared, so it has the file's name and not the folders above it.
    let name = shown(&input.entry.name);
    output::write(
        context,
        &args.output,
        Content::Written(&|out| render::page(out, &name, &binary)),
    )?;
    Ok(super::conclude(context, &input, &binary))
}
