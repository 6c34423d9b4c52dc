//! Which export each instruction belongs to, and so whose symbols it uses.
//!
//! A run of code belongs to whoever names its labels. One that nobody names is a script that
//! never runs, and the compiler puts scripts before all other code of their export.

use binspect_core::labels::{Label, Labels};
use binspect_core::{Flow, Offset, OpcodeTable, Sink};

use super::export::Export;
use super::file::Document;
use super::instruction::{Instruction, Operand};

/// Instructions from an entry point or after a return, up to the next.
#[derive(Default)]
struct Run {
    /// The position of its first instruction.
    start: usize,
    labels: Vec<Label>,
    targets: Vec<Label>,
}

/// Takes the instructions of a document in order.
pub(crate) struct Ownership {
    /// The export that has named each label.
    claims: Labels,
    last_export: usize,
    runs: Vec<Run>,
    count: usize,
    falls_through: bool,
}

/// Where each run starts, and its export.
pub(crate) struct Owners(Vec<(usize, usize)>);

impl Ownership {
    pub fn new(exports: &[Export]) -> Self {
        let mut claims = Labels::default();
        for (index, export) in exports.iter().enumerate() {
            export.clone().visit_labels(|name| {
                let label = claims.mention(name);
                claims.claim(label, index);
            });
        }
        let last_export = exports.len().saturating_sub(1);
        Self { claims, last_export, runs: Vec::new(), count: 0, falls_through: false }
    }

    pub fn finish(mut self) -> Owners {
        let owner =
            |run: &Run, claims: &Labels| run.labels.iter().find_map(|&label| claims.place(label));
        for run in &self.runs {
            if let Some(owner) = owner(run, &self.claims) {
                run.targets.iter().for_each(|&label| self.claims.claim(label, owner));
            }
        }
        let mut next = self.last_export;
        let backwards = self.runs.iter().rev().map(|run| {
            next = owner(run, &self.claims).unwrap_or(next);
            (run.start, next)
        });
        let mut owners: Vec<_> = backwards.collect();
        owners.reverse();
        Owners(owners)
    }
}

impl Sink<Instruction> for Ownership {
    fn take(&mut self, Instruction { labels, op, operands, .. }: &Instruction) {
        let labels: Vec<_> = labels.iter().map(|name| self.claims.mention(name)).collect();
        if !self.falls_through || labels.iter().any(|&label| self.claims.place(label).is_some()) {
            self.runs.push(Run { start: self.count, ..Run::default() });
        }
        if let Some(run) = self.runs.last_mut() {
            let targets = operands.iter().filter_map(Operand::label);
            run.targets.extend(targets.map(|name| self.claims.mention(name)));
            run.labels.extend(labels);
        }
        (self.count, self.falls_through) = (self.count.plus(1), op.facts().flow != Flow::Stop);
    }
}

impl Owners {
    /// The position of the export of the instruction at `index`.
    pub fn of(&self, index: usize) -> usize {
        let started = self.0.partition_point(|&(start, _)| start <= index);
        self.0.get(started.minus(1)).map_or(0, |&(_, export)| export)
    }
}

impl Document {
    /// For each instruction, the position of its export.
    pub fn owners(&self) -> Vec<usize> {
        let mut ownership = Ownership::new(&self.exports);
        self.code.iter().for_each(|instruction| ownership.take(instruction));
        let owners = ownership.finish();
        (0..self.code.len()).map(|index| owners.of(index)).collect()
    }
}
