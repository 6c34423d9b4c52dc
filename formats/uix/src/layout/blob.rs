//! Blobs: values with no length of their own, whose layout follows from their type.

use std::io::{Read, Seek};
use std::sync::Arc;

use binrw::{BinRead, BinResult, BinWrite};
use binspect_core::wire::{self, ByteRun, Field, Leaf, Opaque, Slot, Trace, choice, scalars};
use binspect_core::{Float32, Float64, Named, Role, Value};
use binspect_iris::{self as iris, uri};

use super::fields::TypeRef;
use super::text::Text;
use crate::codes::UNTYPED_BLOB;

/// What a part of a blob is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartKind {
    Bool,
    Byte,
    Char,
    Int32,
    Int64,
    Single,
    Double,
    Text,
    /// Text in UTF-16 whatever it holds.
    WideText,
    /// Text in which stand-ins are lone surrogates.
    LooseText,
    Color,
    Alignment,
    Curve,
    Guid,
    Enum,
    Bytes,
}

impl PartKind {
    /// The names of the numbers from 0, for a part that has a few.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Bool => &["false", "true"],
            Self::Alignment => &["Unspecified", "Near", "Center", "Far", "Fill"],
            Self::Curve => {
                &["Linear", "SCurve", "Exp", "Log", "Sine", "Cosine", "Bezier", "EaseIn", "EaseOut"]
            }
            _ => &[],
        }
    }
}

/// Who can own a type for its name to mean a layout.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LayoutOwner {
    BuiltIn,
    /// The built-in types, or the `System` namespace of an assembly.
    AlsoSystem,
    /// Nobody: the name is binspect's.
    Nowhere,
}

macro_rules! value_types {
    ($($(#[$doc:meta])* $name:ident $key:literal $home:ident ($($part:ident: $kind:ident),*),)*) => {
        /// The layout of a value.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum ValueType {
            $($(#[$doc])* $name,)*
        }

        impl Named for ValueType {
            const ALL: &'static [Self] = &[$(Self::$name),*];

            fn name(self) -> &'static str {
                match self { $(Self::$name => stringify!($name),)* }
            }
        }

        impl ValueType {
            /// Its key in a document.
            pub(crate) fn key(self) -> &'static str {
                match self { $(Self::$name => $key,)* }
            }

            fn home(self) -> LayoutOwner {
                match self { $(Self::$name => LayoutOwner::$home,)* }
            }

            pub(crate) fn parts(self) -> &'static [Slot<PartKind>] {
                match self { $(Self::$name => &[$(Slot { name: stringify!($part), kind: PartKind::$kind }),*],)* }
            }
        }
    };
}

value_types! {
    /// One byte, 0 or 1.
    Boolean "boolean" AlsoSystem (value: Bool),
    /// An unsigned byte.
    Byte "byte" AlsoSystem (value: Byte),
    /// A UTF-16 code unit.
    Char "char" AlsoSystem (value: Char),
    /// A 32-bit integer.
    Int32 "int32" AlsoSystem (value: Int32),
    /// A 64-bit integer.
    Int64 "int64" AlsoSystem (value: Int64),
    /// A 32-bit float.
    Single "single" AlsoSystem (value: Single),
    /// A 64-bit float.
    Double "double" AlsoSystem (value: Double),
    /// Text, or null.
    String "string" AlsoSystem (value: Text),
    /// A GUID.
    Guid "guid" AlsoSystem (value: Guid),
    /// Alpha, red, green and blue.
    Color "color" BuiltIn (value: Color),
    /// `x` and `y`.
    Point "point" BuiltIn (x: Int32, y: Int32),
    /// `width` and `height`.
    Size "size" BuiltIn (width: Int32, height: Int32),
    /// `major` and `minor`.
    MajorMinor "major_minor" BuiltIn (major: Int32, minor: Int32),
    /// `left`, `top`, `right` and `bottom`.
    Inset "inset" BuiltIn (left: Int32, top: Int32, right: Int32, bottom: Int32),
    /// `left`, `top`, `right` and `bottom`.
    Rectangle "rectangle" BuiltIn (left: Int32, top: Int32, right: Int32, bottom: Int32),
    /// `x` and `y`.
    Vector2 "vector2" BuiltIn (x: Single, y: Single),
    /// `x`, `y` and `z`.
    Vector3 "vector3" BuiltIn (x: Single, y: Single, z: Single),
    /// The axis `x`, `y` and `z`, and `radians`.
    Rotation "rotation" BuiltIn (x: Single, y: Single, z: Single, radians: Single),
    /// `horizontal` and `vertical`.
    ItemAlignment "item_alignment" BuiltIn (horizontal: Alignment, vertical: Alignment),
    /// `kind`, `weight`, `handle1`, `handle2` and `ease`.
    Interpolation "interpolation" BuiltIn (kind: Curve, weight: Single, handle1: Single, handle2: Single, ease: Single),
    /// A member of an enum. Every other type that has a blob is one.
    Enum "enum" Nowhere (value: Enum),
    /// A String that is stored in UTF-16 although Latin-1 would do.
    WideString "wide_string" Nowhere (value: WideText),
    /// Bytes that do not fit their type, or whose type is not known.
    #[default]
    Bytes "bytes" Nowhere (value: Bytes),
    /// A String with lone surrogates, for which U+10D800 to U+10DFFF stand.
    SurrogateString "surrogate_string" Nowhere (value: LooseText),
}

