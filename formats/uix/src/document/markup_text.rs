//! Between the values of a document and the text that markup has for them.

use binspect_core::{Float32, Float64, STAND_INS};
use binspect_iris::{self as iris, BuiltIn, Interpolation, Trait, Type};

use super::file::Document;
use super::scalars::Str;
use crate::layout::{PartKind, Text, ValueType};
use crate::load::{Component, EnumValue, Value};

/// The strings of a document as markup has them.
#[easy_ext::ext(DocumentExt)]
pub impl Document {
    /// The UTF-16 that one of its strings stands for.
    fn units(&self, text: &str) -> Vec<u16> {
        Text::units(text, self.layout.lone_surrogates)
    }

    /// The string that stands for `units` in it.
    fn string(&mut self, units: &[u16]) -> Str {
        let text = Text::of_units(units);
        self.layout.lone_surrogates |= text.contains(|it| STAND_INS.contains(&it));
        Str::Text(text)
    }
}

impl Value {
    fn meaning(&self) -> Option<iris::Value> {
        let (mut integers, mut singles) = (Vec::new(), Vec::new());
        for component in &self.components {
            match *component {
                Component::Int(number) => integers.push(number),
                Component::Single(number) => singles.push(number.0),
                Component::Double(number) => return Some(iris::Value::Double(number.0)),
                Component::Color(argb) => return Some(iris::Value::Color(argb)),
                Component::Enum(member) => return Some(iris::Value::Enum(member.number)),
                _ => return None,
            }
        }
        Some(match (self.r#type, &integers[..], &singles[..]) {
            (ValueType::Boolean, &[number @ (0 | 1)], _) => iris::Value::Boolean(number == 1),
            (ValueType::Boolean, ..) => return None,
            (ValueType::ItemAlignment, &[horizontal, vertical], _) => {
                iris::Value::Alignments([horizontal.try_into().ok()?, vertical.try_into().ok()?])
            }
            (ValueType::Rotation, _, &[x, y, z, radians]) => {
                iris::Value::Rotation { axis: [x, y, z], radians }
            }
            (ValueType::Interpolation, &[curve], &[weight, first, second, ease]) => {
                let curve = curve.try_into().ok()?;
                iris::Value::Interpolation(Interpolation {
                    curve,
                    weight,
                    handles: [first, second],
                    ease,
                })
            }
            (_, [], _) => iris::Value::Singles(singles),
            _ => iris::Value::Integers(integers),
        })
    }
}

/// A value as markup has it.
#[easy_ext::ext(ValueExt)]
pub impl Value
where
    Self: Sized,
{
    /// The blob that a text converts to, for a type that has one.
    fn of_markup_text(ty: &Type, units: &[u16]) -> Option<Self> {
        let (known, mut r#type) =
            (ty.twin().filter(|it| it.is(Trait::Binary))?, ValueType::of_type(ty));
        let singles =
            |all: &[f32]| all.iter().map(|&it| Component::Single(Float32(it))).collect::<Vec<_>>();
        let components = match known.convert_units(units).ok()? {
            iris::Value::Boolean(flag) => vec![Component::Int(flag.into())],
            iris::Value::Char(unit) => vec![Component::Int(unit.into())],
            iris::Value::Integers(all) => all.into_iter().map(Component::Int).collect(),
            iris::Value::Singles(all) => singles(&all),
            iris::Value::Double(number) => vec![Component::Double(Float64(number))],
            iris::Value::Color(argb) => vec![Component::Color(argb)],
            iris::Value::Enum(number) => {
                vec![Component::Enum(EnumValue { of: Some(known), number })]
            }
            iris::Value::Alignments(both) => both.map(|it| Component::Int(it.into())).into(),
            iris::Value::Rotation { axis: [x, y, z], radians } => singles(&[x, y, z, radians]),
            iris::Value::Interpolation(Interpolation {
                curve,
                weight,
                handles: [first, second],
                ease,
            }) => [vec![Component::Int(curve.into())], singles(&[weight, first, second, ease])]
                .concat(),
            iris::Value::Text(_) => {
                let text = String::from_utf16(units).unwrap_or_else(|_| {
                    r#type = ValueType::SurrogateString;
                    Text::of_units(units)
                });
                vec![Component::Text(Some(text))]
            }
        };
        Some(Self { r#type, components })
    }

    /// What a value type has where markup states no default. That of a .NET struct has no bytes.
    fn zero(ty: &Type) -> Self {
        if !ty.has_blob() {
            return Self::bytes(Vec::new());
        }
        let r#type = ValueType::of_type(ty);
        let components = r#type.parts().iter().map(|slot| match slot.kind {
            PartKind::Single if (r#type, slot.name) == (ValueType::Rotation, "z") => {
                Component::Single(Float32(1.0))
            }
            PartKind::Single => Component::Single(Float32(0.0)),
            PartKind::Double => Component::Double(Float64(0.0)),
            PartKind::Color => Component::Color(0xff00_0000),
            PartKind::Guid => Component::Guid(0),
            PartKind::Enum => Component::Enum(EnumValue { of: ty.as_built_in(), number: 0 }),
            _ => Component::Int(0),
        });
        Self { r#type, components: components.collect() }
    }

    /// A text, in UTF-16, that converts to it. `of` is its type, if that is built in.
    fn to_markup_text(&self, of: Option<&BuiltIn>) -> Option<Vec<u16>> {
        let text = match (self.r#type, &self.components[..]) {
            // These two can hold half of a surrogate pair.
            (ValueType::Char, &[Component::Int(unit)]) => return Some(vec![unit.try_into().ok()?]),
            (layout, [Component::Text(text)]) => {
                return Some(Text::units(text.as_ref()?, layout == ValueType::SurrogateString));
            }
            (ValueType::Guid, _) => self.written().next()?.1.to_string(),
            _ => self.meaning()?.to_text(of)?,
        };
        Some(text.encode_utf16().collect())
    }
}
