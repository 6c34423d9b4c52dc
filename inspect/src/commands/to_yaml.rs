//! `binspect to-yaml`

use std::path::PathBuf;

use binspect_command::failure::{Failure, Outcome};
use binspect_command::output::Content;
use binspect_formats::{Binary, Built, Document, FileKind, Format, Options, Report, noke};
use binspect_view::diagnostics::Origin;

use crate::batch::FileFilter;
use crate::context::Context;
use crate::convert::{self, Job, OutputName};
use crate::input::Input;

/// Turn a binary or assembly into an editable document
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect to-yaml game.nk -o game.yaml")]
pub(crate) struct Args {
    /// The binary or assembly text, or a folder or DLL of binaries
    file: PathBuf,
    /// Where to write the document, or the folder for them
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// Write JSON, as is done anyway if OUT ends in .json
    #[arg(long)]
    json: bool,
    /// Write names for the indices of UIX, so that it needs no shared table
    #[arg(long)]
    names: bool,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    convert::run(context, (&args.file, &args.output), FileFilter::Binaries, &|input, job| {
        one(args, input, job)
    })
}

fn one(args: &Args, input: &Input, job: &mut Job<'_>) -> Outcome {
    let is_json = args.json
        || args.output.extension().is_some_and(|found| found.eq_ignore_ascii_case("json"));
    let naming = OutputName::Adding(if is_json { "json" } else { "yaml" });
    let document = match input.kind {
        Ok(FileKind::Binary(_)) if !is_json => {
            let binary = input.binary()?;
            let text = match binary.as_uix() {
                Some(uix) if args.names => uix.to_named_yaml(),
                _ => binary.to_yaml(),
            };
            let text = job.accept_from(&binary, text)?;
            return job.write(naming, Content::Listing(&text));
        }
        Ok(FileKind::Assembly(format)) if args.names => {
            let text = input.text()?;
            let built = Built::from_assembly(&text, format, &input.options);
            let built = job.accept(input.text_origin(&text), built, |built| &built.report)?;
            let options = built.options(&input.options);
            let named = document_of(&Binary::open(&built.bytes, format, &options), args);
            named.map_err(|report| {
                Failure::invalid(Origin::Bytes { name: &input.name, bytes: &built.bytes }, &report)
            })?
        }
        Ok(FileKind::Assembly(format)) => {
            let text = input.text()?;
            let mut options = input.options.clone();
            options.keep_document = true;
            let built = Built::from_assembly(&text, format, &options);
            let built = job.accept(input.text_origin(&text), built, |built| &built.report)?;
            let written = built.document.ok_or_else(|| input.wrong_kind("assembly text"))?;
            relabelled(&written).unwrap_or(written)
        }
        _ => {
            let binary = input.binary()?;
            job.accept_from(&binary, document_of(&binary, args))?
        }
    };
    let text = if is_json { document.to_json() } else { document.to_yaml() };
    let text = text.map_err(|report| Failure::invalid(input.origin(), &report))?;
    job.write(naming, Content::Text(&text))
}

fn document_of(binary: &Binary<'_>, args: &Args) -> Result<Document, Report> {
    match binary.as_uix() {
        Some(uix) if args.names => uix.to_named_document(),
        _ => binary.to_document(),
    }
}

/// The document of its bytes, if a NoKe listing has an address as a number, which would not follow an edit.
fn relabelled(document: &Document) -> Option<Document> {
    let Document::Noke(written) = document else { return None };
    let (bytes, mut options) = (document.to_bytes().ok()?, Options::default());
    options.dialect = Some(written.dialect);
    let Document::Noke(lifted) = Binary::open(&bytes, Format::Noke, &options).to_document().ok()?
    else {
        return None;
    };
    let is_anchored = |it: &noke::Instruction| match it.operands.last() {
        Some(noke::Operand::Label(label)) => !label.starts_with(|it: char| it.is_ascii_digit()),
        _ => it.pin.is_some(),
    };
    let mut pairs = written.instructions.iter().zip(&lifted.instructions);
    pairs
        .any(|(written, lifted)| is_anchored(lifted) && !is_anchored(written))
        .then(|| lifted.into())
}
