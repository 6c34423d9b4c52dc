//! The command line.

use std::path::PathBuf;

use binspect_formats::noke::Dialect;
use binspect_formats::{Escaped, Format, limits};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextValue, ErrorKind};
use clap::{Args, ColorChoice, CommandFactory, Parser, Subcommand};

use crate::commands;
use crate::console::Console;
use crate::failure::Status;
use crate::input::Context;

/// Explain, check, edit and rebuild the bytecode of AIL, NoKe, compiled UIX and evoBasic IL.
///
/// With a FILE and no command, binspect dumps it. `-` is standard input or output.
#[derive(Parser)]
#[command(
    name = "binspect",
    bin_name = "binspect",
    version,
    max_term_width = 100,
    arg_required_else_help = true,
    override_usage = "binspect [OPTIONS] <FILE>\n       binspect [OPTIONS] <COMMAND>",
    after_help = "Examples:\n  binspect BUTTON.UIX\n  binspect to-yaml game.nk -o game.yaml\n\n\
        Exit status: 0 fine; 1 the input has errors, `diff` found a difference or `grep` nothing;\n\
        2 wrong usage or an I/O failure."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    /// The binary to dump
    file: Option<PathBuf>,
    #[command(flatten)]
    view: commands::dump::View,
    #[command(flatten, next_help_heading = "Common options")]
    common: Common,
}

#[derive(Args)]
pub(crate) struct Common {
    /// Read the input as this format, whatever its magic and extension
    #[arg(long, global = true, ignore_case = true, value_parser = format_parser())]
    pub format: Option<Format>,
    /// Read NoKe code in this dialect, instead of detecting it
    #[arg(long, global = true, ignore_case = true, value_parser = dialect_parser())]
    pub dialect: Option<Dialect>,
    /// The shared data table of compiled UIX, if it is not beside the file
    #[arg(long, global = true, value_name = "FILE")]
    pub data_table: Option<PathBuf>,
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

macro_rules! subcommands {
    ($($variant:ident: $module:ident,)*) => {
        #[derive(Subcommand)]
        enum Command {
            $($variant(commands::$module::Args),)*
        }

        impl Command {
            fn run(self, context: &Context) -> crate::failure::Outcome {
                match self { $(Self::$variant(args) => commands::$module::run(&args, context),)* }
            }
        }
    };
}

subcommands! {
    Dump: dump,
    Info: info,
    Validate: validate,
    ToYaml: to_yaml,
    FromYaml: from_yaml,
    Disasm: disasm,
    Asm: asm,
    Extract: extract,
    Html: html,
    Diff: diff,
    Grep: grep,
    Cfg: cfg,
    Schema: schema,
    Completions: completions,
}

impl Cli {
    /// Parses the arguments, or ends the process with help or a usage error.
    pub fn from_process() -> Self {
        Self::try_parse().unwrap_or_else(|mut error| {
            // A wildcard can put any file name into the message.
            let quoted: Vec<_> = error
                .context()
                .filter_map(|(kind, value)| match value {
                    ContextValue::String(text) => Some((kind, Escaped(text).to_string())),
                    _ => None,
                })
                .collect();
            for (kind, text) in quoted {
                error.insert(kind, ContextValue::String(text));
            }
            error.exit()
        })
    }

    pub fn run(self) -> Status {
        let command = match (self.command, self.file) {
            (Some(command), None) if self.view == commands::dump::View::default() => command,
            (None, Some(file)) => Command::Dump(commands::dump::Args { file, view: self.view }),
            (Some(_), _) => Self::command()
                .error(ErrorKind::ArgumentConflict, "the command comes first, then its arguments")
                .exit(),
            (None, None) => Self::command()
                .error(ErrorKind::MissingRequiredArgument, "name a file or a command")
                .exit(),
        };
        let console = Console::new(self.common.color);
        let outcome = Context::new(self.common, console).and_then(|context| command.run(&context));
        outcome.unwrap_or_else(|failure| console.fail(&failure))
    }
}
