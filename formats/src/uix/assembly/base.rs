//! Completes a listing from the file that it was made of.
//!
//! The two sequences of instructions are aligned as by `diff`. Whatever points into the original
//! code then points at the instruction that took its place.

use std::time::{Duration, Instant};

use foldhash::{HashMap, HashSet};
use similar::{Algorithm, DiffOp};

use super::parse::Listing;
use crate::diagnostic::{Diagnostic, Report};
use crate::opcode::OpcodeTable;
use crate::path::Step;
use crate::text::{Shown, integer};
use crate::uix::check::{self, NEEDS_BASE};
use crate::uix::document::{Document, Export};
use crate::uix::entries::Labels;
use crate::uix::instruction::{Instruction, Operand};
use crate::uix::lift;
use crate::uix::scalars::{Owner, Str};
use crate::{Options, yaml};

/// Past this, code that has nearly all changed is aligned roughly and not exactly.
const PATIENCE: Duration = Duration::from_secs(10);

pub(super) fn complete(
    listing: &mut Listing,
    bytes: &[u8],
    options: &Options,
) -> Result<(), Diagnostic> {
    let mut report = Report::default();
    let file = check::load(bytes, options, &mut report);
    if report.is_broken() {
        let diagnostic = NEEDS_BASE.says("the file given as --base is not sound compiled UIX");
        return Err(diagnostic.advising("`binspect validate` shows what is wrong with it"));
    }
    let (original, names) = (lift::document(&file)?, Labels::of(&file).exports);
    let offsets: Vec<_> = file.code.starts.ones().collect();
    let Listing { document, exports: listed, .. } = listing;
    let mut alignment = Alignment::new(&original.code, &offsets, &document.code);
    alignment.follow_numbers(&mut document.code);
    if document.code.iter().all(|instruction| instruction.lines.is_empty()) {
        for (old, new) in original.code.iter().zip(&alignment.counterparts) {
            if let Some(instruction) = new.and_then(|new| document.code.get_mut(new)) {
                instruction.lines.clone_from(&old.lines);
            }
        }
    }

    let mut taken = Vec::new();
    for (index, (export, listed)) in document
        .exports
        .iter_mut()
        .zip(listed.iter())
        .enumerate()
        .filter(|(_, (_, l))| !l.is_defined)
    {
        // Without the shared table the original has no names, and only the order is left.
        let by_order = || {
            Some(index)
                .filter(|_| file.names().is_none() || listed.word == format!("export{index}"))
        };
        let source = names
            .iter()
            .position(|name| *name == listed.word)
            .or_else(by_order)
            .and_then(|at| original.exports.get(at));
        match source.filter(|source| source.kind == export.kind) {
            Some(source) => {
                *export = merge(source.clone(), std::mem::take(export));
                taken.push(index);
            }
            None if source.is_none() && original.data_table.is_none() => {}
            None => {
                let message =
                    format!("the original has no export {} of this kind", Shown(&listed.word));
                return Err(NEEDS_BASE
                    .says(message)
                    .advising("check --base, or state the export with `.define`")
                    .in_field(Step::item("exports", index)));
            }
        }
    }
    if document.exports.is_empty() {
        document.exports.clone_from(&original.exports);
        taken.extend(0..original.exports.len());
    }
    let mut uses_old_types = false;
    for index in taken {
        if let Some(export) = document.exports.get_mut(index) {
            export.visit_labels(|label| alignment.carry(label, &mut document.code));
            uses_old_types |= export.base.is_some()
                || export.query.is_some()
                || !export.inheritable.is_empty()
                || !export.properties.is_empty()
                || !export.methods.is_empty()
                || !export.virtual_methods.is_empty();
        }
    }
    let is_whole = !listed.is_empty() && listed.iter().all(|export| export.is_defined);
    if is_whole { Ok(()) } else { take_tables(document, original, uses_old_types) }
}

/// The original export with what the listing states about it.
fn merge(mut source: Export, stated: Export) -> Export {
    macro_rules! stated_lists {
        ($($list:ident),*) => {$(
            if !stated.$list.is_empty() {
                source.$list = stated.$list;
            }
        )*};
    }
    stated_lists!(symbols, inheritable, named_content, properties, methods, virtual_methods);
    Export { listeners: stated.listeners, entries: stated.entries, ..source }
}

/// Takes each table of which the listing has no entry.
fn take_tables(
    document: &mut Document,
    original: Document,
    mut uses_old_types: bool,
) -> Result<(), Diagnostic> {
    let old_types = type_names(&original);
    macro_rules! take {
        ($($table:ident $refers_to_types:literal),*) => {$(
            if document.$table.is_empty() {
                uses_old_types |= $refers_to_types && !original.$table.is_empty();
                document.$table = original.$table;
            }
        )*};
    }
    take!(dependencies false, aliases false, types false, constructors true, properties true, methods true, events true, mappings true, constants true);
    document.data_table = document.data_table.take().or(original.data_table);
    if yaml::is_default(&document.layout) {
        document.layout = original.layout;
    }
    let new_types = type_names(document);
    match (0..old_types.len())
        .find(|&index| uses_old_types && old_types.get(index) != new_types.get(index))
    {
        None => Ok(()),
        Some(index) => Err(NEEDS_BASE
            .says(format!(
                "type {index} is not that of the original, whose tables refer to types by number"
            ))
            .advising("keep the original's imports in their order, and add new ones after them")
            .in_field(Step::item("types", index))),
    }
}

/// Each imported type by its owner and name, whatever the order of the dependencies.
fn type_names(document: &Document) -> Vec<(Result<Str, Owner>, Str)> {
    let owner = |owner| match owner {
        Owner::Dependency(index) => {
            document.dependencies.get(usize::from(index)).map(|d| d.uri.clone()).ok_or(owner)
        }
        _ => Err(owner),
    };
    document.types.iter().map(|import| (owner(import.owner), import.name.clone())).collect()
}

struct Alignment<'a> {
    old: &'a [Instruction],
    /// The position in the original of each of its labels.
    old_labels: HashMap<&'a str, usize>,
    /// For each old instruction, the new one that it is or was changed into.
    counterparts: Vec<Option<usize>>,
    /// For each old instruction, where what pointed at it should point now.
    destinations: Vec<usize>,
    /// The pairs of old and new instructions that are the same.
    unchanged: Vec<(usize, usize)>,
    new_labels: HashSet<String>,
}

impl<'a> Alignment<'a> {
    fn new(old: &'a [Instruction], offsets: &[usize], new: &[Instruction]) -> Self {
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
        let deadline = Instant::now().checked_add(PATIENCE);
        let mut inserted = None;
        for change in
            similar::capture_diff_slices_deadline(Algorithm::Myers, &old_keys, &new_keys, deadline)
        {
            alignment.add(change, new, inserted);
            inserted = matches!(change, DiffOp::Insert { .. }).then(|| change.new_range().start);
        }
        alignment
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
    fn carry(&mut self, label: &str, code: &mut [Instruction]) {
        let destination = self.old_labels.get(label).and_then(|&old| self.destinations.get(old));
        if let Some(instruction) = destination.and_then(|&new| code.get_mut(new))
            && self.new_labels.insert(label.to_owned())
        {
            instruction.labels.push(label.to_owned());
        }
    }

    /// An offset that the listing repeats from the original means the instruction that was there.
    fn follow_numbers(&mut self, code: &mut [Instruction]) {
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
