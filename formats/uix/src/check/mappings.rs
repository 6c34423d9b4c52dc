//! What the loader demands of mappings.

use binspect_core::{DiagnosticExt, Offset, Report, ReportExt, Shown, wire};
use binspect_iris::{End, ExportTag, Home, Meaning, MemberKind, Name, Reach, Sought, Type, World};

use super::imports::Imports;
use crate::codes::MAPPING;
use crate::layout::{Mapping, TypeRef};
use crate::link::Environment;
use crate::load::{File, Table, TableIndex};

pub(super) fn check(file: &File<'_>, imports: &Imports<'_>, report: &mut Report) {
    // A default is only of an unknown type if nothing at hand declares its property.
    if let Some((bytes, target)) = file.opaque_mappings().zip(opaque_target(file, &imports.world)) {
        let lineage = imports.world.lineage(&target);
        let is_all_here = lineage.is_whole()
            && lineage.exports().zip(&lineage.types).all(|(_, it)| *it.home() == Home::ThisFile);
        if is_all_here && file.shared_uri().is_none() {
            let message = format!(
                "a mapping has a default for a property that {} does not have",
                Shown(target.name())
            );
            report.add(MAPPING.says(message).at(bytes.range.clone()).in_field("layout.opaque"));
        }
    }
    for (index, mapping) in file.own.tables.mappings.iter().flat_map(|all| &all.items).enumerate() {
        if let Some(message) = fault(file, imports, mapping) {
            let target = mapping.range.start.span(size_of::<TypeRef>());
            report.add(
                MAPPING.says(message).at(target).in_field(format_args!("mappings[{index}].target")),
            );
        }
    }
}

fn opaque_target(file: &File<'_>, world: &World<'_>) -> Option<Type> {
    Some(world.import(wire::read_at::<TypeRef>(file.opaque_mappings()?, 0, ())?.0.into()))
}

/// The URI of the file that would tell the types of the defaults in the opaque mappings.
pub(super) fn missing_file(file: &File<'_>, environment: &Environment) -> Option<String> {
    let world = file.opaque_mappings().and_then(|_| environment.world_of(file))?;
    let End::Unknown(missing) = world.lineage(&opaque_target(file, &world)?).end else {
        return None;
    };
    if let Home::Uri(uri) = missing.home() { Some(uri.to_string()) } else { None }
}

fn fault(file: &File<'_>, imports: &Imports<'_>, mapping: &Mapping) -> Option<String> {
    let is_no_data_type = |ty: &Type| match ty.meaning() {
        Meaning::Markup(export) => export.kind() != ExportTag::DataType,
        Meaning::Absent | Meaning::Error => false,
        _ => true,
    };
    let (names, target) = (file.names()?, imports.ty(mapping.target));
    if is_no_data_type(&target) {
        return Some(format!("the target {} of a mapping is no DataType", Shown(target.name())));
    }
    if let Some(property) = unfit_for_default(file, imports, mapping) {
        return Some(format!("{} has a default, which its type cannot have", Shown(&property)));
    }
    let lineage = imports.world.lineage(&target);
    let properties =
        mapping.entries.iter().map(|entry| TableIndex(Table::Properties, entry.property.0.into()));
    let mut owners =
        properties.filter_map(|property| Some(imports.ty(names.import(property)?.owner)));
    let stranger = owners.find(|it| {
        is_no_data_type(it) || (it.is_known() && lineage.is_whole() && !lineage.contains(it))
    })?;
    Some(format!(
        "a mapping of {} fills a property of {}",
        Shown(target.name()),
        Shown(stranger.name())
    ))
}

/// The first property that `mapping` has a default for, though its type has no binary form.
fn unfit_for_default(file: &File<'_>, imports: &Imports<'_>, mapping: &Mapping) -> Option<Name> {
    let names = file.names()?;
    mapping.entries.iter().filter(|entry| entry.has_default.get()).find_map(|entry| {
        let import = names.import(TableIndex(Table::Properties, entry.property.0.into()))?;
        let (owner, name) = (imports.ty(import.owner), names.shared_name(import.name?));
        let key = Sought::Named(MemberKind::Property, &name);
        let ty = imports.world.members(&owner, key, Reach::Declared)?.pop()?.ty?;
        (ty.is_known() && !ty.has_blob()).then_some(name)
    })
}
