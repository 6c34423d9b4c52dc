//! The bytes: a header, then three tables in any order. Everything is little-endian.

use std::io::{Read, Seek};

use binrw::{BinResult, BinWrite};

use crate::text::{Named, named_serde};
use crate::wire::{self, Bytes, Field, Magic, Padding, Trace, Utf8, choice, layout, scalars, tags};
use crate::{Float64, codes};

pub(super) const MAGIC: &[u8; 4] = b"Aise";
pub(super) const VERSION: u32 = 1;
pub(super) const HEADER_SIZE: usize = 64;
pub(super) const RESERVED_SIZE: usize = 24;
/// Instructions start at multiples of this, counted from the start of their table.
pub(super) const INSTRUCTION_ALIGNMENT: usize = 16;
/// The size of an offset, of the head of an instruction or argument, and the unit of padding.
pub(super) const WORD: usize = 8;

layout! {
    struct Header {
        magic: Magic<4>,
        version: u32,
        instructions: Count,
        offset_table: Position,
        instruction_table: Position,
        literal_table: Position,
        #[br(args(RESERVED_SIZE))]
        reserved: Padding,
    }

    /// An instruction without the padding after it.
    struct Instruction(lengths: Lengths) {
        opcode: OpcodeNumber,
        length: Length,
        #[br(args(lengths, length))]
        arguments: Arguments,
    }

    struct Argument {
        r#type: TypeNumber,
        length: Length,
        #[br(args(Type::of_size(r#type, length), wire::index(length.0)))]
        payload: Payload,
        #[br(args(padding(wire::index(length.0), WORD)))]
        padding: Padding,
    }

    struct Reference {
        context: ValueId,
        field: ValueId,
    }

    /// An entry of the literal table without the padding after it.
    struct Literal {
        length: Count,
        #[br(args(wire::index(length.0)))]
        text: Utf8,
    }
}

impl Argument {
    /// Its size with its head and padding.
    pub fn size(&self) -> usize {
        WORD.saturating_add(wire::index(self.length.0)).saturating_add(self.padding.0.len())
    }
}

choice! {
    enum Payload(kind: Option<Type>, length: usize) {
        Integer(i64) if Some(Type::Integer),
        Float(Float64) if Some(Type::Float),
        String(LiteralOffset) if Some(Type::String),
        Value(ValueId) if Some(Type::Value),
        Reference(Reference) if Some(Type::Reference),
        Unknown(Bytes, length) if None,
    }
}

scalars! {
    Count(u64): Size;
    /// An offset from the start of the file.
    Position(u64): Size;
    /// An entry of the offset table: an offset from the start of the instruction table.
    InstructionOffset(u64): Size;
    /// An offset from the start of the literal table.
    LiteralOffset(u64): Reference;
    OpcodeNumber(u32): Opcode;
    TypeNumber(u32): Tag;
    Length(u32): Size;
    ValueId(u64): Register;
}

tags! {
    /// The type of an argument. The numbers are binspect's.
    pub(crate) enum Type: u32, Tag {
        #[default]
        Integer = 1 "integer",
        Float = 2 "float",
        String = 3 "string",
        Value = 4 "value",
        Reference = 5 "reference",
    }
}

impl Type {
    pub fn payload_size(self) -> u32 {
        if self == Self::Reference { 16 } else { 8 }
    }

    /// The type of an argument, unless it is unknown or its length is not that type's.
    fn of_size(number: TypeNumber, length: Length) -> Option<Self> {
        Self::from_number(number.0).filter(|known| known.payload_size() == length.0)
    }
}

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
    pub(super) fn field(self, size: usize) -> usize {
        match self {
            Self::Instruction => size,
            Self::Arguments => size.saturating_sub(WORD),
            Self::Padded => size.saturating_add(padding(size, INSTRUCTION_ALIGNMENT)),
        }
    }
}

/// How many bytes bring `size` to a multiple of `alignment`.
pub(super) fn padding(size: usize, alignment: usize) -> usize {
    size.checked_next_multiple_of(alignment).map_or(0, |padded| padded.saturating_sub(size))
}

/// Arguments, until they account for the instruction's length.
#[derive(BinWrite, Clone, Debug, Default)]
pub(crate) struct Arguments(pub Vec<Argument>);

impl Field for Arguments {
    type Args<'a> = (Lengths, Length);

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
        (lengths, length): Self::Args<'_>,
    ) -> BinResult<Self> {
        let start = wire::position(reader)?.saturating_sub(WORD);
        let mut arguments = Vec::with_capacity(3);
        loop {
            let so_far = lengths.field(wire::position(reader)?.saturating_sub(start));
            if so_far == wire::index(length.0) || trace.has_failed() {
                return Ok(Self(arguments));
            }
            if so_far > wire::index(length.0) || wire::remaining(reader)? == 0 {
                let field =
                    start.saturating_add(size_of::<OpcodeNumber>())..start.saturating_add(WORD);
                let message = "the length of an instruction does not match its arguments";
                let diagnostic = codes::LENGTH.says(message).at(field).versus(so_far, length.0);
                trace.field("length").fail(reader, wire::fault(diagnostic))?;
                return Ok(Self(arguments));
            }
            arguments.push(trace.item(arguments.len()).read(reader, ())?);
        }
    }
}
