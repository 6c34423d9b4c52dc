//! Which constants Iris takes for one and the same. It keeps the first of them.

use super::{Interpolation, Value};
use crate::builtins::BuiltIn;

/// The size of a Font whose text has none.
const FONT_SIZE: f64 = 12.0;

/// What two values of one type share exactly if they are equal.
#[derive(PartialEq, Eq, Hash)]
pub enum Identity {
    Whole(Vec<i128>),
    /// The bits of some fractions, and words.
    Mixed(Vec<u64>, Vec<String>),
    Units(Vec<u16>),
}

impl Identity {
    fn whole<T: Into<i128>>(numbers: impl IntoIterator<Item = T>) -> Option<Self> {
        Some(Self::Whole(numbers.into_iter().map(T::into).collect()))
    }

    /// NaN equals nothing.
    fn mixed<T: Into<f64>>(numbers: impl IntoIterator<Item = T>, words: &[&str]) -> Option<Self> {
        let bits = numbers.into_iter().map(T::into).map(|it| (!it.is_nan()).then(|| it.to_bits()));
        Some(Self::Mixed(bits.collect::<Option<_>>()?, words.iter().map(|&it| it.into()).collect()))
    }
}

impl BuiltIn {
    /// That of the value of a text. Some values equal no other.
    pub fn identity(&self, units: &[u16]) -> Option<Identity> {
        if self.name == "String" {
            return Some(Identity::Units(units.to_vec()));
        }
        match self.convert_units(units).ok()? {
            Value::Boolean(flag) => Identity::whole([flag]),
            Value::Char(unit) => Identity::whole([unit]),
            Value::Integers(all) => Identity::whole(all),
            Value::Color(argb) => Identity::whole([argb]),
            Value::Enum(number) => Identity::whole([number]),
            Value::Alignments(both) => Identity::whole(both),
            Value::Singles(all) => Identity::mixed(all, &[]),
            Value::Double(number) => Identity::mixed([number], &[]),
            Value::Rotation { axis: [x, y, z], radians } => {
                Identity::mixed([x, y, z, radians], &[])
            }
            Value::Interpolation(Interpolation {
                curve,
                weight,
                handles: [first, second],
                ease,
            }) => Identity::mixed([weight, first, second, ease], &[&curve.to_string()]),
            Value::Text(text) => self.identity_of_text(&text),
        }
    }

    fn identity_of_text(&self, text: &str) -> Option<Identity> {
        let parts: Vec<_> = text.split(',').map(str::trim).collect();
        let word = |word: &str| Some(Identity::Mixed(Vec::new(), vec![word.into()]));
        match (self.name, &parts[..]) {
            ("Image" | "Sound" | "AnchorLayout", _) | ("RelativeTo", [_, _]) => None,
            ("Layout", _) => word(&text.to_lowercase()),
            ("SelectionRange", _) => Identity::whole(parts.iter().flat_map(|it| it.parse::<i32>())),
            ("Font", [name, rest @ ..]) => {
                let mut sizes = rest.iter().map_while(|it| it.parse::<f32>().ok()).map(f64::from);
                let sizes = [sizes.next().unwrap_or(FONT_SIZE), sizes.next().unwrap_or(0.0)];
                let style = rest.last().filter(|it| it.parse::<f32>().is_err());
                Identity::mixed(sizes, &[name, style.unwrap_or(&"None")])
            }
            _ => word(text),
        }
    }
}
