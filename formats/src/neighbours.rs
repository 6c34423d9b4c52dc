//! The files beside an input.

use std::sync::Arc;

use binspect_core::Files;
#[cfg(feature = "uix")]
use binspect_uix::{DataTable, Set, SharedTables};

/// The files beside an input: the packages that evoBasic imports, and the shared table and the other
/// files of UIX. Clones share what has been read of them.
#[derive(Clone, Debug, Default)]
pub struct Neighbours {
    #[cfg_attr(not(feature = "evo"), allow(dead_code, reason = "only some formats have imports"))]
    pub(crate) files: Option<Arc<dyn Files>>,
    #[cfg(feature = "uix")]
    pub(crate) set: Option<Arc<Set>>,
    #[cfg(feature = "uix")]
    pub(crate) tables: SharedTables,
}

impl Neighbours {
    /// Those that `files` reads.
    pub fn new(files: Arc<dyn Files>) -> Self {
        #[cfg(feature = "uix")]
        let tables = SharedTables::new(Arc::clone(&files), None);
        Self {
            #[cfg(feature = "uix")]
            set: Some(Arc::new(Set::new(Arc::clone(&files), tables.clone()))),
            #[cfg(feature = "uix")]
            tables,
            files: Some(files),
        }
    }
}

#[cfg(feature = "uix")]
impl Neighbours {
    /// The same files, with `table` in place of any shared table that they name.
    #[must_use]
    pub fn with_table(mut self, table: Option<Arc<DataTable>>) -> Self {
        self.tables.given = table;
        Self::sharing(self.files, self.tables)
    }

    /// The same files, and the shared tables of `other` where they lack one.
    #[must_use]
    pub fn or_tables_of(mut self, other: &Self) -> Self {
        self.tables.fall_back_on(&other.tables);
        self
    }

    pub(crate) fn sharing(files: Option<Arc<dyn Files>>, tables: SharedTables) -> Self {
        let set = files.clone().map(|files| Arc::new(Set::new(files, tables.clone())));
        Self { files, set, tables }
    }
}
