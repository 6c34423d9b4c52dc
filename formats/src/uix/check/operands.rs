//! What is wrong with the operands of instructions.

use super::checker::{Checker, beyond, misfit_part};
use crate::diagnostic::{Diagnostic, Report, codes};
use crate::uix::codes::{NOT_A_STRING, OPAQUE};
use crate::uix::layout::{Instruction, Operand, ValueType};
use crate::uix::load::{Reference, Table};
use crate::uix::opcodes::Kind;

impl Checker<'_> {
    pub fn unreachable_code(&self, offsets: &[usize], report: &mut Report) {
        let code = &self.file.code;
        for &offset in offsets {
            self.file.inspect_instruction(offset, |instruction, _| {
                self.instruction(instruction, offset, code.owner(offset), report)
            });
        }
        if let Some(first) = code.opaque.first() {
            self.file.on_operand(OPAQUE.says(OPAQUE.summary), first.start, "value", report);
        }
    }

    #[inline]
    pub fn instruction(
        &self,
        instruction: &Instruction,
        offset: usize,
        export: Option<usize>,
        report: &mut Report,
    ) {
        for (name, kind, operand) in instruction.typed_operands() {
            let finding = match (kind, operand) {
                (Kind::Symbol, Operand::Index(index)) => self.symbol(index.0, export),
                (Kind::Key, Operand::Index(index)) => self.key(index.0),
                (_, Operand::Index(index)) => {
                    Reference::in_operand(kind, index.0).and_then(|to| self.index(to))
                }

                (_, Operand::Operation(operation)) => {
                    Some(codes::BAD_VALUE.says("no such operation").versus("1 to 18", operation.0))
                }
                (_, Operand::Blob(())) => {
                    instruction.blob().and_then(|(blob, _)| misfit_part(blob))
                }
                _ => operand.offset().and_then(|target| self.target(target)),
            };
            if let Some(finding) = finding {
                self.file.on_operand(finding, offset, name, report);
            }
        }
    }

    fn symbol(&self, index: u16, export: Option<usize>) -> Option<Diagnostic> {
        let count = match export.and_then(|export| self.file.definition(export)) {
            Some(owner) => owner.symbols.len(),
            None if self.file.is_whole && self.file.own.tables.declarations.is_empty() => 0,
            None => return None,
        };
        (usize::from(index) >= count).then(|| beyond("the export's symbols", count, index.into()))
    }

    fn key(&self, index: u16) -> Option<Diagnostic> {
        let names = self.names?;
        let Some(constant) = names.tables.constants.entries.get(usize::from(index)) else {
            return self.index(Reference(Table::Constants, index.into()));
        };
        (names.blob_types.get(constant.r#type)? != ValueType::String).then(|| {
            NOT_A_STRING.says(NOT_A_STRING.summary).versus("String", names.name(constant.r#type))
        })
    }
}
