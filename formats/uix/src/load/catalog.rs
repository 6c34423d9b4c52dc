//! The tables that indices refer to.

use std::fmt::Debug;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use binspect_core::wire::{self, At};
use binspect_iris::{Home, MemberKind, Name, TypeName, Uri};

use super::table_index::{Table, TableIndex};
use crate::layout::{
    BlobTypes, ConstructorImport, MemberImport, MethodImport, Owner, Part, PropertyName, Str,
    StringTable, Tables, TypeRef, items, string,
};

/// The tables of one file.
#[derive(Debug, Default)]
pub(crate) struct Catalog {
    pub tables: Tables,
    pub strings: Arc<StringTable>,
    pub blob_types: BlobTypes,
    /// Each string, URI and imported type as the model of types has it, once it is asked for.
    names: OnceLock<Box<[OnceLock<Name>]>>,
    uris: OnceLock<Box<[OnceLock<Uri>]>>,
    type_names: OnceLock<Arc<[TypeName]>>,
    /// What the entries of each table have been described as.
    pub(super) descriptions: [OnceLock<Box<[Description]>>; Table::ALL.len()],
}

/// The import of a member of any kind.
pub(crate) struct Import<'a> {
    pub kind: MemberKind,
    pub owner: TypeRef,
    pub name: Option<Str>,
    pub parameters: &'a [TypeRef],
    pub virtual_id: Option<i32>,
}

type Description = OnceLock<Option<Box<str>>>;

/// What `make` gives for the string at `index` of `count`. It is called once for each string.
fn once<T: Clone>(
    kept: &OnceLock<Box<[OnceLock<T>]>>,
    (Str(index), count): (Str, usize),
    make: impl FnOnce() -> T,
) -> T {
    let slots = kept.get_or_init(|| (0..count).map(|_| OnceLock::new()).collect());
    match slots.get(wire::index(index)) {
        Some(slot) => slot.get_or_init(make).clone(),
        None => make(),
    }
}

impl Catalog {
    pub fn new(tables: Tables, strings: Arc<StringTable>, blob_types: BlobTypes) -> Self {
        Self { tables, strings, blob_types, ..Self::default() }
    }

    /// A string as a name, which is empty if there is none.
    pub fn shared_name(&self, index: Str) -> Name {
        once(&self.names, (index, self.len(Table::Strings)), || {
            self.string(index).unwrap_or_default().into()
        })
    }

    pub fn type_name(&self, owner: Owner, name: Str) -> TypeName {
        TypeName { home: self.home(owner), name: self.shared_name(name) }
    }

    pub fn home(&self, owner: Owner) -> Home {
        match (owner, items(&self.tables.dependencies).get(usize::from(owner.0))) {
            (Owner::BUILT_IN, _) => Home::BuiltIn,
            (Owner::THIS_FILE, _) => Home::ThisFile,
            (_, None) => Home::Uri("".into()),
            (_, Some(dependency)) => {
                let make = || self.string(dependency.uri).unwrap_or_default().into();
                Home::Uri(once(&self.uris, (dependency.uri, self.len(Table::Strings)), make))
            }
        }
    }

    pub fn type_names(&self) -> Arc<[TypeName]> {
        let imports = items(&self.tables.types).iter();
        Arc::clone(
            self.type_names
                .get_or_init(|| imports.map(|it| self.type_name(it.owner, it.name)).collect()),
        )
    }

    pub fn string(&self, index: Str) -> Option<&str> {
        string(&self.strings, index)
    }

    pub fn has_lone_surrogates(&self) -> bool {
        self.strings.iter().any(|entry| entry.string.has_lone_surrogate())
    }

    /// The URI of an owner that is a dependency.
    pub fn uri_of(&self, owner: Owner) -> Option<&str> {
        self.string(
            items(&self.tables.dependencies)
                .get(usize::from(owner.0))
                .filter(|_| owner.special().is_none())?
                .uri,
        )
    }

