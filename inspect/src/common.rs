//! The options that all commands take.

use std::path::PathBuf;

use binspect_command::arguments::IoArgs;
use binspect_formats::Format;
use binspect_formats::noke::Dialect;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

#[derive(Args, Clone)]
pub(crate) struct Common {
    /// Read the input as this format, whatever its magic and extension
    #[arg(long, global = true, ignore_case = true, value_parser = format_parser())]
    pub format: Option<Format>,
    /// Read NoKe code in this dialect, instead of detecting it
    #[arg(long, global = true, ignore_case = true, value_parser = dialect_parser())]
    pub dialect: Option<Dialect>,
    /// The opcode and type numbers of AIL; `binspect numbering` prints a file to start from
    #[arg(long, global = true, value_name = "FILE")]
    pub numbering: Option<PathBuf>,
    /// The shared data table of compiled UIX, if it is not beside the file
    #[arg(long, global = true, value_name = "FILE")]
    pub data_table: Option<PathBuf>,
    /// A module that UIX imports from: a DLL, a folder of DLLs, or a folder of resources
    #[arg(long, global = true, value_name = "[NAME=]PATH")]
    pub with: Vec<PathBuf>,
    #[command(flatten)]
    pub io: IoArgs,
}

pub(crate) fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()))
        .try_map(|name| name.parse::<Format>())
}

fn dialect_parser() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(["documented", "endiver"]).try_map(|name| name.parse::<Dialect>())
}
