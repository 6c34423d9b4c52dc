//! Lifts the code, a piece at a time.

use std::convert::Infallible;
use std::ops::Range;
use std::sync::OnceLock;

use binspect_core::{Budget, Offset, Piece};

use crate::annotate::Annotator;
use crate::document::{Instruction, Operand, Script, SourceLine};
use crate::layout;
use crate::load::{Depths, File, Value};
use crate::opcodes::Opcode;

/// The code of a file in some form, which is lifted when it is asked for.
pub(crate) trait Lifted: Send + Sync {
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

pub(crate) struct CodeLifter<'a> {
    pub file: &'a File<'a>,
    annotator: Annotator<'a>,
    depths: Depths,
    /// How many bytes all notes may take.
    budget: Budget,
    notes_end: OnceLock<usize>,
}

impl<'a> CodeLifter<'a> {
    pub(super) fn new(file: &'a File<'a>, budget: Budget) -> Self {
        let depths = Depths::new(file.definitions());
        Self { file, annotator: Annotator::new(file), depths, budget, notes_end: OnceLock::new() }
    }

    /// The offset from which the notes pass the limit. Finding it takes making them all, so only a
    /// piece that has used up its own share asks.
    fn notes_end(&self) -> usize {
        *self.notes_end.get_or_init(|| {
            let (mut budget, mut notes_end) = (self.budget, 0);
            for piece in self.file.code.outline.pieces() {
                if budget.holds() {
                    self.note_sizes(piece, |end, size| {
                        notes_end = if budget.holds() { end } else { notes_end };
                        budget.spend(size);
                    });
                }
            }
            notes_end
        })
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
        let mut share = self.budget.share(piece.bytes().len(), code.room.len());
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
            if share.holds() || start < self.notes_end() {
                self.annotator.push_indices(&mut lifted.note.0, instruction, start);
                share.spend(lifted.note.0.len());
            }
            visit(start, &mut lifted)
        })
    }
}