    /// The text of a constant of the type String, whatever its mode.
    pub fn text_of(&self, constant: u16) -> Option<&str> {
        let constant = &self.tables.constants.entries.get(usize::from(constant))?.value;
        match constant.value.as_ref().map(|blob| blob.parts.as_slice()) {
            Some([Part::Text(text)]) => text.get(),
            _ => self.string(constant.text?),
        }
    }

    pub fn len(&self, table: Table) -> usize {
        let tables = &self.tables;
        match table {
            Table::Strings => self.strings.entries.len(),
            Table::Dependencies => items(&tables.dependencies).len(),
            Table::Types => items(&tables.types).len(),
            Table::Constructors => items(&tables.constructors).len(),
            Table::Properties => items(&tables.properties).len(),
            Table::Methods => items(&tables.methods).len(),
            Table::Events => items(&tables.events).len(),
            Table::Constants => tables.constants.entries.len(),
        }
    }

    /// Where an entry is in the file of the tables.
    pub fn extent(&self, TableIndex(table, index): TableIndex) -> Option<Range<usize>> {
        fn of<T>(entries: &[At<T>], index: i32) -> Option<Range<usize>> {
            let range = &entries.get(usize::try_from(index).ok()?)?.range;
            (!range.is_empty()).then(|| range.clone())
        }
        let tables = &self.tables;
        match table {
            Table::Strings => of(&self.strings.entries, index),
            Table::Dependencies => of(items(&tables.dependencies), index),
            Table::Types => of(items(&tables.types), index),
            Table::Constructors => of(items(&tables.constructors), index),
            Table::Properties => of(items(&tables.properties), index),
            Table::Methods => of(items(&tables.methods), index),
            Table::Events => of(items(&tables.events), index),
            Table::Constants => of(&tables.constants.entries, index),
        }
    }

    /// The import of a member.
    pub fn import(&self, TableIndex(table, index): TableIndex) -> Option<Import<'_>> {
        let (tables, index) = (&self.tables, usize::try_from(index).ok()?);
        let member = |kind, import: &At<MemberImport>| Import {
            kind,
            owner: import.r#type,
            name: Some(import.name),
            parameters: &[],
            virtual_id: None,
        };
        Some(match table {
            Table::Properties => {
                member(MemberKind::Property, items(&tables.properties).get(index)?)
            }
            Table::Events => member(MemberKind::Event, items(&tables.events).get(index)?),
            Table::Constructors => {
                let ConstructorImport { r#type, parameters } =
                    &items(&tables.constructors).get(index)?.value;
                Import {
                    kind: MemberKind::Constructor,
                    owner: *r#type,
                    name: None,
                    parameters,
                    virtual_id: None,
                }
            }
            Table::Methods => {
                let MethodImport { r#type, name, parameters, virtual_id, .. } =
                    &items(&tables.methods).get(index)?.value;
                let parameters = parameters.as_deref().unwrap_or_default();
                Import {
                    kind: MemberKind::Method,
                    owner: *r#type,
                    name: *name,
                    parameters,
                    virtual_id: *virtual_id,
                }
            }
            _ => return None,
        })
    }

    /// How many arguments a constructor or method pops, if the table says.
    pub fn parameter_count(&self, TableIndex(table, index): TableIndex) -> Option<usize> {
        let index = usize::try_from(index).ok()?;
        match table {
            Table::Constructors => {
                Some(items(&self.tables.constructors).get(index)?.parameters.len())
            }
            Table::Methods => {
                Some(items(&self.tables.methods).get(index)?.parameters.as_ref()?.len())
            }
            _ => None,
        }
    }
}

/// The imports, constants and strings that several files share.
#[derive(Debug)]
pub struct DataTable {
    pub(crate) catalog: Arc<Catalog>,
    pub(super) properties: Arc<[PropertyName]>,
}

/// Finds shared data tables.
pub(crate) trait DataTables {
    /// The table in the file called `name`, which is untrusted text in any letter case.
    fn find(&self, name: &str) -> Option<Arc<DataTable>>;
}
