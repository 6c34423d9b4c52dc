//! The statements and expressions of a body, by the height of the stack before each instruction.
//!
//! This only guesses, since a wrong guess costs no more than one try.

use std::ops::Range;

use binspect_core::{Offset, OpcodeTable, wire};
use foldhash::HashMap;

use crate::document::{Instruction, Member, Operand};
use crate::layout::DataType;
use crate::load::local;
use crate::opcodes::{INTRINSICS, Opcode, StackEffect, StackItem};

/// For each function of a package by its path: how many parameters it has, and the name of its result's type.
pub(super) struct Signatures(HashMap<String, (usize, Option<String>)>);

impl Signatures {
    pub fn of(members: &[Member]) -> Self {
        let (mut all, mut pending) = (HashMap::default(), vec![(String::new(), members)]);
        while let Some((outer, members)) = pending.pop() {
            for Member { name, parameters, result, members, .. } in members {
                all.insert(format!("{outer}{name}"), (parameters.len(), result.clone()));
                pending.push((format!("{outer}{name}."), members));
            }
        }
        Self(all)
    }

    /// That of the function which `loader` pushes.
    fn get(&self, loader: Option<&Instruction>) -> Option<&(usize, Option<String>)> {
        let Operand::Name(name) = loader?.operands.first()? else { return None };
        self.0.get(local(name)).or_else(|| self.0.get(name))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Effect {
    before: usize,
    takes: usize,
    leaves: usize,
    /// The type of what it leaves on top, if `push` can make one.
    pub result: Option<DataType>,
}

pub(super) struct Outline {
    pub effects: Vec<Effect>,
    /// For each instruction, whether a jump passes over the point before it.
    is_spanned: Vec<bool>,
}

impl Outline {
    pub fn of(code: &[Instruction], signatures: &Signatures) -> Self {
        let labelled = code.iter().enumerate();
        let places: HashMap<_, _> = labelled
            .flat_map(|(index, it)| it.labels.iter().map(move |label| (label, index)))
            .collect();
        let (mut arrivals, mut jumps) = (HashMap::default(), Vec::new());
        let (mut effects, mut height) = (Vec::new(), 0);
        for (index, instruction) in code.iter().enumerate() {
            let before = arrivals.get(&index).copied().unwrap_or(height);
            let callee = signatures.get(code.get(index.minus(1)));
            let effect = Effect::of(instruction, callee, before);
            height = before.saturating_sub(effect.takes).plus(effect.leaves);
            if let Some(&target) = label_of(instruction).and_then(|label| places.get(label)) {
                arrivals.insert(target, height);
                jumps.push(index.min(target).plus(1)..target.max(index.plus(1)));
            }
            effects.push(effect);
        }
        jumps.sort_unstable_by_key(|jump| jump.start);
        let (mut jumps, mut reach) = (jumps.into_iter().peekable(), 0);
        let is_spanned = (0..code.len()).map(|index| {
            while let Some(jump) = jumps.next_if(|jump| jump.start <= index) {
                reach = jump.end.max(reach);
            }
            index < reach
        });
        Self { effects, is_spanned: is_spanned.collect() }
    }

    /// The runs between the points at which the stack is empty, but for the last, which returns. Those that
    /// are `outermost` have each loop and choice whole.
    pub fn statements(&self, outermost: bool) -> Vec<Range<usize>> {
        let points = self.effects.iter().zip(&self.is_spanned).enumerate();
        let starts = points
            .filter(|(_, (effect, is_spanned))| effect.before == 0 && !(outermost && **is_spanned));
        let starts: Vec<_> = starts.map(|(index, _)| index).collect();
        starts.iter().zip(starts.iter().skip(1)).map(|(&start, &end)| start..end).collect()
    }

    /// The code that computes the one value which the instruction at `last` leaves.
    pub fn expression(&self, last: usize) -> Option<Range<usize>> {
        /// A longer one loses its parts first.
        const LONGEST: usize = 256;
        let effect = self.effects.get(last).filter(|effect| effect.leaves == 1)?;
        let below = effect.before.checked_sub(effect.takes)?;
        let mut earlier = self.effects.get(..=last)?.iter().enumerate().rev().take(LONGEST);
        earlier.find(|(_, it)| it.before <= below).map(|(first, _)| first..last.plus(1))
    }
}

pub(super) fn label_of(instruction: &Instruction) -> Option<&String> {
    match instruction.operands.first()? {
        Operand::Label(label) => Some(label),
        _ => None,
    }
}

impl Effect {
    fn of(
        instruction: &Instruction,
        callee: Option<&(usize, Option<String>)>,
        before: usize,
    ) -> Self {
        let StackEffect { takes, leaves, .. } =
            match (instruction.op, instruction.operands.first()) {
                (Opcode::Intrinsic, Some(&Operand::Unsigned(number))) => {
                    INTRINSICS.get(wire::index(number)).map(|&(.., effect)| effect)
                }
                _ => None,
            }
            .unwrap_or(instruction.op.facts().effect);
        let (takes, leaves, result) = match (takes.first(), callee) {
            (Some(StackItem::Passed), Some((count, result))) => {
                let ty = result.as_deref().and_then(DataType::of_built_in);
                (takes.len().minus(1).plus(*count), result.iter().count(), ty)
            }
            // So is a function of an import taken to be called for its effect.
            (Some(StackItem::Passed | StackItem::Returned), _) => (before, 0, None),
            _ => {
                let ty = match (leaves.last(), instruction.operands.last()) {
                    (Some(StackItem::T), _) => instruction.data_type(),
                    (Some(StackItem::U), Some(&Operand::Type(second))) => Some(second),
                    (item, _) => item.and_then(|item| item.data_type()),
                };
                (takes.len(), leaves.len(), ty)
            }
        };
        Self { before, takes, leaves, result: result.filter(|ty| ty.is_scalar()) }
    }
}
