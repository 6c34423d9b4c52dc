//! Puts the trees of an export's units together as its definition.

mod builder;
mod scripts;
mod sections;
mod units;

use binspect_core::Report;
use binspect_iris::ExportId;
use binspect_uix::{Alias, Mapping, MappingEntry, Referent, Str};

use self::builder::Builder;
pub(super) use self::units::Titles;
use self::units::UnitFinder;
use super::bind::Exports;
use super::bound::{Attribute, Attributes, Definition, Markup};
use super::program::{Program, default_text, name};

fn word(name: &'static str, value: &Str) -> Option<(&'static str, Attribute)> {
    Some((name, Attribute::Word(value.text()?.to_owned())))
}

fn default_value(text: Vec<u16>) -> (&'static str, Attribute) {
    ("DefaultValue", Attribute::Word(String::from_utf16_lossy(&text)))
}

fn mapping(program: &Program<'_>, mapping: &Mapping) -> Definition {
    let entry = |entry: &MappingEntry| -> Attributes {
        let property = entry.property.index().and_then(|it| program.member(Referent::Property, it));
        let default = entry.default.as_ref().and_then(|value| {
            default_text(value, property.as_ref().and_then(|property| property.ty.as_ref()))
        });
        let name =
            property.map(|property| ("Property", Attribute::Word(property.name.to_string())));
        [
            name,
            word("Source", &entry.source),
            word("Target", &entry.target),
            default.map(default_value),
        ]
        .into_iter()
        .flatten()
        .collect()
    };
    let target =
        program.referenced(&mapping.target).map(|target| ("TargetType", Attribute::Type(target)));
    Definition {
        tag: "DataMapping",
        attributes: target.into_iter().chain(word("Provider", &mapping.provider)).collect(),
        mappings: mapping.entries.iter().map(entry).collect(),
        ..Definition::default()
    }
}

/// The markup of the whole file. What it leaves out gets an error in `report`.
pub(super) fn markup(program: &Program<'_>, report: &mut Report) -> (Markup, Titles) {
    let mut exports = Exports::new(program.world);
    let (document, mut units) = (program.document, UnitFinder::of(program));
    let mut definitions: Vec<_> = document
        .exports
        .iter()
        .enumerate()
        .map(|(index, export)| {
            let id = ExportId(index);
            let inheritance = exports.inheritance(&program.world.own_type(id)).unwrap_or_default();
            Builder::new(program, id, export, inheritance, &mut units, report).build()
        })
        .collect();
    let strays = units.strays(report);
    definitions.extend(
        (!strays.is_empty()).then(|| Definition { leftovers: strays, ..Definition::default() }),
    );
    definitions.extend(document.mappings.iter().map(|each| mapping(program, each)));
    let alias = |alias: &Alias| (name(&alias.alias), program.resolve(&alias.owner, &alias.target));
    let markup = Markup {
        spellings: program.uris.clone(),
        imported_anyway: program.uris_for_mappings(),
        aliases: document.aliases.iter().map(alias).collect(),
        definitions,
    };
    (markup, units.titles)
}
