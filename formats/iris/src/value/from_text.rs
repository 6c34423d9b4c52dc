//! Converts text to the value of a built-in type, as Iris does.

use std::str::FromStr;

use super::{Interpolation, Value};
use crate::builtins::{BuiltIn, Range, Trait};

impl BuiltIn {
    /// As [`Self::convert`], for a text that may be half of a surrogate pair.
    pub fn convert_units(&self, units: &[u16]) -> Result<Value, String> {
        match *units {
            [unit] if self.name == "Char" => Ok(Value::Char(unit)),
            _ => self.convert(&String::from_utf16_lossy(units)),
        }
    }

    /// The value of `text`, for a type that converts from a String. The error is the form of a
    /// text that would convert.
    pub fn convert(&self, text: &str) -> Result<Value, String> {
        let parts: &[_] = &split(text);
        let integers = |counts: &[usize], fields| {
            each(parts, counts, fields, integer::<i32>).map(Value::Integers)
        };
        let singles =
            |counts: &[usize], fields| each(parts, counts, fields, single).map(Value::Singles);
        let kept = |is_valid: bool| is_valid.then(|| Value::Text(text.to_owned()));
        let (value, form) = match self.name {
            "Boolean" => (boolean(text).map(Value::Boolean), "true or false"),
            "Byte" => (whole::<u8>(text), "a whole number from 0 to 255"),
            "Int32" => (whole::<i32>(text), "a whole number"),
            "Int64" => (whole::<i64>(text), "a whole number"),
            "Single" => (singles(&[1], 1), "a number"),
            "Double" => (double(text).map(Value::Double), "a number"),
            "Char" => (character(text), "one character"),
            "Color" => (
                self.number_of(text)
                    .map(i32::cast_unsigned)
                    .or_else(|| color_of_parts(parts))
                    .map(Value::Color),
                "a name such as Red, or `alpha,red,green,blue` as bytes",
            ),
            "Point" | "Size" | "MajorMinor" => {
                (integers(&[2], 2), "two whole numbers with a comma")
            }
            "SelectionRange" => {
                (kept(integers(&[2], 2).is_some()), "two whole numbers with a comma")
            }
            "Inset" => (integers(&[1, 4], 4), "one or four whole numbers"),
            "Rectangle" => (integers(&[1], 4), "one whole number"),
            "Vector2" => (singles(&[1, 2], 2), "one or two numbers"),
            "Vector3" => (singles(&[3], 3), "three numbers with commas"),
            "Rotation" => (rotation(text), "an angle and an axis, as in `90deg;0,0,1`"),
            "ItemAlignment" => (alignments(parts), "one or two of Near, Center, Far, Fill and `-`"),
            "Interpolation" => (
                interpolation(text).map(Value::Interpolation),
                "a curve such as Sine, and its numbers",
            ),
            "AnchorLayout" => {
                (kept(each(parts, &[2], 2, boolean).is_some()), "two booleans with a comma")
            }
            "AnchorEdge" => {
                (kept(is_anchor_edge(parts)), "a name, a fraction and perhaps an offset")
            }
            "Font" => (
                kept(is_font(parts)),
                "a name of up to 31 characters, then perhaps one or two sizes from 0 and a style",
            ),
            "Image" => (
                kept(
                    parts.len() == 1
                        || matches!(parts, [_, grid] if integer::<i32>(grid).is_some()),
                ),
                "a source, and perhaps one whole number",
            ),
            "Sound" => (kept(parts.len() == 1), "a source without a comma"),
            "RelativeTo" => (
                kept(
                    self.instance(text).is_some()
                        || matches!(parts, [id, _] if integer::<i32>(id).is_some()),
                ),
                "the name of one of its instances, or a whole number and a property with a comma",
            ),
            "Layout" => {
                return kept(self.texts().any(|known| known.eq_ignore_ascii_case(text)))
                    .ok_or_else(|| {
                        format!("one of {}", self.texts().collect::<Vec<_>>().join(", "))
                    });
            }
            _ if self.is(Trait::Enum) => {
                (self.number_of(text).map(Value::Enum), "the name of one of its members")
            }
            _ => (
                kept(self.instances().is_empty() || self.instance(text).is_some()),
                "the name of one of its instances",
            ),
        };
        value.ok_or_else(|| form.to_owned())
    }
}

/// Iris trims the parts of a list of any white space, and leaves one number alone to .NET.
fn split(text: &str) -> Vec<&str> {
    if text.contains(',') { text.split(',').map(str::trim).collect() } else { vec![text] }
}

/// A number without the white space that .NET allows around it, which is only that of ASCII.
fn numeral(text: &str) -> &str {
    text.trim_matches(|it| matches!(it, '\t'..='\r' | ' '))
}

/// The `fields` that `parts` give, if there are as many as one of `counts`. One part fills them all.
fn each<T>(
    parts: &[&str],
    counts: &[usize],
    fields: usize,
    parse: impl Fn(&str) -> Option<T>,
) -> Option<Vec<T>> {
    if !counts.contains(&parts.len()) {
        return None;
    }
    parts.iter().cycle().take(fields).map(|part| parse(part)).collect()
}

