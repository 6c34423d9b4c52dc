//! What mods go into: one DLL, or the DLLs of an installation.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use binspect_command::failure::{Failure, Outcome};
use binspect_command::paths::{is_standard, resolved, shown};
use binspect_core::nearest;
use binspect_formats::installation::{Member, Module};
use binspect_formats::modding::{Dll, Target};
use binspect_formats::{FileKind, Options};
use binspect_view::diagnostics::Origin;
use walkdir::WalkDir;

use crate::context::Context;
use crate::input::inside_path;

/// The extensions of PE files. Where two differ only in these, the first has the plain name.
const EXTENSIONS: [&str; 4] = [".dll", ".exe", ".dll.mui", ".exe.mui"];
/// How many folders deep the DLLs of an installation are looked for.
const DEPTH: usize = 3;
/// The folder of the wording that most mods change.
const ENGLISH: &str = "en-us/";

pub(crate) struct Host {
    pub path: PathBuf,
    options: Options,
    /// The DLLs that have been read, with their paths.
    opened: Vec<(Dll, PathBuf)>,
    /// Of an installation, the path of each DLL by the folder that a mod has for it.
    folders: Option<BTreeMap<String, PathBuf>>,
}

/// A path within a mod or an installation, in the one form of all ways to write it.
pub(super) fn folded(path: &Path) -> String {
    slashed(path).to_lowercase()
}

