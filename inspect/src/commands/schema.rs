//! `binspect schema`

use binspect_command::failure::Outcome;
use binspect_command::output::Content;
use binspect_formats::Format;
use binspect_formats::ail::Numbering;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::context::Context;
use crate::output;

const NUMBERING: &str = "numbering";

/// Print the JSON Schema of a format's documents, or of numbering files
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect schema uix > uix.schema.json")]
pub(crate) struct Args {
    /// The format, or `numbering`
    #[arg(value_name = "FORMAT", ignore_case = true, value_parser = subject_parser())]
    name: SchemaOf,
}

#[derive(Clone, Copy)]
enum SchemaOf {
    Documents(Format),
    Numbering,
}

fn subject_parser() -> impl TypedValueParser<Value = SchemaOf> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()).chain([NUMBERING]))
        .map(|name| name.parse().map_or(SchemaOf::Numbering, SchemaOf::Documents))
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let schema = match args.name {
        SchemaOf::Documents(format) => format.schema(),
        SchemaOf::Numbering => Numbering::schema(),
    };
    output::write(context, "-".as_ref(), Content::Text(&schema))
}
