//! Finds the instructions of the code section. Offsets here count from the start of the code.

use std::ops::Range;

use binspect_core::{ItemOffset, Offset, Outline, Reader, Report, ReportExt, Step, scan, wire};
use fixedbitset::FixedBitSet;

use crate::layout::{BlobTypes, CODE, Instruction, Operand};
use crate::opcodes::Opcode;

#[derive(Default)]
pub(crate) struct Code {
    /// Where the code is in the file.
    pub room: Range<usize>,
    pub outline: Outline,
    /// The inline blobs of unknown type, each with the instructions that follow it unseen.
    pub opaque: Vec<Range<usize>>,
    /// Where each run of an export's code starts, and the export.
    pub owners: Vec<(usize, usize)>,
}

impl Code {
    /// `known` are offsets at which instructions should start, from which reading goes on after
    /// a fault or an opaque blob. It also does so where a jump leads.
    pub fn decode(
        bytes: &[u8],
        room: Range<usize>,
        types: &BlobTypes,
        known: impl Iterator<Item = usize>,
        report: &mut Report,
    ) -> Self {
        /// Each pass can uncover jumps into what the one before it took for a blob.
        const PASSES: usize = 8;
        let mut anchors = FixedBitSet::with_capacity(room.len());
        anchors.extend(known.filter(|&offset| offset < room.len()));
        let mut passes = 1..PASSES;
        loop {
            let mut reader = Instructions {
                bytes,
                room: &room,
                types,
                anchors: &anchors,
                opaque: Vec::new(),
                report: Report::default(),
            };
            let outline = scan(&mut reader, room.len());
            let Instructions { opaque, report: faults, .. } = reader;
            if opaque.is_empty()
                || outline.targets.is_subset(&outline.starts)
                || passes.next().is_none()
            {
                report.merge(faults);
                return Self { room, outline, opaque, owners: Vec::new() };
            }
            anchors.union_with(&outline.targets);
        }
    }

    #[inline]
    pub fn absolute(&self, offset: usize) -> usize {
        self.room.start.plus(offset)
    }

    /// Where an instruction is in the file, if one starts at `offset`.
    pub fn link(&self, offset: Option<usize>) -> Option<usize> {
        offset
            .filter(|&offset| self.outline.starts.contains(offset))
            .map(|offset| self.absolute(offset))
    }

    /// The end, in the file, of the opaque blob of the instruction at `offset`.
    #[inline]
    pub fn opaque_end(&self, offset: usize) -> Option<usize> {
        let position = self.opaque.binary_search_by_key(&offset, |range| range.start).ok()?;
        self.opaque.get(position).map(|range| self.absolute(range.end))
    }

    /// The export that owns the code at `offset`. Code before all runs goes with the first.
    pub fn owner(&self, offset: usize) -> Option<usize> {
        let before = self.owners.partition_point(|&(start, _)| start <= offset);
        self.owners.get(before.max(1).minus(1)).map(|&(_, export)| export)
    }

    /// The export whose code comes before the run that `offset` is in.
    pub fn owner_before(&self, offset: usize) -> Option<usize> {
        let before = self.owners.partition_point(|&(start, _)| start <= offset);
        self.owners.get(before.checked_sub(2)?).map(|&(_, export)| export)
    }
}

/// The faults of a read in `room`, whose end is that of the data only for the last section.
pub(super) fn within(file: &[u8], room: &Range<usize>, faults: Report) -> Report {
    if room.end < file.len() { wire::overrun(faults, "the next section") } else { faults }
}

struct Instructions<'a> {
    bytes: &'a [u8],
    room: &'a Range<usize>,
    types: &'a BlobTypes,
    anchors: &'a FixedBitSet,
    opaque: Vec<Range<usize>>,
    report: Report,
}

impl Instructions<'_> {
    /// The file up to the end of the code, and where the instruction at `offset` is in it.
    #[inline]
    fn at(&self, offset: usize) -> (&[u8], usize) {
        (self.bytes.get(..self.room.end).unwrap_or_default(), self.room.start.plus(offset))
    }

    fn next_anchor(&self, offset: usize, outline: &Outline) -> usize {
        outline.next_anchor(offset, |at| self.anchors.contains(at))
    }

    /// Where the instruction at `offset` is taken to end, if it has a blob of unknown type.
    #[inline]
    fn opaque_end(&self, offset: usize, outline: &Outline) -> Option<usize> {
        let (bytes, start) = self.at(offset);
        let is_opaque = self.types.are_missing()
            && bytes.get(start) == Some(&Opcode::ConstructFromBlob.number());
        is_opaque.then(|| self.room.start.plus(self.next_anchor(offset, outline)))
    }
}

impl Reader for Instructions<'_> {
    #[inline]
    fn read(
        &mut self,
        ItemOffset { offset, .. }: ItemOffset,
        outline: &mut Outline,
    ) -> Option<usize> {
        let ((bytes, start), opaque_end) = (self.at(offset), self.opaque_end(offset, outline));
        let end = wire::inspect_at(
            bytes,
            start,
            (opaque_end, self.types),
            |instruction: &Instruction, end| {
                instruction
                    .operands
                    .iter()
                    .filter_map(Operand::offset)
                    .for_each(|to| outline.aim_at(to));
                end.minus(self.room.start)
            },
        )?;
        self.opaque.extend(opaque_end.map(|_| offset..end));
        Some(end)
    }

    fn recover(&mut self, ItemOffset { offset, index }: ItemOffset, outline: &Outline) -> usize {
        let ((bytes, start), args) =
            (self.at(offset), (self.opaque_end(offset, outline), self.types));
        let fault = wire::fault_of::<Instruction>(bytes, start, Step::item(CODE, index), args);
        self.report.merge(within(self.bytes, self.room, fault));
        self.next_anchor(offset, outline)
    }

    fn fork(&self) -> Option<Self> {
        Some(Self { opaque: Vec::new(), report: Report::default(), ..*self })
    }

    /// Where an opaque blob ends depends on the jumps before it.
    fn is_clean(&self) -> bool {
        self.opaque.is_empty()
    }

    fn join(&mut self, _: Self) {}
}
