//! The edits of one body. All but the plainest keep its stack in balance.

use std::ops::Range;

use binspect_core::run::Datum;
use binspect_core::shrink::{Choice, Round, remove};
use binspect_core::{Offset, OpcodeTable};
use foldhash::HashSet;

use super::outline::{Outline, label_of};
use crate::document::{Instruction, Operand};
use crate::layout::DataType;
use crate::opcodes::{Opcode, StackItem};

pub(super) struct Code<'a> {
    pub instructions: &'a mut Vec<Instruction>,
    pub outline: Outline,
    /// The rank of its first instruction among all of the package.
    pub first_rank: usize,
}

impl Code<'_> {
    fn remove_all(self, ranges: impl IntoIterator<Item = Range<usize>>) {
        let unwanted: HashSet<_> = ranges.into_iter().flatten().collect();
        remove(self.instructions, |it| &mut it.labels, |index| unwanted.contains(&index));
    }

    pub fn remove_instructions(self, choice: &mut Choice<'_>) {
        remove(self.instructions, |it| &mut it.labels, |_| choice.takes());
    }

    pub fn remove_statements(self, choice: &mut Choice<'_>, outermost: bool) {
        let statements = self.outline.statements(outermost);
        self.remove_all(statements.into_iter().filter(|_| choice.takes()));
    }

    /// Removes what follows a jump or a return and has no jump to it, and a jump to the next instruction.
    pub fn remove_dead_code(self, choice: &mut Choice<'_>) {
        let targets: HashSet<_> = self.instructions.iter().filter_map(label_of).collect();
        let (mut is_live, mut dead) = (true, Vec::new());
        for (index, instruction) in self.instructions.iter().enumerate() {
            is_live |= instruction.labels.iter().any(|label| targets.contains(label));
            let next = self.instructions.get(index.plus(1)).zip(label_of(instruction));
            let is_idle =
                instruction.op == Opcode::Br && next.is_some_and(|(it, to)| it.labels.contains(to));
            dead.extend((!is_live || is_idle).then(|| index.span(1)));
            is_live &= instruction.op.flow().falls_through();
        }
        if !dead.is_empty() && choice.takes() {
            self.remove_all(dead);
        }
    }

    /// Makes a `jif` go one way: always if `is_taken`, and otherwise never.
    pub fn settle_branches(self, choice: &mut Choice<'_>, is_taken: bool) {
        for mut instruction in std::mem::take(self.instructions) {
            if instruction.op == Opcode::Jif && choice.takes() {
                let pop = Instruction::new(Opcode::Pop, vec![Operand::Type(DataType::Boolean)]);
                self.instructions
                    .push(Instruction { labels: std::mem::take(&mut instruction.labels), ..pop });
                self.instructions
                    .extend(is_taken.then_some(Instruction { op: Opcode::Br, ..instruction }));
            } else {
                self.instructions.push(instruction);
            }
        }
    }

    /// Puts a `push` in the place of an expression: of the value that it had in a `round` of a run, or else of 1.
    pub fn fold(self, choice: &mut Choice<'_>, round: Option<Round>) {
        let mut replaced = Vec::<Range<usize>>::new();
        // From the end, so that an expression comes before its parts.
        for (last, instruction) in self.instructions.iter_mut().enumerate().rev() {
            let ty = self.outline.effects.get(last).and_then(|effect| effect.result);
            let Some((ty, range)) = ty.zip(self.outline.expression(last)) else { continue };
            let value = match round {
                _ if instruction.op == Opcode::Push => None,
                Some(round) => (choice.observe)(self.first_rank.plus(last), round)
                    .and_then(|mut it| literal(it.writes.pop()?.value)),
                None => Operand::literal(ty, "1").ok(),
            };
            if let Some(value) = value.filter(|_| choice.takes())
                && replaced.last().is_none_or(|outer| last < outer.start)
            {
                (instruction.op, instruction.of) = (Opcode::Push, None);
                instruction.operands = vec![Operand::Type(ty), value];
                replaced.push(range.start..last);
            }
        }
        self.remove_all(replaced);
    }

    /// Removes an operator together with one of its two operands.
    pub fn remove_operators(self, choice: &mut Choice<'_>, keeps_left: bool) {
        let mut unwanted = Vec::new();
        for (index, instruction) in self.instructions.iter().enumerate() {
            let effect = instruction.op.facts().effect;
            let is_binary =
                matches!(effect.takes, [StackItem::T, StackItem::T] | [StackItem::Boolean, _]);
            let right = self.outline.expression(index.minus(1)).filter(|_| is_binary);
            let operand = match right {
                Some(right) if !keeps_left => self.outline.expression(right.start.minus(1)),
                right => right,
            };
            unwanted.extend(
                operand.filter(|_| choice.takes()).into_iter().flat_map(|it| [it, index.span(1)]),
            );
        }
        self.remove_all(unwanted);
    }

    pub fn simplify_constants(self, choice: &mut Choice<'_>, to_one: bool) {
        let pushes = self.instructions.iter_mut().filter(|it| it.op == Opcode::Push);
        for operand in pushes.flat_map(|push| &mut push.operands) {
            match operand {
                Operand::Signed(number) => choice.simplify(number, to_one),
                Operand::Unsigned(number) => choice.simplify(number, to_one),
                Operand::Single(number) => choice.simplify(&mut number.0, to_one),
                Operand::Double(number) => choice.simplify(&mut number.0, to_one),
                _ => {}
            }
        }
    }
}

/// An address means nothing in another run.
fn literal(value: Datum) -> Option<Operand> {
    match value {
        Datum::Signed(number) => Some(Operand::Signed(number)),
        Datum::Unsigned(number) => Some(Operand::Unsigned(number)),
        Datum::Single(number) => Some(Operand::Single(number)),
        Datum::Double(number) => Some(Operand::Double(number)),
        Datum::Bool(flag) => Some(Operand::Bool(flag)),
        _ => None,
    }
}
