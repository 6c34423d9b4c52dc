//! How markup writes a constant: as a text that converts to it, and in an expression.

use binspect_iris::syntax::{Units, is_identifier};
use binspect_iris::{self as iris, BuiltIn, Type};
use binspect_uix::{
    self as uix, Component, Document, DocumentExt, Value, ValueExt, ValueType, in_one_mode,
};

use crate::bound::{Constant, Literal};

/// The `DefaultValue` of a property of the type `ty`, unless it has that without one.
pub(crate) fn default_text(value: &Value, ty: Option<&Type>) -> Option<Units> {
    let is_alone = value.components.len() == 1;
    let is_implied = |component: &Component| match component {
        Component::Int(number) => *number == 0 && value.r#type != ValueType::Interpolation,
        Component::Guid(id) => *id == 0,
        Component::Color(argb) => *argb == 0xff00_0000,
        Component::Single(number) => is_alone && number.0.to_bits() == 0,
        Component::Double(number) => is_alone && number.0.to_bits() == 0,
        _ => false,
    };
    if value.components.iter().all(is_implied) {
        return None;
    }
    value.to_markup_text(ty.and_then(Type::as_built_in))
}

fn literal(known: &BuiltIn, units: &Units) -> Option<Literal> {
    use iris::Value::*;
    let text = String::from_utf16_lossy(units);
    let token = match (known.name, known.convert(&text).ok()?) {
        ("String", _) => return Some(Literal::String(units.clone())),
        (_, Boolean(flag)) => flag.to_string(),
        ("Int32", Integers(only)) => only.first()?.to_string(),
        ("Int64", Integers(only)) => format!("{}L", only.first()?),
        ("Single", Singles(only)) => {
            let digits = only.first().filter(|number| number.is_finite())?.to_string();
            if digits.contains('.') { digits } else { format!("{digits}.0") }
        }
        _ => return known.instance(&text).map(|(name, _)| Literal::Instance(name.to_owned())),
    };
    Some(Literal::Token(token))
}

pub(super) fn spelt(constant: &uix::Constant, ty: Type, document: &Document) -> Constant {
    let known = ty.as_built_in();
    // The mode of a constant is that of its first use, perhaps in another file, so it must not show.
    let plain = in_one_mode(document, constant);
    let constant = if plain.value.is_some() { &plain } else { constant };
    if let Some(instance) = &constant.instance {
        let name = instance.text().unwrap_or_default();
        let text = known.filter(|known| known.convert(name).is_ok()).map(|_| document.units(name));
        let literal = is_identifier(name).then(|| Literal::Instance(name.to_owned()));
        return Constant { ty, text, literal };
    }
    let text = match &constant.value {
        Some(value) => value.to_markup_text(known),
        None => constant.text.as_ref().and_then(|it| it.text()).map(|it| document.units(it)),
    };
    let literal = known.zip(text.as_ref()).and_then(|(known, text)| literal(known, text));
    Constant { ty, text, literal }
}
