//! One file a subcommand: its arguments, and `run`.

pub(crate) mod asm;
pub(crate) mod cfg;
pub(crate) mod completions;
pub(crate) mod diff;
pub(crate) mod disasm;
pub(crate) mod dump;
pub(crate) mod extract;
pub(crate) mod from_yaml;
pub(crate) mod grep;
pub(crate) mod html;
pub(crate) mod info;
pub(crate) mod schema;
pub(crate) mod to_yaml;
pub(crate) mod validate;

use binspect_formats::{Binary, Report};

use crate::context::Context;
use crate::failure::{Failure, Outcome, Status};
use crate::input::Input;
use crate::render::diagnostics::Origin;

/// The result of a conversion. What its input has wrong, but not broken, is shown as warnings.
fn converted<T>(
    context: &Context,
    origin: Origin<'_>,
    result: Result<T, Report>,
    findings: impl FnOnce(&T) -> &Report,
) -> Outcome<T> {
    let value = result.map_err(|report| Failure::invalid(origin, &report))?;
    context.console.warn(origin.findings(findings(&value)));
    Ok(value)
}

/// The result of converting a binary, reported likewise.
fn from_binary<T>(
    context: &Context,
    input: &Input,
    binary: &Binary<'_>,
    result: Result<T, Report>,
) -> Outcome<T> {
    let both = result.map(|value| (value, binary.report()));
    Ok(converted(context, input.origin(), both, |(_, report)| report)?.0)
}

/// Reports on a binary that has been shown whatever its faults, and gives the exit status.
fn conclude(context: &Context, input: &Input, binary: &Binary<'_>) -> Status {
    context.console.report(&input.origin().findings(binary.report()));
    Status::rejected_if(binary.report().has_errors())
}
