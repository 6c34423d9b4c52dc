//! One file a subcommand: its arguments, and `run`.

pub(crate) mod asm;
pub(crate) mod cfg;
pub(crate) mod compile;
pub(crate) mod completions;
pub(crate) mod decompile;
pub(crate) mod diff;
pub(crate) mod disasm;
pub(crate) mod dump;
pub(crate) mod extract;
pub(crate) mod from_yaml;
pub(crate) mod generate;
pub(crate) mod grep;
pub(crate) mod html;
pub(crate) mod info;
pub(crate) mod make_patch;
pub(crate) mod man;
pub(crate) mod numbering;
pub(crate) mod pack;
pub(crate) mod run;
pub(crate) mod schema;
pub(crate) mod set;
pub(crate) mod shrink;
pub(crate) mod textconv;
pub(crate) mod to_yaml;
pub(crate) mod validate;

use binspect_command::failure::{Failure, Status};
use binspect_core::{Escaped, nearest};
use binspect_formats::{Binary, Graph};

use crate::context::Context;
use crate::input::Input;

/// Reports on a binary that has been shown whatever its faults, and gives the exit status.
fn conclude(context: &Context, input: &Input, binary: &Binary<'_>) -> Status {
    context.console.report(&input.findings(binary.report()));
    Status::rejected_if(binary.report().has_errors())
}

/// The failure that `--entry` names nothing in `graph`, which is that of `input`.
fn no_such_entry(input: &Input, graph: &Graph, name: &str) -> Failure {
    const LISTED: usize = 12;
    let headings = graph.blocks().iter().flat_map(|block| &block.headings);
    let entries = headings.filter(|it| it.entry.is_some()).map(|it| it.label.as_str());
    let mut listed: Vec<_> = nearest(name, entries.clone()).into_iter().collect();
    for entry in entries {
        if listed.len() < LISTED && !listed.contains(&entry) {
            listed.push(entry);
        }
    }
    listed.sort_unstable();
    let message = format!("{} has no label, export or function `{}`", input.name, Escaped(name));
    Failure::usage(message, &format!("its entry points include {}", listed.join(", ")))
}
