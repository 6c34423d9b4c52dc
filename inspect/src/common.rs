//! The options that all commands take.

use std::path::PathBuf;

use binspect_formats::noke::Dialect;
use binspect_formats::{Format, limits};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice};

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
    /// When to colour the output; `auto` respects NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// The largest input to read, in bytes or with K, M or G [default: 256M]
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse_size)]
    #[arg(default_value_t = limits::INPUT_SIZE, hide_default_value = true)]
    pub max_size: u64,
}

pub(crate) fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()))
        .try_map(|name| name.parse::<Format>())
}

fn dialect_parser() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(["documented", "endiver"]).try_map(|name| name.parse::<Dialect>())
}

fn parse_size(text: &str) -> Result<u64, &'static str> {
    let digits = text.trim_end_matches(char::is_alphabetic);
    let unit = text.get(digits.len()..).unwrap_or_default().to_ascii_lowercase();
    let factor = match unit.trim_end_matches('b').trim_end_matches('i') {
        "" => Some(1),
        "k" => Some(1 << 10),
        "m" => Some(1 << 20),
        "g" => Some(1 << 30),
        _ => None,
    };
    let size = factor
        .zip(digits.trim().parse::<u64>().ok())
        .and_then(|(factor, number)| number.checked_mul(factor));
    size.ok_or("expected a size such as 1000000, 512M or 2G")
}
