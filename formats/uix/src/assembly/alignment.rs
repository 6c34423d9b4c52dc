//! Aligns new code with old, as `diff` would.

use binspect_core::{Diagnostic, OpcodeTable, integer, yaml};
use foldhash::{HashMap, HashSet};
use similar::DiffOp;

use super::edit_script::edit_script;
use crate::document::{Instruction, Operand};

pub(super) struct Alignment<'a> {
    old: &'a [Instruction],
    /// The position in the original of each of its labels.
    old_labels: HashMap<&'a str, usize>,
    /// For each old instruction, the new one that it is or was changed into.
    pub counterparts: Vec<Option<usize>>,
    /// For each old instruction, where what pointed at it should point now.
    destinations: Vec<usize>,
    /// The pairs of old and new instructions that are the same.
    unchanged: Vec<(usize, usize)>,
    new_labels: HashSet<String>,
}

impl<'a> Alignment<'a> {
    pub fn new(
        old: &'a [Instruction],
        offsets: &[usize],
        new: &[Instruction],
    ) -> Result<Self, Diagnostic> {
        let labelled = old.iter().enumerate().flat_map(|(at, instruction)| {
            instruction.labels.iter().map(move |label| (label.as_str(), at))
        });
        let old_labels: HashMap<_, _> = labelled.collect();
        let number = |label: &str| integer::<usize>(label).ok();
        let has_numbers = new
            .iter()
            .flat_map(|i| &i.operands)
            .any(|operand| operand.label().and_then(number).is_some());
        let old_offset =
            |label: &str| offsets.get(*old_labels.get(label)?).copied().filter(|_| has_numbers);
        let old_keys: Vec<_> = old.iter().map(|instruction| key(instruction, old_offset)).collect();
        let new_keys: Vec<_> = new.iter().map(|instruction| key(instruction, number)).collect();
        let new_labels =
            new.iter().flat_map(|instruction| instruction.labels.iter().cloned()).collect();
        let (counterparts, destinations, unchanged) = Default::default();
        let mut alignment =
            Self { old, old_labels, counterparts, destinations, unchanged, new_labels };
        let mut inserted = None;
        for change in edit_script(&old_keys, &new_keys)? {
            alignment.add(change, new, inserted);
            inserted = matches!(change, DiffOp::Insert { .. }).then(|| change.new_range().start);
        }
        Ok(alignment)
    }

    /// Records a run of the alignment. `inserted` is where new code right before it starts.
    fn add(&mut self, change: DiffOp, new: &[Instruction], inserted: Option<usize>) {
        let first = self.destinations.len();
        let mut replacements = change.new_range();
        for old in change.old_range() {
            let counterpart = replacements.next();
            self.counterparts.push(counterpart);
            self.destinations.push(counterpart.unwrap_or(change.new_range().end));
            self.unchanged.extend(
                counterpart
                    .filter(|_| matches!(change, DiffOp::Equal { .. }))
                    .map(|new| (old, new)),
            );
        }
        // New code that nothing would reach, just before an old script, is the new start of it.
        let falls_through = |instruction: &Instruction| instruction.op.facts().flow.falls_through();
        if let Some((start, destination)) = inserted.zip(self.destinations.get_mut(first))
            && !start.checked_sub(1).and_then(|before| new.get(before)).is_some_and(falls_through)
            && new
                .get(start..*destination)
                .is_some_and(|added| added.iter().all(|i| i.labels.is_empty() && falls_through(i)))
        {
            *destination = start;
        }
    }

    /// Defines a label of the original in the new code, unless the listing has done so.
    pub fn carry(&mut self, label: &str, code: &mut [Instruction]) {
        let destination = self.old_labels.get(label).and_then(|&old| self.destinations.get(old));
        if let Some(instruction) = destination.and_then(|&new| code.get_mut(new))
            && self.new_labels.insert(label.to_owned())
        {
            instruction.labels.push(label.to_owned());
        }
    }

    /// An offset that the listing repeats from the original means the instruction that was there.
    pub fn follow_numbers(&mut self, code: &mut [Instruction]) {
        for (old, new) in std::mem::take(&mut self.unchanged) {
            for (position, operand) in
                self.old.get(old).into_iter().flat_map(|old| old.operands.iter().enumerate())
            {
                let written =
                    code.get_mut(new).and_then(|new| new.operands.get_mut(position)?.label_mut());
                if let Some((written, label)) =
                    written.filter(|text| integer::<usize>(text).is_ok()).zip(operand.label())
                {
                    label.clone_into(written);
                    self.carry(label, code);
                }
            }
        }
    }
}

/// What makes two instructions the same. Of a label only `offset` counts.
fn key(instruction: &Instruction, offset: impl Fn(&str) -> Option<usize>) -> String {
    let operands = instruction.operands.iter().map(|operand| match (operand.label(), operand) {
        (Some(label), _) => format!("{:?}", offset(label)),
        (None, Operand::Index(index)) => index.to_string(),
        (None, Operand::Number(number)) => number.to_string(),
        (None, other) => yaml::inline(other),
    });
    let implied = instruction.op.facts().operation.map(|operation| operation.to_string());
    [instruction.op.number().to_string()]
        .into_iter()
        .chain(operands)
        .chain(implied)
        .collect::<Vec<_>>()
        .join(" ")
}
