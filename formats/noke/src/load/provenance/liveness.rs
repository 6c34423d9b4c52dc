//! Which registers can still be read at each block. A compiler may use thousands, each for a moment,
//! and a state that kept them all would grow with the program.

use std::collections::BTreeMap;

use binspect_core::Budget;
use fixedbitset::FixedBitSet;

use super::code::Code;
use super::conventions::Conventions;
use crate::layout::Register;
use crate::opcodes::Opcode;

const USUAL_REGISTERS: usize = 32;

pub(super) struct Liveness {
    /// Those that can be read after a call or a `jr`, and so count as live everywhere.
    shared: FixedBitSet,
    /// Those of which that is only true for a store. Mostly that saves a leftover, which matters to nobody.
    stored: FixedBitSet,
    /// The registers that are not shared, and are live at the start of each block, in order.
    local: Vec<Vec<Register>>,
}

/// The blocks that mention a register, in order.
#[derive(Default)]
struct Mentions {
    /// Those that read it before they write it: to store it, and for anything else.
    stores: Vec<usize>,
    reads: Vec<usize>,
    writes: Vec<usize>,
}

impl Liveness {
    /// There is none if the budget runs out.
    pub fn of(code: &Code<'_>, conventions: &Conventions, budget: &mut Budget) -> Option<Self> {
        let mut predecessors = vec![Vec::new(); code.blocks.len()];
        let mut open = FixedBitSet::with_capacity(code.blocks.len());
        for (rank, block) in code.blocks.iter().enumerate() {
            open.extend(block.is_open.then_some(rank));
            let is_call = conventions.calls.contains_key(&code.steps_of(block).last()?.offset);
            for successor in code.successors(block).filter_map(|offset| code.rank(offset)) {
                if is_call {
                    open.insert(successor);
                } else {
                    predecessors.get_mut(successor)?.push(rank);
                }
            }
        }
        let mut local = vec![Vec::new(); code.blocks.len()];
        let mut shared = FixedBitSet::from_iter([usize::from(conventions.stack.pointer.0)]);
        let mut stored = FixedBitSet::new();
        for (register, Mentions { stores, reads, writes }) in mentions(code) {
            let number = usize::from(register.0);
            for (mut pending, is_store) in [(reads, false), (stores, true)] {
                while let Some(rank) = pending.pop().filter(|_| !shared.contains(number)) {
                    budget.spend(1).then_some(())?;
                    let live = local.get_mut(rank)?;
                    if live.last() == Some(&register) {
                        continue;
                    }
                    live.push(register);
                    if open.contains(rank) {
                        if is_store { &mut stored } else { &mut shared }.grow_and_insert(number);
                    }
                    let before = predecessors.get(rank)?.iter();
                    pending.extend(before.filter(|rank| writes.binary_search(rank).is_err()));
                }
            }
        }
        // There are so few of the usual registers that keeping them costs less than a second try.
        shared.extend(stored.ones().take_while(|&number| number < USUAL_REGISTERS));
        stored.difference_with(&shared);
        Some(Self { shared, stored, local })
    }

    /// Whether `register` can be stored after a call or a `jr`, and is not kept across those.
    pub fn is_dropped(&self, register: Register) -> bool {
        self.stored.contains(register.0.into())
    }

    /// Keeps all of those from now on.
    pub fn keep_stored(&mut self) {
        self.shared.union_with(&std::mem::take(&mut self.stored));
    }

    /// Whether `register` is live at the start of the block of this rank. Without one, it is at a
    /// call or a `jr`.
    pub fn has(&self, register: Register, block: Option<usize>) -> bool {
        let local = block.and_then(|rank| self.local.get(rank));
        self.shared.contains(register.0.into())
            || local.is_some_and(|live| live.binary_search(&register).is_ok())
    }
}

fn mentions(code: &Code<'_>) -> BTreeMap<Register, Mentions> {
    let mut all = BTreeMap::<_, Mentions>::new();
    for (rank, block) in code.blocks.iter().enumerate() {
        for step in code.steps_of(block) {
            for (position, (register, _)) in step.operation.reads().enumerate() {
                let Mentions { stores, reads, writes } = all.entry(register).or_default();
                let is_store =
                    position == 0 && matches!(step.operation.op, Opcode::Sst | Opcode::Smem);
                let blocks = if is_store { stores } else { reads };
                if blocks.last() != Some(&rank) && writes.last() != Some(&rank) {
                    blocks.push(rank);
                }
            }
            if let Some(register) = step.operation.written() {
                let writes = &mut all.entry(register).or_default().writes;
                writes.extend((writes.last() != Some(&rank)).then_some(rank));
            }
        }
    }
    all
}
