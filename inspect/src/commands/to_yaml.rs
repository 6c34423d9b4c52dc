//! `binspect to-yaml`

use std::path::PathBuf;

use binspect_formats::{Built, Document, FileKind};

use crate::failure::{Failure, Outcome};
use crate::input::Context;
use crate::output::{self, Content};

/// Turn a binary or assembly into an editable document
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect to-yaml game.nk -o game.yaml")]
pub(crate) struct Args {
    /// The binary or assembly text
    file: PathBuf,
    /// Where to write the document
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// Write JSON
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let input = context.read(&args.file)?;
    let document = match input.kind {
        Ok(FileKind::Assembly(format)) => {
            let text = input.text()?;
            let built = Built::from_assembly(&text, format, &input.options);
            let both = built.and_then(|built| {
                Ok((Document::from_assembly(&text, format, &input.options)?, built.report))
            });
            super::converted(context, input.text_origin(&text), both, |(_, report)| report)?.0
        }
        _ => {
            let binary = input.binary()?;
            super::from_binary(context, &input, &binary, binary.to_document())?
        }
    };
    let text = if args.json { document.to_json() } else { document.to_yaml() };
    let text = text.map_err(|report| Failure::invalid(input.origin(), &report))?;
    output::write(context, &args.output, Content::Text(&text), &[&args.file])
}
