//! The edits that make a program smaller.

use binspect_core::run::Datum;
use binspect_core::shrink::{Choice, Pass, Round, Shrink};

use crate::document::{Argument, Document, Instruction};
use crate::opcodes::{Kind, Operation};

impl Shrink for Document {
    const PASSES: &[Pass<Self>] = &[
        tidy_layout,
        Self::remove_instructions,
        inline_values,
        remove_arguments,
        |document, choice| simplify_arguments(document, choice, false),
        |document, choice| simplify_arguments(document, choice, true),
    ];

    fn remove_instructions(&mut self, choice: &mut Choice<'_>) {
        let count = self.instructions.len();
        choice.thin(&mut self.instructions);
        // These count instructions and uses, and so no longer mean what they did.
        if self.instructions.len() < count {
            self.instructions.iter_mut().for_each(|instruction| instruction.position = None);
            self.layout.repeats.clear();
        }
    }
}

fn tidy_layout(document: &mut Document, choice: &mut Choice<'_>) {
    let layout = &mut document.layout;
    if !layout.literals.is_empty() && choice.takes() {
        (layout.literals, layout.repeats) = Default::default();
    }
    choice.clear(&mut layout.gaps);
    document.instructions.iter_mut().for_each(|instruction| choice.clear(&mut instruction.padding));
}

/// Writes in place what a value was in a run, so that all it was made from can go.
fn inline_values(document: &mut Document, choice: &mut Choice<'_>) {
    for (rank, instruction) in document.instructions.iter_mut().enumerate() {
        let reads = (choice.observe)(rank, Round::Last).map(|it| it.reads).unwrap_or_default();
        for argument in instruction.arguments.iter_mut().skip(1) {
            let Argument::Value(id) = argument else { continue };
            let place = Some(format!("%{id}"));
            let literal =
                match reads.iter().find(|read| read.place == place).map(|read| &read.value) {
                    Some(&Datum::Signed(number)) => Argument::Integer(number),
                    Some(&Datum::Double(number)) => Argument::Float(number),
                    Some(Datum::Text(text)) => Argument::String(text.clone()),
                    _ => continue,
                };
            choice.replace(argument, literal);
        }
    }
}

fn remove_arguments(document: &mut Document, choice: &mut Choice<'_>) {
    for Instruction { op, arguments, .. } in &mut document.instructions {
        match *op {
            Operation::Unknown(_) => choice.thin(arguments),
            Operation::Known(op) => {
                let mut slots = op.slots_for(arguments.len());
                let mut is_optional =
                    || slots.next().is_some_and(|(slot, _)| slot.kind == Kind::Many);
                arguments.retain(|_| !(is_optional() && choice.takes()));
            }
        }
    }
}

fn simplify_arguments(document: &mut Document, choice: &mut Choice<'_>, to_one: bool) {
    for argument in document.instructions.iter_mut().flat_map(|it| it.arguments.iter_mut().skip(1))
    {
        match argument {
            Argument::Integer(number) => choice.simplify(number, to_one),
            Argument::Float(number) => choice.simplify(&mut number.0, to_one),
            Argument::String(text) => choice.thin_text(text),
            _ => choice.replace(argument, Argument::Integer(to_one.into())),
        }
    }
}
