//! Decides how each value is written: as text, as an expression, or as a tag.

use super::locals::Typer;
use crate::uix::markup::tree::{
    Constant, Kind, Member, Node, Outcome, Type, is_identifier, require,
};

/// What an effect's elements must keep as the code has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::uix::markup) enum Place {
    Anywhere,
    /// A constant is text.
    Technique,
    /// A constant is an expression.
    Assignment,
}

pub(in crate::uix::markup) struct Tagger<'a> {
    pub typer: &'a Typer<'a>,
    pub place: Place,
}

fn tag_around(value: &mut Node, r#type: Type) {
    value.wrap(Kind::Itself);
    value.wrap(Kind::Object(Some(r#type)));
}

fn as_text(value: &mut Node) {
    if let Kind::Constant(constant) = &value.kind
        && let Some(text) = &constant.text
    {
        value.kind = Kind::Text(text.clone());
    }
}

/// The setting that names a tag, if `setting` is it.
fn name_of(setting: &Node) -> Option<String> {
    let (Kind::Set(property), [Node { kind: Kind::Constant(constant), .. }]) =
        (&setting.kind, setting.children.as_slice())
    else {
        return None;
    };
    String::from_utf16(
        constant
            .text
            .as_ref()
            .filter(|_| property.name == "Name" && constant.r#type.is_like("String"))?,
    )
    .ok()
}

impl Tagger<'_> {
    /// Whether text for `property` would convert to `constant`.
    fn converts(&self, property: &Member, constant: &Constant) -> bool {
        // The types of .NET members are not at hand, but only text gives them a .NET constant.
        self.place == Place::Technique
            || property
                .r#type
                .as_ref()
                .map_or(constant.r#type.is_foreign() && property.owner.is_foreign(), |known| {
                    *known == constant.r#type
                })
    }

    /// A tag without settings that has a line record was written with `new`.
    fn prefer_new(&self, value: &mut Node) {
        if let Kind::Object(Some(r#type)) = &value.kind
            && value.children.is_empty()
            && (self.place == Place::Assignment
                || self.typer.program.place(value.span.clone()).is_some())
        {
            value.kind = Kind::New(r#type.clone(), None);
        }
    }

    fn property_value(&self, property: &Member, value: &mut Node) -> Outcome {
        self.prefer_new(value);
        let Kind::Constant(constant) = &value.kind else { return self.settings(value) };

        match () {
            () if self.place == Place::Assignment || constant.text.is_none() => {}
            () if self.converts(property, constant) => as_text(value),
            () if constant.literal.is_some() => {}
            () => self.tag(value, None, None)?,
        }
        Ok(())
    }

    /// Makes `value` a tag: one of the type `exact`, or else of any that fits `wanted`.
    pub fn tag(&self, value: &mut Node, exact: Option<&Type>, wanted: Option<&Type>) -> Outcome {
        let own = self
            .typer
            .type_of(value, &|_| None)
            .filter(|own| is_identifier(&own.name) || matches!(value.kind, Kind::Object(_)));
        let program = self.typer.program;
        // `<T T="…"/>` would set the property, if T has one of its own name.
        let stands_for_itself =
            |r#type: &Type| !matches!(program.declarer(r#type, &r#type.name), Some(Some(_)));
        let chosen = exact.cloned().or(own
            .clone()
            .filter(|own| matches!(value.kind, Kind::Object(_)) || stands_for_itself(own)));
        let chosen = chosen
            .or(wanted.cloned())
            .or_else(|| program.built_in("Object"))
            .ok_or_else(|| value.fault("it has no type"))?;
        if own.as_ref() != Some(&chosen) {
            self.prefer_new(value);
        }
        match &value.kind {
            Kind::Object(r#type) if r#type.as_ref() == Some(&chosen) => {
                return self.settings(value);
            }
            Kind::Constant(constant) if constant.r#type == chosen => as_text(value),
            Kind::Constant(constant) if constant.literal.is_none() => {
                let own = constant.r#type.clone();
                as_text(value);
                tag_around(value, own);
            }
            _ => self.settings(value)?,
        }
        tag_around(value, chosen);
        Ok(())
    }

    /// Makes `value` a tag called `key`.
    pub fn named_tag(
        &self,
        value: &mut Node,
        key: &str,
        exact: Option<&Type>,
        wanted: Option<&Type>,
    ) -> Outcome {
        self.tag(value, exact, wanted)?;
        let Kind::Object(Some(r#type)) = value.kind.clone() else { return Ok(()) };
        let is_made_here = !value.children.first().is_some_and(|first| first.kind == Kind::Itself);
        // The name would also set the property of that name.
        let would_be_set =
            is_made_here && matches!(self.typer.program.declarer(&r#type, "Name"), Some(Some(_)));
        match value.name() {
            Some(name) if name == key => return Ok(()),
            None if !would_be_set => {}
            None if value.children.is_empty() => {
                value.kind = Kind::New(r#type.clone(), None);
                tag_around(value, r#type);
            }
            _ => tag_around(value, r#type),
        }
        value.children.insert(0, Node::leaf(Kind::Name(key.to_owned()), 0..0));
        Ok(())
    }

    /// Does this for all that a tag sets.
    pub fn settings(&self, tag: &mut Node) -> Outcome {
        if !matches!(tag.kind, Kind::Object(_)) {
            return Ok(());
        }
        for setting in &mut tag.children {
            if let Some(name) = name_of(setting) {
                *setting = Node::leaf(Kind::Name(name), setting.span.clone());
            }
            let Some(value) = setting.children.first_mut() else { continue };
            match &setting.kind {
                Kind::Set(property) => {
                    require(property.name != "Name", value.span.start, "a name is not plain text")?;
                    self.property_value(property, value)?;
                }
                Kind::Item(property, key) => {
                    let items = property.as_ref().and_then(|property| property.items.as_ref());
                    match key {
                        Some(key) => self.named_tag(value, key, None, items)?,
                        None => self.tag(value, None, items)?,
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }
}
