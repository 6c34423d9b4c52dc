//! From the bound tree of a file to its document. Iris never optimises, so neither does this.

mod code;
mod exports;
mod expressions;
mod lines;
mod statements;
mod tables;
mod tags;

use binspect_core::{Diagnostic, DiagnosticExt, codes};
use binspect_iris::{Home, MemberKind, Name};
use binspect_uix::{Alias, Document, Mapping, MappingEntry, Str};

use self::code::CodeWriter;
use self::exports::default_value;
use self::tables::Tables;
use super::bound;
use crate::fill::fill;

/// `source` is the text that the places in `file` are of.
pub(super) fn document(file: &bound::File, source: &str) -> Result<Document, Diagnostic> {
    let mut code = CodeWriter::new(source);
    file.imports.iter().for_each(|uri| _ = code.tables.owner(&Home::Uri(uri.clone())));
    let exports = file.exports.iter().map(|export| code.export(export)).collect();
    let mut tables = code.tables;
    let mappings = file.mappings.iter().map(|it| mapping(it, &mut tables)).collect();
    let aliases = file.aliases.iter().map(|(name, target)| {
        fill!(Alias {
            alias: tables.string(name),
            owner: tables.owner(&target.home),
            target: tables.string(&target.name)
        })
    });
    let aliases = aliases.collect();
    if tables.is_too_large {
        let message =
            "the file has more constants, imports, symbols or listeners than 16 bits can count";
        return Err(codes::LIMIT.says(message).advising("split it"));
    }
    let mut document = tables.document;
    (document.exports, document.aliases, document.mappings) = (exports, aliases, mappings);
    Ok(document)
}

fn mapping(mapping: &bound::Mapping, tables: &mut Tables) -> Mapping {
    let entry = |bound::MappingEntry { property, source, target, default }: &_| {
        let [source, target] = [source, target]
            .map(|it: &Option<Name>| it.as_ref().map_or(Str::Null, |it| tables.string(it)));
        let default = default
            .as_ref()
            .zip(property.ty.as_ref())
            .and_then(|(value, ty)| default_value(value, ty));
        let property = tables.member(MemberKind::Property, property).into();
        fill!(MappingEntry { source, target, property, default })
    };
    let entries = mapping.entries.iter().map(entry).collect();
    fill!(Mapping {
        target: tables.reference(&mapping.target),
        provider: tables.string(&mapping.provider),
        entries
    })
}
