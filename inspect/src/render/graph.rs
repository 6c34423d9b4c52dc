//! The control-flow graph: basic blocks, as Graphviz DOT.

use std::fmt::Write;

use binspect_formats::{Binary, Flow, Heading, IndirectJump, Record, Role};
use foldhash::{HashMap, HashSet};

use super::{each_record, instruction_line, shortened};

struct Edge {
    /// The offset of a block.
    to: usize,
    label: &'static str,
    /// Whether control comes back, or only goes there later.
    is_detour: bool,
}

struct Block {
    offset: usize,
    scope: String,
    headings: Vec<Heading>,
    lines: Vec<String>,
    edges: Vec<Edge>,
}

/// The basic blocks of a file, in program order.
pub struct Graph {
    blocks: Vec<Block>,
}

/// An instruction, as a block of its own.
struct Step {
    block: Block,
    flow: Flow,
    /// The list that holds it, and its position there.
    place: (Vec<binspect_formats::Step>, usize),
    end: usize,
}

impl Step {
    fn of(record: &Record, indirect: Option<&IndirectJump>) -> Option<Self> {
        let (mut flow, (last, list)) = (record.flow()?, record.path().split_last()?);
        let returns_to = indirect.and_then(|jump| jump.returns_to);
        if returns_to.is_some() {
            flow = Flow::Call;
        }
        let jumps = record.spans().filter(|span| span.role() == Role::Label);
        let edges = jumps.filter_map(|span| {
            let label = match flow {
                Flow::Branch => "taken",
                Flow::Jump => "jump",
                Flow::Call => "call",
                _ if span.name() == "target" => "handler",
                _ => span.name(),
            };
            Some(Edge {
                to: span.target()?,
                label,
                is_detour: !matches!(flow, Flow::Branch | Flow::Jump),
            })
        });
        let mut edges: Vec<_> = edges.collect();
        let (label, is_detour) = if flow == Flow::Call { ("call", true) } else { ("jump", false) };
        let targets = indirect.iter().flat_map(|jump| &jump.targets);
        edges.extend(targets.map(|&to| Edge { to, label, is_detour }));
        if let Some(to) = returns_to {
            edges.push(Edge { to, label: "return", is_detour: false });
            // The way back is drawn, and need not lead to the next instruction.
            flow = Flow::Jump;
        }
        let block = Block {
            offset: record.range().start,
            scope: record.scope().to_owned(),
            headings: record.headings().to_vec(),
            lines: vec![shortened(&instruction_line(record)).into_owned()],
            edges,
        };
        Some(Self { block, flow, place: (list.to_vec(), last.index()?), end: record.range().end })
    }
}

impl Graph {
    pub fn of(binary: &Binary<'_>) -> Self {
        let (mut steps, mut holes) = (Vec::new(), HashSet::default());
        let indirect: HashMap<_, _> =
            binary.indirect_jumps().into_iter().map(|jump| (jump.offset, jump)).collect();
        each_record(binary, |record| match Step::of(record, indirect.get(&record.range().start)) {
            Some(step) => steps.push(step),
            None if record.section() == super::UNDECODABLE => holes.extend([record.range().start]),
            None => {}
        });
        steps
            .chunk_by_mut(|a, b| a.place.0 == b.place.0)
            .for_each(|list| list.sort_by_key(|step| step.place.1));
        let targets: HashSet<_> =
            steps.iter().flat_map(|step| &step.block.edges).map(|edge| edge.to).collect();
        let mut blocks = Vec::<Block>::new();
        let mut before = None;
        for Step { block, flow, place: (list, _), end } in steps {
            let arrival =
                before.take().filter(|(_, previous)| *previous == list).map(|(flow, _)| flow);
            before = (flow.falls_through() && !holes.contains(&end)).then_some((flow, list));
            let is_entered = !block.headings.is_empty() || targets.contains(&block.offset);
            match (blocks.last_mut(), arrival) {
                (Some(last), Some(Flow::Next)) if !is_entered => {
                    last.lines.extend(block.lines);
                    last.edges.extend(block.edges);
                    continue;
                }
                (Some(last), Some(Flow::Branch)) => {
                    last.edges.push(Edge { to: block.offset, label: "not taken", is_detour: false })
                }
                (Some(last), Some(Flow::Call)) => {
                    last.edges.push(Edge { to: block.offset, label: "return", is_detour: false })
                }
                (Some(last), Some(_)) => {
                    last.edges.push(Edge { to: block.offset, label: "next", is_detour: false })
                }
                _ => {}
            }
            blocks.push(block);
        }
        Self { blocks }
    }

