//! Turns the paths of a run into entries, and finds the folders, DLLs and installations around them.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use binspect_command::Io;
use binspect_command::failure::{Failure, Outcome};
use binspect_command::input::{expand, files_under, has_wildcard, is_dll, matcher, only};
use binspect_command::paths::{folder_of, shown};
use binspect_core::Escaped;
use binspect_formats::installation::{Installation, Module, Package};
use binspect_formats::uix::DataTable;
use binspect_view::parallel::lock;
use foldhash::HashMap;

use super::entry::{Entry, INSIDE, inside_path};
use super::folder::{Rules, load_table};
use super::search::{ModulePath, ModuleSearch, dlls_in_folder};
use super::store::{Collection, Store};
use super::wording::{is_translation, translations};
use crate::common::Common;

/// Whether `path` is a folder or a DLL.
pub(crate) fn is_collection(path: &Path) -> bool {
    path.is_dir() || is_dll(path)
}

/// The DLLs and the name that `DLL!NAME` stands for, unless it is a real file.
fn inside(path: &Path) -> Option<(Vec<PathBuf>, &str)> {
    let text = path.to_str().filter(|_| path.symlink_metadata().is_err())?;
    text.match_indices(INSIDE).find_map(|(at, _)| {
        let (dll, name) = text.split_at_checked(at)?;
        let dlls: Vec<_> = expand(dll.as_ref()).into_iter().filter(|dll| is_dll(dll)).collect();
        (!dlls.is_empty()).then_some((dlls, name.strip_prefix(INSIDE)?))
    })
}

/// Where the neighbours of `dll` are. Those of a `.mui` lie above the folder of its language.
fn folders_around(dll: &Path) -> Vec<PathBuf> {
    let own = folder_of(dll);
    let above =
        || if own.file_name().is_some() { folder_of(own).to_owned() } else { own.join("..") };
    [own.to_owned()].into_iter().chain(is_translation(dll).then(above)).collect()
}

/// The folders and DLLs of one run.
pub(crate) struct Workspace {
    pub store: Arc<Store>,
    /// The modules of `--with`.
    given: Arc<[ModulePath]>,
    /// That of the DLLs in each folder, and that of all other files.
    installations: Mutex<HashMap<Vec<PathBuf>, Arc<Installation>>>,
}

impl Workspace {
    pub fn new(common: &Common, io: Io) -> Outcome<Self> {
        let max_size = io.max_size;
        let mut rules = Rules { given_table: None, io };
        let of = |rules: &Rules, given: Vec<ModulePath>| Self {
            store: Arc::new(Store::new(rules.clone())),
            given: given.into(),
            installations: Mutex::default(),
        };
        if let Some(path) = &common.data_table {
            // A DLL that is opened for the table has the rules without it, and is not kept.
            rules.given_table = Some(load_table(&of(&rules, Vec::new()).only(path)?, max_size)?);
        }
        let given: Vec<_> =
            common.with.iter().map(|it| ModulePath::given(it)).collect::<Outcome<_>>()?;
        let workspace = of(&rules, given.concat());
        for ModulePath { name, path } in workspace.given.iter().filter(|place| place.path.is_dir())
        {
            // A folder that is also an input is then already known as a module.
            workspace.store.get(path, Some(name))?;
        }
        Ok(workspace)
    }

    pub fn io(&self) -> &Io {
        &self.store.rules.io
    }

    pub fn given_table(&self) -> Option<Arc<DataTable>> {
        self.store.rules.given_table.clone()
    }

    /// The folder or DLL that holds `entry`.
    pub fn home(&self, entry: &Entry) -> Option<Collection> {
        self.store.get(entry.home.as_ref()?, None).ok()
    }

    /// What a file can import from, if it is in `dll` or else a loose one.
    pub fn installation(&self, dll: Option<&Path>) -> Arc<Installation> {
        let mut known = lock(&self.installations);
        let new = |folders: &Vec<_>| {
            Arc::new(Installation::new(Arc::new(self.search(folders.clone(), None))))
        };
        Arc::clone(known.entry(dll.map(folders_around).unwrap_or_default()).or_insert_with_key(new))
    }

    /// The installation around `dll`, for a run that may write a copy of it to `output`.
    pub fn installation_without(&self, dll: &Path, output: Option<&Path>) -> Arc<Installation> {
        Arc::new(Installation::new(Arc::new(self.search(folders_around(dll), output))))
    }

    /// The installation whose DLLs lie in `folder`.
    pub fn installation_in(&self, folder: &Path) -> Arc<Installation> {
        Arc::new(Installation::new(Arc::new(self.search(vec![folder.to_owned()], None))))
    }

