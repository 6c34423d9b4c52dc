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
mod console;
mod context;
mod convert;
mod failure;
mod input;
mod mods;
mod output;
mod parallel;
mod paths;

use std::process::ExitCode;

/// Runs the command line of this process.
#[doc(hidden)]
pub fn main() -> ExitCode {
    parallel::with_ample_stack(|| cli::Cli::from_process().run()).into()
}
