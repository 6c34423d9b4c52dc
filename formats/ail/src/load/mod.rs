//! Finds the tables, the instructions, the literals and the length convention of a file.

mod literals;
mod probe;
mod values;

use std::ops::Range;

use binspect_core::wire::{self, Salvaged};
use binspect_core::{
    BEYOND, Diagnostic, DiagnosticExt, ItemOffset, Named, Offset, PIECE, Piece, Report, ReportExt,
    Seams, Step, codes,
};

pub(super) use self::literals::LiteralSite;
pub(super) use self::probe::{Better, better_reading};
pub(super) use self::values::Values;
use super::codes::MISALIGNED;
use super::layout::{
    self, ArgumentStyle, CODE, HEADER_SIZE, Header, INSTRUCTION_ALIGNMENT, Instruction,
    InstructionOffset, Lengths, LiteralStyle, Numbering, Reading, Table, WORD,
};

pub(super) const HEADER: Step = Step::field("header");

/// A file that has been read as far as it goes.
#[derive(Default)]
pub struct File<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) header: Header,
    pub(crate) reading: Reading,
    pub(crate) numbering: Numbering,
    /// The tables in file order. Each reaches to the next.
    pub(crate) tables: Vec<(Table, Range<usize>)>,
    /// The tables that have 0 for a start, since the writer had nothing to put in them.
    pub(crate) absent: Vec<Table>,
    /// How many entries of the offset table are in the file.
    pub(crate) offsets: usize,
    /// The instructions in file order.
    pub(crate) sites: Vec<ItemOffset>,
    pub(super) literals: Vec<LiteralSite>,
    pub(super) literal_style: LiteralStyle,
    /// For each string argument, its instruction's index and its literal's. The checks fill this in.
    pub(crate) uses: Vec<(usize, usize)>,
    /// What each run of `sites` does with values. The checks fill this in for the verifier.
    pub(super) values: Vec<Values>,
    /// Where entries of the literal table failed to decode, in order.
    pub(crate) broken_literals: Vec<usize>,
    pub(crate) lengths: Lengths,
}

impl<'a> File<'a> {
    /// Finds all but the literals.
    pub(crate) fn load(
        bytes: &'a [u8],
        reading: Reading,
        numbering: Numbering,
        report: &mut Report,
    ) -> Self {
        let mut file = Self { bytes, reading, numbering, ..Self::default() };
        report.extend(wire::check_magic(bytes, layout::MAGIC));
        let Salvaged { value, end, faults } = wire::salvage(bytes, 0, HEADER, ());
        report.merge(faults);
        if end.is_none() {
            return file;
        }
        file.header = value;
        file.find_tables(report);
        file.find_instructions(report);
        file.lengths = file.detect_lengths();
        file
    }

    /// What reading one of its instructions takes.
    #[inline]
    pub(crate) fn instruction_args(&self) -> (ArgumentStyle, Lengths) {
        (self.argument_style(), self.lengths)
    }

    #[inline]
    fn argument_style(&self) -> ArgumentStyle {
        ArgumentStyle { types: self.numbering.types, lengths: self.reading.argument_lengths }
    }

    /// The instruction at `site`, and the offset after it.
    pub(crate) fn instruction(
        &self,
        site: ItemOffset,
        bound: usize,
    ) -> Option<(Instruction, usize)> {
        wire::read_at(self.until(bound), site.offset, self.instruction_args())
    }

    /// The instructions that decode, in file order.
    pub(crate) fn instructions(&self) -> impl Iterator<Item = Instruction> {
        self.extents().filter_map(|(site, bound)| Some(self.instruction(site, bound)?.0))
    }

    /// The offset in the file from which instructions are aligned.
    pub(crate) fn alignment_origin(&self) -> usize {
        self.reading.alignment.origin(self.table(Table::Instructions).start)
    }

    pub(crate) fn table(&self, wanted: Table) -> Range<usize> {
        let found = self.tables.iter().find(|(table, _)| *table == wanted);
        found.map_or(0..0, |(_, range)| range.clone())
    }

