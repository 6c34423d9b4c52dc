//! Valid documents from arbitrary bytes.

use arbitrary::{Arbitrary, Result, Unstructured};
use binspect_core::OpcodeTable;
use binspect_core::generate::documents::{double, list, maybe, pick, text};

use crate::document::{Argument, Document, Instruction, Reference};
use crate::opcodes::{Kind, Opcode};

impl<'a> Arbitrary<'a> for Document {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let mut document = Self::default();
        document.layout.lengths = pick(u)?;
        document.layout.argument_lengths = pick(u)?;
        document.layout.alignment = pick(u)?;
        document.layout.table_start = pick(u)?;
        document.layout.order = list(u, 0..=3, |u, _| pick(u))?;
        document.layout.literals = list(u, 0..=2, |u, _| text(u))?;
        document.instructions = list(u, 0..=24, |u, _| instruction(u))?;
        Ok(document)
    }
}

fn instruction(u: &mut Unstructured<'_>) -> Result<Instruction> {
    let op: Opcode = pick(u)?;
    let mut arguments = Vec::new();
    for slot in op.slots() {
        let count = if slot.kind == Kind::Many { 0..=3 } else { 1..=1 };
        arguments.extend(list(u, count, |u, _| argument(u, slot.kind))?);
    }
    Ok(Instruction {
        position: maybe(u, |u| u.int_in_range(0..=9))?,
        ..Instruction::new(op, arguments)
    })
}

fn argument(u: &mut Unstructured<'_>, kind: Kind) -> Result<Argument> {
    let choices = match kind {
        Kind::Place => 0..=1,
        Kind::Name => 2..=2,
        Kind::Any | Kind::Many => 0..=4,
    };
    Ok(match u.int_in_range(choices)? {
        0 => Argument::Value(u.arbitrary()?),
        1 => Argument::Reference(Reference { context: u.arbitrary()?, field: u.arbitrary()? }),
        2 => Argument::String(text(u)?),
        3 => Argument::Integer(u.arbitrary()?),
        _ => Argument::Float(double(u)?),
    })
}
