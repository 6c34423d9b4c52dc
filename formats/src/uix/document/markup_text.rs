//! The text that markup would have for a value of a document.

use super::file::Document;
use crate::iris::{self, BuiltIn, Interpolation};
use crate::uix::layout::{Text, ValueType};
use crate::uix::load::{Component, Value};

impl Document {
    /// The UTF-16 that one of its strings stands for.
    pub(crate) fn units(&self, text: &str) -> Vec<u16> {
        Text::units(text, self.layout.lone_surrogates)
    }
}

impl Value {
    /// A text, in UTF-16, that converts to it. `of` is its type, if that is built in.
    pub(crate) fn to_markup_text(&self, of: Option<&BuiltIn>) -> Option<Vec<u16>> {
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
