//! `binspect schema`

use binspect_formats::Format;

use crate::context::Context;
use crate::failure::Outcome;
use crate::output;
use crate::output::Content;

/// Print the JSON Schema of a format's documents
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect schema uix > uix.schema.json")]
pub(crate) struct Args {
    /// The format
    #[arg(value_name = "FORMAT", ignore_case = true, value_parser = crate::common::format_parser())]
    name: Format,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    output::write(context, "-".as_ref(), Content::Text(&args.name.schema()))
}
