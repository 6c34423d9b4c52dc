//! What is wrong with the operands of instructions.

use std::cell::RefMut;
use std::ops::Range;

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Report, ReportExt, codes};

use super::checker::{Checker, beyond, misfit_part};
use super::subclasses::misnumbered;
use crate::codes::NOT_A_STRING;
use crate::layout::{Instruction, Operand, TypeRef, ValueType};
use crate::link::{lacks_blob, refuses_text};
use crate::load::{Table, TableIndex};
use crate::opcodes::{Kind, Opcode};

impl Checker<'_> {
    pub fn unreachable_code(
        &self,
        offsets: &[usize],
        unused_scripts: &[Range<usize>],
        report: &mut Report,
    ) {
        let code = &self.file.code;
        for &offset in offsets {
            self.file.inspect_instruction(offset, |instruction, _| {
                let faults_in = |export| {
                    let mut faults = Report::default();
                    self.instruction(instruction, offset, export, &mut faults);
                    faults
                };
                let faults = faults_in(code.owner(offset));
                // In an edited file, what looks like an unused script can be the dead end of the
                // export before.
                let script =
                    unused_scripts.get(unused_scripts.partition_point(|at| at.end <= offset));
                let is_dead_end = faults.has_errors()
                    && script.is_some_and(|script| script.contains(&offset))
                    && code
                        .owner_before(offset)
                        .is_some_and(|before| !faults_in(Some(before)).has_errors());
                if !is_dead_end {
                    report.merge(faults);
                }
            });
        }
        if let Some(first) = code.opaque.first() {
            self.file.on_operand(self.opaque(), first.start, "value", report);
        }
    }

    #[inline(always)]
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
                (Kind::Key, Operand::Index(index)) => {
                    self.key(index.0).or_else(|| self.conversion(instruction))
                }
                (_, Operand::Index(index)) => {
                    TableIndex::in_operand(kind, index.0).and_then(|to| self.index(to))
                }

                (_, Operand::Operation(operation)) => {
                    Some(codes::BAD_VALUE.says("no such operation").versus("1 to 18", operation.0))
                }
                (_, Operand::Blob(())) => instruction.blob().and_then(|(blob, r#type)| {
                    misfit_part(blob).or_else(|| lacks_blob(&self.imports?.ty(r#type)))
                }),
                (_, &Operand::Number(number)) => {
                    self.count_listener(kind, (number, offset), export);
                    None
                }
                (_, &Operand::Script(script)) => script
                    .offset()
                    .and_then(|target| self.target(target))
                    .or_else(|| self.standings.get(export?)?.check_depth(script)),
                _ => operand.offset().and_then(|target| self.target(target)),
            };
            if let Some(finding) = finding {
                self.file.on_operand(finding, offset, name, report);
            }
        }
    }

    fn count_listener(&self, kind: Kind, (number, offset): (u16, usize), export: Option<usize>) {
        if let Some(listeners) = export
            .and_then(|export| {
                RefMut::filter_map(self.listeners.borrow_mut(), |all| all.get_mut(export)).ok()
            })
            .as_mut()
        {
            match kind {
                Kind::Count => listeners.room = listeners.room.plus(number.into()),
                _ => {
                    let used = (number, offset);
                    listeners.lowest =
                        Some(listeners.lowest.map_or(used, |lowest| lowest.min(used)));
                    listeners.highest = listeners.highest.max(Some(used));
                }
            }
        }
    }

    /// Checks the listeners, once all code has been seen.
    pub fn listener_numbers(&self, report: &mut Report) {
        // The `CLIS` may be among the bytes that did not decode.
        if report.is_broken() {
            return;
        }
        for (listeners, standing) in self.listeners.borrow().iter().zip(self.standings) {
            if let Some((diagnostic, offset)) = misnumbered(listeners, standing) {
                self.file.on_operand(diagnostic, offset, "listener", report);
            }
        }
    }

    /// The fault of a `CSTR` whose text does not convert.
    fn conversion(&self, instruction: &Instruction) -> Option<Diagnostic> {
        let (Opcode::ConstructFromString, [Operand::Index(r#type), Operand::Index(key)]) =
            instruction.written()
        else {
            return None;
        };
        let text = self.names?.text_of(key.0)?;
        refuses_text(&self.imports?.ty(TypeRef(r#type.0)), text)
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
            return self.index(TableIndex(Table::Constants, index.into()));
        };
        (names.blob_types.get(constant.r#type)? != ValueType::String).then(|| {
            NOT_A_STRING.says(NOT_A_STRING.summary).versus("String", names.name(constant.r#type))
        })
    }
}