    /// The labels of the entry points.
    pub fn entries(&self) -> impl Iterator<Item = &str> {
        let headings = self.blocks.iter().flat_map(|block| &block.headings);
        headings.filter(|heading| heading.entry.is_some()).map(|heading| heading.label.as_str())
    }

    /// Drops what the label, export or function `name` does not reach, if there is one.
    pub fn keep_reachable_from(&mut self, name: &str) -> bool {
        let starts = |is_name: &dyn Fn(&str) -> bool| -> Vec<_> {
            let is_start = |block: &&Block| {
                block.headings.iter().any(|heading| {
                    is_name(&heading.label) || (heading.entry.is_some() && is_name(&block.scope))
                })
            };
            self.blocks.iter().filter(is_start).map(|block| block.offset).collect()
        };
        let mut pending = starts(&|known| known == name);
        if pending.is_empty() {
            let loosely = format!(".{}", name.to_lowercase().trim_start_matches("global."));
            pending = starts(&|known| format!(".{}", known.to_lowercase()).ends_with(&loosely));
        }
        let by_offset: HashMap<_, _> =
            self.blocks.iter().map(|block| (block.offset, block)).collect();
        let mut reached = HashSet::default();
        while let Some(offset) = pending.pop() {
            if let Some(block) = by_offset.get(&offset).filter(|_| reached.insert(offset)) {
                pending.extend(block.edges.iter().map(|edge| edge.to));
            }
        }
        if !reached.is_empty() {
            self.blocks.retain(|block| reached.contains(&block.offset));
        }
        !reached.is_empty()
    }

    pub fn to_dot(&self) -> String {
        let mut out = String::from(concat!(
            "digraph cfg {\n",
            "  graph [fontname=\"Helvetica\", color=\"#c0c6cf\", style=rounded, labeljust=l];\n",
            "  node [shape=box, fontname=\"Courier\", fontsize=10, style=filled, fillcolor=\"#f6f8fa\"];\n",
            "  edge [fontname=\"Helvetica\", fontsize=9];\n",
        ));
        for (number, run) in self.blocks.chunk_by(|a, b| a.scope == b.scope).enumerate() {
            let scope = run.first().map_or("", |block| &block.scope);
            if !scope.is_empty() {
                let _ = writeln!(
                    out,
                    "  subgraph cluster_{number} {{\n  label=\"{}\";",
                    escaped(scope)
                );
            }
            run.iter().for_each(|block| block.write_node(&mut out));
            out.push_str(if scope.is_empty() { "" } else { "  }\n" });
        }
        for block in &self.blocks {
            for Edge { to, label, is_detour } in &block.edges {
                let style = match *label {
                    _ if *is_detour => ", style=dashed",
                    "taken" => ", color=\"#1a7f37\"",
                    "not taken" => ", color=\"#cf222e\"",
                    _ => "",
                };
                let _ =
                    writeln!(out, "  b{:x} -> b{to:x} [label=\"{label}\"{style}];", block.offset);
            }
        }
        out + "}\n"
    }
}

impl Block {
    fn write_node(&self, out: &mut String) {
        let labels = self.headings.iter().map(|heading| format!("{}:", heading.label));
        let unnamed = self.headings.is_empty().then(|| format!("{:#x}:", self.offset));
        let lines = labels.chain(unnamed).chain(self.lines.iter().map(|line| format!("  {line}")));
        // Graphviz limits the length of one quoted string, and joins several with `+`.
        let text: Vec<_> = lines.map(|line| format!("\"{}\\l\"", escaped(&line))).collect();
        let is_entry = self.headings.iter().any(|heading| heading.entry.is_some());
        let fill = if is_entry { ", fillcolor=\"#ddf4ff\"" } else { "" };
        let _ = writeln!(out, "  b{:x} [label={}{fill}];", self.offset, text.join("\n    + "));
    }
}

/// Text that means itself inside a DOT string, where backslashes and entities are both special.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
