//! Reads a file in one dialect, and finds what speaks against that dialect.

use binspect_core::{
    Depth, DiagnosticExt, ItemOffset, Outline, Reader, Report, ReportExt, Step, codes, scan, wire,
};

use super::file::{File, on_field};
use super::operation::Operation;
use crate::codes::DIVISION;
use crate::layout::{CODE, Flag, Instruction, Operand};
use crate::opcodes::{Dialect, Opcode};

/// One reading of a file.
pub(super) struct Reading<'a> {
    pub file: File<'a>,
    pub report: Report,
    /// Whether everything decodes and each label is on an instruction.
    pub fits: bool,
}

impl<'a> Reading<'a> {
    pub fn of(bytes: &'a [u8], dialect: Dialect, depth: Depth) -> Self {
        let mut reader = Instructions::new(bytes, dialect, depth);
        let outline = scan(&mut reader, bytes.len());
        let fits = outline.faults.is_empty() && outline.targets_fit();
        let Instructions { used, operations, report, .. } = reader;
        let (holders, addresses) = Default::default();
        let file = File { bytes, dialect, outline, used, operations, holders, addresses };
        let mut reading = Self { file, report, fits };
        if !fits {
            reading.check_targets();
        }
        reading
    }

    fn check_targets(&mut self) {
        let File { bytes, dialect, ref outline, .. } = self.file;
        for (place, instruction) in self.file.instructions() {
            let Some(Operand::Label(address)) = instruction.operands.last() else { continue };
            let target = wire::index(address.0);
            let (problem, expected) = match target {
                _ if target == bytes.len() => continue,
                _ if target > bytes.len() => {
                    ("a label is outside the file", format!("an offset below {:#x}", bytes.len()))
                }
                _ if outline.misses(target) => {
                    ("a label is inside an instruction", "the start of an instruction".into())
                }
                _ => continue,
            };
            let diagnostic =
                codes::TARGET.says(problem).versus(expected, format_args!("{target:#x}"));
            self.report.add(on_field((bytes, dialect), place, (diagnostic, "target")));
        }
    }
}

struct Instructions<'a> {
    bytes: &'a [u8],
    dialect: Dialect,
    depth: Depth,
    used: [bool; 256],
    operations: Vec<Operation>,
    report: Report,
}

impl<'a> Instructions<'a> {
    fn new(bytes: &'a [u8], dialect: Dialect, depth: Depth) -> Self {
        Self {
            bytes,
            dialect,
            depth,
            used: [false; 256],
            operations: Vec::new(),
            report: Report::default(),
        }
    }

    #[inline(always)]
    fn operand(
        &mut self,
        operand: &Operand,
        instruction: &Instruction,
        (place, end): (ItemOffset, usize),
        outline: &mut Outline,
    ) {
        let finding = match (operand, instruction.opcode.get()) {
            (Operand::Label(address), _) => return outline.aim_at(wire::index(address.0)),
            (Operand::String(_), _) => {
                let error = wire::check_utf8(&instruction.text, end);
                let index = place.index;
                return self.report.extend(
                    error.map(|error| error.in_field(format_args!("{CODE}[{index}].value"))),
                );
            }
            (&Operand::Bool(Flag(value @ 2..)), _) => (
                codes::BAD_VALUE.says("a boolean is neither 0 nor 1").versus("0 or 1", value),
                "value",
            ),
            (Operand::Int(0), Some(Opcode::Divi | Opcode::Modi)) => (
                DIVISION.says("division by an immediate zero").versus("a divisor other than 0", 0),
                "right",
            ),
            _ => return,
        };
        self.report.add(on_field((self.bytes, self.dialect), place, finding));
    }
}

impl Reader for Instructions<'_> {
    #[inline]
    fn read(&mut self, place: ItemOffset, outline: &mut Outline) -> Option<usize> {
        *self.used.get_mut(usize::from(*self.bytes.get(place.offset)?))? = true;
        wire::inspect_at(
            self.bytes,
            place.offset,
            (self.dialect,),
            |instruction: &Instruction, end| {
                for operand in instruction.operands.padded() {
                    self.operand(operand, instruction, (place, end), outline);
                }
                if self.depth == Depth::Verified
                    && let Some(operation) = Operation::of(instruction)
                {
                    self.operations.push(operation);
                }
                end
            },
        )
    }

    fn recover(&mut self, ItemOffset { offset, index }: ItemOffset, outline: &Outline) -> usize {
        let step = Step::item(CODE, index);
        self.report.merge(wire::fault_of::<Instruction>(self.bytes, offset, step, (self.dialect,)));
        outline.next_anchor(offset, |_| false)
    }

    fn fork(&self) -> Option<Self> {
        Some(Self::new(self.bytes, self.dialect, self.depth))
    }

    fn is_clean(&self) -> bool {
        self.report.diagnostics().is_empty()
    }

    fn join(&mut self, rest: Self) {
        self.used.iter_mut().zip(rest.used).for_each(|(used, in_rest)| *used |= in_rest);
        self.operations.extend(rest.operations);
    }
}
