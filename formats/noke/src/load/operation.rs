//! What following the registers needs of an instruction, in a form that is cheap to keep.

use binspect_core::{Flow, OpcodeTable, wire};

use crate::layout::{Instruction, Operand, Register};
use crate::opcodes::{Input, Kind, Opcode, Output};

/// Reading an instruction again takes longer than following it, so the verifier has these kept.
#[derive(Clone, Copy)]
pub(crate) struct Operation {
    pub op: Opcode,
    /// Its first operand, if that is a register.
    pub first: Register,
    /// The registers that it reads, as far as it reads any.
    pub read: [Register; 2],
    /// Its first operand that is an integer or an address.
    number: i32,
}

impl Operation {
    #[inline(always)]
    pub fn of(instruction: &Instruction) -> Option<Self> {
        let (op, operands) = (instruction.opcode.get()?, instruction.operands.padded());
        let [first, second, third] = operands.each_ref().map(|operand| match *operand {
            Operand::Register(register) => Some(register),
            _ => None,
        });
        let number = operands.iter().take(instruction.operands.len()).find_map(|it| match *it {
            Operand::Int(number) => Some(number),
            Operand::Label(address) => Some(address.0.cast_signed()),
            _ => None,
        });
        let next = second.or(third);
        let read = if op.reads_first() { [first, next] } else { [next, third] };
        Some(Self {
            op,
            first: first.unwrap_or_default(),
            read: read.map(Option::unwrap_or_default),
            number: number.unwrap_or_default(),
        })
    }

    /// The registers that it reads, each with what it must hold.
    #[inline(always)]
    pub fn reads(&self) -> impl Iterator<Item = (Register, Input)> {
        self.read.iter().copied().zip(self.op.facts().inputs.iter().copied())
    }

    #[inline(always)]
    pub fn output(&self) -> Output {
        self.op.facts().output
    }

    /// The register that it writes.
    #[inline(always)]
    pub fn written(&self) -> Option<Register> {
        match self.output() {
            Output::Nothing => None,
            Output::PropertyRead | Output::Allocated => Some(Register::V0),
            Output::ReturnAddress => Some(Register::RA),
            _ => Some(self.first),
        }
    }

    /// Its integer operand, such as the constant of `li` or the offset of `lst`.
    pub fn number(&self) -> i32 {
        self.number
    }

    /// Where it jumps, branches or calls to, if it names that.
    #[inline(always)]
    pub fn target(&self) -> Option<usize> {
        matches!(self.op.flow(), Flow::Branch | Flow::Jump | Flow::Call)
            .then(|| wire::index(self.number.cast_unsigned()))
    }

    /// The register of the signal whose property it names, and the number of that.
    pub fn property(&self) -> Option<(Register, i32)> {
        let has_one = self.op.slots().get(1).is_some_and(|slot| slot.kind == Kind::Property);
        has_one.then_some((self.first, self.number))
    }
}
