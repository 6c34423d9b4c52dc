//! Where a run looks for the modules that UIX imports from.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{fmt, io};

use binspect_command::console::as_warnings;
use binspect_command::failure::{Failure, Outcome};
use binspect_command::input::is_dll;
use binspect_command::paths::{has_extension, shown};
use binspect_formats::installation::{Module, Modules};
use binspect_formats::{FileKind, Format};

use super::folder::{list, own_name};
use super::store::Store;

/// A module that has not been read: the name by which UIX imports it, and its DLL or folder.
#[derive(Clone)]
pub(super) struct ModulePath {
    pub name: String,
    pub path: PathBuf,
}

impl ModulePath {
    fn of(path: PathBuf) -> Self {
        let name = match path.is_dir() {
            true => own_name(&path.canonicalize().unwrap_or_default()),
            false => path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        };
        Self { name, path }
    }

    /// The modules that one `--with` stands for.
    pub fn given(argument: &Path) -> Outcome<Vec<Self>> {
        let named =
            argument.to_str().filter(|_| !argument.exists()).and_then(|it| it.split_once('='));
        let (name, path) =
            named.map_or((None, argument), |(name, path)| (Some(name), path.as_ref()));
        if !path.is_dir() && !is_dll(path) {
            let error = path.metadata().err().unwrap_or_else(|| io::Error::other("it is no DLL"));
            let help = "give --with a DLL, a folder of DLLs, or a folder of resources";
            return Err(Failure::io("read", path, &error).advising(help.into()));
        }
        if let Some(name) = name {
            return Ok(vec![Self { name: name.to_owned(), path: path.to_owned() }]);
        }
        let (dlls, is_whole) = (dlls_in(path), has_uix(path));
        let folders = list(path, Path::is_dir)
            .into_values()
            .filter(|it| dlls.is_empty() && !is_whole && has_uix(it));
        let mut places: Vec<_> = folders.map(Self::of).collect();
        places.extend(dlls);
        if is_whole || places.is_empty() {
            places.push(Self::of(path.to_owned()));
        }
        Ok(places)
    }

    fn is_called(&self, folded: &str) -> bool {
        let own = self.name.to_lowercase();
        own.strip_suffix(".dll").unwrap_or(&own) == folded
    }
}

fn has_uix(folder: &Path) -> bool {
    let is_uix = |path: &Path| FileKind::by_extension(path) == Some(FileKind::Binary(Format::Uix));
    !list(folder, is_uix).is_empty()
}

/// The libraries come before the programs, as they do for .NET.
fn dlls_in(folder: &Path) -> Vec<ModulePath> {
    let libraries = list(folder, |path| has_extension(path, "dll") && path.is_file());
    let programs = list(folder, |path| has_extension(path, "exe") && path.is_file());
    libraries.into_values().chain(programs.into_values()).map(ModulePath::of).collect()
}

/// The DLLs and programs at the top of `folder`.
pub(super) fn dlls_in_folder(folder: &Path) -> Vec<PathBuf> {
    dlls_in(folder).into_iter().map(|it| it.path).filter(|it| is_dll(it)).collect()
}

/// The assemblies of the .NET Framework, of the newest version that Windows has.
fn framework() -> Vec<ModulePath> {
    let Some(windows) = std::env::var_os("SystemRoot").filter(|_| cfg!(windows)) else {
        return Vec::new();
    };
    let versions = list(&Path::new(&windows).join("Microsoft.NET").join("Framework"), Path::is_dir);
    let newest = versions.into_values().rfind(|folder| folder.join("mscorlib.dll").is_file());
    newest.map(|folder| dlls_in(&folder)).unwrap_or_default()
}

/// The modules of `--with`, then the DLLs of some folders, then the framework.
pub(super) struct ModuleSearch {
    store: Arc<Store>,
    given: Arc<[ModulePath]>,
    folders: Vec<PathBuf>,
    /// The file that the run is about to write, which is no part of the installation.
    output: Option<PathBuf>,
    beside: OnceLock<Vec<ModulePath>>,
    framework: OnceLock<Vec<ModulePath>>,
}

impl ModuleSearch {
    pub fn new(
        store: Arc<Store>,
        given: Arc<[ModulePath]>,
        folders: Vec<PathBuf>,
        output: Option<&Path>,
    ) -> Self {
        let (beside, framework) = Default::default();
        Self { store, given, folders, output: output.map(Path::to_owned), beside, framework }
    }

    fn places(&self) -> impl Iterator<Item = &ModulePath> {
        let beside =
            self.beside.get_or_init(|| self.folders.iter().flat_map(|it| dlls_in(it)).collect());
        self.given.iter().chain(beside)
    }

    pub fn place(&self, folded: &str) -> Option<&ModulePath> {
        let of_framework =
            || self.framework.get_or_init(framework).iter().find(|it| it.is_called(folded));
        self.places().find(|it| it.is_called(folded)).or_else(of_framework)
    }
}

impl Modules for ModuleSearch {
    fn find(&self, name: &str) -> Option<Arc<Module>> {
        let ModulePath { name, path } = self.place(name)?;
        match self.store.get(path, Some(name)) {
            Ok(collection) => Some(collection.module),
            Err(Failure { findings, .. }) => {
                self.store.rules.io.console.report(&as_warnings(findings));
                None
            }
        }
    }

    fn names(&self) -> Vec<String> {
        let is_output =
            |path| self.output.iter().any(|it| same_file::is_same_file(it, path).unwrap_or(false));
        let mut names: Vec<_> =
            self.places().filter(|it| !is_output(&it.path)).map(|it| it.name.clone()).collect();
        names.sort_by_key(|name| name.to_lowercase());
        names.dedup_by(|a, b| a.eq_ignore_ascii_case(b));
        names
    }
}

impl fmt::Debug for ModuleSearch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.places().map(|place| shown(&place.path))).finish()
    }
}
