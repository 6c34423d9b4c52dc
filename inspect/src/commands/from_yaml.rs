//! `binspect from-yaml`

use std::path::PathBuf;

use binspect_command::failure::{Failure, Outcome};
use binspect_command::output::Content;
use binspect_formats::{Built, FileKind};

use crate::batch::FileFilter;
use crate::context::Context;
use crate::convert::{self, Job, OutputName};
use crate::input::Input;

/// Build a binary from a YAML or JSON document
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect from-yaml game.yaml -o game.nk")]
pub(crate) struct Args {
    /// The document, or a folder of them
    #[arg(value_name = "DOC")]
    document: PathBuf,
    /// Where to write the binary, or the folder for them
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    convert::run(context, (&args.document, &args.output), FileFilter::Documents, &|input, job| {
        one(context, input, job)
    })
}

fn one(context: &Context, input: &Input, job: &mut Job<'_>) -> Outcome {
    let is_document = || input.text().is_ok_and(|text| FileKind::looks_like_document(&text));
    let is_named_otherwise = matches!(
        FileKind::by_extension(&input.entry.path),
        Some(FileKind::Assembly(_) | FileKind::Binary(_))
    );
    if !input.is_text() || (is_named_otherwise && !is_document()) {
        return Err(input.wrong_kind("a document"));
    }
    let text = input.text()?;
    let built = Built::from_yaml(&text, &context.options(None));
    let built = job.accept(input.text_origin(&text), built, |built| &built.report)?;
    if let Some(format) = context.common.format.filter(|&format| format != built.format) {
        let message = format!("the document is of {}, and --format says {format}", built.format);
        return Err(Failure::usage(message, "leave --format out: a document names its own"));
    }
    job.write(OutputName::Built(built.format), Content::Binary(&built.bytes))
}
