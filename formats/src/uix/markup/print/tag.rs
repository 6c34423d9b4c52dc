//! Writes tags. Properties are set in the order of the text, so after the first element all are elements.

use foldhash::HashSet;

use super::element::Element;
use super::expression::expression;
use super::names::Names;
use super::statement::Writer;
use super::text;
use crate::uix::markup::tree::{Kind, Node, is_collection};

pub(super) fn script(names: &mut Names, script: &Node) -> Element {
    Element {
        lines: Writer::new(names).script(script),
        span: script.span.clone(),
        ..Element::new("Script")
    }
}

/// A tag, or a script in its place.
pub(super) fn tag(names: &mut Names, node: &Node) -> Element {
    let Kind::Object(Some(r#type)) = &node.kind else { return script(names, node) };
    let needs_keyword =
        node.children.iter().any(|setting| setting.kind == Kind::Required { is_flagged: false });
    let name = if needs_keyword { names.keyword(r#type) } else { names.r#type(r#type) };
    let mut element = Element { span: node.span.clone(), ..Element::new(name) };
    let own = element.name.rsplit(':').next().unwrap_or_default().to_owned();
    add_settings(names, &mut element, &own, &node.children);
    element
}

/// `own` is the name of the attribute that gives the value of the tag itself.
pub(super) fn add_settings(names: &mut Names, element: &mut Element, own: &str, settings: &[Node]) {
    let is_one_list = |a: &Node, b: &Node| matches!((&a.kind, &b.kind), (Kind::Item(a, _), Kind::Item(b, _)) if a == b);
    let mut taken: HashSet<_> = element.attributes.iter().map(|(name, _)| name.clone()).collect();
    for group in settings.chunk_by(is_one_list) {
        let [first, ..] = group else { continue };
        let name = match &first.kind {
            Kind::Name(_) => "Name",
            Kind::Set(property) | Kind::Item(Some(property), _) => names.word(&property.name),
            _ => own,
        };
        let is_new = taken.insert(name.to_owned());
        if !is_new {
            names.repeat(&element.name, name);
        }
        let is_attribute = is_new && element.children.is_empty();
        let written = match (&first.kind, first.children.first()) {
            (Kind::Name(name), _) => Some(names.word(name).to_owned()),
            (Kind::Required { .. }, _) => Some("$Required".into()),
            (_, None | Some(Node { kind: Kind::Object(_) | Kind::Script, .. })) => None,
            (_, Some(Node { kind: Kind::Text(units), .. })) if !names.budget.spend(units.len()) => {
                return;
            }
            (_, Some(Node { kind: Kind::Text(units), .. })) if is_attribute => {
                Some(text::attribute(units))
            }
            // Without any text the element would have no value.
            (_, Some(Node { kind: Kind::Text(units), .. })) => {
                Some(if units.is_empty() { "@".into() } else { text::content(units) })
            }
            (_, Some(value)) => Some(format!("{{{}}}", expression(names, value))),
        };
        match written {
            Some(text) if is_attribute => element.attributes.push((name.into(), text)),
            Some(text) => element.children.push(Element::with_text(name, text, first.span.clone())),
            None => {
                let span = first.span.start..group.last().map_or(0, |last| last.span.end);
                if is_attribute && span.start > element.span.start {
                    element.span.end = span.start;
                }
                let values = group.iter().flat_map(|setting| &setting.children);
                let items = values.flat_map(|value| match is_collection(value) {
                    true => value.children.iter().flat_map(|item| &item.children).collect(),
                    false => vec![value],
                });
                let children = items.map(|item| tag(names, item)).collect();
                element.children.push(Element { span, ..Element::around(name, children) });
            }
        }
    }
}
