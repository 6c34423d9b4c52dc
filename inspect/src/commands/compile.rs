//! `binspect compile`

use std::path::PathBuf;

use binspect_command::failure::Outcome;
use binspect_command::output::Content;

use crate::batch::FileFilter;
use crate::context::Context;
use crate::convert::{self, Job, OutputName};
use crate::input::Input;

/// Check UIX markup and compile it to a file that needs no shared table
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect compile dialog.uix -o dialog.uib\n  binspect compile markup -o compiled --with Zune"
)]
pub(crate) struct Args {
    /// The markup, or a folder of files that may import each other
    source: PathBuf,
    /// Where to write the compiled file, or the folder for them
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    convert::run(context, (&args.source, &args.output), FileFilter::Markup, &one)
}

fn one(input: &Input, job: &mut Job<'_>) -> Outcome {
    let markup = input.markup()?;
    let built = markup.compile(&input.options);
    let built = job.accept(input.text_origin(markup.text()), built, |built| &built.report)?;
    job.write(OutputName::Compiled, Content::Binary(&built.bytes))
}
