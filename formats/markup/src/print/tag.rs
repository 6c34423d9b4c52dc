//! Writes tags. Properties are set in the order of the text, so after the first element all are elements.

use foldhash::HashSet;

use super::element::{Attribute, Element};
use super::expression::expression;
use super::names::Names;
use super::statement::Writer;
use super::text;
use crate::bound::{Block, Setting, SettingKind, Tag, Value};

pub(super) fn script(names: &mut Names, script: &Block) -> Element {
    Element {
        lines: Writer::new(names).script(script),
        span: script.span.clone(),
        ..Element::new("Script")
    }
}

pub(super) fn tag(names: &mut Names, tag: &Tag) -> Element {
    let needs_keyword = tag
        .settings
        .iter()
        .any(|it| matches!(it.kind, SettingKind::Required { is_flagged: false }));
    let name = match &tag.ty {
        Some(ty) if needs_keyword => names.keyword(ty),
        Some(ty) => names.plain(ty),
        None => "Object".into(),
    };
    let own = name.rsplit(':').next().unwrap_or_default().to_owned();
    let mut element = Element { span: tag.span.clone(), ..Element::new(name) };
    add_settings(names, &mut element, &own, &tag.settings);
    element
}

/// The elements that stand for the value of `setting`. A collection is only its items.
fn elements(names: &mut Names, setting: &Setting, found: &mut Vec<Element>) {
    match setting.value() {
        Some(Value::Tag(list)) if list.is_collection() => {
            list.settings.iter().for_each(|item| elements(names, item, found));
        }
        Some(Value::Tag(item)) if matches!(setting.kind, SettingKind::Item { .. }) => {
            found.push(Element { span: setting.span.clone(), ..tag(names, item) });
        }
        Some(Value::Tag(inner)) => found.push(tag(names, inner)),
        Some(Value::Script(inner)) => found.push(script(names, inner)),
        _ => {}
    }
}

/// The text of a setting, unless it needs elements.
fn text_of(names: &mut Names, setting: &Setting, is_attribute: bool) -> Option<String> {
    Some(match (&setting.kind, setting.value()) {
        (SettingKind::Name(name), _) => text::verbatim(names.word(name)),
        (_, None) => "$Required".into(),
        (_, Some(Value::Tag(_) | Value::Script(_))) => return None,
        (_, Some(Value::Expr(value))) => format!("{{{}}}", expression(names, value)),
        (_, Some(Value::Text(text))) => match &text.kind[..] {
            units if !names.budget.spend(units.len()) => String::new(),
            units if is_attribute => text::attribute(units),
            // Without any text the element would have no value.
            [] => "@".into(),
            units => text::content(units),
        },
    })
}

/// `own` is the name of the attribute that gives the value of the tag itself.
pub(super) fn add_settings(
    names: &mut Names,
    element: &mut Element,
    own: &str,
    settings: &[Setting],
) {
    let is_one_list = |a: &Setting, b: &Setting| match (&a.kind, &b.kind) {
        (SettingKind::Item { property: a, .. }, SettingKind::Item { property: b, .. }) => a == b,
        _ => false,
    };
    let mut taken: HashSet<_> = element.attributes.iter().map(|it| it.name.clone()).collect();
    for group in settings.chunk_by(is_one_list) {
        let Some((first, last)) = group.first().zip(group.last()) else { continue };
        let name = match &first.kind {
            SettingKind::Name(_) => "Name",
            SettingKind::Set { property, .. }
            | SettingKind::Item { property: Some(property), .. } => names.word(&property.name),
            _ => own,
        };
        let is_new = taken.insert(name.to_owned());
        if !is_new {
            names.repeat(&element.name, name);
        }
        let is_attribute = is_new && element.children.is_empty();
        match text_of(names, first, is_attribute) {
            Some(text) if is_attribute => element
                .attributes
                .push(Attribute { span: first.span.clone(), ..Attribute::new(name, text) }),
            Some(text) => element.children.push(Element::with_text(name, text, first.span.clone())),
            None => {
                let (span, mut children) = (first.span.start..last.span.end, Vec::new());
                group.iter().for_each(|it| elements(names, it, &mut children));
                element.children.push(Element { span, ..Element::around(name, children) });
            }
        }
    }
}
