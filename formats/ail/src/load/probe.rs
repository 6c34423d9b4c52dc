//! Tries the first instructions of a file under other readings of the format, right and wrong.
//!
//! It goes by framing alone, since the writer's numbering is not known yet.

use std::cmp::Reverse;

use binspect_core::{Diagnostic, DiagnosticExt, Named, Offset, codes, wire};

use super::File;
use crate::layout::{
    Argument, ArgumentStyle, HEADER_SIZE, INSTRUCTION_ALIGNMENT, Instruction, InstructionOffset,
    Length, Lengths, Numbering, OpcodeNumber, Reading, Table, VERSION, WORD,
};

/// How many instructions are tried.
const SAMPLE: usize = 32;
/// How far one of them is read.
const LONGEST: usize = 4096;

/// What frames the instructions better than the reading that a file was opened in.
pub(crate) enum Better {
    /// Another reading that the format's document allows.
    Reading(Reading),
    /// One that it does not allow, as the finding that says so.
    Mistake(Diagnostic),
}

/// A way to misread the format's document.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mistake {
    AbsoluteOffsets,
    LengthIsCount,
    AlignedToWord,
}

impl Mistake {
    const ALL: [Self; 3] = [Self::AbsoluteOffsets, Self::LengthIsCount, Self::AlignedToWord];

    fn finding(self) -> Diagnostic {
        let (message, help) = match self {
            Self::AbsoluteOffsets => (
                "the offsets of the instructions are absolute: they count from the start of the file",
                "count them from the start of the instruction table",
            ),
            Self::LengthIsCount => (
                "the length of each instruction is its number of arguments",
                "write its size in bytes, with its 8-byte head, and not the count",
            ),
            Self::AlignedToWord => (
                "the instructions are aligned to 8 bytes, not to 16",
                "pad each instruction with zeros to a multiple of 16 bytes",
            ),
        };
        codes::WRONG_READING.says(message).advising(help)
    }
}

pub(crate) fn better_reading(file: &File<'_>) -> Option<Better> {
    if is_big_endian(file) {
        let diagnostic = codes::WRONG_READING
            .says("the numbers in this file are big-endian")
            .advising("write each number with its lowest byte first");
        return Some(Better::Mistake(diagnostic));
    }
    let sample = wire::index(file.header.instructions.0).min(SAMPLE);
    // A wrong reading can frame an instruction as its first argument alone, so those count too.
    let merit = |reading, mistake| {
        let trial = Trial { file, reading, mistake };
        let counts = (0..sample).filter_map(|index| trial.plain_arguments(trial.offset_of(index)?));
        counts.fold((0, 0), |(framed, arguments): (usize, usize), count| {
            (framed.plus(1), arguments.plus(count))
        })
    };
    let framed = |reading, mistake| merit(reading, mistake).0;
    let merits = Reading::all().map(|reading| (merit(reading, None), reading));
    let ((score, _), reading) = merits.min_by_key(|&(merit, _)| Reverse(merit))?;
    let explains_all =
        |&mistake: &Mistake| Reading::all().any(|reading| framed(reading, Some(mistake)) == sample);
    if score < sample
        && let Some(mistake) = Mistake::ALL.into_iter().find(explains_all)
    {
        return Some(Better::Mistake(mistake.finding()));
    }
    // A file in another reading can be damaged too, so a majority will do.
    (reading != file.reading && score > sample / 2).then_some(Better::Reading(reading))
}

fn is_big_endian(file: &File<'_>) -> bool {
    let start = wire::index(file.header.offset_table.0.swap_bytes());
    file.header.version.swap_bytes() == VERSION && (HEADER_SIZE..=file.bytes.len()).contains(&start)
}

struct Trial<'a> {
    file: &'a File<'a>,
    reading: Reading,
    mistake: Option<Mistake>,
}

impl Trial<'_> {
    /// Where the instruction `index` is, if one can be there.
    fn offset_of(&self, index: usize) -> Option<usize> {
        let start_of = |table| self.file.header.start_of(table, self.reading).1;
        let (table, entry) = (start_of(Table::Instructions), start_of(Table::Offsets));
        let entry = entry.plus(index.times(WORD));
        let (stated, _) = wire::read_at::<InstructionOffset>(self.file.bytes, entry, ())?;
        let offset = match self.mistake {
            Some(Mistake::AbsoluteOffsets) => wire::index(stated.0),
            _ => table.plus(wire::index(stated.0)),
        };
        let alignment = match self.mistake {
            Some(Mistake::AlignedToWord) => WORD,
            _ => INSTRUCTION_ALIGNMENT,
        };
        let is_aligned =
            offset.minus(self.reading.alignment.origin(table)).is_multiple_of(alignment);
        (is_aligned && table >= HEADER_SIZE).then_some(offset)
    }

    /// How many arguments the instruction at `offset` has, if they all have the size of some type.
    fn plain_arguments(&self, offset: usize) -> Option<usize> {
        let bytes = self.file.until(offset.plus(LONGEST));
        let style =
            ArgumentStyle { types: Numbering::NONE.types, lengths: self.reading.argument_lengths };
        let count =
            |arguments: &[Argument]| Argument::are_plain(arguments).then_some(arguments.len());
        if self.mistake != Some(Mistake::LengthIsCount) {
            let read = |&lengths| wire::read_at::<Instruction>(bytes, offset, (style, lengths));
            return Lengths::ALL
                .iter()
                .filter_map(read)
                .filter_map(|(it, _)| count(&it.arguments))
                .max();
        }
        let (stated, end) =
            wire::read_at::<Length>(bytes, offset.plus(size_of::<OpcodeNumber>()), ())?;
        count(&wire::read_at::<Vec<Argument>>(bytes, end, (wire::index(stated.0), (style,)))?.0)
    }
}
