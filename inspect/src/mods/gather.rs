//! Finds the files of a mod, and tells of all else in its folder.

use std::path::{Path, PathBuf};

use binspect_command::failure::{Failure, Outcome};
use binspect_command::input::is_dll;
use binspect_command::paths::{resolved, shown};
use binspect_formats::Severity;
use binspect_formats::modding::{Dll, passed_over};
use binspect_view::diagnostics::{Finding, Origin};

use super::host::{Host, folded};
use crate::context::Context;
use crate::input::Entry;

pub(crate) struct ModFile {
    pub entry: Entry,
    /// Its path within the mod.
    pub place: PathBuf,
    /// The DLL that it is for. What lies at the top of a mod of an installation is for none.
    pub dll: Option<Dll>,
}

struct Gatherer<'a> {
    context: &'a Context,
    host: &'a mut Host,
    root: &'a Path,
    /// Where that leads.
    real_root: PathBuf,
    output: &'a Path,
    found: Vec<ModFile>,
}

/// The files of the mod at `root`, of which at least one is for a DLL.
pub(super) fn gathered(
    context: &Context,
    host: &mut Host,
    root: &Path,
    output: &Path,
) -> Outcome<Vec<ModFile>> {
    let (only, real_root) = (host.only_dll().cloned(), resolved(root));
    let mut gatherer = Gatherer { context, host, root, real_root, output, found: Vec::new() };
    gatherer.folder(root, only.as_ref())?;
    if gatherer.found.iter().all(|it| it.dll.is_none()) {
        let message = "this mod has no file for a DLL of the target, so nothing was written".into();
        return Err(Failure::refused(root, "mod-layout", message, &gatherer.host.layout()));
    }
    Ok(gatherer.found)
}

pub(super) fn is_patch(name: &str) -> bool {
    [".patch", ".diff"].iter().any(|it| name.to_lowercase().ends_with(it))
}

fn listed(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let failed = |error| {
        Failure::io("read", folder, &error)
            .advising("name the folder that holds the files of the mod".into())
    };
    let paths = folder.read_dir().map_err(failed)?.map(|found| found.map(|found| found.path()));
    let mut paths = paths.collect::<Result<Vec<_>, _>>().map_err(failed)?;
    paths.sort();
    Ok(paths)
}

impl Gatherer<'_> {
    /// Takes the files of `folder` for `dll`. Without one, it may have the folders of DLLs.
    fn folder(&mut self, folder: &Path, dll: Option<&Dll>) -> Outcome<()> {
        for path in listed(folder)? {
            let place = path.strip_prefix(self.root).unwrap_or(&path).to_owned();
            let file = ModFile { entry: Entry::file(&path), place, dll: dll.cloned() };
            let name = file.entry.file_name();
            let is_resource = dll.is_some_and(|it| it.package().find(&name).is_some());
            if self.is_of_this_run(&path, is_resource) {
                continue;
            }
            self.context.io().inputs.add(&path);
            if let Some(report) = passed_over(&name).filter(|_| !is_resource) {
                self.context
                    .console
                    .report(&Origin::Bytes { name: &shown(&path), bytes: &[] }.findings(&report));
                continue;
            }
            self.refuse_way_out(&path)?;
            match (dll, path.is_file() || !path.exists()) {
                (Some(_), true) => self.found.push(file),
                (None, true) => self.loose(file),
                (None, false) if path.is_dir() => self.subfolder(&file)?,
                (_, false) => self.context.console.report(&[Finding::plain(
                    shown(&path),
                    Severity::Note,
                    "wrong-kind",
                    "this is no plain file, and is left out".into(),
                    "resources have no folders; move its files up if they belong in the DLL",
                )]),
            }
        }
        Ok(())
    }

    /// A mod may come from a stranger, and a link in it could name any file of whoever packs it.
    fn refuse_way_out(&self, path: &Path) -> Outcome<()> {
        if !path.is_symlink() {
            return Ok(());
        }
        let is_part =
            |inside: &Path| inside.iter().all(|it| passed_over(&it.to_string_lossy()).is_none());
        if resolved(path).strip_prefix(&self.real_root).is_ok_and(is_part) {
            return Ok(());
        }
        let help = "if what it leads to belongs in the mod, put a copy of that in its place";
        Err(Failure::refused(
            path,
            "mod-link",
            "this is a link that leads out of the mod".into(),
            help,
        ))
    }

    /// The target and the output may lie in the folder. Any other file there is somebody's work.
    fn is_of_this_run(&self, path: &Path, is_resource: bool) -> bool {
        let is_same =
            |other: &Path| other.is_file() && same_file::is_same_file(other, path).unwrap_or(false);
        match path.is_dir() {
            true => resolved(path) == resolved(self.output),
            false => {
                is_dll(path) && (is_same(&self.host.path) || (is_same(self.output) && !is_resource))
            }
        }
    }

    fn subfolder(&mut self, ModFile { entry, place, .. }: &ModFile) -> Outcome<()> {
        let name = folded(place);
        let dll = self.host.dll_for(self.context, &name)?;
        let leads_to_one = self
            .host
            .folders()
            .any(|it| it.strip_prefix(&name).is_some_and(|it| it.starts_with('/')));
        if dll.is_some() || leads_to_one {
            return self.folder(&entry.path, dll.as_ref());
        }
        let guess = self.host.folder_near(&name).map(|it| format!("did you mean `{it}`?"));
        self.warn(
            &entry.path,
            "this folder matches no DLL of the target, and is left out".into(),
            guess,
        );
        Ok(())
    }

    /// A file in no DLL's folder is no resource. Unless it seems meant as one, it goes along with the mod.
    fn loose(&mut self, file: ModFile) {
        let names = [
            file.entry.file_name(),
            file.entry.name.with_extension("").to_string_lossy().into_owned(),
        ];
        let owner =
            self.host.dlls().find(|dll| names.iter().any(|it| dll.package().find(it).is_some()));
        let is_at_top = file.place.iter().count() == 1;
        let is_change = |it: &String| is_patch(it) || it.to_lowercase().starts_with("strings@");
        if owner.is_none() && is_at_top && !names.iter().any(is_change) {
            return self.found.push(file);
        }
        let guess = owner.map(|dll| format!("move it into `{}/`;", dll.name()));
        let message = "this file is in the folder of no DLL, and is left out".into();
        self.warn(&file.entry.path, message, guess);
    }

    fn warn(&mut self, path: &Path, message: String, guess: Option<String>) {
        let help =
            guess.map_or(self.host.layout(), |guess| format!("{guess} {}", self.host.layout()));
        self.context.console.report(&[Finding::plain(
            shown(path),
            Severity::Warning,
            "mod-layout",
            message,
            &help,
        )]);
    }
}
