//! How markup writes a constant: as a text that converts to it, and in an expression.

use crate::uix::builtins::BuiltIn;
use crate::uix::document::{self, Document};
use crate::uix::layout::{Text, ValueType};
use crate::uix::link;
use crate::uix::load::{Component, Value, Written};
use crate::uix::markup::tree::{Constant, Literal, Type, Units, is_identifier};

fn number(component: &Component) -> Option<String> {
    let text = match component {
        Component::Int(number) => number.to_string(),
        Component::Single(number) => number.0.to_string(),
        Component::Double(number) => number.0.to_string(),
        _ => return None,
    };
    Some(text.replace("inf", "Infinity"))
}

fn colour(known: Option<&BuiltIn>, argb: u32) -> String {
    let bytes = argb.to_be_bytes();
    // Four numbers that are all at most 1 are read as fractions.
    let are_fractions = bytes.iter().all(|&byte| byte <= 1);
    let parts = bytes
        .map(|byte| if are_fractions && byte == 1 { "0.004".into() } else { byte.to_string() });
    known.and_then(|known| known.members_of(argb.cast_signed())).unwrap_or_else(|| parts.join(","))
}

fn interpolation(parts: &[String]) -> Option<String> {
    let [kind, weight, first, second, ease] = parts else { return None };
    Some(match [weight, first, second, ease].map(String::as_str) {
        ["1", _, _, "0.5"] if kind == "Bezier" => format!("{kind},{first},{second}"),
        ["1", "0", "1", "0.5"] => kind.clone(),
        [_, "0", "1", "0.5"] => format!("{kind},{weight}"),
        [_, "0", "1", _] => format!("{kind},{weight},{ease}"),
        _ => return None,
    })
}

/// The text that converts to `value`.
fn value_text(value: &Value, known: Option<&BuiltIn>) -> Option<Units> {
    let part = |(_, written): (_, Written<'_>)| {
        written.name().map(String::from).or_else(|| number(written.1))
    };
    let parts = || value.written().map(part).collect::<Option<Vec<_>>>();
    let are_equal = || value.components.iter().all(|part| Some(part) == value.components.first());
    let text = match (value.r#type, value.components.as_slice()) {
        (_, [Component::Text(text)]) => {
            return Some(Text::units(text.as_ref()?, value.r#type == ValueType::SurrogateString));
        }
        (ValueType::Char, &[Component::Int(unit)]) => return Some(vec![unit.try_into().ok()?]),
        (ValueType::Boolean, &[Component::Int(number @ (0 | 1))]) => (number == 1).to_string(),
        (_, &[Component::Color(argb)]) => colour(known, argb),
        (_, [Component::Enum(member)]) => known?.members_of(member.number)?.replace('|', ","),
        (ValueType::Guid, _) => value.written().next()?.1.to_string(),
        (ValueType::Inset | ValueType::Rectangle, [first, ..]) if are_equal() => number(first)?,
        (ValueType::Rectangle | ValueType::Boolean, _) => return None,
        (ValueType::Interpolation, _) => interpolation(&parts()?)?,
        (ValueType::Rotation, _) => {
            parts()?.split_last().map(|(angle, axis)| format!("{angle}rad;{}", axis.join(",")))?
        }
        _ => parts()?.join(","),
    };
    Some(text.encode_utf16().collect())
}

fn built_in(r#type: &Type) -> Option<&'static BuiltIn> {
    if let link::Type::BuiltIn(known) = r#type.linked { Some(known) } else { None }
}

/// The text that `type` converts to `value`.
pub(in crate::uix::markup) fn value_of(value: &Value, r#type: &Type) -> Option<Units> {
    value_text(value, built_in(r#type))
}

/// The `DefaultValue` of a property of `type`, unless it has that without one.
pub(in crate::uix::markup) fn default_text(value: &Value, r#type: Option<&Type>) -> Option<Units> {
    let is_implied = |component: &Component| match component {
        Component::Int(number) => *number == 0 && value.r#type != ValueType::Interpolation,
        Component::Guid(id) => *id == 0,
        Component::Color(argb) => *argb == 0xff00_0000,
        other => value.components.len() == 1 && number(other).is_some_and(|text| text == "0"),
    };
    value_text(value, r#type.and_then(built_in))
        .filter(|_| !value.components.iter().all(is_implied))
}

fn literal(known: &BuiltIn, units: &Units) -> Option<Literal> {
    let text = String::from_utf16_lossy(units);
    let token = match known.name {
        "String" => return Some(Literal::String(units.clone())),
        "Boolean" => text.to_lowercase().trim().parse::<bool>().ok()?.to_string(),
        "Int32" => text.trim().parse::<i32>().ok()?.to_string(),
        "Int64" => format!("{}L", text.trim().parse::<i64>().ok()?),
        "Single" => {
            let digits =
                text.trim().parse::<f32>().ok().filter(|number| number.is_finite())?.to_string();
            if digits.contains('.') { digits } else { format!("{digits}.0") }
        }
        _ => return known.instance(&text).map(|(name, _)| Literal::Instance(name.to_owned())),
    };
    Some(Literal::Token(token))
}

pub(super) fn spelt(constant: &document::Constant, r#type: Type, document: &Document) -> Constant {
    let known = built_in(&r#type);
    let units = |text: &str| Text::units(text, document.layout.lone_surrogates);
    if let Some(name) = &constant.instance {
        // Only where a name stands for a number is it the same constant as a text.
        let text = name
            .text()
            .filter(|name| known.is_some_and(|known| known.number_of(name).is_some()))
            .map(units);
        let literal = name
            .text()
            .filter(|name| is_identifier(name))
            .map(|name| Literal::Instance(name.to_owned()));
        return Constant { r#type, text, literal };
    }
    let text = match &constant.value {
        Some(value) => value_text(value, known),
        None => constant.text.as_ref().and_then(|text| text.text()).map(units),
    };
    let literal = known.zip(text.as_ref()).and_then(|(known, text)| literal(known, text));
    Constant { r#type, text, literal }
}
