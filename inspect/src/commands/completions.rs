//! `binspect completions`

use binspect_command::failure::Outcome;
use binspect_command::output::Content;
use clap_complete::Shell;

use crate::context::Context;
use crate::output;

/// Print a script that completes binspect's arguments in a shell
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  source <(binspect completions bash)\n  binspect completions powershell | Out-String | Invoke-Expression"
)]
pub(crate) struct Args {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub(crate) fn run(args: &Args, context: &Context, mut command: clap::Command) -> Outcome {
    // The generator panics if it cannot write, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "binspect", &mut script);
    output::write(context, "-".as_ref(), Content::Text(&String::from_utf8_lossy(&script)))
}
