//! The command line.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use binspect_core::{Escaped, nearest};
use binspect_view::diagnostics::Origin;
use clap::error::{ContextValue, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};

use crate::commands;
use crate::common::Common;
use crate::console::Console;
use crate::context::{Checks, Context};
use crate::failure::{Outcome, Status};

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
    /// The binary, assembly or document to dump
    file: Option<PathBuf>,
    #[command(flatten)]
    view: commands::dump::ViewArgs,
    #[command(flatten, next_help_heading = "Common options")]
    common: Common,
}

#[derive(Subcommand)]
enum Command {
    Dump(commands::dump::Args),
    Info(commands::info::Args),
    Validate(commands::validate::Args),
    ToYaml(commands::to_yaml::Args),
    FromYaml(commands::from_yaml::Args),
    Disasm(commands::disasm::Args),
    Asm(commands::asm::Args),
    Set(commands::set::Args),
    Decompile(commands::decompile::Args),
    Compile(commands::compile::Args),
    Extract(commands::extract::Args),
    Pack(commands::pack::Args),
    MakePatch(commands::make_patch::Args),
    Html(commands::html::Args),
    Diff(commands::diff::Args),
    Textconv(commands::textconv::Args),
    Grep(commands::grep::Args),
    Cfg(commands::cfg::Args),
    Generate(commands::generate::Args),
    Numbering(commands::numbering::Args),
    Schema(commands::schema::Args),
    Completions(commands::completions::Args),
    Man(commands::man::Args),
}

impl Command {
    fn run(&self, context: &Context) -> Outcome {
        match self {
            Self::Dump(args) => commands::dump::run(args, context),
            Self::Info(args) => commands::info::run(args, context),
            Self::Validate(args) => commands::validate::run(args, context),
            Self::ToYaml(args) => commands::to_yaml::run(args, context),
            Self::FromYaml(args) => commands::from_yaml::run(args, context),
            Self::Disasm(args) => commands::disasm::run(args, context),
            Self::Asm(args) => commands::asm::run(args, context),
            Self::Decompile(args) => commands::decompile::run(args, context),
            Self::Compile(args) => commands::compile::run(args, context),
            Self::Extract(args) => commands::extract::run(args, context),
            Self::Pack(args) => commands::pack::run(args, context),
            Self::MakePatch(args) => commands::make_patch::run(args, context),
            Self::Html(args) => commands::html::run(args, context),
            Self::Diff(args) => commands::diff::run(args, context),
            Self::Set(args) => commands::set::run(args, context),
            Self::Textconv(args) => commands::textconv::run(args, context),
            Self::Grep(args) => commands::grep::run(args, context),
            Self::Cfg(args) => commands::cfg::run(args, context),
            Self::Generate(args) => commands::generate::run(args, context),
            Self::Man(_) => commands::man::run(context, Cli::command()),
            Self::Numbering(args) => commands::numbering::run(args, context),
            Self::Schema(args) => commands::schema::run(args, context),
            Self::Completions(args) => commands::completions::run(args, context, Cli::command()),
        }
    }
}

impl Cli {
    /// Parses the arguments, or ends the process with help or a usage error.
    pub fn from_process() -> Self {
        let parsed = Self::try_parse();
        if !parsed.as_ref().is_ok_and(|cli| cli.command.is_some() && cli.file.is_none())
            && let Some(message) = misspelt_command()
        {
            Self::command().error(ErrorKind::InvalidSubcommand, message).exit();
        }
        parsed.unwrap_or_else(|mut error| {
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
            (Some(command), None) if self.view == commands::dump::ViewArgs::default() => command,
            (None, Some(file)) => Command::Dump(commands::dump::Args { file, view: self.view }),
            (Some(_), _) => Self::command()
                .error(ErrorKind::ArgumentConflict, "the command comes first, then its arguments")
                .exit(),
            (None, None) => Self::command()
                .error(ErrorKind::MissingRequiredArgument, "name a file or a command")
                .exit(),
        };
        let console = Console::new(self.common.color);
        let depth = match &command {
            Command::Validate(_) => Checks::Verified,
            Command::Dump(args) if args.view.stack => Checks::Verified,
            Command::Pack(_) | Command::MakePatch(_) | Command::Decompile(_) | Command::Html(_) => {
                Checks::Linked
            }
            _ => Checks::Alone,
        };
        // The process is about to end, and freeing a large set piece by piece would only delay that.
        let context = Context::new(self.common, console, depth).map(ManuallyDrop::new);
        let outcome = context.and_then(|context| {
            let outcome = command.run(&context);
            console.report(&context.workspace.store.unread_tables());
            // `validate` counts these among its findings.
            if !matches!(command, Command::Validate(_)) {
                for (name, report) in &context.workspace.store.unread_parts() {
                    console.report(&Origin::Bytes { name, bytes: &[] }.findings(report));
                }
            }
            outcome
        });
        outcome.unwrap_or_else(|failure| console.fail(&failure))
    }
}

/// What to say if the first word that is no option is no file either, but nearly a command.
fn misspelt_command() -> Option<String> {
    let matches = Cli::command().ignore_errors(true).try_get_matches().ok()?;
    let word = matches.get_one::<PathBuf>("file").filter(|file| !file.exists())?.to_str()?;
    if word.contains(['.', '/', '\\']) {
        return None;
    }
    let command = Cli::command();
    let name = nearest(word, command.get_subcommands().map(clap::Command::get_name))?;
    Some(format!("there is no command or file `{}`; did you mean `{name}`?", Escaped(word)))
}
