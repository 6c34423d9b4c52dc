//! The blobs that state the types of methods, properties and fields (II.23.2).

use std::io::{Read, Seek};

use binrw::{BinRead, BinResult, Endian, binread};
use binspect_core::limits;

use super::tables::TypeDefOrRef;

/// A number in one, two or four bytes, the highest first. Its first bits tell which.
#[binread]
#[br(big)]
pub(crate) struct Compressed {
    #[br(temp, assert(first < 0xe0))]
    first: u8,
    #[br(temp, if(first >= 0x80))]
    second: u8,
    #[br(temp, if(first >= 0xc0))]
    rest: [u8; 2],
    #[br(calc = match (first, rest) {
        (..0x80, _) => first.into(),
        (..0xc0, _) => u16::from_be_bytes([first & 0x3f, second]).into(),
        (_, [third, fourth]) => u32::from_be_bytes([first & 0x1f, second, third, fourth]),
    })]
    pub number: u32,
}

#[binrw::parser(reader)]
fn compressed() -> BinResult<u32> {
    Ok(Compressed::read(reader)?.number)
}

/// In the first byte of the signature of a method.
const GENERIC: u8 = 0x10;

/// The signature of a method, or of a property, whose type is the result.
#[binread]
#[br(little, import(depth: usize))]
pub(crate) struct Method {
    #[br(temp)]
    convention: u8,
    #[br(if(convention & GENERIC != 0), parse_with = compressed)]
    pub type_parameters: u32,
    #[br(temp, parse_with = compressed)]
    count: u32,
    #[br(args(depth))]
    pub result: Type,
    #[br(count = count, args { inner: (depth,) })]
    pub parameters: Vec<Type>,
}

#[binread]
#[br(little, magic = 0x06_u8)]
pub(crate) struct Field {
    #[br(args(0))]
    pub ty: Type,
}

/// A generic type with its arguments.
#[binread]
#[br(little, import(depth: usize))]
pub(crate) struct Instance {
    #[br(args(depth))]
    pub generic: Type,
    #[br(temp, parse_with = compressed)]
    count: u32,
    #[br(count = count, args { inner: (depth,) })]
    pub arguments: Vec<Type>,
}

/// An array of several dimensions, or one that does not start at 0.
#[binread]
#[br(little, import(depth: usize))]
pub(crate) struct Matrix {
    #[br(args(depth))]
    pub element: Type,
    #[br(temp)]
    _rank: Compressed,
    #[br(temp, parse_with = compressed)]
    size_count: u32,
    #[br(temp, count = size_count)]
    _sizes: Vec<Compressed>,
    #[br(temp, parse_with = compressed)]
    bound_count: u32,
    #[br(temp, count = bound_count)]
    _lower_bounds: Vec<Compressed>,
}

pub(crate) enum Type {
    /// One of those in `System` that have a byte of their own.
    Primitive(&'static str),
    Named(TypeDefOrRef),
    Array(Box<Self>),
    Instance(Box<Instance>),
    /// A type parameter of the class, by its position.
    Parameter(u32),
    /// A type parameter of the method.
    MethodParameter(u32),
    Matrix(Box<Matrix>),
    Pointer(Box<Self>),
    Reference(Box<Self>),
}

/// The name of the type that an element type stands for alone.
pub(crate) fn primitive(element_type: u8) -> Option<&'static str> {
    const FROM_ONE: [&str; 14] = [
        "Void", "Boolean", "Char", "SByte", "Byte", "Int16", "UInt16", "Int32", "UInt32", "Int64",
        "UInt64", "Single", "Double", "String",
    ];
    match element_type {
        0x16 => Some("TypedReference"),
        0x18 => Some("IntPtr"),
        0x19 => Some("UIntPtr"),
        0x1c => Some("Object"),
        _ => FROM_ONE.get(usize::from(element_type.checked_sub(1)?)).copied(),
    }
}

/// The first byte of a type that is no [`primitive`].
#[derive(BinRead)]
#[br(repr = u8)]
enum ElementType {
    Pointer = 0x0f,
    Reference = 0x10,
    ValueType = 0x11,
    Class = 0x12,
    Parameter = 0x13,
    Matrix = 0x14,
    Instance = 0x15,
    FunctionPointer = 0x1b,
    Array = 0x1d,
    MethodParameter = 0x1e,
    RequiredModifier = 0x1f,
    OptionalModifier = 0x20,
}

impl BinRead for Type {
    /// How deep it is within other types.
    type Args<'a> = (usize,);

    fn read_options<R: Read + Seek>(
        reader: &mut R,
        endian: Endian,
        (depth,): Self::Args<'_>,
    ) -> BinResult<Self> {
        let pos = reader.stream_position()?;
        if depth > limits::NESTING {
            return Err(binrw::Error::AssertFail { pos, message: "types nest too deep".into() });
        }
        let first = u8::read(reader)?;
        if let Some(name) = primitive(first) {
            return Ok(Self::Primitive(name));
        }
        let deeper = (depth.saturating_add(1),);
        let inner = |reader: &mut R| Self::read_options(reader, endian, deeper);
        let number = |reader: &mut R| compressed(reader, endian, ());
        Ok(match ElementType::read_le(&mut std::io::Cursor::new([first]))? {
            ElementType::ValueType | ElementType::Class => {
                Self::Named(TypeDefOrRef::in_signature(number(reader)?))
            }
            ElementType::Array => Self::Array(inner(reader)?.into()),
            ElementType::Instance => Self::Instance(Instance::read_args(reader, deeper)?.into()),
            ElementType::Parameter => Self::Parameter(number(reader)?),
            ElementType::MethodParameter => Self::MethodParameter(number(reader)?),
            ElementType::Matrix => Self::Matrix(Matrix::read_args(reader, deeper)?.into()),
            ElementType::Pointer => Self::Pointer(inner(reader)?.into()),
            ElementType::Reference => Self::Reference(inner(reader)?.into()),
            // Reflection shows a pointer to a function as an IntPtr, and hides modifiers.
            ElementType::FunctionPointer => {
                Method::read_args(reader, deeper)?;
                Self::Primitive("IntPtr")
            }
            ElementType::RequiredModifier | ElementType::OptionalModifier => {
                number(reader)?;
                inner(reader)?
            }
        })
    }
}
