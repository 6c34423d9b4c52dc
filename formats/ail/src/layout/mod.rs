//! The bytes: a [`Header`], then three tables in any order. Everything is little-endian.
//!
//! | table | holds |
//! |---|---|
//! | offsets | an [`InstructionOffset`] for each instruction, in program order |
//! | instructions | [`Instruction`]s, each at a multiple of [`INSTRUCTION_ALIGNMENT`] |
//! | literals | [`Literal`]s, each padded with zeros to a multiple of 8; other writers have another [`LiteralForm`] |
//!
//! binrw reads the arguments with binspect's type numbers and [`ArgumentLengths::Payload`]. It does
//! not check the magic or the version, so that a damaged [`Header`] can be read. Writing fails if a
//! length does not match what it measures.
//!
//! ```
//! use std::io::Cursor;
//!
//! use binspect_formats::ail::layout::Header;
//! use binspect_formats::binrw::{BinRead, BinWrite};
//!
//! let mut cursor = Cursor::new([b"Aise\x01\0\0\0".as_slice(), &[0; 56]].concat());
//! let mut header = Header::read_le(&mut cursor)?;
//! assert_eq!((&header.magic, header.version), (b"Aise", 1));
//!
//! header.version = 2;
//! cursor.set_position(0);
//! header.write_le(&mut cursor)?;
//! assert_eq!((&cursor.get_ref()[..5], cursor.position()), (b"Aise\x02".as_slice(), 64));
//! # Ok::<(), binspect_formats::binrw::Error>(())
//! ```

mod conventions;
mod literals;
mod numbering;

use std::io::{Read, Seek};

use binrw::BinResult;
use binspect_core::wire::{
    self, ByteRun, Field, Opaque, Padding, Trace, Utf8, choice, layout, scalars, tags,
};
use binspect_core::yaml::named_serde;
use binspect_core::{Diagnostic, DiagnosticExt, Float64, Named, Offset, Step, codes};

pub use self::conventions::{Alignment, ArgumentLengths, Lengths, TableStart};
pub(super) use self::conventions::{ArgumentStyle, Reading};
pub use self::literals::LiteralForm;
pub(super) use self::literals::{AnyLiteral, LiteralStyle};
pub use self::numbering::Numbering;
pub(super) use self::numbering::{Numbered, Numbers, Opcodes, Types};
use super::codes::ARGUMENTS;
use super::opcodes::{Kind, Opcode, Operation, step_of};

/// What a file starts with.
pub const MAGIC: &[u8; 4] = b"Aise";
/// The one version of the format.
pub const VERSION: u32 = 1;
/// The name of the instruction table, and of the document's list.
pub(super) const CODE: &str = "instructions";
pub(super) const HEADER_SIZE: usize = 64;
pub(super) const RESERVED_SIZE: usize = 24;
/// Instructions start at multiples of this, counted from the start of their table.
pub const INSTRUCTION_ALIGNMENT: usize = 16;
/// The size of an offset, of the head of an instruction or argument, and the unit of padding.
pub(super) const WORD: usize = 8;

layout! {
    /// The first 64 bytes.
    pub struct Header {
        /// [`MAGIC`].
        magic: [u8; 4],
        /// [`VERSION`].
        version: u32,
        /// How many instructions there are.
        instructions: Count,
        /// Where the offset table starts.
        offset_table: Position,
        /// Where the instruction table starts.
        instruction_table: Position,
        /// Where the literal table starts.
        literal_table: Position,
        /// Zeros.
        reserved: [u8; RESERVED_SIZE] as Reserved,
    }

    /// An instruction without the padding after it.
    #[bw(assert(length.is_that_of(arguments), wire::stale_length("arguments")))]
    pub struct Instruction[style: ArgumentStyle](lengths: Lengths) {
        /// What it does.
        opcode: OpcodeNumber,
        /// Its size, as the file's [`Lengths`] count it.
        length: Length,
        /// As many arguments as account for that length.
        #[br(args(style, lengths, length))]
        arguments: Vec<Argument> as Arguments,
    }

    /// An argument of an instruction.
    #[bw(assert(length.measures(payload, padding), wire::stale_length("payload")))]
    pub struct Argument[style: ArgumentStyle] {
        /// The number of its [`Type`].
        r#type: TypeNumber,
        /// Its size, as the file's [`ArgumentLengths`] count it.
        length: Length,
        /// Its value.
        #[br(args(style.type_of(r#type, length), style.lengths.payload_size(length)))]
        payload: Payload,
        /// Zeros up to a multiple of 8.
        #[br(args(padding(style.lengths.payload_size(length), WORD)))]
        padding: Vec<u8> as ByteRun<Padding>,
    }

    /// A field of a context.
    pub struct Reference {
        /// The context.
        context: ValueId,
        /// The field.
        field: ValueId,
    }

    /// An entry of the literal table without the padding after it.
    #[bw(assert(wire::index(length.0) == text.len(), wire::stale_length("text")))]
    pub struct Literal {
        /// The size of the text.
        length: Count,
        /// The text, in UTF-8.
        #[br(args(wire::index(length.0)))]
        text: Vec<u8> as ByteRun<Utf8>,
    }
}

