//! A blob as an editable value, with its forms in YAML, assembly and the dump.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::{self, Display};

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::{self, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::blob::{Blob, Color, Guid, Kind, Part, ValueType};
use super::enums::Enum;
use super::layout::Text;
use crate::diagnostic::Diagnostic;
use crate::text::{Lexer, Named, Quoted, Shown, integer, unknown};
use crate::{Float32, Float64, RawBytes, codes, wire, yaml};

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
    of: Option<&'static Enum>,
    /// The number.
    pub number: i32,
}

impl From<i32> for EnumValue {
    fn from(number: i32) -> Self {
        Self { of: None, number }
    }
}

impl Component {
    pub(super) fn parse(kind: Kind, text: &str) -> Result<Self, Diagnostic> {
        let malformed =
            |what: &str| codes::OPERAND.says(format!("expected {what}, found {}", Shown(text)));
        let digits = |text: &str, count| {
            let is_hex = text.len() == count && text.bytes().all(|digit| digit.is_ascii_hexdigit());
            u128::from_str_radix(text, 16).ok().filter(|_| is_hex)
        };
        if !kind.names().is_empty() && text.starts_with(char::is_alphabetic) {
            let number = (0..).zip(kind.names()).find(|(_, name)| name.eq_ignore_ascii_case(text));
            return number
                .map(|(number, _)| Self::Int(number))
                .ok_or_else(|| unknown("value", text, kind.names().iter().copied()));
        }
        Ok(match kind {
            Kind::Bool | Kind::Byte | Kind::Alignment => Self::Int(integer::<u8>(text)?.into()),
            Kind::Char => Self::Int(integer::<u16>(text)?.into()),
            Kind::Int32 | Kind::Curve => Self::Int(integer::<i32>(text)?.into()),
            Kind::Int64 => Self::Int(integer(text)?),
            Kind::Single => Self::Single(Float32::parse(text)?),
            Kind::Double => Self::Double(Float64::parse(text)?),
            Kind::Text | Kind::WideText => Self::Text(Some(text.to_owned())),
            Kind::Bytes => Self::Bytes(RawBytes::parse(text)?),
            Kind::Color => Self::Color(
                match text.strip_prefix('#') {
                    Some(hex) => digits(hex, 8)
                        .or(digits(hex, 6).map(|rgb| rgb | 0xff00_0000))
                        .map(|argb| argb as u32),
                    None => integer(text).ok(),
                }
                .ok_or_else(|| {
                    malformed("a colour").advising("write \"#AARRGGBB\", in quotes in YAML")
                })?,
            ),
            Kind::Guid => {
                Self::Guid(digits(&text.replace('-', ""), 32).ok_or_else(|| malformed("a GUID"))?)
            }
            Kind::Enum => Self::Enum(match text.split_once('.') {
                Some((name, members)) => Enum::parse(name, members)
                    .map(|(of, number)| EnumValue { of: Some(of), number })?,
                None => integer::<i32>(text)?.into(),
            }),
        })
    }

    fn encode(&self, kind: Kind) -> Option<Result<Part, Diagnostic>> {
        Some(Ok(match (kind, self) {
            (Kind::Bool | Kind::Byte | Kind::Alignment, Self::Int(n)) => {
                Part::Byte((*n).try_into().ok()?)
            }
            (Kind::Char, Self::Int(n)) => Part::Char((*n).try_into().ok()?),
            (Kind::Int32 | Kind::Curve, Self::Int(n)) => Part::Int32((*n).try_into().ok()?),
            (Kind::Int64, Self::Int(number)) => Part::Int64(*number),
            (Kind::Single, Self::Single(number)) => Part::Single(*number),
            (Kind::Double, Self::Double(number)) => Part::Double(*number),
            (Kind::Color, Self::Color(color)) => Part::Color(Color(*color)),
            (Kind::Enum, Self::Enum(member)) => Part::Int32(member.number),
            (Kind::Bytes, Self::Bytes(bytes)) => Part::Bytes(wire::Bytes(bytes.0.clone())),
            (Kind::Guid, Self::Guid(id)) => Part::Guid(Guid(
                (id >> 96) as u32,
                (id >> 80) as u16,
                (id >> 64) as u16,
                *id as u64,
            )),
            (Kind::Text | Kind::WideText, Self::Text(text)) => {
                return Some(Text::new(text.as_deref(), kind == Kind::WideText).map(Part::Text));
            }
            _ => return None,
        }))
    }
}

/// A component with its kind, which decides how it is written.
struct Written<'a>(Kind, &'a Component);

impl Written<'_> {
    fn name(&self) -> Option<Cow<'static, str>> {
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

impl Serialize for Written<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (self.0, self.1, self.name()) {
            (Kind::Bool, Component::Int(number @ (0 | 1)), _) => {
                serializer.serialize_bool(*number == 1)
            }
            (_, Component::Int(number), None) => number.serialize(serializer),
            (_, Component::Enum(member), None) => member.number.serialize(serializer),
            (_, Component::Single(number), _) => number.serialize(serializer),
            (_, Component::Double(number), _) => number.serialize(serializer),
            (_, Component::Text(text), _) => text.serialize(serializer),
            (_, Component::Bytes(bytes), _) => bytes.serialize(serializer),
            _ => serializer.collect_str(self),
        }
    }
}

