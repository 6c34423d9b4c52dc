//! The control-flow graph of a file, made from its records.

use foldhash::{HashMap, HashSet};

use super::blocks::EdgeKind;
use crate::record::{Flow, Heading, IndirectJump, Record, Role, Step};

/// The basic blocks of a file, in program order.
#[derive(Clone, Debug)]
pub struct Graph {
    blocks: Vec<Block>,
}

/// Instructions that always run one after the other.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Block {
    /// Where it starts in the file.
    pub offset: usize,
    /// Where each of its instructions does.
    pub instructions: Vec<usize>,
    /// The export or function that it belongs to. It may be empty.
    pub scope: String,
    /// Its labels.
    pub headings: Vec<Heading>,
    /// Where control goes from it.
    pub edges: Vec<Edge>,
}

/// A way from one block to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The offset of the other block.
    pub to: usize,
    /// Why control goes there.
    pub kind: EdgeKind,
}

/// An instruction, as a block of its own.
struct Single {
    block: Block,
    to_next: Option<EdgeKind>,
    /// The list that holds it, and its position there.
    list: Vec<Step>,
    position: usize,
    end: usize,
}

impl Single {
    fn of(record: &Record, indirect: Option<&IndirectJump>) -> Option<Self> {
        let (last, list) = record.path().split_last()?;
        let returns_to = indirect.and_then(|jump| jump.returns_to);
        let flow = if returns_to.is_some() { Flow::Call } else { record.flow()? };
        let labels = record.spans().filter(|span| span.role() == Role::Label);
        let named = labels
            .filter_map(|span| Some((span.target()?, EdgeKind::to_target(flow, span.name()))));
        let kind = if flow == Flow::Call { EdgeKind::Call } else { EdgeKind::Jump };
        let loaded = indirect.iter().flat_map(|jump| &jump.targets).map(|&to| (to, kind));
        let edges = named.chain(loaded).chain(returns_to.map(|to| (to, EdgeKind::Return)));
        let block = Block {
            offset: record.range().start,
            instructions: vec![record.range().start],
            scope: record.scope().to_owned(),
            headings: record.headings().to_vec(),
            edges: edges.map(|(to, kind)| Edge { to, kind }).collect(),
        };
        // A call by convention need not come back to the next instruction.
        let to_next = EdgeKind::to_next(flow).filter(|_| returns_to.is_none());
        Some(Self {
            block,
            to_next,
            list: list.to_vec(),
            position: last.index()?,
            end: record.range().end,
        })
    }
}

/// Takes the records of a file in turn.
pub struct GraphBuilder {
    indirect: HashMap<usize, IndirectJump>,
    singles: Vec<Single>,
    /// Where bytes start that do not decode.
    holes: HashSet<usize>,
}

impl GraphBuilder {
    pub fn new(indirect: Vec<IndirectJump>) -> Self {
        let indirect = indirect.into_iter().map(|jump| (jump.offset, jump)).collect();
        Self { indirect, singles: Vec::new(), holes: HashSet::default() }
    }

    pub fn take(&mut self, record: &Record) {
        let start = record.range().start;
        self.singles.extend(Single::of(record, self.indirect.get(&start)));
        if record.spans().next().is_some_and(|span| span.role() == Role::Undecodable) {
            self.holes.insert(start);
        }
    }

    pub fn finish(mut self) -> Graph {
        for list in self.singles.chunk_by_mut(|a, b| a.list == b.list) {
            list.sort_by_key(|single| single.position);
        }
        let edges = self.singles.iter().flat_map(|single| &single.block.edges);
        let targets: HashSet<_> = edges.map(|edge| edge.to).collect();
        let (mut blocks, mut before) = (Vec::<Block>::new(), None);
        for Single { block, to_next, list, end, .. } in self.singles {
            let arrival =
                before.take().filter(|(_, previous)| *previous == list).map(|(kind, _)| kind);
            before = to_next.filter(|_| !self.holes.contains(&end)).map(|kind| (kind, list));
            let is_leader = !block.headings.is_empty() || targets.contains(&block.offset);
            match blocks.last_mut().zip(arrival) {
                Some((last, EdgeKind::Next)) if !is_leader => {
                    last.instructions.extend(block.instructions);
                    last.edges.extend(block.edges);
                    continue;
                }
                Some((last, kind)) => last.edges.push(Edge { to: block.offset, kind }),
                None => {}
            }
            blocks.push(block);
        }
        Graph { blocks }
    }
}

impl Graph {
    /// Its blocks.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// What the label, export or function `name` reaches, with all that it calls. There is nothing
    /// if no block has that name, even in another letter case or without the modules around it.
    pub fn reachable_from(&self, name: &str) -> Option<Self> {
        let starts = self.find(name, |block, is_name| {
            let names = |heading: &Heading| {
                is_name(&heading.label) || (heading.entry.is_some() && is_name(&block.scope))
            };
            block.headings.iter().any(names)
        });
        self.closure(starts, |_| true)
    }

    /// All of the export or function `name`. If that is a label, the code from there without what it calls.
    pub fn function(&self, name: &str) -> Option<Self> {
        let own = self.find(name, |block, is_name| is_name(&block.scope));
        let labelled =
            || self.find(name, |block, is_name| block.headings.iter().any(|it| is_name(&it.label)));
        self.closure(if own.is_empty() { labelled() } else { own }, |edge| !edge.kind.is_detour())
    }

    /// The offsets of the blocks that have `name` exactly, or else loosely.
    fn find(&self, name: &str, has: impl Fn(&Block, &dyn Fn(&str) -> bool) -> bool) -> Vec<usize> {
        let having = |is_name: &dyn Fn(&str) -> bool| -> Vec<_> {
            self.blocks
                .iter()
                .filter(|block| has(block, is_name))
                .map(|block| block.offset)
                .collect()
        };
        let (exact, ending) = (having(&|known| known == name), name.to_lowercase());
        if !exact.is_empty() {
            return exact;
        }
        let ending = format!(".{}", ending.trim_start_matches("global."));
        having(&|known| format!(".{}", known.to_lowercase()).ends_with(&ending))
    }

    fn closure(&self, mut pending: Vec<usize>, follows: impl Fn(&&Edge) -> bool) -> Option<Self> {
        let by_offset: HashMap<_, _> =
            self.blocks.iter().map(|block| (block.offset, block)).collect();
        let mut reached = HashSet::default();
        while let Some(offset) = pending.pop() {
            if let Some(block) = by_offset.get(&offset).filter(|_| reached.insert(offset)) {
                pending.extend(block.edges.iter().filter(&follows).map(|edge| edge.to));
            }
        }
        let blocks = self.blocks.iter().filter(|block| reached.contains(&block.offset));
        (!reached.is_empty()).then(|| Self { blocks: blocks.cloned().collect() })
    }
}