fn slashed(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// The path of a PE file without its extensions, and how much it is preferred for that.
fn without_extensions(path: &Path) -> Option<(usize, String)> {
    let name = slashed(path);
    EXTENSIONS.iter().enumerate().find_map(|(rank, extension)| {
        let (stem, end) = name.split_at_checked(name.len().checked_sub(extension.len())?)?;
        end.eq_ignore_ascii_case(extension).then(|| (rank, stem.to_owned()))
    })
}

/// The PE files under `folder` by their names, each after what [`without_extensions`] gives for it.
fn dlls_under(folder: &Path) -> Vec<((usize, String), PathBuf)> {
    let walk = WalkDir::new(folder).max_depth(DEPTH).into_iter().flatten();
    let named = |found: walkdir::DirEntry| {
        let name = without_extensions(found.path().strip_prefix(folder).ok()?)?;
        found.path().is_file().then(|| (name, found.into_path()))
    };
    let mut all: Vec<_> = walk.filter_map(named).collect();
    all.sort();
    all
}

/// The name by which the new DLL will be imported. People keep the original as `NAME.orig.dll` or
/// `NAME - Copy.dll`, and pack that to `NAME.dll`.
fn module_name(dll: &Path, output: &Path) -> String {
    let [own, new] =
        [dll, output].map(|path| path.file_stem().unwrap_or_default().to_string_lossy());
    let mark =
        own.to_lowercase().strip_prefix(&new.to_lowercase()).and_then(|rest| rest.chars().next());
    if mark.is_some_and(|mark| !mark.is_alphanumeric()) { new } else { own }.into_owned()
}

impl Host {
    /// The DLL or the folder `path`. `new_dll` is where a run writes its copy of one DLL.
    pub fn open(context: &Context, path: &Path, new_dll: Option<&Path>) -> Outcome<Self> {
        if path.is_dir() {
            return Ok(Self::installation(context, path));
        }
        let input = context.read(path)?;
        if !matches!(input.kind, Ok(FileKind::Executable)) {
            return Err(input.wrong_kind("a Windows DLL or program"));
        }
        let (path, mut options) = (input.entry.path.clone(), context.options(None));
        options.installation = Some(context.workspace.installation_without(&path, new_dll));
        let name = module_name(&input.entry.name, new_dll.unwrap_or(&path));
        let module = Module::of_dll(&name, (*input.bytes).into(), context.workspace.given_table());
        let dll =
            Dll::new(module.into()).map_err(|report| Failure::invalid(input.origin(), &report))?;
        Ok(Self { opened: vec![(dll, path.clone())], path, options, folders: None })
    }

    fn installation(context: &Context, path: &Path) -> Self {
        let mut folders = BTreeMap::new();
        for ((_, stem), dll) in dlls_under(path) {
            folders.insert(folded(dll.strip_prefix(path).unwrap_or(&dll)), dll.clone());
            folders.entry(stem.to_lowercase()).or_insert(dll);
        }
        let mut options = context.options(None);
        options.installation = Some(context.workspace.installation_in(path));
        let mut host =
            Self { path: path.to_owned(), options, opened: Vec::new(), folders: Some(folders) };
        // Any of these may have subclasses to rebuild. One that cannot be read matters only if it is needed.
        let at_top: Vec<_> =
            host.folders().filter(|it| !it.contains('/')).map(str::to_owned).collect();
        at_top.iter().for_each(|folder| _ = host.dll_for(context, folder));
        host
    }

    pub fn is_installation(&self) -> bool {
        self.folders.is_some()
    }

    /// The DLL, unless it is an installation.
    pub fn only_dll(&self) -> Option<&Dll> {
        self.dlls().next().filter(|_| !self.is_installation())
    }

    pub fn dlls(&self) -> impl Iterator<Item = &Dll> {
        self.opened.iter().map(|(dll, _)| dll)
    }

    /// The folders that a mod can have, [`folded`].
    pub(super) fn folders(&self) -> impl Iterator<Item = &str> + Clone {
        self.folders.iter().flat_map(BTreeMap::keys).map(String::as_str)
    }

    /// The path of the DLL that has this [`folded`] path, or this folder in a mod.
    pub(super) fn dll_path(&self, folder: &str) -> Option<&Path> {
        Some(self.folders.as_ref()?.get(folder)?)
    }

    /// Each file under `folder` that lies where the installation has a DLL, after the path of that.
    pub fn dlls_in(&self, folder: &Path) -> Vec<(&Path, PathBuf)> {
        let pair = |(_, path): (_, PathBuf)| {
            Some((self.dll_path(&folded(path.strip_prefix(folder).ok()?))?, path))
        };
        dlls_under(folder).into_iter().filter_map(pair).collect()
    }

    /// Whether a PE file is called after one of its DLLs, as a copy of that would be.
    pub fn has_namesake(&self, file_name: &str) -> bool {
        let paths = self
            .opened
            .iter()
            .map(|(_, path)| path)
            .chain(self.folders.iter().flat_map(BTreeMap::values));
        let mut stems = paths.filter_map(|it| without_extensions(it.file_name()?.as_ref()));
        stems.any(|(_, stem)| file_name.to_lowercase().contains(&stem.to_lowercase()))
    }

    /// The DLL that the files in `folder` of a mod are for, if there is one.
    pub(super) fn dll_for(&mut self, context: &Context, folder: &str) -> Outcome<Option<Dll>> {
        let Some(path) = self.folders.as_ref().and_then(|all| all.get(folder)) else {
            return Ok(None);
        };
        if let Some((dll, _)) = self.opened.iter().find(|(_, known)| known == path) {
            return Ok(Some(dll.clone()));
        }
        let collection = context.workspace.store.get(path, Some(&self.folder_name(path)))?;
        let dll = Dll::new(Arc::clone(&collection.module));
        let dll = dll.map_err(|report| {
            collection.damage.unwrap_or_else(|| {
                Failure::invalid(Origin::Bytes { name: &shown(path), bytes: &[] }, &report)
            })
        })?;
        self.opened.push((dll.clone(), path.clone()));
        Ok(Some(dll))
    }

    /// The folder that a `name` which matches no DLL most likely means.
    pub(super) fn folder_near(&self, name: &str) -> Option<String> {
        let all = self.folders.as_ref()?;
        let near = || all.get(nearest(name, self.folders())?);
        Some(self.folder_name(all.get(&format!("{ENGLISH}{name}")).or_else(near)?))
    }

    /// The folder that a mod has for the DLL at `path`, which is also the name of its module.
    fn folder_name(&self, path: &Path) -> String {
        let relative = self.relative(path);
        let is_its_own = |stem: &String| {
            self.folders
                .as_ref()
                .and_then(|it| it.get(&stem.to_lowercase()))
                .is_some_and(|it| it == path)
        };
        without_extensions(relative)
            .map(|(_, stem)| stem)
            .filter(is_its_own)
            .unwrap_or_else(|| slashed(relative))
    }

    /// The folder that a mod has for `dll`, which is its top unless this is an installation.
    pub fn folder_of_dll<'d>(&self, dll: &'d Dll) -> &'d Path {
        if self.is_installation() { dll.name() } else { "" }.as_ref()
    }

    pub fn relative<'p>(&self, path: &'p Path) -> &'p Path {
        path.strip_prefix(&self.path).unwrap_or(path)
    }

    /// How a mod for it is laid out.
    pub fn layout(&self) -> String {
        /// Enough to show the pattern.
        const SHOWN: usize = 6;
        let Some(folders) = &self.folders else {
            return "a mod of one DLL has its files at its top; one with a folder for each DLL needs the Zune folder as its target".into();
        };
        let with_uix = self
            .opened
            .iter()
            .filter(|(dll, _)| dll.package().members().iter().any(Member::is_uix));
        let english =
            folders.iter().filter(|(name, _)| name.starts_with(ENGLISH) && !name.ends_with(".mui"));
        let paths = with_uix.map(|(_, path)| path).chain(english.map(|(_, path)| path));
        let names: Vec<_> =
            paths.take(SHOWN).map(|path| format!("{}/", self.folder_name(path))).collect();
        match names.is_empty() {
            true => format!(
                "{} has no DLL with UIX; name the Zune folder as the target",
                shown(&self.path)
            ),
            false => format!(
                "a mod has a folder for each DLL, at the DLL's path without its extensions: {}",
                names.join(", ")
            ),
        }
    }

    pub(super) fn target(&self) -> Target {
        let mut target = Target::new(&self.options);
        target.set_whole(self.is_installation());
        self.dlls().for_each(|dll| target.add_dll(dll));
        target
    }

    pub fn path_of(&self, module: &str) -> Option<&Path> {
        self.opened.iter().find(|(dll, _)| dll.name() == module).map(|(_, path)| path.as_path())
    }

    /// How the file `name` of any module of the installation is written.
    pub fn resource_path(&self, context: &Context, module: &str, name: &str) -> PathBuf {
        let beside = || context.workspace.path_in_module(&self.path, module, name);
        self.path_of(module)
            .map(|dll| inside_path(dll, name))
            .or_else(beside)
            .unwrap_or_else(|| name.into())
    }

    /// Refuses a folder for the output, or a file in that, which would change an installation.
    pub fn guard(&self, output: &Path) -> Outcome<()> {
        if self.is_installation()
            && !is_standard(output)
            && resolved(output).starts_with(resolved(&self.path))
        {
            let message =
                format!("{} is inside the installation, which is never written to", shown(output));
            return Err(Failure::usage(
                message,
                "name a folder elsewhere, and copy its files over the originals yourself",
            ));
        }
        Ok(())
    }
}
