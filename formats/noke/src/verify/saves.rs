//! Tells the saving of a register from a use of it. A prologue saves whatever its caller has left
//! there, written or not.

use foldhash::HashSet;

use crate::layout::Register;
use crate::load::Operation;
use crate::load::flow::{Misfit, Types};
use crate::opcodes::Opcode;

/// Where a register can be kept for a while.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SpillSlot {
    Stack,
    Instances,
    Register(Register),
}

/// The registers that the program fills again, each with the place that it does so from.
#[derive(Default)]
pub(super) struct Restores(HashSet<(Register, SpillSlot)>);

impl Restores {
    #[inline(always)]
    pub fn take(&mut self, operation: &Operation) {
        let keeper = match operation.op {
            Opcode::Lst => Some(SpillSlot::Stack),
            Opcode::Lmem => Some(SpillSlot::Instances),
            Opcode::La | Opcode::Copy => {
                operation.reads().next().map(|(it, _)| SpillSlot::Register(it))
            }
            _ => return,
        };
        self.0.extend(keeper.map(|keeper| (operation.first, keeper)));
    }

    /// Whether all that `operation` does with an unwritten register is to keep it until it is restored.
    pub fn is_save(
        &self,
        operation: &Operation,
        Misfit { position, register, held, .. }: Misfit,
    ) -> bool {
        let keeper = match operation.op {
            Opcode::Sst => SpillSlot::Stack,
            Opcode::Smem => SpillSlot::Instances,
            Opcode::La | Opcode::Copy => SpillSlot::Register(operation.first),
            _ => return false,
        };
        position == 0 && held == Types::UNWRITTEN && self.0.contains(&(register, keeper))
    }
}
