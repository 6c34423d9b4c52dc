//! The bytes, little-endian and unaligned. In order, a file has the parts below. One that shares a
//! data table lacks those marked ◆, and has a constant count of zero.
//!
//! | part | layout |
//! |---|---|
//! | header | [`Header`] |
//! | ◆ dependencies | [`List`]`<u16, `[`Dependency`]`>` |
//! | declarations, aliases | a list each of [`Declaration`] and [`Alias`] |
//! | ◆ types | a list of [`TypeImport`] |
//! | exports | a [`Definition`] for each declaration |
//! | ◆ constructors, properties, methods, events | lists of [`ConstructorImport`], [`MemberImport`], [`MethodImport`], [`MemberImport`] |
//! | mappings | a list of [`Mapping`] |
//! | ◆ constants, strings | [`ConstantTable`], [`StringTable`] |
//! | code | [`Instruction`]s back to back |
//! | lines | [`LineTable`] |
//!
//! binrw does not check the magic or the revision, so that a damaged [`Header`] can be read. Writing
//! fails if the length of a text or of the inheritable symbols is wrong. The positions in the header
//! and the offsets of code are written as they are.
//!
//! ```
//! use std::io::Cursor;
//!
//! use binspect_formats::binrw::{BinRead, BinWrite};
//! use binspect_formats::uix::layout::{Header, REVISION};
//!
//! let bytes = [b"UIB\x1a\xf4\x03\0\0".as_slice(), &[0; 16], b"\x03\x80a!b"].concat();
//! let mut cursor = Cursor::new(bytes);
//! let mut header = Header::read_le(&mut cursor)?;
//! assert_eq!((header.revision, header.data_table.get()), (REVISION, Some("a!b")));
//!
//! header.revision = 1133;
//! cursor.set_position(0);
//! header.write_le(&mut cursor)?;
//! assert_eq!((&cursor.get_ref()[4..6], cursor.position()), (b"\x6d\x04".as_slice(), 29));
//! # Ok::<(), binspect_formats::binrw::Error>(())
//! ```

mod blob;
mod exports;
mod fields;
mod header;
mod imports;
mod indexed;
mod instruction;
mod opaque;
mod surroundings;
mod tables;
mod text;

pub(super) use self::blob::PartKind;
pub use self::blob::{Blob, BlobTypes, Color, Guid, Part, ValueType};
pub use self::exports::{
    Constraint, Declaration, Definition, Effect, InheritableSymbol, Method, NamedContent, Property,
    Query, Symbol,
};
pub use self::fields::{
    Bool, CodeOffset, DEEPEST, ExportKind, Index, LineRecord, Mode, NO_INDEX, Operation,
    OptionalType, Origin, Owner, Position, PropertyRef, Script, Size, Str, TypeRef, Watch,
};
pub(super) use self::header::IRIS_3_MAGIC;
pub use self::header::{Header, MAGIC, REVISION, Signature};
pub use self::imports::{
    Alias, Constant, ConstructorImport, Dependency, Mapping, MappingEntry, MemberImport,
    MethodImport, TypeImport,
};
pub use self::indexed::{ConstantTable, Indexed, StringTable};
pub use self::instruction::{Instruction, Operand};
pub(super) use self::opaque::{Definitions, Mappings};
pub(super) use self::surroundings::{PropertyName, Surroundings, items, property_names, string};
pub(super) use self::tables::Tables;
pub use self::text::{Characters, LONGEST_TEXT, Prefix, StringEntry, Text};
pub use binspect_core::OpcodeByte;
pub use binspect_core::wire::{List, Operands};

/// The name of the code section, and of the document's list of instructions.
pub(crate) const CODE: &str = "code";

/// Where instructions were compiled from, sorted by their offsets.
pub type LineTable = List<u16, LineRecord>;
