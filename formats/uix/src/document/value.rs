//! Values in documents.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use binspect_core::wire::Slot;
use binspect_core::yaml::{self, RawBytes, RawBytesExt, wide_integer_schema};
use binspect_core::{
    Diagnostic, DiagnosticExt, Float32, Float64, Named, Shown, codes, float, integer, unknown,
};
use binspect_iris::{BuiltIn, color_of_parts};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::{self, MapAccess, Visitor};
use serde::ser::{SerializeMap, SerializeStruct};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::layout::{PartKind, ValueType};
use crate::load::{Component, EnumValue, Value, Written};

impl Component {
    pub(crate) fn parse(kind: PartKind, text: &str) -> Result<Self, Diagnostic> {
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
            PartKind::Bool | PartKind::Byte | PartKind::Alignment => {
                Self::Int(integer::<u8>(text)?.into())
            }
            PartKind::Char => Self::Int(integer::<u16>(text)?.into()),
            PartKind::Int32 | PartKind::Curve => Self::Int(integer::<i32>(text)?.into()),
            PartKind::Int64 => Self::Int(integer(text)?),
            PartKind::Single => Self::Single(float::<Float32>(text)?),
            PartKind::Double => Self::Double(float::<Float64>(text)?),
            PartKind::Text | PartKind::WideText | PartKind::LooseText => {
                Self::Text(Some(text.to_owned()))
            }
            PartKind::Bytes => Self::Bytes(RawBytes::parse(text)?),
            PartKind::Color => Self::Color(
                match text.strip_prefix('#') {
                    Some(hex) => digits(hex, 8)
                        .or(digits(hex, 6).map(|rgb| rgb | 0xff00_0000))
                        .map(|argb| argb as u32),
                    None if text.contains(',') => {
                        color_of_parts(&text.split(',').collect::<Vec<_>>())
                    }
                    None => integer(text).ok(),
                }
                .ok_or_else(|| {
                    malformed("a colour").advising(
                        "write \"#AARRGGBB\" or \"alpha,red,green,blue\", in quotes in YAML",
                    )
                })?,
            ),
            PartKind::Guid => {
                Self::Guid(digits(&text.replace('-', ""), 32).ok_or_else(|| malformed("a GUID"))?)
            }
            PartKind::Enum => Self::Enum(match text.split_once('.') {
                Some((name, members)) => BuiltIn::parse_members(name, members)
                    .map(|(of, number)| EnumValue { of: Some(of), number })?,
                None => integer::<i32>(text)?.into(),
            }),
        })
    }
}

impl Serialize for Written<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (self.0, self.1, self.name()) {
            (PartKind::Bool, Component::Int(number @ (0 | 1)), _) => {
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

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Parts<'a>(&'a Value);

        impl Serialize for Parts<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match (self.0.written().next(), self.0.r#type.parts()) {
                    (Some((_, only)), [_]) => only.serialize(serializer),
                    // As the field of a struct, `y` does not get the quotes of a doubtful key.
                    (_, slots) => {
                        let mut parts = serializer.serialize_struct("Parts", slots.len())?;
                        for (name, part) in self.0.written() {
                            parts.serialize_field(name, &part)?;
                        }
                        parts.end()
                    }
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
            [only] if only.kind == PartKind::Text => Ok(vec![Component::Text(map.next_value()?)]),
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
    let component = |slot: &Slot<PartKind>| match texts.get(slot.name) {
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
            PartKind::Bool => json_schema!({ "type": ["boolean", "integer"] }),
            PartKind::Int64 => wide_integer_schema(generator),
            PartKind::Byte | PartKind::Char | PartKind::Int32 => {
                json_schema!({ "type": "integer" })
            }
            PartKind::Single => generator.subschema_for::<Float32>(),
            PartKind::Double => generator.subschema_for::<Float64>(),
            PartKind::Text => json_schema!({ "type": ["string", "null"] }),
            PartKind::WideText | PartKind::LooseText | PartKind::Guid => {
                json_schema!({ "type": "string" })
            }
            PartKind::Color | PartKind::Alignment | PartKind::Curve | PartKind::Enum => {
                json_schema!({ "type": ["string", "integer"] })
            }
            PartKind::Bytes => generator.subschema_for::<RawBytes>(),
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

/// The lint about a colour that is written as a number, and not with the eight digits of one.
pub(crate) fn colour_lint(key: &str, text: &str) -> Option<Diagnostic> {
    let number: u32 = Some(text)
        .filter(|_| key.eq_ignore_ascii_case(ValueType::Color.key()))
        .and_then(|text| integer(text).ok())?;
    let (message, meant) = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) if digits.len() >= 8 => return None,
        Some(digits) => {
            (format!("a colour is AARRGGBB, so {text} has the alpha {:02X}", number >> 24), digits)
        }
        None => (format!("{text} is read as decimal, and a colour is AARRGGBB in hex"), text),
    };
    let meant = if meant.len() == 8 {
        meant.to_owned()
    } else {
        format!("FF{:0>6}", meant.get(..6).unwrap_or(meant))
    };
    let help =
        format!("write \"#{}\", or \"#{number:08X}\" for what is built now", meant.to_uppercase());
    Some(codes::MISREAD.says(message).advising(help))
}
