//! Finds the tables, the instructions, the literals and the length convention of a file.

use std::ops::Range;

use super::codes::MISALIGNED;
use super::layout;
use super::layout::{
    CODE, HEADER_SIZE, Header, INSTRUCTION_ALIGNMENT, Instruction, InstructionOffset, Lengths,
    Literal, LiteralOffset, Payload, Table, Type, WORD,
};
use crate::diagnostic::{Diagnostic, Report, codes};
use crate::program::{PIECE, Piece, Seams};
use crate::record::{BEYOND, Offset, Place, Step};
use crate::text::Named;
use crate::wire;
use crate::wire::Salvaged;

pub(super) const HEADER: Step = Step::field("header");

/// An entry of the literal table.
pub(super) struct LiteralSite {
    /// The entry without its padding.
    pub range: Range<usize>,
    pub text: String,
}

#[derive(Default)]
pub(crate) struct File<'a> {
    pub bytes: &'a [u8],
    pub header: Header,
    /// The tables in file order. Each reaches to the next.
    pub tables: Vec<(Table, Range<usize>)>,
    /// How many entries of the offset table are in the file.
    pub offsets: usize,
    /// The instructions in file order.
    pub sites: Vec<Place>,
    pub(super) literals: Vec<LiteralSite>,
    /// For each string argument, its instruction's index and its literal's. The checks fill this in.
    pub uses: Vec<(usize, usize)>,
    /// Where entries of the literal table failed to decode, in order.
    pub broken_literals: Vec<usize>,
    pub lengths: Lengths,
}

impl<'a> File<'a> {
    pub fn load(bytes: &'a [u8], report: &mut Report) -> Self {
        let mut file = Self { bytes, ..Self::default() };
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
        file.find_literals(report);
        file
    }

    pub fn table(&self, wanted: Table) -> Range<usize> {
        let found = self.tables.iter().find(|(table, _)| *table == wanted);
        found.map_or(0..0, |(_, range)| range.clone())
    }

