//! A blob as an editable value, and how it is shown.

use std::borrow::Cow;
use std::fmt::{self, Display};

use binspect_core::yaml::RawBytes;
use binspect_core::{Diagnostic, Float32, Float64, Named, Quoted, codes, wire};
use binspect_iris::BuiltIn;

use crate::layout::{Blob, Color, Guid, Part, PartKind, Text, ValueType};

/// The value of a constant, a default or a `CBIN`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    /// Its layout.
    pub r#type: ValueType,
    /// Its parts, in the order that the layout gives.
    pub components: Vec<Component>,
}

/// A part of a [`Value`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Component {
    /// An integer, a boolean, a character, an alignment or a kind of curve.
    Int(i64),
    /// A 32-bit float.
    Single(Float32),
    /// A 64-bit float.
    Double(Float64),
    /// Text, or null.
    Text(Option<String>),
    /// 0xAARRGGBB.
    Color(u32),
    /// A GUID, with its digits in the order in which they are written.
    Guid(u128),
    /// A member of an enum.
    Enum(EnumValue),
    /// Bytes.
    Bytes(RawBytes),
}

/// A number of an enum, which has a name if the enum is built in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EnumValue {
    pub(crate) of: Option<&'static BuiltIn>,
    /// The number.
    pub number: i32,
}

impl From<i32> for EnumValue {
    fn from(number: i32) -> Self {
        Self { of: None, number }
    }
}

impl Component {
    fn encode(&self, kind: PartKind) -> Option<Result<Part, Diagnostic>> {
        Some(Ok(match (kind, self) {
            (PartKind::Bool | PartKind::Byte | PartKind::Alignment, Self::Int(n)) => {
                Part::Byte((*n).try_into().ok()?)
            }
            (PartKind::Char, Self::Int(n)) => Part::Char((*n).try_into().ok()?),
            (PartKind::Int32 | PartKind::Curve, Self::Int(n)) => Part::Int32((*n).try_into().ok()?),
            (PartKind::Int64, Self::Int(number)) => Part::Int64(*number),
            (PartKind::Single, Self::Single(number)) => Part::Single(*number),
            (PartKind::Double, Self::Double(number)) => Part::Double(*number),
            (PartKind::Color, Self::Color(color)) => Part::Color(Color(*color)),
            (PartKind::Enum, Self::Enum(member)) => Part::Int32(member.number),
            (PartKind::Bytes, Self::Bytes(bytes)) => Part::Bytes(bytes.0.clone()),
            (PartKind::Guid, Self::Guid(id)) => Part::Guid(Guid(
                (id >> 96) as u32,
                (id >> 80) as u16,
                (id >> 64) as u16,
                *id as u64,
            )),
            (PartKind::Text | PartKind::WideText | PartKind::LooseText, Self::Text(text)) => {
                return Some(
                    Text::encode(
                        text.as_deref(),
                        kind == PartKind::WideText,
                        kind == PartKind::LooseText,
                    )
                    .map(Part::Text),
                );
            }
            _ => return None,
        }))
    }
}

/// A component with its kind, which decides how it is written.
pub(crate) struct Written<'a>(pub PartKind, pub &'a Component);

impl Written<'_> {
    pub fn name(&self) -> Option<Cow<'static, str>> {
        match self.1 {
            Component::Int(number) => {
                self.0.names().get(wire::index(*number)).map(|&name| name.into())
            }
            Component::Enum(EnumValue { of: Some(of), number }) => {
                let members = of.members_of(*number).unwrap_or_else(|| number.to_string());
                Some(format!("{}.{members}", of.name).into())
            }
            _ => None,
        }
    }
}

impl Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(name) = self.name() {
            return f.write_str(&name);
        }
        match self.1 {
            Component::Int(number) => number.fmt(f),
            Component::Single(number) => number.fmt(f),
            Component::Double(number) => number.fmt(f),
            Component::Text(Some(text)) => Quoted(text).fmt(f),
            Component::Text(None) => f.write_str("null"),
            Component::Color(color) => write!(f, "#{color:08X}"),
            Component::Enum(member) => member.number.fmt(f),
            Component::Bytes(bytes) => write!(f, "\"{bytes}\""),
            Component::Guid(id) => {
                let [b, c, d] = [80, 64, 48].map(|shift| (id >> shift) as u16);
                write!(f, "{:08x}-{b:04x}-{c:04x}-{d:04x}-{:012x}", id >> 96, id & 0xffff_ffff_ffff)
            }
        }
    }
}

impl Value {
    /// The value of a blob. `of` is the enum that its type is, if that is built in.
    pub(crate) fn of(blob: &Blob, of: Option<&'static BuiltIn>) -> Self {
        let mut r#type = blob.r#type;
        let components = blob.parts.iter().map(|part| match part {
            Part::Int32(number) if blob.r#type == ValueType::Enum => {
                Component::Enum(EnumValue { of, number: *number })
            }
            Part::Byte(number) => Component::Int((*number).into()),
            Part::Char(number) => Component::Int((*number).into()),
            Part::Int32(number) => Component::Int((*number).into()),
            Part::Int64(number) => Component::Int(*number),
            Part::Single(number) => Component::Single(*number),
            Part::Double(number) => Component::Double(*number),
            Part::Color(color) => Component::Color(color.0),
            Part::Bytes(bytes) => Component::Bytes(RawBytes(bytes.clone())),
            Part::Guid(Guid(a, b, c, d)) => Component::Guid(
                u128::from(*a) << 96 | u128::from(*b) << 80 | u128::from(*c) << 64 | u128::from(*d),
            ),
            Part::Text(text) => {
                if text.is_needlessly_wide() {
                    r#type = ValueType::WideString;
                } else if text.has_lone_surrogate() {
                    r#type = ValueType::SurrogateString;
                }
                Component::Text(text.get().map(str::to_owned))
            }
        });
        let components = components.collect();
        Self { r#type, components }
    }

    pub(crate) fn bytes(bytes: Vec<u8>) -> Self {
        Self { r#type: ValueType::Bytes, components: vec![Component::Bytes(RawBytes(bytes))] }
    }

    pub(crate) fn encode(&self) -> Result<Blob, Diagnostic> {
        let slots = self.r#type.parts();
        let parts =
            slots.iter().zip(&self.components).map(|(slot, component)| component.encode(slot.kind));
        let parts = parts
            .collect::<Option<Result<_, _>>>()
            .filter(|_| slots.len() == self.components.len());
        let misfit =
            || codes::OPERAND.says(format!("the components do not make a {}", self.r#type.name()));
        Ok(Blob { r#type: self.r#type, parts: parts.ok_or_else(misfit)?? })
    }

    pub(crate) fn written(&self) -> impl Iterator<Item = (&'static str, Written<'_>)> {
        let slots = self.r#type.parts().iter();
        slots
            .zip(&self.components)
            .map(|(slot, component)| (slot.name, Written(slot.kind, component)))
    }
}

/// Shows `Color #FFFF0000`, `Inset(0, 20, 0, 0)` or `Orientation.Vertical`.
impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<_> = self.written().map(|(_, part)| part.to_string()).collect();
        match (self.components.as_slice(), parts.join(", ")) {
            ([Component::Enum(EnumValue { of: Some(_), .. })], member) => f.write_str(&member),
            ([_], part) => write!(f, "{} {part}", self.r#type.name()),
            (_, parts) => write!(f, "{}({parts})", self.r#type.name()),
        }
    }
}
