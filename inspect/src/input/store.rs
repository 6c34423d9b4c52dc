//! The folders and DLLs of a run, each of which is read once.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use binspect_command::failure::{Failure, Outcome};
use binspect_command::paths::shown;
use binspect_formats::Report;
use binspect_formats::installation::Module;
use binspect_view::diagnostics::{Finding, Origin};
use binspect_view::parallel::lock;
use foldhash::HashMap;

use super::entry::inside_path;
use super::folder::{Folder, Rules, unread_table};

#[derive(Clone)]
pub(crate) struct Collection {
    /// As it was first named.
    pub path: PathBuf,
    pub module: Arc<Module>,
    pub folder: Option<Arc<Folder>>,
    /// What keeps a DLL from being read whole.
    pub damage: Option<Failure>,
}

type Cached = Arc<OnceLock<Outcome<Collection>>>;

pub(crate) struct Store {
    /// By their paths, both as they were given and in full.
    slots: Mutex<HashMap<PathBuf, Cached>>,
    pub(super) rules: Rules,
}

impl Store {
    pub fn new(rules: Rules) -> Self {
        Self { slots: Mutex::default(), rules }
    }

    /// The folder or DLL at `path`. If it is not yet known, `name` makes it the module of that name.
    pub fn get(&self, path: &Path, name: Option<&str>) -> Outcome<Collection> {
        let mut slots = lock(&self.slots);
        let slot = slots.get(path).cloned().unwrap_or_else(|| {
            let full = path.canonicalize().unwrap_or_else(|_| path.to_owned());
            let slot = Arc::clone(slots.entry(full).or_default());
            Arc::clone(slots.entry(path.to_owned()).or_insert(slot))
        });
        drop(slots);
        let open =
            || if path.is_dir() { Ok(self.folder(path, name)) } else { self.dll(path, name) };
        slot.get_or_init(open).clone()
    }

    fn folder(&self, path: &Path, name: Option<&str>) -> Collection {
        let folder = Folder::new(path, self.rules.clone());
        let folder =
            Arc::new(if let Some(name) = name { folder.into_module(name) } else { folder });
        let module =
            Arc::new(Module::of_files(Arc::clone(&folder) as _, self.rules.given_table.clone()));
        Collection { path: path.to_owned(), module, folder: Some(folder), damage: None }
    }

    fn dll(&self, path: &Path, name: Option<&str>) -> Outcome<Collection> {
        let (bytes, stem) =
            (self.rules.io.read(path)?, path.file_stem().unwrap_or_default().to_string_lossy());
        let table = self.rules.given_table.clone();
        let module = Arc::new(Module::of_dll(name.unwrap_or(&stem), (*bytes).into(), table));
        let (origin, report) =
            (Origin::Bytes { name: &shown(path), bytes: &bytes }, module.damage());
        let damage = report.has_errors().then(|| Failure::invalid(origin, &report));
        Ok(Collection { path: path.to_owned(), module, folder: None, damage })
    }

    fn all(&self) -> Vec<Collection> {
        let mut all: Vec<_> =
            lock(&self.slots).values().filter_map(|slot| slot.get()?.clone().ok()).collect();
        all.sort_by(|a, b| a.path.cmp(&b.path));
        all.dedup_by(|a, b| a.path == b.path);
        all
    }

    /// What others wanted to import from each DLL, and could not be read.
    pub fn unread_parts(&self) -> Vec<(String, Report)> {
        self.all().iter().map(|it| (shown(&it.path), it.module.unread_parts())).collect()
    }

    /// A note for each shared table of a DLL that was needed, and could not be read.
    pub fn unread_tables(&self) -> Vec<Finding> {
        let mut notes = Vec::new();
        for Collection { path, module, .. } in
            self.all().iter().filter(|_| self.rules.given_table.is_none())
        {
            let tables = module.false_tables().into_iter();
            notes.extend(tables.map(|table| unread_table(&inside_path(path, &table.name))));
        }
        notes
    }
}