    /// The file up to `end`, so that a read cannot pass it.
    pub fn until(&self, end: usize) -> &'a [u8] {
        self.bytes.get(..end).unwrap_or(self.bytes)
    }

    pub fn on_header(&self, diagnostic: Diagnostic, field: &str) -> Diagnostic {
        wire::place::<Header>(diagnostic, self.bytes, 0, (HEADER, field), ())
    }

    fn find_tables(&mut self, report: &mut Report) {
        let (size, header) = (self.bytes.len(), &self.header);
        let has_code = header.instructions.0 > 0;
        let mut starts = Vec::new();
        for (table, field, start) in [
            (Table::Offsets, "offset_table", header.offset_table),
            (Table::Instructions, "instruction_table", header.instruction_table),
            (Table::Literals, "literal_table", header.literal_table),
        ] {
            let start = wire::index(start.0);
            let (code, problem) = match start {
                ..HEADER_SIZE => (codes::OVERLAP, "inside the header"),
                _ if start > size => (codes::BOUNDS, "past the end of the file"),
                // Of two tables that start together, the one that can be empty comes first.
                _ => {
                    starts.push((start, has_code != (table == Table::Literals), table));
                    continue;
                }
            };
            let diagnostic = code.says(format!("the table of {} starts {problem}", table.name()));
            let expected = format!("an offset from {HEADER_SIZE} to {size}");
            report.add(self.on_header(diagnostic.versus(expected, start), field));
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
    pub fn offset_entry(&self, index: usize) -> Range<usize> {
        self.table(Table::Offsets).start.plus(index.times(WORD)).span(WORD)
    }

    fn find_instructions(&mut self, report: &mut Report) {
        let table = self.table(Table::Instructions);
        if table.start == 0 {
            return;
        }
        let mut sites = Vec::with_capacity(self.offsets);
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
            if !relative.is_multiple_of(INSTRUCTION_ALIGNMENT) {
                flag(
                    MISALIGNED.says(MISALIGNED.summary).versus("a multiple of 16", relative),
                    index,
                );
                // It would cut a sound instruction short, unless one really starts there.
                if !self.starts_instruction(table.start.plus(relative), table.end) {
                    continue;
                }
            }
            sites.push(Place { offset: table.start.plus(relative), index });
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

    fn starts_instruction(&self, offset: usize, end: usize) -> bool {
        const LONGEST: usize = 256;
        let bytes = self.until(end.min(offset.plus(LONGEST)));
        Lengths::ALL.iter().any(|&lengths| {
            let read = wire::read_at::<Instruction>(bytes, offset, (lengths,));
            read.is_some_and(|(instruction, _)| instruction.arguments.len() >= 2)
        })
    }

    /// Each instruction in file order, with the offset at which the next one or the table ends it.
    pub fn extents(&self) -> impl Iterator<Item = (Place, usize)> {
        (0..).map_while(|rank| self.extent(rank))
    }

    /// As [`Self::extents`], for the instruction that has `rank` others before it in the file.
    #[inline]
    pub fn extent(&self, rank: usize) -> Option<(Place, usize)> {
        let next = self.sites.get(rank.plus(1));
        let bound = next.map_or_else(|| self.table(Table::Instructions).end, |next| next.offset);
        Some((*self.sites.get(rank)?, bound))
    }

    /// The instructions in pieces, whose indices count in file order.
    pub fn pieces(&self) -> Vec<Piece> {
        let mut seams = Seams::default();
        let places = self.sites.iter().enumerate().step_by(PIECE);
        places.for_each(|(index, site)| seams.note(Place { index, ..*site }));
        let end = Place { offset: self.table(Table::Instructions).end, index: self.sites.len() };
        seams.pieces(end).collect()
    }

    /// Lends the instruction at `site` to `inspect`, with the offset after it.
    pub fn inspect_instruction<T>(
        &self,
        site: Place,
        bound: usize,
        inspect: impl FnOnce(&Instruction, usize) -> T,
    ) -> Option<T> {
        wire::inspect_at(self.until(bound), site.offset, (self.lengths,), inspect)
    }

    /// The convention under which most instructions read, and read without odd arguments.
    fn detect_lengths(&self) -> Lengths {
        /// A lead that damage to the rest of the file is not going to overturn.
        const DECISIVE: usize = 256;
        let mut scores: Vec<_> =
            Lengths::ALL.iter().rev().map(|&lengths| (lengths, 0, 0)).collect();
        for (site, bound) in self.extents() {
            for (lengths, fitting, sound) in &mut scores {
                let read =
                    wire::read_at::<Instruction>(self.until(bound), site.offset, (*lengths,));
                let Some((Instruction { arguments, .. }, _)) = read else { continue };
                let is_sound = arguments.iter().all(|argument| {
                    Type::from_number(argument.r#type.0).is_some() || argument.length.0 > 0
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

    /// The offsets in the file that string arguments name, in order.
    fn literal_uses(&self) -> Vec<usize> {
        let start = self.table(Table::Literals).start;
        let mut uses = Vec::new();
        for (site, bound) in self.extents() {
            let read =
                wire::read_at::<Instruction>(self.until(bound), site.offset, (self.lengths,));
            for argument in read.iter().flat_map(|(instruction, _)| &instruction.arguments) {
                if let Payload::String(offset) = argument.payload {
                    uses.push(start.plus(wire::index(offset.0)));
                }
            }
        }
        uses.sort_unstable();
        uses
    }

    fn find_literals(&mut self, report: &mut Report) {
        let table = self.table(Table::Literals);
        let bytes = self.until(table.end);
        // Only a table with something odd in it is worth another pass over the instructions.
        let uses = std::cell::LazyCell::new(|| self.literal_uses());
        let next_use = |from: usize| uses.get(uses.partition_point(|&at| at < from)).copied();
        let (mut literals, mut broken) = (Vec::new(), Vec::new());
        let mut offset = table.start;
        while offset < table.end {
            let step = Step::item("literals", literals.len());
            if let Some((literal, end)) = wire::read_at::<Literal>(bytes, offset, ()) {
                report
                    .extend(wire::check_utf8(&literal.text, end).map(|error| error.in_field(step)));
                literals.push(LiteralSite {
                    range: offset..end,
                    text: String::from_utf8_lossy(&literal.text).into(),
                });
                offset = end.plus(layout::padding(end.minus(offset), WORD));
            } else if next_use(offset).is_none_or(|used| used >= table.end) {
                // What follows the last entry in use is a gap before the next table.
                break;
            } else {
                report.merge(wire::fault_of::<Literal>(bytes, offset, step, ()));
                broken.push(offset);
                offset = next_use(offset.plus(1)).unwrap_or(table.end);
            }
        }
        // Zeros after the table read as empty strings that nothing uses.
        while literals.last().is_some_and(|last: &LiteralSite| {
            last.text.is_empty() && next_use(last.range.start) != Some(last.range.start)
        }) {
            literals.pop();
        }
        drop(uses);
        (self.literals, self.broken_literals) = (literals, broken);
    }

    /// The literal that an argument names, with its position in the table.
    pub(super) fn literal(&self, offset: LiteralOffset) -> Option<(usize, &LiteralSite)> {
        let start = self.table(Table::Literals).start.checked_add(wire::index(offset.0))?;
        let position =
            self.literals.binary_search_by_key(&start, |literal| literal.range.start).ok()?;
        Some((position, self.literals.get(position)?))
    }

    /// Whether an argument names a literal, or a whole table, whose fault has been reported.
    pub fn is_literal_lost(&self, offset: LiteralOffset) -> bool {
        let start = self.table(Table::Literals).start;
        start == 0 || self.broken_literals.binary_search(&start.plus(wire::index(offset.0))).is_ok()
    }

    /// The padding after an instruction that ends at `end`. After the last, the rest is a gap.
    pub fn padding_after(&self, site: Place, end: usize, bound: usize) -> Range<usize> {
        let aligned = end.plus(layout::padding(end.minus(site.offset), INSTRUCTION_ALIGNMENT));
        end..if self.sites.last() == Some(&site) { aligned.min(bound) } else { bound }
    }

    /// The padding after a literal, which the end of the table can cut short.
    pub(super) fn padding_of(&self, literal: &LiteralSite) -> Range<usize> {
        let end = literal.range.end;
        end..end
            .plus(layout::padding(literal.range.len(), WORD))
            .min(self.table(Table::Literals).end)
    }

    /// Where the content of a table ends, and the gap after it starts.
    pub fn content_end(&self, table: Table) -> usize {
        let range = self.table(table);
        let end = match table {
            Table::Offsets => Some(self.offset_entry(self.offsets).start),
            Table::Literals => self.literals.last().map(|literal| self.padding_of(literal).end),
            Table::Instructions => self.sites.last().map(|&site| {
                let read = wire::read_at::<Instruction>(
                    self.until(range.end),
                    site.offset,
                    (self.lengths,),
                );
                read.map_or(range.end, |(_, end)| self.padding_after(site, end, range.end).end)
            }),
        };
        end.unwrap_or(range.start)
    }

    /// The bytes before each table that belong to nothing, and lastly those at the end.
    pub fn gaps(&self) -> Vec<(Option<Table>, Range<usize>)> {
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
    pub fn lead(&self) -> Range<usize> {
        let start = self.table(Table::Instructions).start;
        start..self.sites.first().map_or(start, |site| site.offset)
    }
}

/// The path of the instruction at `site`.
pub(super) fn step_to(site: Place) -> Step {
    Step::item(CODE, site.index)
}
