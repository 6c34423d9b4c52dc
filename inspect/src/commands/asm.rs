//! `binspect asm`

use std::path::PathBuf;

use binspect_formats::{Built, FileKind};

use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::output;
use crate::output::Content;

/// Build a binary from assembly
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect asm game.nka -o game.nk\n  binspect asm dialog.uixa --base DIALOG.UIX -o mod/DIALOG.UIX"
)]
pub(crate) struct Args {
    /// The assembly text: .aila, .nka, .uixa or .ebil
    source: PathBuf,
    /// Where to write the binary
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The compiled UIX file that supplies what the listing does not state
    #[arg(long, value_name = "ORIGINAL")]
    base: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let input = context.read(&args.source)?;
    let by_output = match FileKind::by_extension(&args.output) {
        Some(FileKind::Binary(format)) => Some(format),
        _ => None,
    };
    let format = input.assembly_format(context.common.format.or(by_output))?;
    let mut options =
        context.options(args.base.as_deref().map(|base| context.shelf.entry(base)).as_ref());
    if let Some(base) = &args.base {
        if !format.takes_base() {
            return Err(Failure::usage(
                format!("{format} assembly states everything itself"),
                "leave --base out",
            ));
        }
        options.base = Some((*context.read(base)?.bytes).into());
    }
    let text = input.text()?;
    let built = Built::from_assembly(&text, format, &options);
    let built = super::converted(context, input.text_origin(&text), built, |built| &built.report)?;
    let inputs: Vec<_> = args.base.as_deref().into_iter().chain([args.source.as_path()]).collect();
    output::write(context, &args.output, Content::Binary(&built.bytes), &inputs)
}
