//! Lifts the code, a piece at a time.

use std::convert::Infallible;
use std::ops::Range;

use crate::diagnostic::limits::Budget;
use crate::program::{Piece, map_pieces};
use crate::record::{BEYOND, Offset};
use crate::uix::annotate::Annotator;
use crate::uix::document::{Instruction, Operand, Script, SourceLine};
use crate::uix::layout;
use crate::uix::load::{Depths, File, Value};
use crate::uix::opcodes::Opcode;

/// The code of a file in some form, which is lifted when it is asked for.
pub(in crate::uix) trait Lifted: Send + Sync {
    /// Lends each instruction of `piece` to `visit`, with its offset.
    fn try_each<E>(
        &self,
        piece: Piece,
        visit: impl FnMut(usize, &mut Instruction) -> Result<(), E>,
    ) -> Result<(), E>;

    fn instructions(&self, piece: Piece) -> Vec<Instruction> {
        let mut code = Vec::with_capacity(piece.indices().len());
        let Ok(()) = self.try_each::<Infallible>(piece, |_, instruction| {
            code.push(instruction.clone());
            Ok(())
        });
        code
    }
}

pub(in crate::uix) struct CodeLifter<'a> {
    pub file: &'a File<'a>,
    annotator: Annotator<'a>,
    depths: Depths,
    /// The offset from which the notes are left out, since they would pass the limit.
    notes_end: usize,
}

impl<'a> CodeLifter<'a> {
    pub(super) fn new(file: &'a File<'a>, mut budget: Budget) -> Self {
        let depths = Depths::new(file.definitions());
        let mut lifter = Self { file, annotator: Annotator::new(file), depths, notes_end: BEYOND };
        let pieces: Vec<_> = file.code.outline.pieces().filter(|_| budget.holds()).collect();
        let sizes = map_pieces(&pieces, file.code.room.len(), |&piece| {
            let mut total = 0;
            lifter.note_sizes(piece, |_, size| total = total.plus(size));
            total
        });
        let mut notes_end = if budget.holds() { BEYOND } else { 0 };
        for (piece, size) in pieces.into_iter().zip(sizes) {
            let mut before = budget;
            if before.holds() && !budget.spend(size) {
                lifter.note_sizes(piece, |end, size| {
                    if before.holds() && !before.spend(size) {
                        notes_end = end;
                    }
                });
            }
        }
        lifter.notes_end = notes_end;
        lifter
    }

    /// Visits the end of each instruction with the size of its note.
    fn note_sizes(&self, piece: Piece, mut visit: impl FnMut(usize, usize)) {
        let mut note = String::new();
        let Ok(()) = self.file.try_each::<Infallible>(piece.bytes(), |range, instruction| {
            note.clear();
            self.annotator.push_indices(&mut note, instruction, range.start);
            visit(range.end, note.len());
            Ok(())
        });
    }

    fn operand(
        &self,
        operand: &layout::Operand,
        instruction: &layout::Instruction,
        offset: usize,
    ) -> Operand {
        let label = operand.offset().map(|offset| self.annotator.labels.of_offset(offset));
        match operand {
            layout::Operand::Index(index) => Operand::Index(index.0),
            layout::Operand::Number(number) => Operand::Number((*number).into()),
            layout::Operand::Operation(operation) => Operand::Number(operation.0.into()),
            layout::Operand::Breakpoint(number) => Operand::Number(*number),
            layout::Operand::Watch(watch) => Operand::Watch(*watch),
            layout::Operand::Target(_) => Operand::Label(label.unwrap_or_default()),
            layout::Operand::Blob(()) => {
                let value =
                    instruction.blob().map(|(blob, r#type)| self.annotator.value(blob, r#type));
                Operand::Value(value.unwrap_or_else(|| Value::bytes(Vec::new())))
            }
            layout::Operand::Script(script) => {
                let depth = Some(script.depth()).filter(|&depth| depth != self.depths.at(offset));
                Operand::Script(label.map(|label| Script { label, depth }))
            }
        }
    }
}

impl Lifted for CodeLifter<'_> {
    fn try_each<E>(
        &self,
        piece: Piece,
        mut visit: impl FnMut(usize, &mut Instruction) -> Result<(), E>,
    ) -> Result<(), E> {
        let File { lines, code, .. } = self.file;
        let passed = lines.partition_point(|line| line.offset() < piece.start.offset);
        let mut lines = lines.iter().skip(passed).peekable();
        let mut lifted = Instruction::new(Opcode::ReturnVoid, Vec::new());
        self.file.try_each(piece.bytes(), |Range { start, end }, instruction| {
            let is_here =
                |line: &&layout::LineRecord| line.offset() < end || end == code.room.len();
            lifted.lines.clear();
            lifted.lines.extend(std::iter::from_fn(|| lines.next_if(is_here)).map(|line| {
                SourceLine {
                    line: line.line(),
                    column: line.column(),
                    skip: line.offset().minus(start),
                }
            }));
            lifted.labels.clear();
            lifted.labels.extend(self.annotator.headings(start).map(|heading| heading.label));
            let (op, operands) = instruction.written();
            lifted.op = op;
            lifted.operands.clear();
            lifted
                .operands
                .extend(operands.iter().map(|operand| self.operand(operand, instruction, start)));
            lifted.note.0.clear();
            if start < self.notes_end {
                self.annotator.push_indices(&mut lifted.note.0, instruction, start);
            }
            visit(start, &mut lifted)
        })
    }
}
