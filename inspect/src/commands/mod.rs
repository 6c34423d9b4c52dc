//! One file a subcommand: its arguments, and `run`.

pub(crate) mod asm;
pub(crate) mod cfg;
pub(crate) mod completions;
pub(crate) mod decompile;
pub(crate) mod diff;
pub(crate) mod disasm;
pub(crate) mod dump;
pub(crate) mod extract;
pub(crate) mod from_yaml;
pub(crate) mod grep;
pub(crate) mod html;
pub(crate) mod info;
pub(crate) mod man;
pub(crate) mod numbering;
pub(crate) mod pack;
pub(crate) mod schema;
pub(crate) mod set;
pub(crate) mod textconv;
pub(crate) mod to_yaml;
pub(crate) mod validate;

use binspect_formats::Binary;

use crate::context::Context;
use crate::failure::Status;
use crate::input::Input;

/// Reports on a binary that has been shown whatever its faults, and gives the exit status.
fn conclude(context: &Context, input: &Input, binary: &Binary<'_>) -> Status {
    context.console.report(&input.findings(binary.report()));
    Status::rejected_if(binary.report().has_errors())
}
