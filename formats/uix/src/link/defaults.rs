//! The layouts of the defaults in mappings, where another file declares their properties.

use binspect_core::{Report, ReportExt};
use binspect_iris::{MemberKind, Reach, Sought, World};

use super::environment::Environment;
use crate::layout::{BlobTypes, MemberImport, ValueType, items};
use crate::load::{DataTables, File};

/// Loads a file. Its mappings come before its interface is known, so
/// a file whose mappings need that of another is read twice.
pub(crate) fn load<'a>(
    bytes: &'a [u8],
    tables: &dyn DataTables,
    environment: &Environment,
    report: &mut Report,
) -> File<'a> {
    let mut found = Report::default();
    let mut file = File::load(bytes, tables, &mut found);
    if file.opaque_mappings().is_some()
        && let Some(known) =
            environment.world_of(&file).and_then(|world| default_types(&file, &world))
    {
        let mut found_again = Report::default();
        let again = File::load_with(bytes, tables, Some(known), &mut found_again);
        // A neighbour that has changed since must not keep this file from being read at all.
        if !found_again.is_broken() {
            (file, found) = (again, found_again);
        }
    }
    report.merge(found);
    file
}

/// The layout of each property that `file` imports, if the world knows more of them than it does.
fn default_types(file: &File<'_>, world: &World<'_>) -> Option<BlobTypes> {
    let (names, own) = (file.names()?, file.outside.default_types.get()?);
    let declared = |import: &MemberImport| {
        let (owner, name) = (world.import(import.r#type.into()), names.shared_name(import.name));
        let found =
            world.members(&owner, Sought::Named(MemberKind::Property, &name), Reach::Declared)?;
        let ty = found.into_iter().next().filter(|_| owner.as_export().is_some())?.ty?;
        Some(ValueType::of_type(&ty))
    };
    let (mut layouts, mut has_more) = (Vec::new(), false);
    for (index, import) in (0..=u16::MAX).zip(items(&names.tables.properties)) {
        let layout = own.at(index).or_else(|| declared(import).inspect(|_| has_more = true));
        layouts.push(layout);
    }
    has_more.then(|| layouts.into_iter().collect())
}
