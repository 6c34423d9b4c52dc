//! `binspect decompile`

use std::io::Write;
use std::path::PathBuf;

use binspect_command::failure::{Outcome, Status};
use binspect_command::output::Content;
use binspect_formats::Markup;

use crate::batch::FileFilter;
use crate::context::Context;
use crate::convert::{self, Job, OutputName};
use crate::input::Input;
use crate::render::stable;

/// Turn compiled UIX back into markup, which Iris takes in its place
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect decompile 'UIXControls.dll!BUTTON.UIX' -o mod/BUTTON.UIX\n  binspect decompile UIXControls.dll -o markup"
)]
pub(crate) struct Args {
    /// The compiled file, or a folder or DLL of them
    file: PathBuf,
    /// Where to write the markup, or the folder for it
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    convert::run(context, (&args.file, &args.output), FileFilter::Decompilable, &one)
}

fn one(input: &Input, job: &mut Job<'_>) -> Outcome {
    if input.is_markup && input.entry.is_packed() {
        let bytes = &input.bytes;
        let for_terminal = &|out: &mut dyn Write| match Markup::decode(bytes) {
            Ok(markup) => stable::text(out, markup.text()),
            Err(_) => stable::text(out, &String::from_utf8_lossy(bytes)),
        };
        return job.write(OutputName::Markup, Content::Verbatim { bytes, for_terminal });
    }
    let binary = input.binary()?;
    let source = job.accept_from(&binary, binary.decompile())?;
    job.findings.extend(input.origin().findings(&source.report));
    job.write(OutputName::Markup, Content::Text(&source.text))?;
    Ok(Status::rejected_if(source.report.has_errors()))
}
