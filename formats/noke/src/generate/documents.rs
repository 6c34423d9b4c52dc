//! Valid documents from arbitrary bytes.

use arbitrary::{Arbitrary, Result, Unstructured};
use binspect_core::OpcodeTable;
use binspect_core::generate::documents::{label, list, pick, single, text};

use crate::document::{Document, Instruction, Operand};
use crate::layout::Register;
use crate::opcodes::{Kind, Opcode};

impl<'a> Arbitrary<'a> for Document {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let (dialect, length) = (pick(u)?, u.int_in_range(1..=48)?);
        let instructions = list(u, length..=length, |u, position| {
            let op = Some(pick::<Opcode>(u)?)
                .filter(|op| op.number(dialect).is_some())
                .unwrap_or(Opcode::Stop);
            let operands = op
                .slots()
                .iter()
                .map(|slot| operand(u, slot.kind, length))
                .collect::<Result<_>>()?;
            Ok(Instruction { labels: vec![label(position)], ..Instruction::new(op, operands) })
        })?;
        Ok(Self { dialect, instructions, ..Self::default() })
    }
}

fn operand(u: &mut Unstructured<'_>, kind: Kind, length: usize) -> Result<Operand> {
    Ok(match kind {
        Kind::Register | Kind::Destination => {
            Operand::Register(Register(u.arbitrary::<u16>()? >> u.int_in_range(0..=15)?))
        }
        Kind::SignalType | Kind::Property => Operand::Int(u.int_in_range(-1..=24)?),
        Kind::Int | Kind::Immediate => Operand::Int(u.arbitrary()?),
        Kind::Float => Operand::Float(single(u)?),
        Kind::Bool => Operand::Bool(u.arbitrary()?),
        Kind::String => Operand::String(text(u)?),
        Kind::Label => Operand::Label(label(u.choose_index(length)?)),
    })
}
