//! The edits that make a program smaller.

use binspect_core::run::Datum;
use binspect_core::shrink::{Choice, Pass, Round, Shrink, remove};
use binspect_core::{Flow, OpcodeTable};

use crate::document::{Document, Instruction, Operand, Pin};
use crate::opcodes::{Kind, Opcode, Output};

impl Shrink for Document {
    const PASSES: &[Pass<Self>] = &[
        Self::remove_instructions,
        |document, choice| fold(document, choice, Round::Every),
        |document, choice| fold(document, choice, Round::Last),
        |document, choice| fold(document, choice, Round::First),
        take_branches,
        |document, choice| simplify_operands(document, choice, false),
        |document, choice| simplify_operands(document, choice, true),
    ];

    fn remove_instructions(&mut self, choice: &mut Choice<'_>) {
        remove(unpinned(self), |it| &mut it.labels, |_| choice.takes());
    }
}

/// The code without the pins that would refuse any edit. What may be an address is taken for one.
fn unpinned(document: &mut Document) -> &mut Vec<Instruction> {
    for Instruction { operands, pin, .. } in &mut document.instructions {
        if let (Some(Pin::Label(label)), Some(value)) = (pin.take(), operands.last_mut()) {
            *value = Operand::Label(label);
        }
    }
    &mut document.instructions
}

/// Loads the result that an instruction had in a run, so that all it was made from can go.
fn fold(document: &mut Document, choice: &mut Choice<'_>, round: Round) {
    for (rank, instruction) in unpinned(document).iter_mut().enumerate() {
        let folds = matches!(
            instruction.op.facts().output,
            Output::Arithmetic | Output::Same | Output::Stored
        );
        let load = || {
            let (op, value) = match (choice.observe)(rank, round)?.writes.pop()?.value {
                Datum::Signed(number) => (Opcode::Li, Operand::Int(number.try_into().ok()?)),
                Datum::Single(number) => (Opcode::Lf, Operand::Float(number)),
                Datum::Bool(flag) => (Opcode::Lb, Operand::Bool(flag)),
                Datum::Text(text) => (Opcode::Lstr, Operand::String(text)),
                _ => return None,
            };
            Some((op, vec![instruction.operands.first()?.clone(), value]))
        };
        if let Some(load) = folds.then(load).flatten().filter(|_| choice.takes()) {
            (instruction.op, instruction.operands) = load;
        }
    }
}

/// Makes a branch a jump. To remove it does the opposite.
fn take_branches(document: &mut Document, choice: &mut Choice<'_>) {
    for Instruction { op, operands, .. } in unpinned(document) {
        if op.flow() == Flow::Branch && choice.takes() {
            (*op, *operands) = (Opcode::J, operands.pop().into_iter().collect());
        }
    }
}

fn simplify_operands(document: &mut Document, choice: &mut Choice<'_>, to_one: bool) {
    for Instruction { op, operands, .. } in unpinned(document) {
        for (slot, operand) in op.operands().iter().zip(operands) {
            match (slot.kind, operand) {
                (Kind::Int | Kind::Immediate, Operand::Int(number)) => {
                    choice.simplify(number, to_one)
                }
                (_, Operand::Float(number)) => choice.simplify(&mut number.0, to_one),
                (_, Operand::String(text)) => choice.thin_text(text),
                _ => {}
            }
        }
    }
}
