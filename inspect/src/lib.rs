//! The inside of the `binspect` command.
//!
//! This is a library only so that the fuzzers can reach the renderers, and has no stable API.
//! Programs should use `binspect-formats`.

#[doc(hidden)]
#[allow(missing_docs, reason = "it is not part of any API")]
pub mod render;

mod batch;
mod cli;
mod commands;
mod common;
mod context;
mod convert;
mod input;
mod mods;
mod output;

use std::process::ExitCode;

use binspect_command::parallel::with_ample_stack;

/// Runs the command line of this process.
#[doc(hidden)]
pub fn main() -> ExitCode {
    with_ample_stack(cli::run).into()
}
