//! `binspect cfg`

use std::path::PathBuf;

use binspect_command::failure::Outcome;
use binspect_command::output::Content;
use binspect_view as view;

use crate::context::Context;
use crate::output;

/// Print the control-flow graph as Graphviz DOT
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  binspect cfg BUTTON.UIX --entry Button_cont | dot -Tsvg -o button.svg"
)]
pub(crate) struct Args {
    /// The binary, assembly or document
    file: PathBuf,
    /// Show only what this label, export or function reaches
    #[arg(long, value_name = "NAME")]
    entry: Option<String>,
    /// Where to write the graph
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let input = context.open_program(context.workspace.only(&args.file)?)?;
    let binary = input.binary()?;
    let mut graph = binary.graph();
    if let Some(name) = &args.entry {
        graph =
            graph.reachable_from(name).ok_or_else(|| super::no_such_entry(&input, &graph, name))?;
    }
    output::write(context, &args.output, Content::Text(&view::dot(&binary, &graph)))?;
    Ok(super::conclude(context, &input, &binary))
}