impl Value {
    /// The value of a blob. `of` is the enum that its type is, if that is built in.
    pub(super) fn of(blob: &Blob, of: Option<&'static Enum>) -> Self {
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
            Part::Bytes(bytes) => Component::Bytes(RawBytes(bytes.0.clone())),
            Part::Guid(Guid(a, b, c, d)) => Component::Guid(
                u128::from(*a) << 96 | u128::from(*b) << 80 | u128::from(*c) << 64 | u128::from(*d),
            ),
            Part::Text(text) => {
                r#type = if text.is_needlessly_wide() { ValueType::WideString } else { r#type };
                Component::Text(text.get().map(str::to_owned))
            }
        });
        let components = components.collect();
        Self { r#type, components }
    }

    pub(super) fn bytes(bytes: Vec<u8>) -> Self {
        Self { r#type: ValueType::Bytes, components: vec![Component::Bytes(RawBytes(bytes))] }
    }

    pub(super) fn encode(&self) -> Result<Blob, Diagnostic> {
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

    fn written(&self) -> impl Iterator<Item = (&'static str, Written<'_>)> {
        let slots = self.r#type.parts().iter();
        slots
            .zip(&self.components)
            .map(|(slot, component)| (slot.name, Written(slot.kind, component)))
    }

    /// Reads the form that [`Display`] writes. The parentheses are optional.
    pub(super) fn parse(lexer: &mut Lexer<'_>) -> Result<Self, Diagnostic> {
        let head = lexer.token("a value such as `Size(4, 3)`")?;
        if head.text.contains('.') {
            let member = head.read(|text| Component::parse(Kind::Enum, text))?;
            return Ok(Self { r#type: ValueType::Enum, components: vec![member] });
        }
        let r#type = head.read(|name| ValueType::named("type of value", name))?;
        let has_parentheses = lexer.eat('(');
        let components = r#type.parts().iter().map(|slot| match lexer.token(slot.name)? {
            token if slot.kind == Kind::Text && token.is("null") => Ok(Component::Text(None)),
            token => token.read(|text| Component::parse(slot.kind, text)),
        });
        let components = components.collect::<Result<_, _>>()?;
        if has_parentheses {
            lexer.expect(')')?;
        }
        Ok(Self { r#type, components })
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

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Parts<'a>(&'a Value);

        impl Serialize for Parts<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match (self.0.written().next(), self.0.r#type.parts()) {
                    (Some((_, only)), [_]) => only.serialize(serializer),
                    _ => serializer.collect_map(self.0.written()),
                }
            }
        }

        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry(self.r#type.key(), &Parts(self))?;
        map.end()
    }
}

struct Reader;

impl<'de> Visitor<'de> for Reader {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value under the name of its type, such as `{int32: 5}`")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Value, A::Error> {
        let key: String = map.next_key()?.ok_or_else(|| de::Error::invalid_length(0, &self))?;
        let keys = ValueType::ALL.iter().map(|known| known.key());
        let r#type =
            ValueType::ALL.iter().copied().find(|known| known.key().eq_ignore_ascii_case(&key));
        let r#type = r#type.ok_or_else(|| yaml::raise(unknown("type of value", &key, keys)))?;
        let components = match r#type.parts() {
            [only] if only.kind == Kind::Text => Ok(vec![Component::Text(map.next_value()?)]),
            [only] => {
                Component::parse(only.kind, &map.next_value::<String>()?).map(|only| vec![only])
            }
            _ => named_components(r#type, &map.next_value()?),
        };
        match map.next_key::<de::IgnoredAny>()? {
            None => Ok(Value { r#type, components: components.map_err(yaml::raise)? }),
            Some(_) => Err(de::Error::invalid_length(2, &self)),
        }
    }
}

fn named_components(
    r#type: ValueType,
    texts: &BTreeMap<String, String>,
) -> Result<Vec<Component>, Diagnostic> {
    let names = r#type.parts().iter().map(|slot| slot.name);
    if let Some(key) = texts.keys().find(|key| !names.clone().any(|name| name == *key)) {
        return Err(unknown("key", key, names));
    }
    let component = |slot: &crate::opcode::Slot<Kind>| match texts.get(slot.name) {
        Some(text) => Component::parse(slot.kind, text),
        None => Err(codes::OPERAND.says(format!("the {} lacks `{}`", r#type.key(), slot.name))),
    };
    r#type.parts().iter().map(component).collect()
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Reader)
    }
}

impl JsonSchema for Value {
    fn schema_name() -> Cow<'static, str> {
        "Value".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let mut part = |kind| match kind {
            Kind::Bool => json_schema!({ "type": ["boolean", "integer"] }),
            Kind::Byte | Kind::Char | Kind::Int32 | Kind::Int64 => {
                json_schema!({ "type": "integer" })
            }
            Kind::Single => generator.subschema_for::<Float32>(),
            Kind::Double => generator.subschema_for::<Float64>(),
            Kind::Text => json_schema!({ "type": ["string", "null"] }),
            Kind::WideText | Kind::Guid => json_schema!({ "type": "string" }),
            Kind::Color | Kind::Alignment | Kind::Curve | Kind::Enum => {
                json_schema!({ "type": ["string", "integer"] })
            }
            Kind::Bytes => generator.subschema_for::<RawBytes>(),
        };
        let types = ValueType::ALL.iter().map(|r#type| {
            let schema = match r#type.parts() {
                [only] => part(only.kind),
                slots => json_schema!({
                    "type": "object",
                    "properties": slots.iter().map(|slot| (slot.name, part(slot.kind))).collect::<BTreeMap<_, _>>(),
                    "required": slots.iter().map(|slot| slot.name).collect::<Vec<_>>(),
                    "additionalProperties": false,
                }),
            };
            (r#type.key(), schema)
        });
        json_schema!({
            "description": "A value under the name of its type.",
            "type": "object",
            "properties": types.collect::<BTreeMap<_, _>>(),
            "additionalProperties": false,
            "minProperties": 1,
            "maxProperties": 1,
        })
    }
}
