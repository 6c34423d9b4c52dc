//! Writes the children of `UIX`, with their sections in the usual order.

use std::ops::Range;

use binspect_core::Offset;

use super::element::{self, Element, Line};
use super::names::Names;
use super::statement::Writer;
use super::tag::{add_settings, script, tag};
use super::text;
use crate::bound::{Attribute, Attributes, Definition, Leftover, Tag};

fn attributes(names: &mut Names, attributes: &Attributes) -> Vec<element::Attribute> {
    let value = |value: &Attribute, names: &mut Names| match value {
        Attribute::Word(word) => text::verbatim(word),
        Attribute::Type(ty) => names.qualified(ty),
    };
    attributes.iter().map(|(name, it)| element::Attribute::new(*name, value(it, names))).collect()
}

fn comment(Leftover { title, assembly }: &Leftover) -> Element {
    let code =
        assembly.iter().map(|(at, text)| Line { indent: 4, text: text.clone(), span: at.span(1) });
    Element {
        lines: [Line { indent: 0, text: title.clone(), span: 0..0 }]
            .into_iter()
            .chain(code)
            .collect(),
        ..Element::default()
    }
}

fn section(name: &str, children: Vec<Element>) -> Option<Element> {
    (!children.is_empty()).then(|| Element::around(name, children))
}

fn spanning(element: Element, span: &Range<usize>) -> Element {
    Element { span: span.clone(), ..element }
}

/// `element`, which is a whole unit, with the instruction that ends that.
fn with_return(element: Element) -> Element {
    Element { span: element.span.start..element.span.end.plus(1), ..element }
}

pub(super) fn definition(names: &mut Names, definition: &Definition) -> Vec<Element> {
    let (comments, spans) = (definition.leftovers.iter().map(comment), &definition.spans);
    if definition.tag.is_empty() {
        return comments.collect();
    }
    let mut element = Element {
        attributes: attributes(names, &definition.attributes),
        span: definition.spans.whole.clone(),
        ..Element::new(definition.tag)
    };
    add_settings(names, &mut element, definition.tag, &definition.settings);
    let tags = |names: &mut Names, name, nodes: &[Tag]| {
        section(name, nodes.iter().map(|node| tag(names, node)).collect())
    };
    let properties = definition.properties.as_ref().map(|properties| {
        let property = |(node, more): &(Tag, Attributes)| {
            let mut property = tag(names, node);
            for attribute in attributes(names, more) {
                if property.attributes.iter().any(|taken| taken.name == attribute.name) {
                    names.repeat(&property.name, &attribute.name);
                    property.children.push(Element::with_text(
                        attribute.name,
                        attribute.value,
                        0..0,
                    ));
                } else {
                    property.attributes.push(attribute);
                }
            }
            property
        };
        spanning(
            Element::around("Properties", properties.iter().map(property).collect()),
            &spans.properties,
        )
    });
    let methods = Element {
        lines: Writer::new(names).methods(&definition.methods),
        ..Element::new("Methods")
    };
    let mappings = definition
        .mappings
        .iter()
        .map(|entry| Element { attributes: attributes(names, entry), ..Element::new("Mapping") })
        .collect();
    let sections = [
        properties,
        tags(names, "Locals", &definition.locals).map(|it| spanning(it, &spans.locals)),
        tags(names, "Input", &definition.input),
        Some(methods).filter(|methods| !methods.lines.is_empty()),
        section(
            "Scripts",
            definition.scripts.iter().map(|node| with_return(script(names, node))).collect(),
        )
        .map(|it| spanning(it, &spans.scripts)),
        tags(names, "Content", definition.content.as_slice()).map(with_return),
        tags(names, "Techniques", &definition.techniques),
        section("Mappings", mappings),
    ];
    let named = definition.named_content.iter().map(|(name, node)| Element {
        attributes: vec![element::Attribute::new("Name", &**name)],
        ..with_return(Element::around("Content", vec![tag(names, node)]))
    });
    element.children.extend(comments.chain(sections.into_iter().flatten()).chain(named));
    vec![element]
}
