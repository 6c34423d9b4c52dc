//! `binspect disasm`

use std::path::PathBuf;

use crate::context::Context;
use crate::failure::Outcome;
use crate::output;
use crate::output::Content;

/// Turn a binary into assembly that builds the same bytes
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect disasm BUTTON.UIX -o button.uixa")]
pub(crate) struct Args {
    /// The binary
    file: PathBuf,
    /// Where to write the assembly
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let input = context.read(&args.file)?;
    let binary = input.binary()?;
    let text = super::from_binary(context, &input, &binary, binary.to_assembly())?;
    output::write(context, &args.output, Content::Listing(&text), &[&args.file])
}
