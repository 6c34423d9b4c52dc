//! `binspect asm`

use std::path::PathBuf;

use binspect_command::failure::{Failure, Outcome};
use binspect_command::output::Content;
use binspect_formats::{Built, FileKind};

use crate::batch::FileFilter;
use crate::context::Context;
use crate::convert::{self, Job, OutputName};
use crate::input::Input;

/// Build a binary from assembly
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect asm game.nka -o game.nk\n  binspect asm dialog.uixa --base DIALOG.UIX -o mod/DIALOG.UIX"
)]
pub(crate) struct Args {
    /// The assembly text: .aila, .nka, .uixa or .ebil; or a folder of them
    source: PathBuf,
    /// Where to write the binary, or the folder for them
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The compiled UIX file that supplies what the listing does not state
    #[arg(long, value_name = "ORIGINAL")]
    base: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    if args.base.is_some() && args.source.is_dir() {
        return Err(Failure::usage(
            "an original goes with one listing, not with a folder".into(),
            "name the listing",
        ));
    }
    convert::run(context, (&args.source, &args.output), FileFilter::Assembly, &|input, job| {
        one(args, context, input, job)
    })
}

fn one(args: &Args, context: &Context, input: &Input, job: &mut Job<'_>) -> Outcome {
    let by_output = match FileKind::by_extension(&args.output) {
        Some(FileKind::Binary(format)) => Some(format),
        _ => None,
    };
    let format = input.assembly_format(context.common.format.or(by_output))?;
    let base = args.base.as_deref().map(|base| context.workspace.only(base)).transpose()?;
    let mut options = context.options(base.as_ref());
    if let Some(base) = base {
        if format != binspect_formats::Format::Uix {
            return Err(Failure::usage(
                format!("{format} assembly states everything itself"),
                "leave --base out",
            ));
        }
        options.base = Some((*context.open(base)?.bytes).into());
    }
    let text = input.text()?;
    let built = Built::from_assembly(&text, format, &options);
    let built = job.accept(input.text_origin(&text), built, |built| &built.report)?;
    job.write(OutputName::Built(format), Content::Binary(&built.bytes))
}
