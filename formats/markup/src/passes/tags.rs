//! Decides how each value is written: as text, as an expression, or as a tag.

use std::mem::take;

use binspect_iris::syntax::is_identifier;
use binspect_iris::{Member, Name, Type};

use super::typer::Typer;
use crate::bound::{Constant, ExprKind, Node, Setting, SettingKind, Tag, Value};
use crate::fault::{Outcome, fail, require};

/// What an effect's elements must keep as the code has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Constraints {
    Anywhere,
    /// A constant is text.
    Technique,
    /// A constant is an expression.
    Assignment,
}

pub(crate) struct Tagger<'a> {
    pub typer: &'a Typer<'a>,
    pub place: Constraints,
}

/// `value` as text, if it is a constant that has one.
fn as_text(value: Value) -> Value {
    match value.as_constant().and_then(|constant| constant.text.clone()) {
        Some(text) => Value::Text(Node::at(text, value.span())),
        None => value,
    }
}

/// The name that `setting` gives its tag, if it does.
fn name_of(setting: &Setting) -> Option<Name> {
    let SettingKind::Set { property, value } = &setting.kind else { return None };
    let constant =
        value.as_constant().filter(|it| property.name == "Name" && it.ty.is_like("String"))?;
    Some(String::from_utf16(constant.text.as_ref()?).ok()?.as_str().into())
}

/// Iris checks the range of text, and not that of an expression.
fn is_in_range(property: &Member, constant: &Constant) -> bool {
    let value = || {
        constant.ty.as_built_in()?.convert(&String::from_utf16_lossy(constant.text.as_ref()?)).ok()
    };
    property.range.is_none_or(|range| value().is_none_or(|value| range.admits(&value)))
}

impl Tagger<'_> {
    /// Whether text for `property` would convert to `constant`.
    fn converts(&self, property: &Member, constant: &Constant) -> bool {
        match &property.ty {
            _ if self.place == Constraints::Technique => true,
            Some(ty) => ty.is_same(&constant.ty) && is_in_range(property, constant),
            // The types of .NET members are not at hand, but only text gives them a .NET constant.
            None => constant.ty.is_dotnet() && property.owner.is_dotnet(),
        }
    }

    /// Whether a tag of `ty` must set something, which `new` need not.
    fn has_required(&self, ty: &Type) -> bool {
        ty.as_export().is_some() && !self.typer.program.world.required_properties(ty).is_empty()
    }

    /// A tag without settings that has a line record was written with `new`.
    fn prefer_new(&self, value: Value) -> Value {
        let was_new = |ty: &Type, span| {
            self.place == Constraints::Assignment
                || self.typer.program.place(span).is_some()
                || self.has_required(ty)
        };
        match value {
            Value::Tag(Tag { ty: Some(ref ty), ref settings, ref span, .. })
                if settings.is_empty() && was_new(ty, span.clone()) =>
            {
                Value::Expr(Node::at(ExprKind::new_default(ty.clone()), span.clone()))
            }
            other => other,
        }
    }

    fn property_value(&self, property: &Member, value: Value) -> Outcome<Value> {
        let value = self.prefer_new(value);
        let Some(constant) = value.as_constant() else { return self.inside(value) };
        Ok(if self.place == Constraints::Assignment || constant.text.is_none() {
            value
        } else if self.converts(property, constant) {
            as_text(value)
        } else if constant.literal.is_some() {
            value
        } else {
            Value::Tag(self.tag(value, None, None)?)
        })
    }

    /// The type of a tag that could make `value`, or stand for it.
    fn own_type(&self, value: &Value) -> Option<Type> {
        match value {
            Value::Tag(tag) => tag.ty.clone(),
            Value::Expr(expr) => {
                self.typer.type_of(expr).filter(|ty| is_identifier(ty.name()) && !ty.is("Null"))
            }
            Value::Text(_) | Value::Script(_) => None,
        }
    }

    /// `value` as a tag: one of the type `exact`, or else of any that fits `wanted`.
    pub fn tag(
        &self,
        mut value: Value,
        exact: Option<&Type>,
        wanted: Option<&Type>,
    ) -> Outcome<Tag> {
        let own = self.own_type(&value);
        // `<T T="…"/>` would set the property, if T has one of its own name.
        let usable = own.as_ref().filter(|ty| {
            value.as_tag().is_some() || !self.typer.program.has_property(ty, ty.name())
        });
        let Some(chosen) =
            exact.or(usable).or(wanted).cloned().or_else(|| Type::built_in("Object"))
        else {
            return fail(value.span().start, "it has no type");
        };
        if own.as_ref() != Some(&chosen) || self.has_required(&chosen) {
            value = self.prefer_new(value);
        }
        let inner = match (value.as_constant().cloned(), self.inside(value)?) {
            (_, Value::Tag(tag)) if tag.ty.as_ref() == Some(&chosen) => return Ok(tag),
            (Some(constant), value) if constant.ty == chosen => as_text(value),
            (Some(constant), value) if constant.literal.is_none() => {
                Value::Tag(Tag::around(as_text(value), constant.ty.clone()))
            }
            (_, value) => value,
        };
        Ok(Tag::around(inner, chosen))
    }

    /// `value` as a tag called `key`.
    pub fn named_tag(
        &self,
        value: Value,
        key: &Name,
        exact: Option<&Type>,
        wanted: Option<&Type>,
    ) -> Outcome<Tag> {
        let mut tag = self.tag(value, exact, wanted)?;
        let Some(ty) = tag.ty.clone().filter(|_| tag.name() != Some(key)) else { return Ok(tag) };
        if tag.name().is_some() || self.typer.program.would_set_name(&tag) {
            let inner = match tag.settings[..] {
                [] => Value::Expr(Node::at(ExprKind::new_default(ty.clone()), tag.span)),
                _ => Value::Tag(tag),
            };
            tag = Tag::around(inner, ty);
        }
        tag.give_name(key.clone());
        Ok(tag)
    }

    /// Does this for all that `value` sets, if it is a tag.
    fn inside(&self, mut value: Value) -> Outcome<Value> {
        if let Value::Tag(tag) = &mut value {
            tag.settings.iter_mut().try_for_each(|setting| self.setting(setting))?;
        }
        Ok(value)
    }

    pub fn setting(&self, setting: &mut Setting) -> Outcome {
        if let Some(name) = name_of(setting) {
            setting.kind = SettingKind::Name(name);
        }
        match &mut setting.kind {
            SettingKind::Set { property, value } => {
                require(property.name != "Name", value.span().start, "a name is not plain text")?;
                *value = self.property_value(property, take(value))?;
            }
            SettingKind::Item { property, key, value } => {
                let items = property.as_ref().and_then(|property| property.items.as_ref());
                *value = Value::Tag(match key {
                    Some(key) => self.named_tag(take(value), key, None, items)?,
                    None => self.tag(take(value), None, items)?,
                });
            }
            _ => {}
        }
        Ok(())
    }
}
