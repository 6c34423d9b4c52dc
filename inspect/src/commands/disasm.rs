//! `binspect disasm`

use std::path::PathBuf;

use binspect_command::failure::Outcome;
use binspect_command::output::Content;
use binspect_core::Inspect;

use crate::batch::FileFilter;
use crate::context::Context;
use crate::convert::{self, Job, OutputName};
use crate::input::Input;

/// Turn a binary into assembly that builds the same bytes
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect disasm game.nk -o game.nka\n  binspect disasm --names 'UIXControls.dll!BUTTON.UIX' -o mod/BUTTON.UIX.uixa"
)]
pub(crate) struct Args {
    /// The binary, or a folder or DLL of them
    file: PathBuf,
    /// Where to write the assembly, or the folder for it
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// Write names for the indices of UIX, so that it needs no shared table
    #[arg(long)]
    names: bool,
    /// List only this function or export, or the code from this label; that is not made to be built
    #[arg(long, value_name = "NAME")]
    entry: Option<String>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    convert::run(context, (&args.file, &args.output), FileFilter::Binaries, &|input, job| {
        one(args, input, job)
    })
}

fn one(args: &Args, input: &Input, job: &mut Job<'_>) -> Outcome {
    let binary = input.binary()?;
    let listing = match (&args.entry, binary.as_uix()) {
        (Some(name), _) if !binary.report().is_broken() => {
            let graph = binary.graph();
            let function =
                graph.function(name).ok_or_else(|| super::no_such_entry(input, &graph, name))?;
            binary.to_assembly_of(&function, args.names)
        }
        (_, Some(uix)) if args.names => uix.to_named_assembly(),
        _ => binary.to_assembly(),
    };
    let text = job.accept_from(&binary, listing)?;
    job.write(OutputName::Adding(binary.format().assembly_extension()), Content::Listing(&text))
}
