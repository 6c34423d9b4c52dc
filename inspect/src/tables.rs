//! Finds the shared data tables of compiled UIX, and loads each once.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use binspect_formats::Severity;
use binspect_formats::uix::{DataTable, DataTables};
use foldhash::HashMap;

use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::input;
use crate::render::diagnostics::{Finding, Origin};

pub(crate) fn load(path: &Path, max_size: u64) -> Outcome<Arc<DataTable>> {
    let bytes = crate::read::read(path, max_size)?;
    let origin = Origin::Bytes { name: &input::shown(path), bytes: &bytes };
    DataTable::parse(&bytes).map(Arc::new).map_err(|report| Failure::invalid(origin, &report))
}

/// What was found under each name, in lower case, in each folder.
type Found = HashMap<(PathBuf, String), Option<(PathBuf, Arc<DataTable>)>>;

/// The tables of one run.
pub(crate) struct Shelf {
    found: Mutex<Found>,
    max_size: u64,
    console: Console,
}

impl Shelf {
    pub fn new(max_size: u64, console: Console) -> Self {
        Self { found: Mutex::default(), max_size, console }
    }

    /// The tables in the folder of `file`.
    pub fn beside(self: &Arc<Self>, file: &Path) -> Arc<dyn DataTables> {
        Arc::new(Folder {
            shelf: Arc::clone(self),
            path: crate::output::folder_of(file).to_owned(),
        })
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.lock().values().flatten().map(|(path, _)| path.clone()).collect()
    }

    fn lock(&self) -> MutexGuard<'_, Found> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The name comes from a file, so it is only compared with names, and never made a path.
    fn search(&self, folder: &Path, name: &str) -> Option<(PathBuf, Arc<DataTable>)> {
        let entries = folder.read_dir().ok()?.flatten();
        let matches =
            entries.filter(|entry| entry.file_name().to_string_lossy().to_lowercase() == name);
        let path = matches.map(|entry| entry.path()).filter(|path| path.is_file()).min()?;
        let table = load(&path, self.max_size).inspect_err(|_| {
            let message =
                "this data table cannot be read, so indices stand for its names".to_owned();
            let help = "`binspect validate` on it shows what is wrong";
            self.console.report(&[Finding::plain(
                input::shown(&path),
                Severity::Note,
                "uix-no-data-table",
                message,
                help,
            )]);
        });
        Some((path.clone(), table.ok()?))
    }
}

struct Folder {
    shelf: Arc<Shelf>,
    path: PathBuf,
}

impl DataTables for Folder {
    fn find(&self, name: &str) -> Option<Arc<DataTable>> {
        let mut found = self.shelf.lock();
        let entry = found.entry((self.path.clone(), name.to_lowercase()));
        let table = entry.or_insert_with_key(|(folder, name)| self.shelf.search(folder, name));
        table.as_ref().map(|(_, table)| Arc::clone(table))
    }
}

impl fmt::Debug for Folder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(f)
    }
}

#[derive(Debug)]
struct Either([Option<Arc<dyn DataTables>>; 2]);

impl DataTables for Either {
    fn find(&self, name: &str) -> Option<Arc<DataTable>> {
        self.0.iter().flatten().find_map(|tables| tables.find(name))
    }
}

/// Looks in `first`, and then in `second`.
pub(crate) fn either(
    first: Option<Arc<dyn DataTables>>,
    second: Option<Arc<dyn DataTables>>,
) -> Arc<dyn DataTables> {
    Arc::new(Either([first, second]))
}
