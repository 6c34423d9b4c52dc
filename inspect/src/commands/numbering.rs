//! `binspect numbering`

use std::path::PathBuf;

use binspect_command::failure::{Failure, Outcome};
use binspect_command::output::Content;
use binspect_view::diagnostics::Origin;

use crate::context::Context;
use crate::output;

/// Print the opcode and type numbers of AIL, to edit and pass with --numbering
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect numbering -o mine.yaml")]
pub(crate) struct Args {
    /// Where to write them
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let text = context.options(None).numbering.unwrap_or_default().to_yaml();
    let text =
        text.map_err(|report| Failure::invalid(Origin::Bytes { name: "", bytes: &[] }, &report))?;
    output::write(context, &args.output, Content::Text(&text))
}
