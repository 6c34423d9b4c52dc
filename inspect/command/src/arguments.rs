//! A command line whose default command is `dump`.

use std::path::PathBuf;

use binspect_core::{Escaped, limits, nearest};
use clap::error::{ContextValue, ErrorKind};
use clap::{Args, ColorChoice, Command, FromArgMatches, Subcommand};

// The options of any run. A doc comment would become the help of what it is flattened into.
#[derive(Args, Clone)]
pub struct IoArgs {
    /// When to colour the output; `auto` respects NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// The largest input to read, in bytes or with K, M or G [default: 256M]
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse_size)]
    #[arg(default_value_t = limits::INPUT_SIZE, hide_default_value = true)]
    pub max_size: u64,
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

// Commands, the options of the dump, and the options of all commands.
#[derive(Args)]
pub struct CommandLine<C: Subcommand, View: Args, Common: Args> {
    #[command(subcommand)]
    command: Option<C>,
    /// The file to dump
    file: Option<PathBuf>,
    #[command(flatten)]
    view: View,
    #[command(flatten, next_help_heading = "Common options")]
    common: Common,
}

impl<C: Subcommand, View: Args + Default + PartialEq, Common: Args> CommandLine<C, View, Common> {
    /// All commands and options of the program `name`.
    pub fn grammar(name: &str) -> Command {
        let usage = format!("{name} [OPTIONS] <FILE>\n       {name} [OPTIONS] <COMMAND>");
        let program = Command::new(name.to_owned()).bin_name(name).override_usage(usage);
        Self::augment_args(program).max_term_width(100).arg_required_else_help(true)
    }

    /// Parses the arguments of the process by `grammar`, or ends it with help or a usage error.
    /// `dump` makes the command that a file alone stands for.
    pub fn from_process(
        grammar: impl Fn() -> Command,
        dump: fn(PathBuf, View) -> C,
    ) -> (C, Common) {
        let matches = grammar().try_get_matches();
        let parsed = matches.and_then(|mut matches| Self::from_arg_matches_mut(&mut matches));
        if !parsed.as_ref().is_ok_and(|line| line.command.is_some() && line.file.is_none())
            && let Some(message) = misspelt_command(&grammar)
        {
            grammar().error(ErrorKind::InvalidSubcommand, message).exit();
        }
        let Self { command, file, view, common } = parsed.unwrap_or_else(|it| escaped(it).exit());
        match (command, file) {
            (Some(command), None) if view == View::default() => (command, common),
            (None, Some(file)) => (dump(file, view), common),
            (Some(_), _) => grammar()
                .error(ErrorKind::ArgumentConflict, "the command comes first, then its arguments")
                .exit(),
            (None, None) => grammar()
                .error(ErrorKind::MissingRequiredArgument, "name a file or a command")
                .exit(),
        }
    }
}

/// A wildcard can put any file name into the message.
fn escaped(mut error: clap::Error) -> clap::Error {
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
    error
}

/// What to say if the first word that is no option is no file either, but nearly a command.
fn misspelt_command(grammar: impl Fn() -> Command) -> Option<String> {
    let matches = grammar().ignore_errors(true).try_get_matches().ok()?;
    let word = matches.get_one::<PathBuf>("file").filter(|file| !file.exists())?.to_str()?;
    if word.contains(['.', '/', '\\']) {
        return None;
    }
    let grammar = grammar();
    let name = nearest(word, grammar.get_subcommands().map(Command::get_name))?;
    Some(format!("there is no command or file `{}`; did you mean `{name}`?", Escaped(word)))
}
