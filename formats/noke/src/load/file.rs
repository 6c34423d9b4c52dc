//! A file whose instructions have been found.

use std::ops::Range;
use std::sync::OnceLock;

use binspect_core::{Diagnostic, ItemOffset, Outline, Piece, Step, wire};

use super::addresses::Addresses;
use super::operation::Operation;
use super::signals::{Holders, SignalName};
use crate::layout::{CODE, Instruction};
use crate::opcodes::{Dialect, Opcode};

/// A file that has been read as far as it goes.
pub struct File<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) dialect: Dialect,
    pub(crate) outline: Outline,
    /// Which opcode numbers occur.
    pub(crate) used: [bool; 256],
    /// One for each instruction if the file is to be verified, and otherwise none.
    pub(crate) operations: Vec<Operation>,
    /// Absent from a program that uses no signals.
    pub(crate) holders: Option<Holders>,
    pub(super) addresses: OnceLock<Addresses>,
}

/// An instruction of a file, with what is known about it there.
pub(crate) struct InstructionSite<'a> {
    pub offset: usize,
    pub instruction: &'a Instruction,
    pub signal: Option<SignalName>,
}

impl File<'_> {
    #[inline]
    pub(crate) fn is_target(&self, offset: usize) -> bool {
        self.outline.targets.contains(offset)
    }

    pub(crate) fn numbers(&self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).zip(self.used).filter_map(|(number, used)| used.then_some(number))
    }

    pub(crate) fn opcodes(&self) -> impl Iterator<Item = Opcode> {
        self.numbers().filter_map(|number| self.dialect.decoder().get(number))
    }

    pub(crate) fn uses(&self, wanted: Opcode) -> bool {
        self.opcodes().any(|op| op == wanted)
    }

    pub(crate) fn instruction(&self, offset: usize) -> Option<Instruction> {
        Some(wire::read_at(self.bytes, offset, (self.dialect,))?.0)
    }

    /// The short form of the instruction at `offset`, and the offset after it.
    #[inline(never)]
    pub(crate) fn operation(&self, offset: usize) -> Option<(Operation, usize)> {
        let short = |instruction: &_, next| Some((Operation::of(instruction)?, next));
        wire::inspect_at(self.bytes, offset, (self.dialect,), short)?
    }

    /// The label of the `sbind` at `offset`.
    pub(crate) fn handler(&self, offset: usize) -> Option<usize> {
        self.instruction(offset)?.target()
    }

    /// `number` as an offset, if an instruction starts there or the code ends there.
    pub(crate) fn address(&self, number: i32) -> Option<usize> {
        let offset = usize::try_from(number).ok()?;
        (self.outline.starts.contains(offset) || offset == self.bytes.len()).then_some(offset)
    }

    pub(crate) fn instructions(&self) -> impl Iterator<Item = (ItemOffset, Instruction)> {
        let read = |place: ItemOffset| Some((place, self.instruction(place.offset)?));
        self.outline.places_from(0).filter_map(read)
    }

    /// Visits the instructions of a piece of a file that has no faults.
    #[inline]
    pub(crate) fn try_sites<E>(
        &self,
        piece: Piece,
        mut visit: impl FnMut(InstructionSite<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let Range { start: mut offset, end } = piece.bytes();
        while offset < end {
            let visited =
                wire::inspect_at(self.bytes, offset, (self.dialect,), |instruction, next| {
                    let signal = self.signal_name(offset, instruction);
                    visit(InstructionSite { offset, instruction, signal }).map(|()| next)
                });
            offset = visited.unwrap_or(Ok(end))?;
        }
        Ok(())
    }

    /// The name of the signal type or property that the instruction at `offset` gives by number.
    #[inline]
    pub(crate) fn signal_name(
        &self,
        offset: usize,
        instruction: &Instruction,
    ) -> Option<SignalName> {
        self.holders.as_ref()?.name(offset, instruction)
    }
}

/// Puts a finding on a field of the instruction at `place`.
pub(crate) fn on_field(
    (bytes, dialect): (&[u8], Dialect),
    place: ItemOffset,
    (diagnostic, field): (Diagnostic, &str),
) -> Diagnostic {
    let at = (Step::item(CODE, place.index), field);
    wire::place::<Instruction>(diagnostic, bytes, place.offset, at, (dialect,))
}
