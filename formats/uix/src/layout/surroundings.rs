//! What reading the tables needs from beyond them.

use std::sync::{Arc, OnceLock};

use binspect_core::wire::{At, List};
use foldhash::HashMap;

use super::blob::{BlobTypes, ValueType};
use super::exports::{Declaration, Definition};
use super::fields::{ExportKind, Owner, Str, TypeRef};
use super::imports::{Dependency, MemberImport, TypeImport};
use super::indexed::StringTable;

/// A table that a file has only if it is self-contained.
pub(crate) type Own<T> = Option<List<u16, At<T>>>;

/// The entries of a table that a file may lack.
pub(crate) fn items<T>(table: &Option<List<u16, T>>) -> &[T] {
    table.as_deref().unwrap_or_default()
}

pub(crate) fn string(strings: &StringTable, index: Str) -> Option<&str> {
    strings.entries.get(usize::try_from(index.0).ok()?)?.string.get()
}

/// The layout of a blob follows from the name of its type, which is a string further on in the
/// file or in the shared table.
#[derive(Default)]
pub(crate) struct Surroundings {
    pub is_self_contained: bool,
    /// Where the tables must end.
    pub end: usize,
    /// The strings of the file, or of its shared table.
    pub strings: Arc<StringTable>,
    /// The properties that the shared table imports.
    pub shared_properties: Arc<[PropertyName]>,
    /// A shared table gives these from the start.
    pub blob_types: OnceLock<BlobTypes>,
    pub default_types: OnceLock<BlobTypes>,
}

/// An imported property, with the import of its type if there is one.
pub(crate) type PropertyName = (Option<TypeImport>, Str);

pub(crate) fn property_names(
    types: &Own<TypeImport>,
    properties: &Own<MemberImport>,
) -> Arc<[PropertyName]> {
    let owner = |r#type: TypeRef| {
        items(types).get(usize::from(r#type.0)).map(|import| import.value.clone())
    };
    items(properties).iter().map(|import| (owner(import.r#type), import.name)).collect()
}

impl Surroundings {
    /// Works out the layouts of the file's types, once its own imports have been read.
    pub fn learn_types(
        &self,
        dependencies: &Own<Dependency>,
        types: &Own<TypeImport>,
    ) -> &BlobTypes {
        self.blob_types.get_or_init(|| {
            let layout = |import: &At<TypeImport>| {
                let dependency = items(dependencies).get(usize::from(import.owner.0));
                let uri = dependency.and_then(|dependency| string(&self.strings, dependency.uri));
                let name = string(&self.strings, import.name)?;
                Some(ValueType::of(name, import.owner == Owner::BUILT_IN, uri.unwrap_or_default()))
            };
            types.as_ref().map(|types| types.iter().map(layout).collect()).unwrap_or_default()
        })
    }

    pub fn blob_types(&self) -> &BlobTypes {
        self.learn_types(&None, &None)
    }

    /// The layout of each imported property that a DataType of this file declares.
    pub fn default_types(
        &self,
        declarations: &[Declaration],
        exports: &[At<Definition>],
        types: &Own<TypeImport>,
        properties: &Own<MemberImport>,
    ) -> &BlobTypes {
        let strings = &self.strings;
        let declared = declared_properties(declarations, exports, strings);
        let layout = |(owner, name): &PropertyName| {
            let owner = owner.as_ref()?;
            // A shared table names every file as a dependency, this one too.
            let is_here = owner.owner == Owner::THIS_FILE || !self.is_self_contained;
            let key = (string(strings, owner.name)?, string(strings, *name)?);
            self.blob_types().get(*declared.get(&key).filter(|_| is_here)?)
        };
        self.default_types.get_or_init(|| match self.is_self_contained {
            _ if declared.is_empty() => BlobTypes::default(),
            true => property_names(types, properties).iter().map(layout).collect(),
            false => self.shared_properties.iter().map(layout).collect(),
        })
    }
}

/// The type of each property of each DataType export, by the names of both.
fn declared_properties<'a>(
    declarations: &[Declaration],
    exports: &[At<Definition>],
    strings: &'a StringTable,
) -> HashMap<(&'a str, &'a str), TypeRef> {
    let data_types =
        declarations.iter().zip(exports).filter(|(d, _)| d.kind == ExportKind::DataType);
    let properties = data_types.flat_map(|(declaration, definition)| {
        definition.properties.iter().filter_map(|property| {
            Some((
                (string(strings, declaration.name)?, string(strings, property.name)?),
                property.r#type,
            ))
        })
    });
    properties.collect()
}
