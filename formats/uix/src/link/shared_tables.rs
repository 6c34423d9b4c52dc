//! The shared data tables that a file can find.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use binspect_core::Files;
use foldhash::HashMap;

use crate::load::{DataTable, DataTables};

/// The tables among some files, each of which is read once. A clone shares them.
#[derive(Clone, Debug, Default)]
pub struct SharedTables {
    /// The table that stands for every one.
    pub given: Option<Arc<DataTable>>,
    caches: Vec<Arc<Cache>>,
}

#[derive(Debug)]
struct Cache {
    files: Arc<dyn Files>,
    /// By the names of files in lower case, both as they were asked for and as they are.
    wanted: Mutex<HashMap<String, Wanted>>,
}

#[derive(Clone, Debug)]
enum Wanted {
    Missing,
    NoTable,
    Table(Arc<DataTable>),
}

impl SharedTables {
    /// Those among `files`.
    pub fn new(files: Arc<dyn Files>, given: Option<Arc<DataTable>>) -> Self {
        Self { given, caches: vec![Arc::new(Cache { files, wanted: Mutex::default() })] }
    }

    /// Makes it look among those of `other` too, after its own.
    pub fn fall_back_on(&mut self, other: &Self) {
        self.caches.extend_from_slice(&other.caches);
    }

    /// Whether the file `name` is a table, if one has been looked for in it.
    pub fn was_table(&self, name: &str) -> Option<bool> {
        match self.caches.first()?.wanted().get(&name.to_lowercase())? {
            Wanted::Missing => None,
            wanted => Some(matches!(wanted, Wanted::Table(_))),
        }
    }
}

impl DataTables for SharedTables {
    fn find(&self, name: &str) -> Option<Arc<DataTable>> {
        let own = self.caches.iter().find_map(|cache| cache.find(name));
        self.given.clone().or(own)
    }
}

impl Cache {
    fn wanted(&self) -> MutexGuard<'_, HashMap<String, Wanted>> {
        self.wanted.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn find(&self, name: &str) -> Option<Arc<DataTable>> {
        let (mut wanted, asked) = (self.wanted(), name.to_lowercase());
        if !wanted.contains_key(&asked) {
            let parse = |bytes| {
                DataTable::parse(bytes).map_or(Wanted::NoTable, |it| Wanted::Table(it.into()))
            };
            let found = match &self.files.read(name) {
                Some((own, bytes)) => {
                    wanted.entry(own.to_lowercase()).or_insert_with(|| parse(bytes)).clone()
                }
                None => Wanted::Missing,
            };
            if !matches!(found, Wanted::Table(_)) {
                self.files.note_unusable(name);
            }
            wanted.insert(asked.clone(), found);
        }
        let Some(Wanted::Table(table)) = wanted.get(&asked) else { return None };
        Some(Arc::clone(table))
    }
}