    /// The file up to `end`, so that a read cannot pass it.
    pub(crate) fn until(&self, end: usize) -> &'a [u8] {
        self.bytes.get(..end).unwrap_or(self.bytes)
    }

    pub(crate) fn on_header(&self, diagnostic: Diagnostic, field: &str) -> Diagnostic {
        wire::place::<Header>(diagnostic, self.bytes, 0, (HEADER, field), ())
    }

    /// The finding that the header puts a table where none can be.
    fn misplaced(&self, table: Table) -> Diagnostic {
        let (field, start) = self.header.start_of(table, self.reading);
        let (code, problem) = match start {
            ..HEADER_SIZE => (codes::OVERLAP, "inside the header"),
            _ => (codes::BOUNDS, "past the end of the file"),
        };
        let diagnostic = code.says(format!("the table of {} starts {problem}", table.name()));
        let expected = format!("an offset from {HEADER_SIZE} to {}", self.bytes.len());
        self.on_header(diagnostic.versus(expected, start), field)
    }

    /// Whether each table and each instruction that the header promises has been found.
    pub(crate) fn is_all_placed(&self) -> bool {
        self.sites.len() == wire::index(self.header.instructions.0)
            && self.tables.len().plus(self.absent.len()) == Table::ALL.len()
    }

    fn find_tables(&mut self, report: &mut Report) {
        let (size, has_code) = (self.bytes.len(), self.header.instructions.0 > 0);
        let mut starts = Vec::new();
        for &table in Table::ALL {
            let (_, start) = self.header.start_of(table, self.reading);
            // Whether anything needs the literals is only known once the instructions are read.
            if start == 0 && (table == Table::Literals || !has_code) {
                self.absent.push(table);
                continue;
            }
            if (HEADER_SIZE..=size).contains(&start) {
                // Of two tables that start together, the one that can be empty comes first.
                starts.push((start, has_code != (table == Table::Literals), table));
            } else {
                report.add(self.misplaced(table));
            }
        }
        starts.sort_by_key(|&(start, has_content, ..)| (start, has_content));
        let ends = starts.iter().skip(1).map(|&(start, ..)| start).chain([size]);
        self.tables =
            starts.iter().zip(ends).map(|(&(start, _, table), end)| (table, start..end)).collect();

        let room = self.table(Table::Offsets);
        let count = wire::index(self.header.instructions.0);
        self.offsets = count.min(room.len() / WORD);
        if self.offsets < count && room.start > 0 {
            let (code, limit) = match room.end == size {
                true => (codes::BOUNDS, "past the end of the file"),
                false => (codes::OVERLAP, "into the next table"),
            };
            let diagnostic = code.says(format!("the table of offsets runs {limit}"));
            let expected = format!("at most {} instructions", self.offsets);
            report.add(self.on_header(diagnostic.versus(expected, count), "instructions"));
        }
    }

    /// Where the entry for the instruction `index` is.
    pub(crate) fn offset_entry(&self, index: usize) -> Range<usize> {
        self.table(Table::Offsets).start.plus(index.times(WORD)).span(WORD)
    }

    fn find_instructions(&mut self, report: &mut Report) {
        let table = self.table(Table::Instructions);
        if table.start == 0 {
            return;
        }
        let (mut sites, origin) = (Vec::with_capacity(self.offsets), self.alignment_origin());
        let mut flag = |diagnostic: Diagnostic, index| {
            report.add(
                diagnostic.at(self.offset_entry(index)).in_field(Step::item("offsets", index)),
            );
        };
        for index in 0..self.offsets {
            let entry =
                wire::read_at::<InstructionOffset>(self.bytes, self.offset_entry(index).start, ());
            let relative = entry.map_or(BEYOND, |(entry, _)| wire::index(entry.0));
            if relative >= table.len() {
                let diagnostic = codes::BOUNDS.says("an instruction starts outside its table");
                flag(
                    diagnostic.versus(format_args!("an offset below {}", table.len()), relative),
                    index,
                );
                continue;
            }
            let from_origin = table.start.plus(relative).minus(origin);
            if !from_origin.is_multiple_of(INSTRUCTION_ALIGNMENT) {
                flag(
                    MISALIGNED.says(MISALIGNED.summary).versus("a multiple of 16", from_origin),
                    index,
                );
                // It would cut a sound instruction short, unless one really starts there.
                if !self.starts_instruction(table.start.plus(relative), table.end) {
                    continue;
                }
            }
            sites.push(ItemOffset { offset: table.start.plus(relative), index });
        }
        sites.sort_unstable();
        sites.dedup_by(|later, first| {
            if later.offset == first.offset {
                let diagnostic = codes::OVERLAP.says("two offsets name the same instruction");
                flag(
                    diagnostic.versus(
                        "an offset of its own",
                        format_args!("that of instruction {}", first.index),
                    ),
                    later.index,
                );
            }
            later.offset == first.offset
        });
        self.sites = sites;
    }

    /// Whether the bytes at `offset` read as an instruction under any convention.
    pub(crate) fn starts_instruction(&self, offset: usize, end: usize) -> bool {
        const LONGEST: usize = 256;
        let bytes = self.until(end.min(offset.plus(LONGEST)));
        Lengths::ALL.iter().any(|&lengths| {
            let read =
                wire::read_at::<Instruction>(bytes, offset, (self.argument_style(), lengths));
            read.is_some_and(|(instruction, _)| instruction.arguments.len() >= 2)
        })
    }

    /// Each instruction in file order, with the offset at which the next one or the table ends it.
    pub(crate) fn extents(&self) -> impl Iterator<Item = (ItemOffset, usize)> {
        (0..).map_while(|rank| self.extent(rank))
    }

    /// As [`Self::extents`], for the instruction that has `rank` others before it in the file.
    #[inline]
    pub(crate) fn extent(&self, rank: usize) -> Option<(ItemOffset, usize)> {
        let next = self.sites.get(rank.plus(1));
        let bound = next.map_or_else(|| self.table(Table::Instructions).end, |next| next.offset);
        Some((*self.sites.get(rank)?, bound))
    }

    /// The instructions in pieces, whose indices count in file order.
    pub(crate) fn pieces(&self) -> Vec<Piece> {
        let mut seams = Seams::default();
        let places = self.sites.iter().enumerate().step_by(PIECE);
        places.for_each(|(index, site)| seams.note(ItemOffset { index, ..*site }));
        let end =
            ItemOffset { offset: self.table(Table::Instructions).end, index: self.sites.len() };
        seams.pieces(end).collect()
    }

    /// Lends the instruction at `site` to `inspect`, with the offset after it.
    pub(crate) fn inspect_instruction<T>(
        &self,
        site: ItemOffset,
        bound: usize,
        inspect: impl FnOnce(&Instruction, usize) -> T,
    ) -> Option<T> {
        wire::inspect_at(self.until(bound), site.offset, self.instruction_args(), inspect)
    }

    /// The convention under which most instructions read, and read without odd arguments.
    fn detect_lengths(&self) -> Lengths {
        /// A lead that damage to the rest of the file is not going to overturn.
        const DECISIVE: usize = 256;
        let mut scores: Vec<_> =
            Lengths::ALL.iter().rev().map(|&lengths| (lengths, 0, 0)).collect();
        for (site, bound) in self.extents() {
            for (lengths, fitting, sound) in &mut scores {
                let args = (self.argument_style(), *lengths);
                let read = wire::read_at::<Instruction>(self.until(bound), site.offset, args);
                let Some((Instruction { arguments, .. }, _)) = read else { continue };
                let is_sound = arguments.iter().all(|argument| {
                    // Padding reads as an argument of type 0, which some numberings have.
                    let ty = argument.r#type.0;
                    argument.length.0 > 0 || (ty != 0 && self.numbering.argument_type(ty).is_some())
                });
                *fitting = usize::plus(*fitting, 1);
                *sound = usize::plus(*sound, is_sound.into());
            }
            let best = scores.iter().map(|score| score.2).max().unwrap_or_default();
            if scores.iter().filter(|score| best.abs_diff(score.2) < DECISIVE).count() == 1 {
                break;
            }
        }
        let best = scores.into_iter().max_by_key(|&(_, fitting, sound)| fitting.plus(sound));
        best.map(|(lengths, ..)| lengths).unwrap_or_default()
    }

    /// The padding after an instruction that ends at `end`. After the last, the rest is a gap.
    pub(crate) fn padding_after(&self, site: ItemOffset, end: usize, bound: usize) -> Range<usize> {
        let aligned = end.plus(layout::padding(end.minus(site.offset), INSTRUCTION_ALIGNMENT));
        end..if self.sites.last() == Some(&site) { aligned.min(bound) } else { bound }
    }

    /// Where the content of a table ends, and the gap after it starts.
    pub(crate) fn content_end(&self, table: Table) -> usize {
        let range = self.table(table);
        let end = match table {
            Table::Offsets => Some(self.offset_entry(self.offsets).start),
            Table::Literals => self.literals.last().map(|literal| self.padding_of(literal).end),
            Table::Instructions => self.sites.last().map(|&site| {
                let read = self.instruction(site, range.end);
                read.map_or(range.end, |(_, end)| self.padding_after(site, end, range.end).end)
            }),
        };
        end.unwrap_or(range.start)
    }

    /// The bytes before each table that belong to nothing, and lastly those at the end.
    pub(crate) fn gaps(&self) -> Vec<(Option<Table>, Range<usize>)> {
        let ends = self.tables.iter().map(|(table, _)| self.content_end(*table));
        let starts = self.tables.iter().map(|(table, range)| (Some(*table), range.start));
        let starts = starts.chain([(None, self.bytes.len())]);
        [HEADER_SIZE]
            .into_iter()
            .chain(ends)
            .zip(starts)
            .map(|(from, (table, to))| (table, from..to))
            .collect()
    }

    /// The bytes of the instruction table before its first instruction.
    pub(crate) fn lead(&self) -> Range<usize> {
        let start = self.table(Table::Instructions).start;
        start..self.sites.first().map_or(start, |site| site.offset)
    }
}

/// The path of the instruction at `site`.
pub(super) fn step_to(site: ItemOffset) -> Step {
    Step::item(CODE, site.index)
}
