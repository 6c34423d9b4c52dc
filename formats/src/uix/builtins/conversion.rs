//! Which texts Iris converts to each built-in type.

use std::str::FromStr;

use super::table::BuiltIn;
use crate::uix::layout::PartKind;

const LAYOUTS: [&str; 10] = [
    "Anchor",
    "Default",
    "Dock",
    "Form",
    "Grid",
    "HorizontalFlow",
    "Popup",
    "Scale",
    "Stack",
    "VerticalFlow",
];

impl BuiltIn {
    /// What a text of this type looks like, if `text` is known not to convert.
    pub fn refuses(&self, text: &str) -> Option<String> {
        let parts: Vec<_> = text.split(',').collect();
        let all = |is_part: fn(&str) -> bool, counts: &[usize]| {
            counts.contains(&parts.len()) && parts.iter().all(|part| is_part(part))
        };
        let (converts, form) = match self.name {
            "Boolean" => (is_boolean(text), "true or false"),
            "Byte" => (is::<u8>(text), "a whole number from 0 to 255"),
            "Int32" => (is::<i32>(text), "a whole number"),
            "Int64" => (is::<i64>(text), "a whole number"),
            "Single" => (is_single(text), "a number"),
            "Double" => (number(text).is_some(), "a number"),
            "Char" => (text.encode_utf16().count() == 1, "one character"),
            "Color" => (
                self.instance(text).is_some() || color_of_parts(&parts).is_some(),
                "a name such as Red, or `alpha,red,green,blue` as bytes",
            ),
            "Point" | "Size" | "MajorMinor" | "SelectionRange" => {
                (all(is::<i32>, &[2]), "two whole numbers with a comma")
            }
            "Inset" => (all(is::<i32>, &[1, 4]), "one or four whole numbers"),
            "Rectangle" => (all(is::<i32>, &[1]), "one whole number"),
            "Vector2" => (all(is_single, &[1, 2]), "one or two numbers"),
            "Vector3" => (all(is_single, &[3]), "three numbers with commas"),
            "Rotation" => (is_rotation(text), "an angle and an axis, as in `90deg;0,0,1`"),
            "ItemAlignment" => (
                all(is_alignment, &[1, 2]),
                "one or two of Unspecified, Near, Center, Far and Fill",
            ),
            "Interpolation" => (is_interpolation(&parts), "a curve such as Sine, and its numbers"),
            "AnchorLayout" => (all(is_boolean, &[2]), "two booleans with a comma"),
            "AnchorEdge" => (
                (2..=3).contains(&parts.len()) && parts.iter().skip(1).all(|part| is_single(part)),
                "a name, a fraction and perhaps an offset",
            ),
            "Font" => (
                parts.get(1).is_none_or(|size| is_single(size)),
                "a name, then perhaps a size and styles",
            ),
            "RelativeTo" => (
                self.instance(text).is_some() || matches!(*parts, [id, _] if is::<i32>(id)),
                "the name of one of its instances, or a whole number and a property with a comma",
            ),
            "Layout" => {
                return (!LAYOUTS.iter().any(|name| name.eq_ignore_ascii_case(text)))
                    .then(|| format!("one of {}", LAYOUTS.join(", ")));
            }
            _ => (
                self.instances().is_empty()
                    || self.instance(text).is_some()
                    || self.number_of(text).is_some(),
                "the name of one of its members",
            ),
        };
        (!converts).then(|| form.to_owned())
    }
}

/// The 0xAARRGGBB of a colour as markup writes it: red, green and blue, perhaps after alpha.
pub(in crate::uix) fn color_of_parts(parts: &[&str]) -> Option<u32> {
    // Iris tries fractions first, so `1,0,0` is red and not nearly black.
    let are_fractions = parts.iter().all(|part| is_fraction(part));
    let channel = |part: &&str| match are_fractions {
        true => Some((f64::from(number(part)? as f32) * 255.0) as u8),
        false => part.trim().parse().ok(),
    };
    match *parts.iter().map(channel).collect::<Option<Vec<_>>>()? {
        [red, green, blue] => Some(u32::from_be_bytes([u8::MAX, red, green, blue])),
        [alpha, red, green, blue] => Some(u32::from_be_bytes([alpha, red, green, blue])),
        _ => None,
    }
}

fn is_alignment(text: &str) -> bool {
    text.trim() == "-" || PartKind::Alignment.names().contains(&text.trim())
}

fn is<T: FromStr>(text: &str) -> bool {
    text.trim().parse::<T>().is_ok()
}

fn is_boolean(text: &str) -> bool {
    is::<bool>(&text.to_ascii_lowercase())
}

/// A number as .NET reads it, which has other words than Rust for those that are not finite.
fn number(text: &str) -> Option<f64> {
    let is_word = ["Infinity", "-Infinity", "NaN"].contains(&text.trim());
    text.trim().parse().ok().filter(|number: &f64| is_word || number.is_finite())
}

fn is_single(text: &str) -> bool {
    number(text).is_some_and(|number| (number as f32).is_finite() == number.is_finite())
}

fn is_fraction(text: &str) -> bool {
    number(text).is_some_and(|number| (0.0..=1.0).contains(&number))
}

fn is_rotation(text: &str) -> bool {
    text.split_once(';').is_some_and(|(angle, axis)| {
        // Iris takes an angle without a unit for 0, whatever it says.
        let amount = angle.strip_suffix("deg").or(angle.strip_suffix("rad"));
        amount.is_none_or(is_single)
            && axis.split(',').count() == 3
            && axis.split(',').all(is_single)
    })
}

fn is_interpolation(parts: &[&str]) -> bool {
    let are_known = matches!(parts, [curve, numbers @ ..] if PartKind::Curve.names().contains(curve) && numbers.iter().all(|number| is_single(number)));
    are_known
        && match parts {
            [_] | [_, _] | ["Bezier", _, _] => true,
            ["EaseIn" | "EaseOut", _, ease] => is_fraction(ease),
            _ => false,
        }
}
