//! Turns the paths of a run into entries, and keeps the sets that those belong to.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use binspect_formats::modding::Package;
use binspect_formats::pe::Contents;
use binspect_formats::uix::{self, DataTables};
use binspect_formats::{Escaped, FileKind};
use foldhash::HashMap;
use walkdir::WalkDir;

use super::entry::{Entry, INSIDE};
use super::inputs::Inputs;
use super::read::{read, start_of};
use super::set::{Rules, Set, load_table};
use super::wildcard::{expand, has_wildcard, matcher};
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::parallel::lock;
use crate::paths::shown;
use crate::render::diagnostics::Origin;

/// A set, as files and as the library links them.
#[derive(Clone)]
pub(crate) struct Neighbours {
    pub files: Arc<Set>,
    pub linked: Arc<uix::Set>,
}

pub(crate) fn is_dll(path: &Path) -> bool {
    path.is_file() && FileKind::by_magic(&start_of(path)) == Some(FileKind::Executable)
}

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

/// The sets of one run.
pub(crate) struct Shelf {
    sets: Mutex<HashMap<PathBuf, Neighbours>>,
    rules: Rules,
}

impl Shelf {
    pub fn new(given_table: Option<&Path>, max_size: u64, console: Console) -> Outcome<Self> {
        let rules = Rules { given_table: None, inputs: Arc::default(), max_size, console };
        let mut shelf = Self { sets: Mutex::default(), rules };
        if let Some(path) = given_table {
            shelf.rules.given_table = Some(load_table(&shelf.only(path)?, max_size)?);
        }
        // A DLL that was opened for the table has the rules without it.
        Ok(Self { sets: Mutex::default(), ..shelf })
    }

    /// The files that the run has been given, or has found that it needs.
    pub fn inputs(&self) -> &Inputs {
        &self.rules.inputs
    }

    pub fn given_table(&self) -> Option<Arc<dyn DataTables>> {
        Some(Arc::new(self.rules.given_table.clone()?))
    }

    pub fn neighbours(&self, entry: &Entry) -> Option<Neighbours> {
        Some(self.shelve(entry.home.as_ref()?, None))
    }

    /// The set at `home`, which is `package` or else the folder, unless it is known already.
    fn shelve(&self, home: &Path, package: Option<Package>) -> Neighbours {
        let new = || {
            let files = Arc::new(Set::new(home.to_owned(), package, self.rules.clone()));
            Neighbours { linked: Arc::new(uix::Set::new(Arc::clone(&files) as _)), files }
        };
        lock(&self.sets).entry(home.to_owned()).or_insert_with(new).clone()
    }

    /// The set of a DLL as far as it can be read, and what kept it from being read whole.
    pub fn dll(&self, path: &Path) -> (Option<Arc<Set>>, Option<Failure>) {
        if let Some(known) = lock(&self.sets).get(path) {
            return (Some(Arc::clone(&known.files)), None);
        }
        self.inputs().add(path);
        let bytes = match read(path, self.rules.max_size) {
            Ok(bytes) => bytes,
            Err(failure) => return (None, Some(failure)),
        };
        let Contents { resources, report, .. } = Contents::read(&bytes);
        let origin = Origin::Bytes { name: &shown(path), bytes: &bytes };
        let damage = report.has_errors().then(|| Failure::invalid(origin, &report));
        (Some(self.shelve(path, Some(Package::new(&resources))).files), damage)
    }

    /// What `path` names: a file or a resource, or several by wildcards.
    pub fn named(&self, path: &Path) -> Vec<Outcome<Entry>> {
        let Some((dlls, name)) = inside(path) else {
            return expand(path).iter().map(|path| Ok(Entry::file(path))).collect();
        };
        dlls.iter().flat_map(|dll| self.members(dll, name)).collect()
    }

    fn members(&self, dll: &Path, name: &str) -> Vec<Outcome<Entry>> {
        let (set, damage) = self.dll(dll);
        let package = set.as_ref().and_then(|set| set.package.as_ref());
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
        let [only] = <[_; 1]>::try_from(self.named(path)).map_err(|all| {
            let message =
                format!("{} matches {} files, and this command takes one", shown(path), all.len());
            Failure::usage(message, "name one of them")
        })?;
        only.inspect(|entry| self.inputs().add(&entry.path))
    }

    /// The entries of a DLL, or those under a folder, in the order of their names.
    pub fn entries(&self, collection: &Path) -> Vec<Outcome<Entry>> {
        if !collection.is_dir() {
            let (set, damage) = self.dll(collection);
            let members = set.iter().flat_map(|set| &set.package).flat_map(Package::members);
            let mut files: Vec<_> = members.filter(|member| member.is_file()).collect();
            files.sort_by_key(|member| &member.name);
            return damage
                .map(Err)
                .into_iter()
                .chain(files.iter().map(|member| Ok(Entry::member(collection, member))))
                .collect();
        }
        let entry = |found: walkdir::Result<walkdir::DirEntry>| match found {
            Ok(found) if found.file_type().is_dir() => None,
            // A dangling link is a file that cannot be read. A pipe or device is not for us.
            Ok(found) => (found.path().is_file() || !found.path().exists()).then(|| {
                let mut entry = Entry::file(found.path());
                entry.name =
                    found.path().strip_prefix(collection).map_or(entry.name, Path::to_owned);
                Ok(entry)
            }),
            Err(error) => {
                let path = error.path().unwrap_or(collection).to_owned();
                Some(Err(Failure::io("read", &path, &error.into())))
            }
        };
        WalkDir::new(collection).sort_by_file_name().into_iter().filter_map(entry).collect()
    }
}
