//! The numbers that the other layouts are made of.

use binspect_core::wire::{self, scalars, tags};
use binspect_core::yaml::named_serde;

/// No property, or no type.
pub const NO_INDEX: u16 = 0xffff;

scalars! {
    /// An offset from the start of the file.
    Position(u32): Size;
    /// A size in bytes, or an offset inside a table.
    Size(u32): Size;
    /// An index into the string table.
    Str(i32): Reference;
    /// An index into the type imports.
    TypeRef(u16): Reference;
    /// An index into the type imports, or [`NO_INDEX`].
    OptionalType(u16): Reference;
    /// An index into the property imports.
    PropertyRef(u16): Reference;
    /// An index into the dependencies, or one of two special values.
    Owner(u16): Reference;
    /// An index into the table that the opcode names.
    Index(u16): Reference;
    /// The number of an operator, from 1 to 18.
    Operation(u8): Opcode;
    /// An offset from the start of the code, or all ones for none.
    CodeOffset(u32): Label;
    /// A code offset under the depth of its export, or all ones for none.
    Script(u32): Label;
    /// From the lowest bit: code offset, line and column.
    LineRecord(u64): Label;
}

tags! {
    /// What an export is.
    #[non_exhaustive]
    pub enum ExportKind: i32, Tag {
        #[default]
        Ui = 1 "UI",
        Class = 2 "Class",
        Effect = 3 "Effect",
        DataType = 4 "DataType",
        DataQuery = 5 "DataQuery",
    }

    /// Where a symbol is declared.
    #[non_exhaustive]
    pub enum Origin: u8, Tag {
        #[default]
        None = 0 "None",
        Properties = 1 "Properties",
        Locals = 2 "Locals",
        Input = 3 "Input",
        Content = 4 "Content",
        Techniques = 5 "Techniques",
        ScopedLocal = 6 "ScopedLocal",
        Reserved = 7 "Reserved",
        Methods = 8 "Methods",
        Parameter = 9 "Parameter",
    }

    /// What a listener watches.
    #[non_exhaustive]
    pub enum Watch: u8, Tag {
        #[default]
        Property = 0 "property",
        Event = 1 "event",
        Symbol = 2 "symbol",
    }

    /// One byte, 0 or 1.
    pub enum Bool: u8, Number {
        #[default]
        False = 0 "false",
        True = 1 "true",
    }

    /// How a constant is stored.
    pub enum Mode: u8, Tag {
        #[default]
        Blob = 0 "blob",
        Converted = 1 "from a string",
        Canonical = 2 "canonical instance",
    }
}

named_serde!(ExportKind "kind of export", Origin "origin", Watch "kind of listener");

impl Owner {
    /// The name of an owner that is not a dependency.
    pub(crate) fn special(self) -> Option<&'static str> {
        match self {
            Self::BUILT_IN => Some("builtin"),
            Self::THIS_FILE => Some("self"),
            _ => None,
        }
    }

    /// The types that are built into Iris.
    pub const BUILT_IN: Self = Self(0xfffe);
    /// The file's own exports.
    pub const THIS_FILE: Self = Self(0xfffd);
}

impl CodeOffset {
    /// No code.
    pub const NONE: Self = Self(u32::MAX);

    /// The offset, if there is one.
    pub fn get(self) -> Option<usize> {
        (self != Self::NONE).then(|| wire::index(self.0))
    }
}

/// `number`, if it fits in `bits`, moved up by `shift`.
fn bit_field(number: usize, bits: u32, shift: u32) -> Option<u64> {
    (number >> bits == 0).then_some((number as u64) << shift)
}

/// The greatest depth that a [`Script`] has room for.
pub const DEEPEST: usize = (1 << Script::DEPTH_BITS) - 1;

impl Script {
    /// No code.
    pub const NONE: Self = Self(u32::MAX);
    const OFFSET_BITS: u32 = 27;
    const DEPTH_BITS: u32 = u32::BITS - Self::OFFSET_BITS;

    /// The field for these numbers, if they fit.
    pub fn new(offset: usize, depth: u16) -> Option<Self> {
        let depth = bit_field(depth.into(), Self::DEPTH_BITS, Self::OFFSET_BITS)?;
        (bit_field(offset, Self::OFFSET_BITS, 0)? | depth).try_into().ok().map(Self)
    }

    /// The offset from the start of the code.
    pub fn offset(self) -> Option<usize> {
        (self != Self::NONE).then(|| wire::index(self.0 << Self::DEPTH_BITS >> Self::DEPTH_BITS))
    }

    /// The depth of the export that owns the code.
    pub fn depth(self) -> u16 {
        (self.0 >> Self::OFFSET_BITS) as u16
    }
}

impl LineRecord {
    const OFFSET_BITS: u32 = 22;
    const NUMBER_BITS: u32 = 21;
    const COLUMN_SHIFT: u32 = Self::OFFSET_BITS + Self::NUMBER_BITS;

    /// The field for these numbers, if they fit.
    pub fn new(offset: usize, line: u32, column: u32) -> Option<Self> {
        let line = bit_field(wire::index(line), Self::NUMBER_BITS, Self::OFFSET_BITS)?;
        let column = bit_field(wire::index(column), Self::NUMBER_BITS, Self::COLUMN_SHIFT)?;
        Some(Self(bit_field(offset, Self::OFFSET_BITS, 0)? | line | column))
    }

    /// The offset from the start of the code.
    pub fn offset(self) -> usize {
        wire::index(self.0 & !(u64::MAX << Self::OFFSET_BITS))
    }

    /// The line in the markup.
    pub fn line(self) -> u32 {
        (self.0 << Self::NUMBER_BITS >> Self::COLUMN_SHIFT) as u32
    }

    /// The column in the markup.
    pub fn column(self) -> u32 {
        (self.0 >> Self::COLUMN_SHIFT) as u32
    }
}

impl Bool {
    /// Its value.
    pub fn get(self) -> bool {
        self == Self::True
    }
}

impl From<bool> for Bool {
    fn from(value: bool) -> Self {
        if value { Self::True } else { Self::False }
    }
}
