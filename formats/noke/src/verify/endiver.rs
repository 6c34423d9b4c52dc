//! The limits and the faults of the Endiver VM, which other VMs need not share.

use std::collections::BTreeMap;
use std::ops::Range;

use binspect_core::{Diagnostic, DiagnosticExt};

use crate::codes::ENDIVER;
use crate::layout::{Operand, Register};
use crate::load::File;
use crate::load::flow::Visit;
use crate::opcodes::Opcode;

const REGISTERS: u16 = 10;
/// It has ten, and a negative number counts back from the last.
const STACK_SLOTS: Range<i32> = -10..10;
/// It looks the immediate of `addi` up among its registers before it adds it.
const ADDI_RANGE: Range<i32> = -10..10;

/// Whether Endiver takes the immediate of `op` for the number of a register.
pub(crate) fn misreads_immediate(op: Opcode) -> bool {
    matches!(op, Opcode::Subi | Opcode::Muli | Opcode::Divi | Opcode::Modi)
}

/// Each kind of fault is told once, at its first place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum FaultKind {
    Register(u16),
    ImmediateAsRegister(&'static str),
    LargeImmediate,
    StackSlot,
}

#[derive(Default)]
pub(super) struct EndiverFaults {
    first: BTreeMap<FaultKind, (usize, &'static str)>,
    /// If so, a slot is not known by its offset alone.
    moves_stack_pointer: bool,
}

impl EndiverFaults {
    pub fn take(&mut self, file: &File<'_>, &Visit { offset, operation, .. }: &Visit<'_>) {
        let (op, Some(instruction)) = (operation.op, file.instruction(offset)) else { return };
        self.moves_stack_pointer |= operation.written() == Some(Register::SP);
        let is_on_stack = op == Opcode::Sst
            && instruction.operands.last() == Some(&Operand::Register(Register::SP));
        for (slot, operand) in op.operands().iter().zip(&*instruction.operands) {
            let kind = match (op, operand) {
                (_, &Operand::Register(Register(number @ REGISTERS..))) => {
                    FaultKind::Register(number)
                }
                (_, Operand::Int(_)) if misreads_immediate(op) => {
                    FaultKind::ImmediateAsRegister(op.mnemonic())
                }
                (Opcode::Addi, Operand::Int(number)) if !ADDI_RANGE.contains(number) => {
                    FaultKind::LargeImmediate
                }
                (_, Operand::Int(number)) if is_on_stack && !STACK_SLOTS.contains(number) => {
                    FaultKind::StackSlot
                }
                _ => continue,
            };
            let first = self.first.entry(kind).or_insert((offset, slot.name));
            *first = (*first).min((offset, slot.name));
        }
    }

    /// Each finding with its operand, by the offset of its instruction.
    pub fn findings(self) -> impl Iterator<Item = (usize, (Diagnostic, &'static str))> {
        let is_certain = move |(kind, _): &(FaultKind, _)| {
            *kind != FaultKind::StackSlot || !self.moves_stack_pointer
        };
        self.first.into_iter().filter(is_certain).map(|(kind, (offset, operand))| {
            let through_register = "load the number into a register with `li` first";
            let (message, help) = match kind {
                FaultKind::Register(number) => (
                    format!("the Endiver VM has {REGISTERS} registers, and no ${number}"),
                    "use a lower one",
                ),
                FaultKind::ImmediateAsRegister(op) => (
                    format!("the Endiver VM takes the number of `{op}` for that of a register"),
                    through_register,
                ),
                FaultKind::LargeImmediate => (
                    format!(
                        "the Endiver VM crashes on `addi` with a number outside {} to {}",
                        ADDI_RANGE.start,
                        ADDI_RANGE.end - 1
                    ),
                    through_register,
                ),
                FaultKind::StackSlot => (
                    format!("the Endiver VM has {} stack slots", STACK_SLOTS.end),
                    "use an offset from 0 to 9",
                ),
            };
            (offset, (ENDIVER.says(message).advising(help), operand))
        })
    }
}