    fn search(&self, folders: Vec<PathBuf>, output: Option<&Path>) -> ModuleSearch {
        ModuleSearch::new(Arc::clone(&self.store), Arc::clone(&self.given), folders, output)
    }

    /// The modules of `--with`, and the DLLs around `dll`.
    pub fn modules_around(&self, dll: &Path) -> Vec<PathBuf> {
        let beside = folders_around(dll).into_iter().flat_map(|folder| dlls_in_folder(&folder));
        self.given.iter().map(|it| it.path.clone()).chain(beside).collect()
    }

    /// The files that have the wording for `dll`, or else for the modules of `--with`.
    pub fn translations_for(&self, dll: Option<&Path>) -> Vec<PathBuf> {
        let given = self.given.iter().map(|it| it.path.as_path()).filter(|it| it.is_file());
        let (named, others): (Vec<_>, Vec<_>) = given.partition(|it| is_translation(it));
        let mut folders: Vec<_> = dll.into_iter().chain(others).map(folder_of).collect();
        folders.dedup();
        named
            .into_iter()
            .map(Path::to_owned)
            .chain(folders.into_iter().flat_map(translations))
            .collect()
    }

    /// How the file `name` of a `module` of the installation around `dll` is written.
    pub fn path_in_module(&self, dll: &Path, module: &str, name: &str) -> Option<PathBuf> {
        let path =
            self.search(folders_around(dll), None).place(&module.to_lowercase())?.path.clone();
        Some(if path.is_dir() { path.join(name) } else { inside_path(&path, name) })
    }

    /// A DLL as far as it can be read, and what kept it from being read whole.
    pub fn dll(&self, path: &Path) -> (Option<Arc<Module>>, Option<Failure>) {
        match self.store.get(path, None) {
            Ok(Collection { module, damage, .. }) => (Some(module), damage),
            Err(failure) => (None, Some(failure)),
        }
    }

    /// What `path` names: a file or a resource, or several by wildcards.
    pub fn named(&self, path: &Path) -> Vec<Outcome<Entry>> {
        let Some((dlls, name)) = inside(path) else {
            return expand(path).iter().map(|path| Ok(Entry::file(path))).collect();
        };
        dlls.iter().flat_map(|dll| self.members(dll, name)).collect()
    }

    fn members(&self, dll: &Path, name: &str) -> Vec<Outcome<Entry>> {
        let (module, damage) = self.dll(dll);
        let package = module.as_ref().and_then(|module| module.package());
        let files =
            || package.into_iter().flat_map(Package::members).filter(|member| member.is_file());
        let pattern = has_wildcard(name.as_ref()).then(|| matcher(name.as_ref()));
        let found: Vec<_> = match package.and_then(|package| package.find(name)) {
            Some(member) => vec![member],
            None => files()
                .filter(|member| {
                    pattern.as_ref().is_some_and(|pattern| pattern.matches(&member.name))
                })
                .collect(),
        };
        if !found.is_empty() {
            return found.into_iter().map(|member| Ok(Entry::member(dll, member))).collect();
        }
        let missing = || {
            let error = io::Error::new(
                io::ErrorKind::NotFound,
                format!("it has no resource `{}`", Escaped(name)),
            );
            let nearest = package.and_then(|package| package.nearest(name));
            let guess = nearest.map(|near| format!("did you mean `{}`? ", near.name));
            let help = format!(
                "{}`binspect {}` lists its resources",
                guess.unwrap_or_default(),
                shown(dll)
            );
            Failure::io("read", dll, &error).advising(help)
        };
        vec![Err(damage.unwrap_or_else(missing))]
    }

    /// The one entry that `path` names.
    pub fn only(&self, path: &Path) -> Outcome<Entry> {
        only(path, self.named(path))?.inspect(|entry| self.io().inputs.add(&entry.path))
    }

    /// The entries of a DLL, or those under a folder, in the order of their names.
    pub fn entries(&self, collection: &Path) -> Vec<Outcome<Entry>> {
        if !collection.is_dir() {
            let (module, damage) = self.dll(collection);
            let members =
                module.iter().flat_map(|module| module.package()).flat_map(Package::members);
            let mut files: Vec<_> = members.filter(|member| member.is_file()).collect();
            files.sort_by_key(|member| &member.name);
            return damage
                .map(Err)
                .into_iter()
                .chain(files.iter().map(|member| Ok(Entry::member(collection, member))))
                .collect();
        }
        let entry = |path: PathBuf| {
            let mut entry = Entry::file(&path);
            entry.name = path.strip_prefix(collection).map_or(entry.name, Path::to_owned);
            entry
        };
        files_under(collection).map(|path| path.map(entry)).collect()
    }
}
