//! The control-flow graph as Graphviz DOT.

use std::fmt::Write;

use binspect_core::{Block, Edge, EdgeKind, Explained, Graph};
use foldhash::HashMap;

use crate::{each_record, instruction_line, shortened};

/// Draws `graph`, which is that of `binary` or a part of it.
pub fn dot(binary: &dyn Explained, graph: &Graph) -> String {
    let mut lines = HashMap::default();
    each_record(binary, |record| {
        let line = || shortened(&instruction_line(record)).into_owned();
        lines.extend(record.mnemonic().map(|_| (record.range().start, line())));
    });
    let mut out = String::from(concat!(
        "digraph cfg {\n",
        "  graph [fontname=\"Helvetica\", color=\"#c0c6cf\", style=rounded, labeljust=l];\n",
        "  node [shape=box, fontname=\"Courier\", fontsize=10, style=filled, fillcolor=\"#f6f8fa\"];\n",
        "  edge [fontname=\"Helvetica\", fontsize=9];\n",
    ));
    for (number, run) in graph.blocks().chunk_by(|a, b| a.scope == b.scope).enumerate() {
        let scope = run.first().map_or("", |block| &block.scope);
        if !scope.is_empty() {
            let _ =
                writeln!(out, "  subgraph cluster_{number} {{\n  label=\"{}\";", escaped(scope));
        }
        run.iter().for_each(|block| write_node(&mut out, block, &lines));
        out.push_str(if scope.is_empty() { "" } else { "  }\n" });
    }
    for block in graph.blocks() {
        block.edges.iter().for_each(|edge| write_edge(&mut out, block, edge));
    }
    out + "}\n"
}

fn write_node(out: &mut String, block: &Block, lines: &HashMap<usize, String>) {
    let labels = block.headings.iter().map(|heading| format!("{}:", heading.label));
    let unnamed = block.headings.is_empty().then(|| format!("{:#x}:", block.offset));
    let code = block.instructions.iter().filter_map(|offset| lines.get(offset));
    let lines = labels.chain(unnamed).chain(code.map(|line| format!("  {line}")));
    // Graphviz limits the length of one quoted string, and joins several with `+`.
    let text: Vec<_> = lines.map(|line| format!("\"{}\\l\"", escaped(&line))).collect();
    let is_entry = block.headings.iter().any(|heading| heading.entry.is_some());
    let fill = if is_entry { ", fillcolor=\"#ddf4ff\"" } else { "" };
    let _ = writeln!(out, "  b{:x} [label={}{fill}];", block.offset, text.join("\n    + "));
}

fn write_edge(out: &mut String, from: &Block, Edge { to, kind, .. }: &Edge) {
    let (label, colour) = match *kind {
        EdgeKind::Jump => ("jump", ""),
        EdgeKind::Taken => ("taken", ", color=\"#1a7f37\""),
        EdgeKind::NotTaken => ("not taken", ", color=\"#cf222e\""),
        EdgeKind::Call => ("call", ""),
        EdgeKind::Return => ("return", ""),
        EdgeKind::Handler("target") => ("handler", ""),
        EdgeKind::Handler(operand) => (operand, ""),
        _ => ("next", ""),
    };
    let style = if kind.is_detour() { ", style=dashed" } else { colour };
    let _ = writeln!(out, "  b{:x} -> b{to:x} [label=\"{label}\"{style}];", from.offset);
}

/// Text that means itself inside a DOT string, where backslashes and entities are both special.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
