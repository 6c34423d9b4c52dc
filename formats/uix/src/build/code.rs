//! Builds the code an instruction at a time.

use binspect_core::labels::Labels;
use binspect_core::{Assembler, Offset, OpcodeTable, Report, Sink, codes};

use super::fields::{Outcome, code_offset, script};
use super::forms::TypedValue;
use crate::document::{Instruction, Operand, Script};
use crate::layout::{self, CODE, CodeOffset, LineRecord, LineTable};
use crate::load::Depths;
use crate::opcodes::Kind;

/// A field that names code.
enum Address {
    Target,
    /// A script of the listener at `offset`, with its depth if that is stated.
    Script {
        offset: usize,
        depth: Option<u16>,
    },
}

pub(crate) struct CodeBuilder {
    code: Assembler<Address>,
    lines: Vec<LineRecord>,
    pub(super) values: Vec<TypedValue>,
}

impl Default for CodeBuilder {
    fn default() -> Self {
        Self { code: Assembler::new(CODE), lines: Vec::new(), values: Vec::new() }
    }
}

impl Sink<Instruction> for CodeBuilder {
    fn take(&mut self, instruction: &Instruction) {
        let offset = self.code.offset();
        self.code.define(&instruction.labels, offset);
        if !self.code.push(encode(instruction).as_ref()) {
            return;
        }
        if let [Operand::Index(r#type), Operand::Value(value)] = instruction.operands.as_slice() {
            self.values.push(TypedValue {
                path: format!("{}.value", self.code.last_path()),
                r#type: *r#type,
                value: value.clone(),
            });
        }
        for line in &instruction.lines {
            let problem =
                "a line record has room for an offset of 22 bits, and a line and a column of 21";
            match LineRecord::new(offset.plus(line.skip), line.line, line.column) {
                Some(record) => self.lines.push(record),
                None => self.code.refuse(codes::OPERAND.says(problem)),
            }
        }
        // The addresses of an instruction are its last fields, and all of one size.
        let mut field = self.code.offset();
        for (slot, operand) in instruction.op.slots().iter().zip(&instruction.operands).rev() {
            field = field.minus(size_of::<CodeOffset>());
            match operand {
                Operand::Label(label) => {
                    self.code.refer((slot.name, field), label, Address::Target)
                }
                Operand::Script(Some(Script { label, depth })) => self.code.refer(
                    (slot.name, field),
                    label,
                    Address::Script { offset, depth: *depth },
                ),
                _ => {}
            }
        }
    }
}

impl CodeBuilder {
    pub(super) fn labels(&self) -> &Labels {
        &self.code.labels
    }

    pub(super) fn finish(mut self, depths: &Depths, report: &mut Report) -> (Vec<u8>, LineTable) {
        let code = self.code.finish(report, |target, field| match field {
            Address::Target => Ok(code_offset(target)?.0),
            Address::Script { offset, depth } => {
                Ok(script(target, depth.unwrap_or_else(|| depths.at(offset)))?.0)
            }
        });
        self.lines.sort_by_key(|line| line.offset());
        (code, self.lines.into_iter().collect())
    }
}

/// An instruction with no addresses yet.
fn encode(Instruction { op, operands, .. }: &Instruction) -> Outcome<layout::Instruction> {
    if operands.len() != op.slots().len() {
        return Err(op.misused());
    }
    let fields = op.slots().iter().zip(operands).map(|(slot, operand)| {
        let too_large = |_| op.misused();
        Ok(match (slot.kind, operand) {
            (Kind::Count | Kind::Listener, Operand::Number(n)) => {
                layout::Operand::Number((*n).try_into().map_err(too_large)?)
            }
            (Kind::Operation, Operand::Number(n)) => {
                layout::Operand::Operation(layout::Operation((*n).try_into().map_err(too_large)?))
            }
            (Kind::Breakpoint, Operand::Number(number)) => layout::Operand::Breakpoint(*number),
            (Kind::Watch, Operand::Watch(watch)) => layout::Operand::Watch(*watch),
            (Kind::Target, Operand::Label(_)) => layout::Operand::Target(CodeOffset::NONE),
            (Kind::Script, Operand::Script(_)) => layout::Operand::Script(layout::Script::NONE),
            (Kind::Blob, Operand::Value(_)) => layout::Operand::Blob(()),
            (kind, Operand::Index(index)) if kind.is_index() => {
                layout::Operand::Index(layout::Index(*index))
            }
            _ => return Err(op.misused()),
        })
    });
    let implied = op
        .facts()
        .operation
        .map(|operation| Ok(layout::Operand::Operation(layout::Operation(operation))));
    let opcode = (*op).into();
    let value = match operands.last() {
        Some(Operand::Value(value)) => Some(Box::new(value.encode()?)),
        _ => None,
    };
    Ok(layout::Instruction {
        opcode,
        operands: fields.chain(implied).collect::<Outcome<_>>()?,
        value,
    })
}
