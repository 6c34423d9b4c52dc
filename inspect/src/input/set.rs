//! Entries, and the sets in which they have their neighbours.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use binspect_formats::Severity;
use binspect_formats::uix::{self, DataTable, DataTables, Files};
use foldhash::HashMap;
use walkdir::WalkDir;

use super::read::{Bytes, read, start_of};
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::paths::{folder_of, is_standard, shown};
use crate::render::diagnostics::{Finding, Origin};

/// Something that can be read, under the name by which it is shown.
#[derive(Clone)]
pub(crate) struct Entry {
    pub path: PathBuf,
    /// Where its neighbours are. Standard input has none.
    pub set: Option<Neighbours>,
}

/// A set, as files and as the library links them.
#[derive(Clone)]
pub(crate) struct Neighbours {
    pub files: Arc<Set>,
    pub linked: Arc<uix::Set>,
}

impl Entry {
    pub fn read(&self, max_size: u64) -> Outcome<Bytes> {
        read(&self.path, max_size)
    }

    pub fn size(&self) -> u64 {
        self.path.metadata().map_or(0, |file| file.len())
    }

    /// Enough of its content for any magic.
    pub fn start(&self) -> Vec<u8> {
        start_of(&self.path)
    }
}

/// The entries of one folder. Each table among them is loaded once.
pub(crate) struct Set {
    folder: PathBuf,
    name: String,
    /// The files by their names in lower case.
    names: OnceLock<HashMap<String, PathBuf>>,
    tables: Mutex<HashMap<PathBuf, Option<Arc<DataTable>>>>,
    given_table: Option<Arc<DataTable>>,
    max_size: u64,
    console: Console,
}

impl Set {
    /// The name comes from a file, so it is only compared with names, and never made a path.
    fn neighbour(&self, name: &str) -> Option<&Path> {
        let names = self.names.get_or_init(|| {
            let entries = self.folder.read_dir().into_iter().flatten().flatten();
            let mut paths: Vec<_> =
                entries.map(|entry| entry.path()).filter(|path| path.is_file()).collect();
            // Of names that differ only in case, the first in order counts.
            paths.sort_unstable_by(|a, b| b.cmp(a));
            paths
                .into_iter()
                .filter_map(|path| Some((path.file_name()?.to_string_lossy().to_lowercase(), path)))
                .collect()
        });
        names.get(&name.to_lowercase()).map(AsRef::as_ref)
    }

    fn load_table(&self, path: &Path) -> Option<Arc<DataTable>> {
        let table = load_table(path, self.max_size).inspect_err(|_| {
            let message =
                "this data table cannot be read, so indices stand for its names".to_owned();
            let help = "`binspect validate` on it shows what is wrong";
            self.console.report(&[Finding::plain(
                shown(path),
                Severity::Note,
                "uix-no-data-table",
                message,
                help,
            )]);
        });
        table.ok()
    }
}

impl DataTables for Set {
    fn find(&self, name: &str) -> Option<Arc<DataTable>> {
        if let Some(given) = &self.given_table {
            return Some(Arc::clone(given));
        }
        let path = self.neighbour(name)?;
        lock(&self.tables).entry(path.to_owned()).or_insert_with(|| self.load_table(path)).clone()
    }
}

impl Files for Set {
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)> {
        let path = self.neighbour(name)?;
        Some((path.file_name()?.to_string_lossy().into(), read(path, self.max_size).ok()?.to_vec()))
    }

    fn name(&self) -> &str {
        &self.name
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.folder.fmt(f)
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn load_table(path: &Path, max_size: u64) -> Outcome<Arc<DataTable>> {
    let bytes = read(path, max_size)?;
    let origin = Origin::Bytes { name: &shown(path), bytes: &bytes };
    DataTable::parse(&bytes).map(Arc::new).map_err(|report| Failure::invalid(origin, &report))
}

/// The sets of one run.
pub(crate) struct Shelf {
    sets: Mutex<HashMap<PathBuf, Neighbours>>,
    /// The table that stands for every shared one.
    pub given_table: Option<Arc<DataTable>>,
    max_size: u64,
    console: Console,
}

impl Shelf {
    pub fn new(given_table: Option<Arc<DataTable>>, max_size: u64, console: Console) -> Self {
        Self { given_table, sets: Mutex::default(), max_size, console }
    }

    pub fn entry(&self, path: &Path) -> Entry {
        let set = (!is_standard(path)).then(|| self.folder(folder_of(path)));
        Entry { path: path.to_owned(), set }
    }

    fn folder(&self, path: &Path) -> Neighbours {
        let (&Self { max_size, console, .. }, (names, tables)) = (self, Default::default());
        let name = || Some(path.canonicalize().ok()?.file_name()?.to_string_lossy().into_owned());
        let new = || {
            let files = Arc::new(Set {
                folder: path.to_owned(),
                name: name().unwrap_or_default(),
                names,
                tables,
                given_table: self.given_table.clone(),
                max_size,
                console,
            });
            Neighbours { linked: Arc::new(uix::Set::new(Arc::clone(&files) as _)), files }
        };
        lock(&self.sets).entry(path.to_owned()).or_insert_with(new).clone()
    }

    /// The entries under a folder, in the order of their names.
    pub fn entries(&self, folder: &Path) -> Vec<Outcome<Entry>> {
        let entry = |found: walkdir::Result<walkdir::DirEntry>| match found {
            Ok(found) if found.file_type().is_dir() => None,
            // A dangling link is a file that cannot be read. A pipe or device is not for us.
            Ok(found) => (found.path().is_file() || !found.path().exists())
                .then(|| Ok(self.entry(found.path()))),
            Err(error) => {
                let path = error.path().unwrap_or(folder).to_owned();
                Some(Err(Failure::io("read", &path, &error.into())))
            }
        };
        WalkDir::new(folder).sort_by_file_name().into_iter().filter_map(entry).collect()
    }

    /// The files that were read as neighbours.
    pub fn neighbours_read(&self) -> Vec<PathBuf> {
        lock(&self.sets)
            .values()
            .flat_map(|set| lock(&set.files.tables).keys().cloned().collect::<Vec<_>>())
            .collect()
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
