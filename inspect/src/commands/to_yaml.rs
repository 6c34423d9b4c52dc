//! `binspect to-yaml`

use std::path::PathBuf;

use binspect_formats::{Document, FileKind};

use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::output;
use crate::output::Content;

/// Turn a binary or assembly into an editable document
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect to-yaml game.nk -o game.yaml")]
pub(crate) struct Args {
    /// The binary or assembly text
    file: PathBuf,
    /// Where to write the document
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// Write JSON, as is done anyway if OUT ends in .json
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let input = context.read(&args.file)?;
    let document = match input.kind {
        Ok(FileKind::Assembly(format)) => {
            let text = input.text()?;
            let both = Document::from_assembly_with_report(&text, format, &input.options);
            super::converted(context, input.text_origin(&text), both, |(_, report)| report)?.0
        }
        _ => {
            let binary = input.binary()?;
            super::from_binary(context, &input, &binary, binary.to_document())?
        }
    };
    let is_json = args.json
        || args.output.extension().is_some_and(|found| found.eq_ignore_ascii_case("json"));
    let text = if is_json { document.to_json() } else { document.to_yaml() };
    let text = text.map_err(|report| Failure::invalid(input.origin(), &report))?;
    if is_json {
        context.console.report(&input.origin().findings(&Document::check_json(&text)));
    }
    output::write(context, &args.output, Content::Text(&text), &[&args.file])
}
