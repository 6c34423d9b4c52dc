//! The instructions of a file in basic blocks, with a block wherever a number could lead.

use std::ops::Range;

use binspect_core::{Flow, Leaders};
use fixedbitset::FixedBitSet;

use crate::load::file::File;
use crate::load::operation::Operation;
use crate::opcodes::Opcode;

/// An instruction.
#[derive(Clone, Copy)]
pub(super) struct Located {
    pub offset: usize,
    pub operation: Operation,
}

pub(super) struct Block {
    pub offset: usize,
    /// The offset after its last instruction.
    pub end: usize,
    /// Whether control can come here in a way that no branch or `j` states.
    pub is_open: bool,
    /// Whether the instruction before it can run on into it.
    pub is_run_into: bool,
    steps: Range<usize>,
}

pub(super) struct Code<'a> {
    pub file: &'a File<'a>,
    pub steps: Vec<Located>,
    pub blocks: Vec<Block>,
    leaders: Leaders,
}

impl<'a> Code<'a> {
    pub fn of(file: &'a File<'a>) -> Self {
        let steps = steps(file);
        let mut open = FixedBitSet::with_capacity(file.bytes.len());
        let mut leaders = file.outline.targets.clone();
        let mut follows = Flow::Stop;
        for &Located { offset, operation } in &steps {
            match follows {
                Flow::Next => {}
                Flow::Call => open.insert(offset),
                _ => leaders.insert(offset),
            }
            follows = operation.op.flow();
            open.extend(
                match operation.op {
                    Opcode::Li => file.address(operation.number()),
                    Opcode::Jal => operation.target(),
                    Opcode::Sbind => file.handler(offset),
                    _ => None,
                }
                .filter(|&target| target < file.bytes.len()),
            );
        }
        leaders.union_with(&open);
        let leaders = Leaders::new(leaders, &file.outline.starts);
        let mut blocks = Vec::<Block>::new();
        for (index, &Located { offset, .. }) in steps.iter().enumerate() {
            if !leaders.contains(offset) {
                continue;
            }
            if let Some(last) = blocks.last_mut() {
                (last.end, last.steps.end) = (offset, index);
            }
            let before = index.checked_sub(1).and_then(|index| steps.get(index));
            blocks.push(Block {
                offset,
                end: file.bytes.len(),
                is_open: open.contains(offset),
                is_run_into: before.is_some_and(|step| step.operation.op.flow().falls_through()),
                steps: index..steps.len(),
            });
        }
        Self { file, steps, blocks, leaders }
    }

    /// The offset after the last instruction.
    pub fn end(&self) -> usize {
        self.file.bytes.len()
    }

    /// The position of the block that starts at `offset`.
    pub fn rank(&self, offset: usize) -> Option<usize> {
        self.leaders.rank(offset)
    }

    pub fn block(&self, offset: usize) -> Option<&Block> {
        self.blocks.get(self.rank(offset)?)
    }

    pub fn steps_of(&self, block: &Block) -> &[Located] {
        self.steps.get(block.steps.clone()).unwrap_or_default()
    }

    /// Where a block leads by a branch, by a `j`, or by running on.
    pub fn successors(&self, block: &Block) -> impl Iterator<Item = usize> + use<> {
        let last = self.steps_of(block).last().map(|step| step.operation);
        let (target, next) = match last.map(|last| (last.op.flow(), last.target())) {
            Some((Flow::Next, _)) => (None, Some(block.end)),
            Some((Flow::Branch, target)) => (target, Some(block.end)),
            Some((Flow::Jump, target)) => (target, None),
            _ => (None, None),
        };
        target.into_iter().chain(next)
    }
}

fn steps(file: &File<'_>) -> Vec<Located> {
    let step = |(offset, operation)| Located { offset, operation };
    if file.operations.len() == file.outline.end.index {
        return file.outline.starts.ones().zip(file.operations.iter().copied()).map(step).collect();
    }
    let decoded = |offset| Some((offset, file.operation(offset)?.0));
    file.outline.starts.ones().filter_map(decoded).map(step).collect()
}
