//! Finds the instructions of the code section. Offsets here count from the start of the code.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::CODE;
use super::entries::entry_points;
use super::layout::{Definition, Instruction};
use super::load::File;
use super::opcodes::Opcode;
use crate::diagnostic::{Diagnostic, Report};
use crate::path::Step;
use crate::wire;

#[derive(Default)]
pub(super) struct Code {
    /// Where the code is in the file.
    pub room: Range<usize>,
    pub starts: FixedBitSet,
    /// Where jumps and listeners lead.
    pub targets: FixedBitSet,
    /// What could not be decoded, where an address can be neither right nor wrong.
    pub unknown: FixedBitSet,
    /// The inline blobs of unknown type, each with the instructions that follow it unseen.
    pub opaque: Vec<Range<usize>>,
    /// Where each run of an export's code starts, and the export.
    pub owners: Vec<(usize, usize)>,
}

impl Code {
    pub fn decode(file: &File<'_>, report: &mut Report) -> Self {
        /// Each pass can uncover jumps into what the one before it took for a blob.
        const PASSES: usize = 8;
        let mut anchors = FixedBitSet::with_capacity(file.code.room.len());
        let points = entry_points(file.definitions()).into_iter().map(|point| point.offset);
        let known = points.chain(file.lines.iter().map(|line| line.offset()));
        anchors.extend(known.filter(|&offset| offset < file.code.room.len()));
        let (mut code, mut faults) = Self::pass(file, &anchors);
        for _ in 1..PASSES {
            if code.opaque.is_empty() || code.targets.is_subset(&code.starts) {
                break;
            }
            anchors.union_with(&code.targets);
            (code, faults) = Self::pass(file, &anchors);
        }
        report.merge(faults);
        code
    }

    /// Decodes once. After a fault or an opaque blob it goes on at the next of `anchors`, or
    /// the next place that a jump has named.
    fn pass(file: &File<'_>, anchors: &FixedBitSet) -> (Self, Report) {
        let room = file.code.room.clone();
        let [starts, targets, unknown] = [(); 3].map(|()| FixedBitSet::with_capacity(room.len()));
        let mut code = Self { room: room.clone(), starts, targets, unknown, ..Self::default() };
        let (bytes, types) = (file.until(room.end), &file.own.blob_types);
        let (mut offset, mut index, mut report) = (0, 0_usize, Report::default());
        while offset < room.len() {
            let start = code.absolute(offset);
            let next_anchor = |code: &Self| {
                let is_known = |&at: &usize| anchors.contains(at) || code.targets.contains(at);
                (offset..room.len()).skip(1).find(is_known).unwrap_or(room.len())
            };
            let is_opaque = types.are_missing()
                && bytes.get(start) == Some(&Opcode::ConstructFromBlob.number());
            let opaque_end = is_opaque.then(|| code.absolute(next_anchor(&code)));
            let end = wire::inspect_at::<Instruction, _>(
                bytes,
                start,
                (opaque_end, types),
                |instruction, end| {
                    let targets =
                        instruction.operands.iter().filter_map(|operand| operand.offset());
                    code.targets.extend(targets.filter(|&target| target < room.len()));
                    end
                },
            );
            let Some(end) = end else {
                let fault = wire::fault_of::<Instruction>(
                    bytes,
                    start,
                    Step::item(CODE, index),
                    (opaque_end, types),
                );
                report.merge(file.within(&room, fault));
                let next = next_anchor(&code);
                code.unknown.insert_range(offset..next);
                offset = next;
                continue;
            };
            let end = end.saturating_sub(room.start);
            code.starts.insert(offset);
            code.opaque.extend(is_opaque.then_some(offset..end));
            (offset, index) = (end, index.saturating_add(1));
        }
        (code, report)
    }

    #[inline]
    pub fn absolute(&self, offset: usize) -> usize {
        self.room.start.saturating_add(offset)
    }

    /// Where an instruction is in the file, if one starts at `offset`.
    pub fn link(&self, offset: Option<usize>) -> Option<usize> {
        offset.filter(|&offset| self.starts.contains(offset)).map(|offset| self.absolute(offset))
    }

    /// Whether `offset` is known not to be the start of an instruction.
    pub fn misses(&self, offset: usize) -> bool {
        !self.starts.contains(offset) && !self.unknown.contains(offset)
    }

    /// The end, in the file, of the opaque blob of the instruction at `offset`.
    #[inline]
    pub fn opaque_end(&self, offset: usize) -> Option<usize> {
        let position = self.opaque.binary_search_by_key(&offset, |range| range.start).ok()?;
        self.opaque.get(position).map(|range| self.absolute(range.end))
    }

    /// The export that owns the code at `offset`. Unreachable code goes with the code before it.
    pub fn owner(&self, offset: usize) -> Option<usize> {
        let before = self.owners.partition_point(|&(start, _)| start <= offset);
        self.owners.get(before.saturating_sub(1)).map(|&(_, export)| export)
    }
}

impl File<'_> {
    pub fn definitions(&self) -> impl Iterator<Item = &Definition> + Clone {
        self.own.tables.exports.items.iter().map(|definition| &definition.value)
    }

    /// The definition of an export. With some of them unknown, so is who owns which code.
    pub fn definition(&self, export: usize) -> Option<&Definition> {
        let exports = &self.own.tables.exports.items;
        let are_all_known = exports.len() == self.own.tables.declarations.len();
        exports.get(export).filter(|_| are_all_known).map(|definition| &definition.value)
    }

    /// Lends the instruction at `offset` to `inspect`, with the offset after it.
    #[inline(always)]
    pub fn inspect_instruction<T>(
        &self,
        offset: usize,
        inspect: impl FnOnce(&Instruction, usize) -> T,
    ) -> Option<T> {
        let (code, args) = (&self.code, (self.code.opaque_end(offset), &self.own.blob_types));
        wire::inspect_at(
            self.until(code.room.end),
            code.absolute(offset),
            args,
            |instruction, end| inspect(instruction, end.saturating_sub(code.room.start)),
        )
    }

    /// Puts a finding on an operand of the instruction at `offset`.
    pub fn on_operand(
        &self,
        diagnostic: Diagnostic,
        offset: usize,
        operand: &str,
        report: &mut Report,
    ) {
        if report.is_full() && diagnostic.severity() == crate::Severity::Error {
            return report.add(diagnostic);
        }
        let step = Step::item(CODE, self.code.starts.count_ones(..offset));
        let args = (self.code.opaque_end(offset), &self.own.blob_types);
        report.add(wire::place::<Instruction>(
            diagnostic,
            self.bytes,
            self.code.absolute(offset),
            (step, operand),
            args,
        ));
    }
}
