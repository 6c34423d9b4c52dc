//! The files of a folder, as the library asks for the neighbours of one.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use binspect_command::Io;
use binspect_command::failure::{Failure, Outcome};
use binspect_command::paths::{has_extension, shown};
use binspect_formats::uix::DataTable;
use binspect_formats::{Files, Format, Severity};
use binspect_view::diagnostics::{Finding, Origin};

use super::entry::Entry;

/// What all folders and DLLs of a run have in common.
#[derive(Clone)]
pub(crate) struct Rules {
    /// The table that stands for every shared one.
    pub given_table: Option<Arc<DataTable>>,
    pub io: Io,
}

/// The files of one folder.
pub(crate) struct Folder {
    path: PathBuf,
    name: String,
    /// Whether the user has given it as a module, so that what it lacks is nowhere.
    is_whole: bool,
    files: OnceLock<FolderFiles>,
    rules: Rules,
}

/// What a folder holds, by the names in lower case.
pub(super) type FolderFiles = BTreeMap<String, PathBuf>;

/// What `folder` holds of those that are `wanted`. Of names that differ only in case, the first in order counts.
pub(super) fn list(folder: &Path, wanted: fn(&Path) -> bool) -> FolderFiles {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).filter(|path| wanted(path)).collect();
    paths.sort_unstable_by(|a, b| b.cmp(a));
    paths.into_iter().map(|path| (own_name(&path).to_lowercase(), path)).collect()
}

pub(super) fn own_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

impl Folder {
    pub(super) fn new(path: &Path, rules: Rules) -> Self {
        let name = own_name(&path.canonicalize().unwrap_or_default());
        Self { path: path.to_owned(), name, is_whole: false, files: OnceLock::new(), rules }
    }

    /// It as all of the module `name`.
    pub(super) fn into_module(self, name: &str) -> Self {
        Self { name: name.to_owned(), is_whole: true, ..self }
    }

    fn files(&self) -> &FolderFiles {
        self.files.get_or_init(|| list(&self.path, Path::is_file))
    }

    /// The name comes from a file, so it is only compared with names, and never made a path.
    fn neighbour(&self, name: &str) -> Option<Entry> {
        self.files().get(&name.to_lowercase()).map(|path| Entry::file(path))
    }
}

pub(super) fn unread_table(path: &Path) -> Finding {
    let message = "this data table cannot be read, so indices stand for its names".to_owned();
    let help = "`binspect validate` on it shows what is wrong";
    Finding::plain(shown(path), Severity::Note, "uix-no-data-table", message, help)
}

impl Files for Folder {
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)> {
        let entry = self.neighbour(name)?;
        let bytes = entry.read(self.rules.io.max_size).ok()?;
        self.rules.io.inputs.add(&entry.path);
        Some((entry.file_name(), bytes.to_vec()))
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn names(&self) -> Option<Vec<String>> {
        self.is_whole.then(|| self.files().values().map(|path| own_name(path)).collect())
    }

    fn note_unusable(&self, name: &str) {
        if let Some(entry) = self.neighbour(name).filter(|_| self.rules.given_table.is_none()) {
            self.rules.io.inputs.add(&entry.path);
            self.rules.io.console.report(&[unread_table(&entry.path)]);
        }
    }
}

/// The packages of evoBasic in a folder, and nothing else of it.
#[derive(Debug)]
pub(crate) struct Packages(pub Arc<Folder>);

impl Files for Packages {
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)> {
        has_extension(name.as_ref(), Format::Evo.extension()).then(|| self.0.read(name))?
    }

    fn name(&self) -> &str {
        ""
    }
}

impl fmt::Debug for Folder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(f)
    }
}

pub(super) fn load_table(entry: &Entry, max_size: u64) -> Outcome<Arc<DataTable>> {
    let bytes = entry.read(max_size)?;
    let origin = Origin::Bytes { name: &shown(&entry.path), bytes: &bytes };
    DataTable::parse(&bytes).map(Arc::new).map_err(|report| Failure::invalid(origin, &report))
}
