//! Gives numbers to `$sN` and `$aN`, which have no fixed ones.

use binspect_core::{Diagnostic, Offset, wire};
use fixedbitset::FixedBitSet;
use foldhash::HashMap;

use super::program::{Instruction, Operand};
use crate::layout::Register;

#[inline]
pub(crate) fn is_register_name(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [b'$', b's' | b'a' | b'S' | b'A', digits @ ..]
            if !digits.is_empty() && digits.iter().all(u8::is_ascii_digit)
    )
}

/// Each name gets the lowest register that is not used by number, in order of first use.
#[derive(Default)]
pub(crate) struct RegisterNames {
    numbered: FixedBitSet,
    names: HashMap<String, Register>,
    /// No register below this is free.
    next_free: usize,
}

impl RegisterNames {
    /// The names for a program, none of which is given out yet.
    pub fn around(program: &[Instruction]) -> Self {
        let mut names = Self::default();
        for operand in program.iter().flat_map(|instruction| &instruction.operands) {
            if let Operand::Register(register) = operand {
                names.reserve(*register);
            }
        }
        names
    }

    /// Notes that the program uses `register` by number.
    #[inline]
    pub fn reserve(&mut self, register: Register) {
        self.numbered.grow_and_insert(register.0.into());
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// The same reservations, with no name given out.
    pub fn restarted(self) -> Self {
        Self { numbered: self.numbered, ..Self::default() }
    }

    pub fn resolve(&mut self, name: &str) -> Result<Register, Diagnostic> {
        let name = name.to_ascii_lowercase();
        if let Some(&register) = self.names.get(&name) {
            return Ok(register);
        }
        let mut numbers = self.next_free.max(Register::FIRST_FREE)..;
        let free = numbers.find(|&number| !self.numbered.contains(number)).unwrap_or(usize::MAX);
        self.next_free = free.plus(1);
        let register = Register(wire::narrow(free, "the next free register")?);
        self.names.insert(name, register);
        Ok(register)
    }
}
