//! Tells a file with other numbers from one with a few faults.

use binspect_core::{Code, Diagnostic, DiagnosticExt, Offset, Report, ReportExt, codes};

use crate::codes::{ARGUMENTS, OPCODE, TYPE};
use crate::layout::{Argument, Instruction, Numbered, Numbering, Opcodes, Payload, Type, Types};
use crate::load::File;
use crate::opcodes::{Opcode, Operation};

/// The signs that a file is numbered otherwise than it was read.
pub(super) struct Misnumbering {
    misfits: usize,
    instructions: usize,
    shift: Option<Shift>,
}

/// What is added to each of binspect's numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Shift {
    opcodes: i64,
    types: i64,
}

pub(super) fn misnumbering(file: &File<'_>, report: &Report) -> Option<Misnumbering> {
    if ![OPCODE, TYPE, ARGUMENTS, codes::LENGTH].into_iter().any(|code| report.has(code)) {
        return None;
    }
    let (mut instructions, mut misfits, mut has_strings) = (0_usize, 0_usize, false);
    for instruction in file.instructions() {
        let is_string = |argument: &Argument| matches!(argument.payload, Payload::String(_));
        instructions = instructions.plus(1);
        // No numbering would mend a wrong size.
        let is_misfit =
            Argument::are_plain(&instruction.arguments) && !fits(&instruction, &file.numbering);
        misfits = misfits.plus(is_misfit.into());
        has_strings |= instruction.arguments.iter().any(is_string);
    }
    if misfits == 0 {
        return None;
    }
    // In a short program, some far shift mends a single fault by chance.
    let is_near =
        |shift: &Shift| [shift.opcodes, shift.types].iter().all(|by| matches!(by, -1 | 0));
    let shift = fitting_shift(file).filter(|shift| misfits > 1 || is_near(shift));
    let are_many = misfits > 1 && misfits.times(2) >= instructions;
    let has_only_false_strings = has_strings && file.uses.is_empty() && !file.literals.is_empty();
    (shift.is_some() || are_many || has_only_false_strings).then_some(Misnumbering {
        misfits,
        instructions,
        shift,
    })
}

/// Whether an instruction is one of the set under `numbering`, whichever it was read with.
fn fits(instruction: &Instruction, numbering: &Numbering) -> bool {
    let has_known_type = |argument: &Argument| {
        let ty = numbering.argument_type(argument.r#type.0);
        ty.is_some_and(|ty| ty.payload_size() == argument.payload.size())
    };
    matches!(instruction.operation(numbering), Operation::Known(_))
        && instruction.arguments.iter().all(has_known_type)
}

/// The smallest shift under which each instruction fits.
fn fitting_shift(file: &File<'_>) -> Option<Shift> {
    let first = file.instructions().next()?;
    // Whatever the opcode, the first argument gets the result, and its size tells its type.
    let result = first.arguments.first()?;
    let is_value = result.payload.size() == Type::Value.payload_size();
    let types = distance(if is_value { Type::Value } else { Type::Reference }, result.r#type.0);
    let mut shifts: Vec<_> = Opcode::ALL.iter().map(|&op| distance(op, first.opcode.0)).collect();
    shifts.sort_by_key(|&shift| (shift.unsigned_abs(), shift));
    shifts.into_iter().map(|opcodes| Shift { opcodes, types }).find(|shift| {
        let numbering = Numbering {
            opcodes: Opcodes::shifted(shift.opcodes),
            types: Types::shifted(shift.types),
        };
        file.instructions().all(|instruction| fits(&instruction, &numbering))
    })
}

/// The shift that gives `item` the number `number`.
fn distance(item: impl Numbered, number: u32) -> i64 {
    i64::from(number).saturating_sub(item.usual_number().into())
}

impl Misnumbering {
    pub fn finding(&self, code: &'static Code) -> Diagnostic {
        let Self { misfits, instructions, shift } = *self;
        let sign = match shift {
            None => format!("{misfits} of its {instructions} instructions do not fit"),
            Some(Shift { opcodes: 0, types: 0 }) => {
                let message = format!("{}: it fits binspect's own numbers", code.summary);
                return code.says(message).advising("leave --numbering out");
            }
            Some(Shift { opcodes, types }) => {
                let parts = [shifted(Opcode::Add, opcodes), shifted(Type::Integer, types)];
                format!(
                    "it fits with {}",
                    parts.into_iter().flatten().collect::<Vec<_>>().join(" and ")
                )
            }
        };
        code.says(format!("{}: {sign}", code.summary))
    }
}

/// A shift in words, unless it is none. `first` has the lowest of the usual numbers.
fn shifted<T: Numbered>(first: T, shift: i64) -> Option<String> {
    let start = shift.saturating_add(first.usual_number().into());
    (shift != 0).then(|| format!("{}s that start at {start} (a shift of {shift:+})", T::NOUN))
}
