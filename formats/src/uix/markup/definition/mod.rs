//! Puts the trees of an export's units together as its definition.

mod sections;
mod units;

use self::sections::Builder;
use self::units::Units;
use super::program::{Program, default_text, text};
use super::tree::{Attributes, Definition, Markup, Plain, TypeName};
use crate::diagnostic::Report;
use crate::uix::document::{Mapping, Referent, Str};
use crate::uix::{document, link};

fn word(name: &'static str, value: &Str) -> Option<(&'static str, Plain)> {
    Some((name, Plain::Word(value.text()?.to_owned())))
}

fn escaped(name: &'static str, value: &Str) -> Option<(&'static str, Plain)> {
    Some((name, Plain::Text(value.text()?.encode_utf16().collect())))
}

fn mapping(program: &Program<'_>, mapping: &Mapping) -> Definition {
    let entry = |entry: &document::MappingEntry| -> Attributes {
        let property = program.member(Referent::Property, entry.property);
        let default = entry.default.as_ref().and_then(|value| {
            default_text(value, property.as_ref().and_then(|property| property.r#type.as_ref()))
        });
        let name = property.map(|property| ("Property", Plain::Word(property.name.clone())));
        [
            name,
            escaped("Source", &entry.source),
            escaped("Target", &entry.target),
            default.map(|text| ("DefaultValue", Plain::Text(text))),
        ]
        .into_iter()
        .flatten()
        .collect()
    };
    let target = program.r#type(mapping.target).map(|target| ("TargetType", Plain::Type(target)));
    Definition {
        tag: "DataMapping",
        attributes: target.into_iter().chain(word("Provider", &mapping.provider)).collect(),
        mappings: mapping.entries.iter().map(entry).collect(),
        ..Definition::default()
    }
}

/// The markup of the whole file. What it leaves out gets an error in `report`.
pub(super) fn markup(program: &Program<'_>, report: &mut Report) -> Markup {
    let (document, mut units) = (program.document, Units::of(program));
    let mut definitions: Vec<_> = document
        .exports
        .iter()
        .enumerate()
        .map(|(index, export)| Builder::new(program, index, export, &mut units, report).build())
        .collect();
    let strays = units.strays(report);
    definitions.extend(
        (!strays.is_empty()).then(|| Definition { leftovers: strays, ..Definition::default() }),
    );
    definitions.extend(document.mappings.iter().map(|each| mapping(program, each)));
    let alias = |alias: &document::Alias| {
        (
            text(&alias.alias),
            TypeName {
                home: program.home(alias.owner),
                name: text(&alias.target),
                linked: link::Type::Absent,
            }
            .into(),
        )
    };
    Markup {
        uris: document.dependencies.iter().map(|dependency| text(&dependency.uri)).collect(),
        aliases: document.aliases.iter().map(alias).collect(),
        definitions,
    }
}
