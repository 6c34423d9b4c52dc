//! The type of the signal whose property an instruction names, where that is known.

use std::fmt::{self, Display};

use foldhash::HashMap;

use super::operation::Operation;
use crate::layout::{Instruction, Operand, Signal};
use crate::opcodes::Opcode;

/// The type in the register of each such instruction, by its offset.
#[derive(Default)]
pub(crate) struct Holders(pub(super) HashMap<usize, Signal>);

impl Holders {
    /// The signal type and the number of the property that the instruction at `offset` names.
    #[inline]
    pub fn property_of(&self, offset: usize, instruction: &Instruction) -> Option<(Signal, i32)> {
        let (_, number) = Operation::of(instruction)?.property()?;
        Some((*self.0.get(&offset)?, number))
    }

    /// The name of the signal type or property that it gives by number.
    #[inline]
    pub fn name(&self, offset: usize, instruction: &Instruction) -> Option<SignalName> {
        if let (Some(Opcode::Snew), &[_, Operand::Int(number)]) =
            (instruction.opcode.get(), &*instruction.operands)
        {
            return Some(SignalName(Signal::from_number(number)?, None));
        }
        let (signal, number) = self.property_of(offset, instruction)?;
        Some(SignalName(signal, Some(signal.property(number)?.name)))
    }
}

/// A signal type, or one of its properties.
#[derive(Clone, Copy)]
pub(crate) struct SignalName(Signal, Option<&'static str>);

impl Display for SignalName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)?;
        self.1.map_or(Ok(()), |property| write!(f, ".{property}"))
    }
}
