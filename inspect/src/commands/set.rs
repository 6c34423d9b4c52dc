//! `binspect set`

use binspect_command::failure::Outcome;
use binspect_command::set::SetArgs;
use binspect_formats::{Binary, Severity};

use crate::context::Context;
use crate::output;

/// Write fields by their paths in the dump, and no other byte
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect set hello.ail header.version=2 -o future.ail\n  binspect set game.nk 'instructions[3].opcode=bgtz' -o fixed.nk"
)]
pub(crate) struct Args {
    #[command(flatten)]
    set: SetArgs,
}

pub(crate) fn run(Args { set }: &Args, context: &Context) -> Outcome {
    output::refuse_resource(&set.output)?;
    let input = context.read(&set.file)?;
    let binary = input.binary()?;
    set.run(context.io(), &input.name, &binary, &|bytes| {
        Binary::open(bytes, binary.format(), &input.options).report().count(Severity::Error)
    })
}