/// Reads the reserved bytes as padding.
#[derive(Default)]
struct Reserved([u8; RESERVED_SIZE]);

impl Field for Reserved {
    type Args<'a> = ();

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (): (),
    ) -> BinResult<Self> {
        let bytes: Vec<u8> = ByteRun::<Padding>::read(reader, trace, (RESERVED_SIZE,))?.into();
        Ok(Self(bytes.try_into().unwrap_or_default()))
    }
}

impl From<Reserved> for [u8; RESERVED_SIZE] {
    fn from(reserved: Reserved) -> Self {
        reserved.0
    }
}

impl Header {
    /// The name of the field that locates a table, and the offset in the file that it stands for.
    pub(super) fn start_of(&self, table: Table, reading: Reading) -> (&'static str, usize) {
        let (field, origin, start) = match table {
            Table::Offsets => ("offset_table", 0, self.offset_table),
            Table::Instructions => {
                ("instruction_table", reading.table_start.origin(), self.instruction_table)
            }
            Table::Literals => ("literal_table", 0, self.literal_table),
        };
        (field, origin.plus(wire::index(start.0)))
    }
}

impl Instruction {
    /// What it does. An opcode whose arguments do not fit is taken for one of another numbering.
    pub(super) fn operation(&self, numbering: &Numbering) -> Operation {
        let fits =
            |op: &Opcode| op.takes(self.arguments.len()) && self.misfit(*op, numbering).is_none();
        numbering
            .opcode(self.opcode.0)
            .filter(fits)
            .map_or(Operation::Unknown(self.opcode.0), Operation::Known)
    }

    /// The first argument that has the wrong type for `op`, and the finding.
    pub(super) fn misfit(&self, op: Opcode, numbering: &Numbering) -> Option<(Step, Diagnostic)> {
        op.slots_for(self.arguments.len()).zip(&self.arguments).find_map(|(slot, argument)| {
            Some((step_of(slot), numbering.argument_type(argument.r#type.0)?.misfit(slot.0.kind)?))
        })
    }
}

impl Argument {
    /// Its size with its head and padding.
    pub fn size(&self) -> usize {
        WORD.plus(self.payload.size()).plus(self.padding.len())
    }

    /// Whether there are any, and each has the size of some type, as under any numbering it would.
    pub(super) fn are_plain(arguments: &[Self]) -> bool {
        let is_plain = |argument: &Self| {
            Type::ALL.iter().any(|ty| ty.payload_size() == argument.payload.size())
        };
        !arguments.is_empty() && arguments.iter().all(is_plain)
    }

    /// The size of an instruction with these arguments, less the padding after it.
    pub(super) fn end_of(arguments: &[Self]) -> usize {
        arguments.iter().map(Self::size).fold(WORD, usize::plus)
    }
}

/// A layout does not know the conventions of its file, so a length may follow any.
impl Length {
    fn is_that_of(self, arguments: &[Argument]) -> bool {
        let size = Argument::end_of(arguments);
        Lengths::ALL.iter().any(|lengths| lengths.field(size) == wire::index(self.0))
    }

    fn measures(self, payload: &Payload, zeros: &[u8]) -> bool {
        ArgumentLengths::ALL.iter().any(|lengths| lengths.payload_size(self) == payload.size())
            && zeros.len() == padding(payload.size(), WORD)
    }
}

impl ArgumentStyle {
    /// The type of an argument, unless it is unknown or its length is not that type's.
    #[inline]
    fn type_of(&self, number: TypeNumber, length: Length) -> Option<Type> {
        self.types.get(number.0).filter(|ty| ty.payload_size() == self.lengths.payload_size(length))
    }
}

choice! {
    /// The value of an argument.
    #[non_exhaustive]
    enum Payload(kind: Option<Type>, length: usize) {
        /// An integer.
        Integer(i64) if Some(Type::Integer),
        /// A float.
        Float(Float64) if Some(Type::Float),
        /// A string of the literal table.
        String(LiteralOffset) if Some(Type::String),
        /// A value by its ID.
        Value(ValueId) if Some(Type::Value),
        /// A field of a context.
        Reference(Reference) if Some(Type::Reference),
        /// The bytes of an unknown type, or of a known one with another length.
        Unknown(Vec<u8> as ByteRun<Opaque>, length) if None,
    }
}

impl Payload {
    #[inline]
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Unknown(bytes) => bytes.len(),
            Self::Reference(_) => Type::Reference.payload_size(),
            _ => WORD,
        }
    }
}

scalars! {
    /// A number of items or bytes.
    Count(u64): Size;
    /// An offset from the start of the file.
    Position(u64): Size;
    /// An entry of the offset table: an offset from the start of the instruction table.
    InstructionOffset(u64): Size;
    /// An offset from the start of the literal table.
    LiteralOffset(u64): Reference;
    /// The number of an [`Opcode`], or of an unknown instruction.
    OpcodeNumber(u32): Opcode;
    /// The number of a [`Type`], or of an unknown one.
    TypeNumber(u32): Tag;
    /// A size in bytes.
    Length(u32): Size;
    /// Names a value.
    ValueId(u64): Register;
}

tags! {
    /// The type of an argument. The numbers are binspect's, and a [`Numbering`] gives another's.
    #[non_exhaustive]
    pub enum Type: u32, Tag {
        #[default]
        Integer = 1 "integer",
        Float = 2 "float",
        String = 3 "string",
        Value = 4 "value",
        Reference = 5 "reference",
    }
}

impl Type {
    pub(super) fn payload_size(self) -> usize {
        if self == Self::Reference { 2 * WORD } else { WORD }
    }