impl ValueType {
    /// The layout of the type `name`, which is built in or else owned by the dependency `uri`.
    pub fn of(name: &str, is_built_in: bool, uri: &str) -> Self {
        let is_system = uri::is_system(uri);
        let is_home = |known: &Self| match known.home() {
            LayoutOwner::BuiltIn => is_built_in,
            LayoutOwner::AlsoSystem => is_built_in || is_system,
            LayoutOwner::Nowhere => false,
        };
        Self::ALL
            .iter()
            .copied()
            .find(|known| is_home(known) && known.name() == name)
            .unwrap_or(Self::Enum)
    }

    /// The layout of a type that has a blob.
    pub(crate) fn of_type(ty: &iris::Type) -> Self {
        let ty = ty.canonical();
        let uri = if let iris::Home::Uri(uri) = ty.home() { &**uri } else { "" };
        Self::of(ty.name(), ty.as_built_in().is_some(), uri)
    }
}

/// The layout of a blob for each entry of a table, which is needed to find where one ends.
///
/// It is collected from [`ValueType::of`] for each entry. By default it is missing, as the table is.
#[derive(Clone, Debug, Default)]
pub struct BlobTypes(Option<Arc<[Option<ValueType>]>>);

impl<T: Into<Option<ValueType>>> FromIterator<T> for BlobTypes {
    fn from_iter<I: IntoIterator<Item = T>>(layouts: I) -> Self {
        Self(Some(layouts.into_iter().map(Into::into).collect()))
    }
}

impl BlobTypes {
    pub(crate) fn are_missing(&self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn at(&self, index: u16) -> Option<ValueType> {
        *self.0.as_ref()?.get(usize::from(index))?
    }

    pub(crate) fn get(&self, r#type: TypeRef) -> Option<ValueType> {
        self.at(r#type.0)
    }
}

choice! {
    /// A part of a [`Blob`].
    #[non_exhaustive]
    enum Part(kind: PartKind, length: usize) {
        /// A boolean, a byte or an alignment.
        Byte(u8) if PartKind::Bool | PartKind::Byte | PartKind::Alignment,
        /// A UTF-16 code unit.
        Char(u16) if PartKind::Char,
        /// An integer, or a member of an enum.
        Int32(i32) if PartKind::Int32 | PartKind::Curve | PartKind::Enum,
        /// A 64-bit integer.
        Int64(i64) if PartKind::Int64,
        /// A 32-bit float.
        Single(Float32) if PartKind::Single,
        /// A 64-bit float.
        Double(Float64) if PartKind::Double,
        /// Text, or null.
        Text(Text) if PartKind::Text | PartKind::WideText | PartKind::LooseText,
        /// A colour.
        Color(Color) if PartKind::Color,
        /// A GUID.
        Guid(Guid) if PartKind::Guid,
        /// Bytes of no known layout.
        Bytes(Vec<u8> as ByteRun<Opaque>, length) if PartKind::Bytes,
    }
}

scalars! {
    /// 0xAARRGGBB.
    Color(u32): Number;
}

/// A GUID as .NET stores it: three little-endian numbers, then eight bytes in order.
#[derive(BinRead, BinWrite, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Guid(pub u32, pub u16, pub u16, #[brw(big)] pub u64);

impl Leaf for Guid {
    const ROLE: Role = Role::Number;

    fn value(&self) -> Value<'_> {
        Value::Bytes
    }
}

/// A value with no length of its own.
#[derive(BinWrite, Clone, Debug, Default, PartialEq)]
pub struct Blob {
    /// Its layout, which the file states elsewhere.
    #[bw(ignore)]
    pub r#type: ValueType,
    /// Its parts, in the order that the layout gives.
    pub parts: Vec<Part>,
}

impl Field for Blob {
    /// The layout, and the end of a blob that is to be taken as bytes instead.
    type Args<'a> = (Option<ValueType>, Option<usize>);

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (r#type, end): Self::Args<'_>,
    ) -> BinResult<Self> {
        let start = wire::position(reader)?;
        let Some(r#type) = end.map(|_| ValueType::Bytes).or(r#type) else {
            return Err(wire::fault(UNTYPED_BLOB.at(start..start)));
        };
        let length = end.map_or(0, |end| (start..end).len());
        let parts = match r#type.parts() {
            [only] => vec![trace.read(reader, (only.kind, length))?],
            parts => trace.group(false, || {
                parts
                    .iter()
                    .map(|part| trace.field(part.name).read(reader, (part.kind, length)))
                    .collect()
            })?,
        };
        Ok(Self { r#type, parts })
    }
}

/// A blob in code. The box keeps every other instruction small.
impl Field for Box<Blob> {
    type Args<'a> = <Blob as Field>::Args<'a>;

    // With this inside it, the reader of an instruction would be too large to be inlined itself.
    #[inline(never)]
    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        args: Self::Args<'_>,
    ) -> BinResult<Self> {
        <Blob as Field>::read(reader, trace, args).map(Self::new)
    }
}

impl Blob {
    /// The name, the possible values and the value of a part that has none of them.
    pub(crate) fn misfit(&self) -> Option<(&'static str, &'static [&'static str], i32)> {
        self.r#type.parts().iter().zip(&self.parts).find_map(|(slot, part)| {
            let number = match part {
                Part::Byte(number) => (*number).into(),
                Part::Int32(number) => *number,
                _ => return None,
            };
            let names = slot.kind.names();
            (!names.is_empty() && wire::index(number) >= names.len())
                .then_some((slot.name, names, number))
        })
    }
}
