//! `binspect cfg`

use std::path::PathBuf;

use binspect_formats::Escaped;

use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::output;
use crate::output::Content;
use crate::render::Graph;

/// How many names an error offers.
const SUGGESTIONS: usize = 12;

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
    let input = context.open_program(context.shelf.only(&args.file)?)?;
    let binary = input.binary()?;
    let mut graph = Graph::of(&binary);
    if let Some(entry) = &args.entry
        && !graph.keep_reachable_from(entry)
    {
        let names: Vec<_> = graph.entries().collect();
        let mut offered = similar::get_close_matches(entry.as_str(), &names, SUGGESTIONS, 0.0);
        offered.sort_unstable();
        let message =
            format!("{} has no label, export or function `{}`", input.name, Escaped(entry));
        return Err(Failure::usage(
            message,
            &format!("its entry points include {}", offered.join(", ")),
        ));
    }
    output::write(context, &args.output, Content::Text(&graph.to_dot()))?;
    Ok(super::conclude(context, &input, &binary))
}
