//! From instructions to bytes.

mod pins;

use binspect_core::{
    Assembler, Depth, Diagnostic, DiagnosticExt, Named, Offset, OpcodeTable, Report, Sink, codes,
    wire,
};

use self::pins::Pins;
use super::check::check_names;
use super::document::{Document, Instruction, Operand, RegisterNames, is_register_name};
use super::layout::{self, Address, CODE, Flag, Signal, Text, TextLength};
use super::load::load;
use super::opcodes::{Dialect, Kind};

pub(super) struct Builder {
    dialect: Dialect,
    code: Assembler,
    registers: RegisterNames,
    /// The offset of each instruction that names its property, and the signal type of that name.
    meant_for: Vec<(usize, Signal)>,
    pins: Pins,
}

impl Sink<Instruction> for Builder {
    #[inline]
    fn take(&mut self, instruction: &Instruction) {
        let offset = self.code.offset();
        self.code.define(&instruction.labels, offset);
        self.meant_for.extend(instruction.meant_for.0.map(|signal| (offset, signal)));
        let mut encoded = layout::Instruction::default();
        let outcome = self.encode(instruction, &mut encoded);
        if self.code.push(outcome.as_ref().map(|()| &encoded))
            && let Some(Operand::Label(label)) = instruction.operands.last()
            && let Some(slot) = instruction.op.slots().last()
        {
            self.code.refer((slot.name, self.code.offset().minus(size_of::<Address>())), label, ());
        }
        self.pins.take(instruction, offset, || self.code.last_path());
    }
}

impl Builder {
    pub fn new(dialect: Dialect) -> Self {
        let (registers, meant_for, pins) = Default::default();
        Self { dialect, code: Assembler::new(CODE), registers, meant_for, pins }
    }

    pub fn build(document: &Document, report: &mut Report) -> Vec<u8> {
        let registers = RegisterNames::around(&document.instructions);
        let mut builder = Self { registers, ..Self::new(document.dialect) };
        document.instructions.iter().for_each(|instruction| builder.take(instruction));
        builder.finish(&document.end_labels, report)
    }

    #[inline]
    fn encode(
        &mut self,
        instruction: &Instruction,
        encoded: &mut layout::Instruction,
    ) -> Result<(), Diagnostic> {
        let op = instruction.op.in_dialect(self.dialect);
        let Some(opcode) = op.byte(self.dialect) else {
            let message = format!("the {} dialect has no `{}`", self.dialect.name(), op.name());
            return Err(codes::OPERAND
                .says(message)
                .advising("use the other dialect, or another instruction"));
        };
        if instruction.operands.len() != op.slots().len() {
            return Err(op.misused());
        }
        encoded.opcode = opcode;
        for (slot, operand) in op.slots().iter().zip(&instruction.operands) {
            let field = match (slot.kind, operand) {
                (Kind::Register | Kind::Destination, Operand::Register(r)) => {
                    layout::Operand::Register(*r)
                }
                (Kind::Register | Kind::Destination, Operand::NamedRegister(name))
                    if is_register_name(name) =>
                {
                    layout::Operand::Register(self.registers.resolve(name)?)
                }
                (Kind::Immediate, Operand::Label(_)) => layout::Operand::Int(0),
                (
                    Kind::Int | Kind::Immediate | Kind::SignalType | Kind::Property,
                    Operand::Int(n),
                ) => layout::Operand::Int(*n),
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

    pub fn finish(mut self, end_labels: &[String], report: &mut Report) -> Vec<u8> {
        for name in end_labels {
            let label = self.code.labels.mention(name);
            self.code.labels.claim(label, self.code.offset());
        }
        self.pins.check(&self.code.labels, report);
        let address = |target, ()| wire::narrow(target, "the offset of a label").map(Address);
        let bytes = self.code.finish(report, address);
        if !self.meant_for.is_empty() && !report.is_broken() {
            let file = load(&bytes, Some(self.dialect), Depth::Structure, &mut Report::default());
            check_names(&file, &self.meant_for, report);
        }
        bytes
    }
}

fn too_long(text: &str) -> Diagnostic {
    codes::OPERAND
        .says(format!("the string has {} bytes, and at most 65535 fit", text.len()))
        .advising("load it in parts, and join them with `add`")
}
