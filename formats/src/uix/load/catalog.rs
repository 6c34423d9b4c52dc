//! The tables that indices refer to.

use std::fmt::Debug;
use std::sync::{Arc, OnceLock};

use super::reference::{Reference, Table};
use crate::uix::layout::{BlobTypes, PropertyName, Str, StringTable, Tables, items, string};
use crate::wire::At;

/// The tables of one file.
#[derive(Debug, Default)]
pub(in crate::uix) struct Catalog {
    pub tables: Tables,
    pub strings: Arc<StringTable>,
    pub blob_types: BlobTypes,
    /// What the entries of each table have been described as.
    pub(super) descriptions: [OnceLock<Box<[Description]>>; Table::ALL.len()],
}

type Description = OnceLock<Option<Box<str>>>;

impl Catalog {
    pub fn string(&self, index: Str) -> Option<&str> {
        string(&self.strings, index)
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
    pub fn position(&self, Reference(table, index): Reference) -> Option<usize> {
        fn start<T>(entries: &[At<T>], index: i32) -> Option<usize> {
            let range = &entries.get(usize::try_from(index).ok()?)?.range;
            (!range.is_empty()).then_some(range.start)
        }
        let tables = &self.tables;
        match table {
            Table::Strings => start(&self.strings.entries, index),
            Table::Dependencies => start(items(&tables.dependencies), index),
            Table::Types => start(items(&tables.types), index),
            Table::Constructors => start(items(&tables.constructors), index),
            Table::Properties => start(items(&tables.properties), index),
            Table::Methods => start(items(&tables.methods), index),
            Table::Events => start(items(&tables.events), index),
            Table::Constants => start(&tables.constants.entries, index),
        }
    }

    /// How many arguments a constructor or method pops, if the table says.
    pub fn parameter_count(&self, Reference(table, index): Reference) -> Option<usize> {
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
    pub(in crate::uix) catalog: Catalog,
    pub(super) properties: Arc<[PropertyName]>,
}

/// Finds shared data tables, since the library opens no files itself.
pub trait DataTables: Debug + Send + Sync {
    /// The table in the file called `name`, which is untrusted text in any letter case.
    fn find(&self, name: &str) -> Option<Arc<DataTable>>;
}

/// One table, whatever name is asked for.
impl DataTables for Arc<DataTable> {
    fn find(&self, _: &str) -> Option<Arc<DataTable>> {
        Some(Arc::clone(self))
    }
}

/// The name of the file or resource that a URI ends in.
pub(in crate::uix) fn file_name(uri: &str) -> &str {
    uri.rsplit(['!', '/', '\\']).next().unwrap_or(uri)
}
