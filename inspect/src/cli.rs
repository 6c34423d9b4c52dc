//! The command line.

use std::mem::ManuallyDrop;

use binspect_command::Io;
use binspect_command::arguments::CommandLine;
use binspect_command::failure::{Outcome, Status};
use binspect_view::diagnostics::Origin;
use clap::Subcommand;

use crate::commands;
use crate::common::Common;
use crate::context::{Checks, Context};

type Cli = CommandLine<Command, commands::dump::ViewArgs, Common>;

fn grammar() -> clap::Command {
    const ABOUT: &str =
        "Explain, check, edit and rebuild the bytecode of AIL, NoKe, compiled UIX and evoBasic IL";
    const DEFAULT: &str =
        "With a FILE and no command, binspect dumps it. `-` is standard input or output.";
    Cli::grammar("binspect")
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .long_about(format!("{ABOUT}.\n\n{DEFAULT}"))
        .mut_arg("file", |file| file.help("The binary, assembly or document to dump"))
        .after_help(
            "Examples:\n  binspect BUTTON.UIX\n  binspect to-yaml game.nk -o game.yaml\n\n\
            Exit status: 0 fine; 1 the input has errors or its run fails, `diff` found a difference or `grep` nothing;\n\
            2 wrong usage or an I/O failure.",
        )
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
    Run(commands::run::Args),
    Generate(commands::generate::Args),
    Shrink(commands::shrink::Args),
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
            Self::Run(args) => commands::run::run(args, context),
            Self::Generate(args) => commands::generate::run(args, context),
            Self::Shrink(args) => commands::shrink::run(args, context),
            Self::Man(_) => commands::man::run(context, grammar()),
            Self::Numbering(args) => commands::numbering::run(args, context),
            Self::Schema(args) => commands::schema::run(args, context),
            Self::Completions(args) => commands::completions::run(args, context, grammar()),
        }
    }
}

/// Runs the command line of this process.
pub(crate) fn run() -> Status {
    let dump = |file, view| Command::Dump(commands::dump::Args { file, view });
    let (command, common) = Cli::from_process(grammar, dump);
    let io = Io::new(&common.io);
    let console = io.console;
    let depth = match &command {
        Command::Validate(_) => Checks::Verified,
        Command::Dump(args) if args.view.stack => Checks::Verified,
        Command::Pack(_) | Command::MakePatch(_) | Command::Decompile(_) | Command::Html(_) => {
            Checks::Linked
        }
        _ => Checks::Alone,
    };
    // The process is about to end, and freeing a large set piece by piece would only delay that.
    let context = Context::new(common, io, depth).map(ManuallyDrop::new);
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
