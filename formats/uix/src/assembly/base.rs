//! Completes a listing from the file that it was made of.
//!
//! The two sequences of instructions are aligned as by `diff`. Whatever points into the original
//! code then points at the instruction that took its place.

use binspect_core::{Diagnostic, DiagnosticExt, Report, Shown, Step, yaml};

use super::alignment::Alignment;
use super::stated::Stated;
use crate::check::check;
use crate::codes::NEEDS_BASE;
use crate::document::{Document, Export, Owner, Str};
use crate::lift;
use crate::link::Environment;
use crate::load::{DataTables, File};

pub(super) fn complete(
    listing: &mut Stated,
    bytes: &[u8],
    tables: &dyn DataTables,
) -> Result<(), Diagnostic> {
    let mut report = Report::default();
    let mut file = File::load(bytes, tables, &mut report);
    check(&mut file, [&Environment::default(); 2], &mut report);
    if report.is_broken() {
        let diagnostic = NEEDS_BASE.says("the original is not sound compiled UIX");
        return Err(diagnostic.advising("`binspect validate` shows what is wrong with it"));
    }
    let (original, names) = (lift::document(&file)?, &file.labels().exports);
    let offsets: Vec<_> = file.code.outline.starts.ones().collect();
    let Stated { document, exports: listed, .. } = listing;
    let mut alignment = Alignment::new(&original.code, &offsets, &document.code)?;
    alignment.follow_numbers(&mut document.code);
    if document.code.iter().all(|instruction| instruction.lines.is_empty()) {
        for (old, new) in original.code.iter().zip(&alignment.counterparts) {
            if let Some(instruction) = new.and_then(|new| document.code.get_mut(new)) {
                instruction.lines.clone_from(&old.lines);
            }
        }
    }

    let mut taken = Vec::new();
    for (index, (export, listed)) in document
        .exports
        .iter_mut()
        .zip(listed.iter())
        .enumerate()
        .filter(|(_, (_, l))| !l.is_defined)
    {
        // Without the shared table the original has no names, and only the order is left.
        let by_order = || {
            Some(index)
                .filter(|_| file.names().is_none() || listed.word == format!("export{index}"))
        };
        let source = names
            .iter()
            .position(|name| *name == listed.word)
            .or_else(by_order)
            .and_then(|at| original.exports.get(at));
        match source.filter(|source| source.kind == export.kind) {
            Some(source) => {
                *export = merge(source.clone(), std::mem::take(export));
                taken.push(index);
            }
            None if source.is_none() && original.data_table.is_none() => {}
            None => {
                let message =
                    format!("the original has no export {} of this kind", Shown(&listed.word));
                return Err(NEEDS_BASE
                    .says(message)
                    .advising("check --base, or state the export with `.define`")
                    .in_field(Step::item("exports", index)));
            }
        }
    }
    if document.exports.is_empty() {
        document.exports.clone_from(&original.exports);
        taken.extend(0..original.exports.len());
    }
    let mut uses_old_types = false;
    for index in taken {
        if let Some(export) = document.exports.get_mut(index) {
            export.visit_labels(|label| alignment.carry(label, &mut document.code));
            uses_old_types |= export.base.is_some()
                || export.query.is_some()
                || !export.inheritable.is_empty()
                || !export.properties.is_empty()
                || !export.methods.is_empty()
                || !export.virtual_methods.is_empty();
        }
    }
    let is_whole = !listed.is_empty() && listed.iter().all(|export| export.is_defined);
    if is_whole { Ok(()) } else { take_tables(document, original, uses_old_types) }
}

/// The original export with what the listing states about it.
fn merge(mut source: Export, mut stated: Export) -> Export {
    fill(&mut stated.symbols, &mut source.symbols);
    fill(&mut stated.inheritable, &mut source.inheritable);
    fill(&mut stated.named_content, &mut source.named_content);
    fill(&mut stated.properties, &mut source.properties);
    fill(&mut stated.methods, &mut source.methods);
    fill(&mut stated.virtual_methods, &mut source.virtual_methods);
    let Export { name, kind, depth, base, total_symbols, shared, effect, query, .. } = source;
    Export { name, kind, depth, base, total_symbols, shared, effect, query, ..stated }
}

/// Takes the original's list if the listing has none, and tells whether that added anything.
fn fill<T>(stated: &mut Vec<T>, original: &mut Vec<T>) -> bool {
    let is_taken = stated.is_empty() && !original.is_empty();
    if is_taken {
        stated.append(original);
    }
    is_taken
}

/// Takes each table of which the listing has no entry.
fn take_tables(
    document: &mut Document,
    mut original: Document,
    mut uses_old_types: bool,
) -> Result<(), Diagnostic> {
    let old_types = type_names(&original);
    fill(&mut document.dependencies, &mut original.dependencies);
    fill(&mut document.aliases, &mut original.aliases);
    fill(&mut document.types, &mut original.types);
    uses_old_types |= fill(&mut document.constructors, &mut original.constructors)
        | fill(&mut document.properties, &mut original.properties)
        | fill(&mut document.methods, &mut original.methods)
        | fill(&mut document.events, &mut original.events)
        | fill(&mut document.mappings, &mut original.mappings)
        | fill(&mut document.constants, &mut original.constants);
    document.data_table = document.data_table.take().or(original.data_table);
    if yaml::is_default(&document.layout) {
        document.layout = original.layout;
    }
    let new_types = type_names(document);
    match (0..old_types.len())
        .find(|&index| uses_old_types && old_types.get(index) != new_types.get(index))
    {
        None => Ok(()),
        Some(index) => Err(NEEDS_BASE
            .says(format!(
                "type {index} is not that of the original, whose tables refer to types by number"
            ))
            .advising("keep the original's imports in their order, and add new ones after them")
            .in_field(Step::item("types", index))),
    }
}

/// Each imported type by its owner and name, whatever the order of the dependencies.
fn type_names(document: &Document) -> Vec<(Result<Str, Owner>, Str)> {
    let owner = |owner: &Owner| match owner {
        Owner::Dependency(dependency) => {
            dependency.entry(&document.dependencies).map(|it| it.uri.clone()).ok_or(owner.clone())
        }
        _ => Err(owner.clone()),
    };
    document.types.iter().map(|import| (owner(&import.owner), import.name.clone())).collect()
}
