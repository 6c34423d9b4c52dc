//! Reads the operands of an instruction as what they name.

use std::rc::Rc;

use binspect_core::Offset;
use binspect_iris::syntax::Operator;
use binspect_iris::{Member, Name, Type};
use binspect_uix::{NO_INDEX, Opcode, Operand, Referent};

use super::Decoder;
use crate::bound::{Constant, Variable};
use crate::fault::{Fault, Outcome};

impl Decoder<'_> {
    pub(super) fn op(&self, at: usize) -> Option<Opcode> {
        self.program.code.get(at).filter(|_| at <= self.end).map(|instruction| instruction.op)
    }

    pub(super) fn operator(&self, at: usize) -> Option<Operator> {
        Operator::numbered(self.op(at)?.operation()?)
    }

    pub(super) fn operands(&self, at: usize) -> &[Operand] {
        self.program.code.get(at).map_or(&[], |instruction| &instruction.operands)
    }

    /// Where the instruction leads, if it is a jump of this kind.
    pub(super) fn jump(&self, at: usize, op: Opcode) -> Option<usize> {
        let label = self.operands(at).last().filter(|_| self.op(at) == Some(op))?.label()?;
        self.program.labels.get(label).copied()
    }

    pub(super) fn has_record(&self, at: usize) -> bool {
        self.program.place(at.span(1)).is_some()
    }

    fn named<T>(
        &self,
        at: usize,
        slot: usize,
        look_up: impl FnOnce(u16) -> Option<T>,
    ) -> Outcome<T> {
        let found = if let Some(&Operand::Index(index)) = self.operands(at).get(slot) {
            look_up(index)
        } else {
            None
        };
        found.ok_or(Fault { at, cause: "an operand names nothing" })
    }

    pub(super) fn ty(&self, at: usize, slot: usize) -> Outcome<Type> {
        self.named(at, slot, |index| self.program.ty(index))
    }

    pub(super) fn member(&self, at: usize, slot: usize, kind: Referent) -> Outcome<Rc<Member>> {
        self.named(at, slot, |index| self.program.member(kind, index))
    }

    /// The property that is added to, unless that is the object itself.
    pub(super) fn collection(&self, at: usize) -> Outcome<Option<Rc<Member>>> {
        let is_itself = self.operands(at).first() == Some(&Operand::Index(NO_INDEX));
        (!is_itself).then(|| self.member(at, 0, Referent::Property)).transpose()
    }

    pub(super) fn constant(&self, at: usize, slot: usize) -> Outcome<Rc<Constant>> {
        self.named(at, slot, |index| self.program.constant(index))
    }

    pub(super) fn key(&self, at: usize) -> Outcome<Name> {
        self.named(at, 1, |index| {
            Some(
                String::from_utf16(self.program.constant(index)?.text.as_ref()?)
                    .ok()?
                    .as_str()
                    .into(),
            )
        })
    }

    pub(super) fn variable(&self, at: usize, slot: usize) -> Outcome<Rc<Variable>> {
        self.named(at, slot, |index| self.variables.get(usize::from(index)).cloned())
    }
}
