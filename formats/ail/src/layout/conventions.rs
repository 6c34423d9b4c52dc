//! What the format's document leaves open about the instructions, so that writers differ in it.

use binspect_core::yaml::named_serde;
use binspect_core::{Named, Offset, wire};

use super::numbering::Types;
use super::{HEADER_SIZE, INSTRUCTION_ALIGNMENT, Length, WORD, padding};

/// What the length field of an instruction counts. The format's document does not say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lengths {
    /// The 8-byte head and the arguments.
    #[default]
    Instruction,
    /// The arguments alone.
    Arguments,
    /// The head, the arguments and the padding to a multiple of 16.
    Padded,
}

impl Named for Lengths {
    const ALL: &'static [Self] = &[Self::Instruction, Self::Arguments, Self::Padded];

    fn name(self) -> &'static str {
        match self {
            Self::Instruction => "instruction",
            Self::Arguments => "arguments",
            Self::Padded => "padded",
        }
    }
}
named_serde!(Lengths "length convention");

impl Lengths {
    /// The length field of an instruction whose head and arguments take `size` bytes.
    pub(crate) fn field(self, size: usize) -> usize {
        match self {
            Self::Instruction => size,
            Self::Arguments => size.minus(WORD),
            Self::Padded => size.plus(padding(size, INSTRUCTION_ALIGNMENT)),
        }
    }
}

/// What the length field of an argument counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ArgumentLengths {
    /// The payload alone.
    #[default]
    Payload,
    /// The 8-byte head and the payload.
    Argument,
}

impl Named for ArgumentLengths {
    const ALL: &'static [Self] = &[Self::Payload, Self::Argument];

    fn name(self) -> &'static str {
        match self {
            Self::Payload => "payload",
            Self::Argument => "argument",
        }
    }
}

impl ArgumentLengths {
    /// The length field of an argument whose payload takes `size` bytes.
    pub(crate) fn field(self, size: usize) -> usize {
        size.plus(self.head())
    }

    pub(crate) fn payload_size(self, length: Length) -> usize {
        wire::index(length.0).minus(self.head())
    }

    fn head(self) -> usize {
        if self == Self::Argument { WORD } else { 0 }
    }
}

/// From where an instruction's offset is a multiple of 16.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Alignment {
    /// The start of the instruction table.
    #[default]
    Table,
    /// The start of the file.
    File,
}

impl Named for Alignment {
    const ALL: &'static [Self] = &[Self::Table, Self::File];

    fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::File => "file",
        }
    }
}

impl Alignment {
    /// The offset in the file that instructions are aligned from, if their table starts at `table`.
    pub(crate) fn origin(self, table: usize) -> usize {
        if self == Self::Table { table } else { 0 }
    }

    /// What a new file makes the start of the instruction table a multiple of.
    pub(crate) fn of_table(self) -> usize {
        if self == Self::Table { INSTRUCTION_ALIGNMENT } else { 1 }
    }
}

/// From where the header counts the start of the instruction table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableStart {
    /// The start of the file, as for the other two tables.
    #[default]
    Absolute,
    /// The end of the header.
    Relative,
}

impl Named for TableStart {
    const ALL: &'static [Self] = &[Self::Absolute, Self::Relative];

    fn name(self) -> &'static str {
        match self {
            Self::Absolute => "absolute",
            Self::Relative => "relative",
        }
    }
}

impl TableStart {
    pub(crate) fn origin(self) -> usize {
        if self == Self::Relative { HEADER_SIZE } else { 0 }
    }
}

named_serde!(ArgumentLengths "length convention", Alignment "alignment", TableStart "kind of start");

/// The choices that must be made before the instructions of a file can be found and framed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reading {
    pub argument_lengths: ArgumentLengths,
    pub alignment: Alignment,
    pub table_start: TableStart,
}

impl Reading {
    /// Every reading, from the usual one on.
    pub fn all() -> impl Iterator<Item = Self> {
        TableStart::ALL.iter().flat_map(|&table_start| {
            Alignment::ALL.iter().flat_map(move |&alignment| {
                let with =
                    move |&argument_lengths| Self { argument_lengths, alignment, table_start };
                ArgumentLengths::ALL.iter().map(with)
            })
        })
    }
}

/// What must be known to read an argument.
#[derive(Clone, Copy, Default)]
pub struct ArgumentStyle {
    pub types: Types,
    pub lengths: ArgumentLengths,
}
