//! Which registers can still be read at each block. A compiler may use thousands, each for a moment,
//! and a state that kept them all would grow with the program.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::code::Code;
use super::conventions::Conventions;
use crate::diagnostic::limits::Budget;
use crate::noke::layout::Register;

pub(super) struct Liveness {
    /// Those that can be read after a call or a `jr`, and so count as live everywhere.
    shared: FixedBitSet,
    /// The others that are live at the start of each block, in order.
    local: Vec<Vec<Register>>,
}

/// The blocks that mention a register, in order.
#[derive(Default)]
struct Mentions {
    /// Those that read it before they write it.
    reads: Vec<usize>,
    writes: Vec<usize>,
}

impl Liveness {
    /// There is none if the budget runs out.
    pub fn of(code: &Code<'_>, conventions: &Conventions, budget: &mut Budget) -> Option<Self> {
        let mut predecessors = vec![Vec::new(); code.blocks.len()];
        let mut open: FixedBitSet = FixedBitSet::with_capacity(code.blocks.len());
        for (rank, block) in code.blocks.iter().enumerate() {
            open.extend(block.is_open.then_some(rank));
            let last = code.steps_of(block).last()?;
            for successor in code.successors(block).filter_map(|offset| code.rank(offset)) {
                predecessors.get_mut(successor)?.push(rank);
                open.extend(conventions.calls.contains_key(&last.offset).then_some(successor));
            }
        }
        let mut local = vec![Vec::new(); code.blocks.len()];
        let mut shared = FixedBitSet::from_iter([usize::from(conventions.stack.pointer.0)]);
        for (register, Mentions { reads: mut pending, writes }) in mentions(code) {
            while let Some(rank) = pending.pop() {
                budget.spend(1).then_some(())?;
                if open.contains(rank) {
                    shared.grow_and_insert(register.0.into());
                    break;
                }
                let live = local.get_mut(rank)?;
                if live.last() != Some(&register) {
                    live.push(register);
                    let before = predecessors.get(rank)?.iter();
                    pending.extend(before.filter(|rank| writes.binary_search(rank).is_err()));
                }
            }
        }
        Some(Self { shared, local })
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
            for (register, _) in step.operation.reads() {
                let Mentions { reads, writes } = all.entry(register).or_default();
                if reads.last() != Some(&rank) && writes.last() != Some(&rank) {
                    reads.push(rank);
                }
            }
            if let Some(register) = step.operation.written() {
                all.entry(register).or_default().writes.push(rank);
            }
        }
    }
    all
}
