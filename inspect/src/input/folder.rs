//! The entries that lie together, in a folder or a DLL.

use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock};

use binspect_formats::evo::Packages;
use binspect_formats::modding::Package;
use binspect_formats::uix::{DataTable, DataTables, Files};
use binspect_formats::{FileKind, Format, Severity};
use foldhash::HashMap;

use super::entry::Entry;
use super::inputs::Inputs;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::parallel::lock;
use crate::paths::shown;
use crate::render::diagnostics::{Finding, Origin};

/// What all sets of a run have in common.
#[derive(Clone)]
pub(crate) struct Rules {
    /// The table that stands for every shared one.
    pub given_table: Option<Arc<DataTable>>,
    pub inputs: Arc<Inputs>,
    pub max_size: u64,
    pub console: Console,
}

/// The entries of one folder or DLL. Each table among them is loaded once.
pub(crate) struct Set {
    home: PathBuf,
    /// Its resources, if it is a DLL.
    pub package: Option<Package>,
    name: String,
    /// The files of a folder by their names in lower case.
    names: OnceLock<HashMap<String, PathBuf>>,
    tables: Mutex<HashMap<PathBuf, Option<Arc<DataTable>>>>,
    rules: Rules,
}

impl Set {
    pub(super) fn new(home: PathBuf, package: Option<Package>, rules: Rules) -> Self {
        let whole = home.canonicalize().unwrap_or_default();
        let name = if package.is_some() { home.file_stem() } else { whole.file_name() };
        let name = name.unwrap_or_default().to_string_lossy().into_owned();
        Self { home, package, name, names: OnceLock::new(), tables: Mutex::default(), rules }
    }

    /// The name comes from a file, so it is only compared with names, and never made a path.
    fn neighbour(&self, name: &str) -> Option<Entry> {
        if let Some(package) = &self.package {
            return Some(Entry::member(&self.home, package.find_raw_data(name)?));
        }
        let names = self.names.get_or_init(|| {
            let entries = self.home.read_dir().into_iter().flatten().flatten();
            let mut paths: Vec<_> =
                entries.map(|entry| entry.path()).filter(|path| path.is_file()).collect();
            // Of names that differ only in case, the first in order counts.
            paths.sort_unstable_by(|a, b| b.cmp(a));
            paths
                .into_iter()
                .filter_map(|path| Some((path.file_name()?.to_string_lossy().to_lowercase(), path)))
                .collect()
        });
        names.get(&name.to_lowercase()).map(|path| Entry::file(path))
    }

    fn table_or_note(&self, entry: &Entry) -> Option<Arc<DataTable>> {
        self.rules.inputs.add(&entry.path);
        let table = load_table(entry, self.rules.max_size).inspect_err(|_| {
            let message =
                "this data table cannot be read, so indices stand for its names".to_owned();
            let help = "`binspect validate` on it shows what is wrong";
            self.rules.console.report(&[Finding::plain(
                shown(&entry.path),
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
        if let Some(given) = &self.rules.given_table {
            return Some(Arc::clone(given));
        }
        let entry = self.neighbour(name)?;
        lock(&self.tables)
            .entry(entry.path.clone())
            .or_insert_with(|| self.table_or_note(&entry))
            .clone()
    }
}

impl Files for Set {
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)> {
        let entry = self.neighbour(name)?;
        let bytes = entry.read(self.rules.max_size).ok()?;
        // Markup tells an importer nothing, so it is not an input.
        if FileKind::by_magic(&bytes).is_some() {
            self.rules.inputs.add(&entry.path);
        }
        Some((entry.file_name(), bytes.to_vec()))
    }

    fn name(&self) -> &str {
        &self.name
    }
}

impl Packages for Set {
    fn read(&self, name: &str) -> Option<Vec<u8>> {
        let entry = self.neighbour(&format!("{name}.{}", Format::Evo.extension()))?;
        Some(entry.read(self.rules.max_size).ok()?.to_vec())
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.home.fmt(f)
    }
}

pub(super) fn load_table(entry: &Entry, max_size: u64) -> Outcome<Arc<DataTable>> {
    let bytes = entry.read(max_size)?;
    let origin = Origin::Bytes { name: &shown(&entry.path), bytes: &bytes };
    DataTable::parse(&bytes).map(Arc::new).map_err(|report| Failure::invalid(origin, &report))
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
