//! Finds a text that converts to a value.

use super::{Interpolation, Value};
use crate::builtins::BuiltIn;

impl Value {
    /// A text that the type `of`, or its twin in .NET, converts to it. Some values have none.
    pub fn to_text(&self, of: Option<&BuiltIn>) -> Option<String> {
        let name = of.map_or("", |of| of.name);
        Some(match self {
            Self::Boolean(flag) => flag.to_string(),
            Self::Char(unit) => String::from_utf16(&[*unit]).ok()?,
            Self::Integers(all)
                if matches!(name, "Inset" | "Rectangle")
                    && all.iter().min() == all.iter().max() =>
            {
                all.first()?.to_string()
            }
            Self::Integers(_) if name == "Rectangle" => return None,
            Self::Integers(all) => numbers(all),
            Self::Singles(all) => numbers(all),
            Self::Double(number) => numbers(&[number]),
            Self::Color(argb) => of
                .and_then(|of| of.members_of(argb.cast_signed()))
                .unwrap_or_else(|| channels(*argb)),
            Self::Enum(number) => of?.members_of(*number)?.replace('|', ","),
            Self::Alignments([first, second]) => {
                format!("{},{}", member("Alignment", *first)?, member("Alignment", *second)?)
            }
            Self::Rotation { axis, radians } => {
                format!("{}rad;{}", numbers(&[radians]), numbers(axis))
            }
            Self::Interpolation(curve) => interpolation(curve)?,
            Self::Text(text) => text.clone(),
        })
    }
}

fn numbers(all: &[impl ToString]) -> String {
    all.iter().map(ToString::to_string).collect::<Vec<_>>().join(",").replace("inf", "Infinity")
}

fn member(enumeration: &str, number: i32) -> Option<String> {
    BuiltIn::named(enumeration)?.members_of(number)
}

fn channels(argb: u32) -> String {
    let bytes = argb.to_be_bytes();
    // Four numbers that are all at most 1 are read as fractions.
    let are_fractions = bytes.iter().all(|&byte| byte <= 1);
    bytes
        .map(|byte| if are_fractions && byte == 1 { "0.004".into() } else { byte.to_string() })
        .join(",")
}

fn interpolation(value: &Interpolation) -> Option<String> {
    let &Interpolation { curve, weight, handles, ease } = value;
    let (name, plain) = (member("InterpolationType", curve)?, Interpolation::plain(curve));
    let stated = if name == "Bezier" && *value == (Interpolation { handles, ..plain }) {
        handles.to_vec()
    } else if *value == plain {
        return Some(name);
    } else if *value == (Interpolation { weight, ..plain }) {
        vec![weight]
    } else if handles == plain.handles {
        vec![weight, ease]
    } else {
        return None;
    };
    Some(format!("{name},{}", numbers(&stated)))
}
