//! The instructions of a file, decoded once and with their labels resolved.

use binspect_core::run::{Position, Text};
use binspect_core::wire;

use super::values::Value;
use crate::layout::{Instruction, Operand, Register};
use crate::load::{File, Operation};
use crate::opcodes::Opcode;

pub(super) struct Linked {
    pub operation: Operation,
    pub offset: usize,
    /// Its last operand, unless that is a register. A label is its offset.
    pub constant: Value,
    /// Where its label leads.
    pub target: Position,
    /// Where control comes back to, if it is a call.
    pub back: Option<Return>,
}

#[derive(Clone, Copy)]
pub(super) struct Return {
    pub address: i32,
    pub position: Position,
}

pub(super) struct Code {
    pub instructions: Vec<Linked>,
    /// The offset after the last, at which the program or a handler ends.
    pub end: usize,
    /// One more than the highest register that it names.
    pub registers: usize,
}

impl Code {
    pub fn of(file: &File<'_>) -> Self {
        let mut highest = Register::RW;
        let instructions = file.instructions().filter_map(|(place, instruction)| {
            let operation = Operation::of(&instruction)?;
            highest = operation.read.into_iter().fold(highest.max(operation.first), Ord::max);
            let constant = constant(&instruction);
            Some(Linked { operation, offset: place.offset, constant, target: 0, back: None })
        });
        let instructions = instructions.collect();
        let registers = usize::from(highest.0).saturating_add(1);
        let mut code = Self { instructions, end: file.bytes.len(), registers };
        (0..code.instructions.len()).for_each(|position| _ = code.link(position, file));
        code
    }

    fn link(&mut self, position: Position, file: &File<'_>) -> Option<()> {
        let &Linked { operation, offset, .. } = self.instructions.get(position)?;
        // The documented dialect has no instruction for a call, so the search for addresses tells them.
        let back = match operation.op {
            Opcode::Jal => Some(file.operation(offset)?.1),
            Opcode::J | Opcode::Jr => {
                file.addresses().jumps.get(&offset).and_then(|jump| Some(jump.call?.back))
            }
            _ => None,
        };
        let back = back.and_then(|offset| {
            Some(Return { address: address_of(offset), position: self.position(offset)? })
        });
        let target = operation.target().and_then(|offset| self.position(offset));
        let linked = self.instructions.get_mut(position)?;
        (linked.target, linked.back) = (target.unwrap_or_default(), back);
        Some(())
    }

    fn position(&self, offset: usize) -> Option<Position> {
        let found = self.instructions.binary_search_by_key(&offset, |it| it.offset).ok();
        found.or((offset == self.end).then_some(self.instructions.len()))
    }

    /// The instruction at `address`, or the end of the code.
    pub fn at(&self, address: i32) -> Option<Position> {
        self.position(wire::index(address.cast_unsigned()))
    }
}

/// An offset as a register holds it.
pub(super) fn address_of(offset: usize) -> i32 {
    u32::try_from(offset).unwrap_or(u32::MAX).cast_signed()
}

fn constant(instruction: &Instruction) -> Value {
    match instruction.operands.last() {
        Some(&Operand::Int(number)) => Value::Int(number),
        Some(Operand::Label(address)) => Value::Int(address.0.cast_signed()),
        Some(Operand::Float(number)) => Value::Float(number.0),
        Some(Operand::Bool(flag)) => Value::Bool(flag.0 != 0),
        Some(Operand::String(_)) => {
            Value::String(Text::given(String::from_utf8_lossy(&instruction.text).into()))
        }
        Some(Operand::Register(_)) | None => Value::Int(0),
    }
}