fn integer<T: FromStr + Into<i64>>(text: &str) -> Option<i64> {
    numeral(text).parse::<T>().ok().map(T::into)
}

fn whole<T: FromStr + Into<i64>>(text: &str) -> Option<Value> {
    Some(Value::Integers(vec![integer::<T>(text)?]))
}

fn boolean(text: &str) -> Option<bool> {
    text.trim().to_ascii_lowercase().parse().ok()
}

fn character(text: &str) -> Option<Value> {
    let mut units = text.encode_utf16();
    units.next().filter(|_| units.next().is_none()).map(Value::Char)
}

/// .NET has other words than Rust for the numbers that are not finite, and refuses an overflow.
fn double(text: &str) -> Option<f64> {
    if text.trim() == "NaN" {
        // That of .NET has its sign set.
        return Some(f64::NAN.copysign(-1.0));
    }
    if ["Infinity", "-Infinity"].contains(&text.trim()) {
        return text.trim().parse().ok();
    }
    // .NET reads `-0` as 0.
    numeral(text).parse().ok().filter(|number: &f64| number.is_finite()).map(|it| it + 0.0)
}

fn single(text: &str) -> Option<f32> {
    let wide = double(text)?;
    if wide.is_nan() {
        return Some(f32::NAN.copysign(-1.0));
    }
    text.trim()
        .parse()
        .ok()
        .filter(|narrow: &f32| narrow.is_finite() == wide.is_finite())
        .map(|it| it + 0.0)
}

fn single_in(range: Range, text: &str) -> Option<f32> {
    single(text).filter(|&number| range.admits(&Value::Singles(vec![number])))
}

fn member_of(enumeration: &str, name: &str) -> Option<i32> {
    BuiltIn::named(enumeration)?.instance(name)?.1
}

/// The 0xAARRGGBB of a colour as markup writes it: red, green and blue, perhaps after alpha.
pub fn color_of_parts(parts: &[&str]) -> Option<u32> {
    // Iris tries fractions first, so `1,0,0` is red and not nearly black.
    let fraction = |part: &&str| {
        let number = single(part).filter(|number| (0.0..=1.0).contains(number))?;
        Some((f64::from(number) * 255.0) as u8)
    };
    let bytes = || parts.iter().map(|part| part.trim().parse().ok()).collect();
    match *parts.iter().map(fraction).collect::<Option<Vec<_>>>().or_else(bytes)? {
        [red, green, blue] => Some(u32::from_be_bytes([u8::MAX, red, green, blue])),
        [alpha, red, green, blue] => Some(u32::from_be_bytes([alpha, red, green, blue])),
        _ => None,
    }
}

fn alignments(parts: &[&str]) -> Option<Value> {
    let alignment = |part: &str| match part.trim() {
        "-" => member_of("Alignment", "Unspecified"),
        name => member_of("Alignment", name),
    };
    Some(Value::Alignments(each(parts, &[1, 2], 2, alignment)?.try_into().ok()?))
}

fn rotation(text: &str) -> Option<Value> {
    let (angle, axis) = text.split_once(';')?;
    let axis = each(&split(axis), &[3], 3, single)?.try_into().ok()?;
    let radians = match (angle.strip_suffix("rad"), angle.strip_suffix("deg")) {
        (Some(radians), _) => single(radians)?,
        (_, Some(degrees)) => {
            (integer::<i32>(degrees)? as f64 * f64::from(std::f32::consts::PI) / 180.0) as f32
        }
        // Iris takes an angle without a unit for 0, whatever it says.
        _ => 0.0,
    };
    Some(Value::Rotation { axis, radians })
}

fn interpolation(text: &str) -> Option<Interpolation> {
    // Unlike other lists, this one is not trimmed.
    let parts: Vec<_> = text.split(',').collect();
    let plain = Interpolation::plain(member_of("InterpolationType", parts.first()?)?);
    let weight = |text| single_in(Range::NotNegative, text);
    Some(match *parts {
        [_] => plain,
        [_, text] => Interpolation { weight: weight(text)?, ..plain },
        ["Bezier", first, second] => {
            Interpolation { handles: [single(first)?, single(second)?], ..plain }
        }
        ["EaseIn" | "EaseOut", text, ease] => {
            Interpolation { weight: weight(text)?, ease: single_in(Range::Ease, ease)?, ..plain }
        }
        _ => return None,
    })
}

fn is_anchor_edge(parts: &[&str]) -> bool {
    match parts {
        [_, fraction] => single(fraction).is_some(),
        [_, fraction, offset] => single(fraction).is_some() && integer::<i32>(offset).is_some(),
        _ => false,
    }
}

fn is_font(parts: &[&str]) -> bool {
    let is_size = |part: &str| single_in(Range::NotNegative, part).is_some();
    let is_style = |part: &str| member_of("FontStyles", part.trim()).is_some();
    let Some((name, rest)) = parts.split_first() else { return false };
    Range::FontName.admits(&Value::Text(name.trim().to_owned()))
        && match *rest {
            [] => true,
            [size] => is_size(size),
            [size, last] => is_size(size) && (is_size(last) || is_style(last)),
            [size, other, style] => is_size(size) && is_size(other) && is_style(style),
            _ => false,
        }
}
