//! From instructions to bytes.

use std::io::Cursor;

use super::CODE;
use super::document::{Instruction, Operand};
use super::layout::{self, Address, Flag, Text, TextLength};
use super::opcodes::{Dialect, Kind};
use crate::diagnostic::{Diagnostic, Report};
use crate::labels::Labels;
use crate::opcode::{OpcodeByte, OpcodeTable};
use crate::path::Step;
use crate::text::Named;
use crate::{codes, wire};

/// An address that is written again once its label is known. It ends its instruction.
struct Jump {
    index: usize,
    end: u64,
    label: Box<str>,
}

/// Writes instructions one at a time.
pub(super) struct Builder {
    dialect: Dialect,
    out: Cursor<Vec<u8>>,
    count: usize,
    labels: Labels,
    jumps: Vec<Jump>,
    report: Report,
}

impl Builder {
    pub fn new(dialect: Dialect) -> Self {
        let (out, count, labels, jumps, report) = Default::default();
        Self { dialect, out, count, labels, jumps, report }
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    #[inline]
    pub fn push(&mut self, instruction: &Instruction) {
        let (index, offset) = (self.count, self.out.position());
        let step = Step::item(CODE, index);
        self.count = index.saturating_add(1);
        self.labels.define(&instruction.labels, wire::index(offset), step, &mut self.report);
        let mut encoded = layout::Instruction::default();
        let written = self
            .encode(instruction, &mut encoded)
            .and_then(|()| wire::write(&mut self.out, &encoded));
        if let (Ok(()), Some(Operand::Label(label))) = (&written, instruction.operands.last()) {
            self.jumps.push(Jump { index, end: self.out.position(), label: label.as_str().into() });
        }
        if let Err(error) = written {
            self.report.add(error.in_field(step));
        }
    }

    #[inline]
    fn encode(
        &self,
        instruction: &Instruction,
        encoded: &mut layout::Instruction,
    ) -> Result<(), Diagnostic> {
        let op = instruction.op.in_dialect(self.dialect);
        let Some(number) = op.number(self.dialect) else {
            let message = format!("the {} dialect has no `{}`", self.dialect.name(), op.name());
            return Err(codes::OPERAND
                .says(message)
                .advising("use the other dialect, or another instruction"));
        };
        if instruction.operands.len() != op.slots().len() {
            return Err(op.misused());
        }
        encoded.opcode = OpcodeByte::new(number, op);
        for (slot, operand) in op.slots().iter().zip(&instruction.operands) {
            let field = match (slot.kind, operand) {
                (Kind::Register | Kind::Destination, Operand::Register(r)) => {
                    layout::Operand::Register(*r)
                }
                (Kind::Int | Kind::SignalType | Kind::Property, Operand::Int(n)) => {
                    layout::Operand::Int(*n)
                }
                (Kind::Float, Operand::Float(number)) => layout::Operand::Float(*number),
                (Kind::Bool, Operand::Bool(value)) => layout::Operand::Bool(Flag((*value).into())),
                (Kind::Label, Operand::Label(_)) => layout::Operand::Label(Address(0)),
                (Kind::String, Operand::String(text)) => {
                    let length = u16::try_from(text.len()).map_err(|_| too_long(text))?;
                    encoded.text = text.as_str().into();
                    layout::Operand::String(Text { length: TextLength(length) })
                }
                _ => return Err(op.misused()),
            };
            encoded.operands.push(field);
        }
        Ok(())
    }

    pub fn finish(mut self, report: &mut Report) -> Vec<u8> {
        report.merge(self.report);
        for Jump { index, end, label } in self.jumps {
            let path = format_args!("{CODE}[{index}].target");
            let target = self.labels.address(&label, path, report);
            let written = wire::narrow(target, "the offset of a label").and_then(|target| {
                self.out.set_position(end.saturating_sub(size_of::<Address>() as u64));
                wire::write(&mut self.out, &Address(target))
            });
            if let Err(error) = written {
                report.add(error.in_field(path));
            }
        }
        self.out.into_inner()
    }
}

fn too_long(text: &str) -> Diagnostic {
    codes::OPERAND
        .says(format!("the string has {} bytes, and at most 65535 fit", text.len()))
        .advising("load it in parts, and join them with `add`")
}