    /// The finding that it cannot stand in a slot of `kind`.
    #[inline]
    pub(super) fn misfit(self, kind: Kind) -> Option<Diagnostic> {
        let expected = match (kind, self) {
            (Kind::Place, Self::Integer | Self::Float | Self::String) => "value or reference",
            (Kind::Name, _) if self != Self::String => "string",
            _ => return None,
        };
        Some(ARGUMENTS.says("an argument has the wrong type").versus(expected, self.name()))
    }
}

/// How many bytes bring `size` to a multiple of `alignment`.
pub(super) fn padding(size: usize, alignment: usize) -> usize {
    size.checked_next_multiple_of(alignment).map_or(0, |padded| padded.minus(size))
}

/// Arguments, until they account for the instruction's length.
#[derive(Default)]
struct Arguments(Vec<Argument>);

impl From<Arguments> for Vec<Argument> {
    fn from(arguments: Arguments) -> Self {
        arguments.0
    }
}

impl Field for Arguments {
    type Args<'a> = (ArgumentStyle, Lengths, Length);

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (style, lengths, length): Self::Args<'_>,
    ) -> BinResult<Self> {
        let start = wire::position(reader)?.minus(WORD);
        let mut arguments = Vec::with_capacity(3);
        loop {
            let so_far = lengths.field(wire::position(reader)?.minus(start));
            if so_far == wire::index(length.0) || trace.has_failed() {
                return Ok(Self(arguments));
            }
            if so_far > wire::index(length.0) || wire::remaining(reader)? == 0 {
                let field = start.plus(WORD).span_before(size_of::<Length>());
                let message = "the length of an instruction does not match its arguments";
                let diagnostic = codes::LENGTH.says(message).at(field).versus(so_far, length.0);
                trace.field("length").fail(reader, wire::fault(diagnostic))?;
                return Ok(Self(arguments));
            }
            arguments.push(trace.item(arguments.len()).read(reader, (style,))?);
        }
    }
}

/// One of the three tables of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Table {
    /// Where each instruction is, in program order.
    Offsets,
    /// The instructions.
    Instructions,
    /// The strings.
    Literals,
}

impl Named for Table {
    const ALL: &'static [Self] = &[Self::Offsets, Self::Instructions, Self::Literals];

    fn name(self) -> &'static str {
        match self {
            Self::Offsets => "offsets",
            Self::Instructions => CODE,
            Self::Literals => "literals",
        }
    }
}

named_serde!(Table "table");
