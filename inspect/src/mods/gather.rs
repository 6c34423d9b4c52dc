//! Finds the files of a mod, and tells of all else in its folder.

use std::path::{Path, PathBuf};

use binspect_formats::Severity;
use binspect_formats::modding::{Dll, passed_over};

use super::site::{Site, folded};
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::input::{Entry, is_dll};
use crate::paths::{resolved, shown};
use crate::render::diagnostics::{Finding, Origin};

pub(crate) struct ModFile {
    pub entry: Entry,
    /// Its path within the mod.
    pub place: PathBuf,
}

#[derive(Default)]
pub(super) struct Gathered {
    pub files: Vec<(Dll, ModFile)>,
    pub others: Vec<ModFile>,
}

struct Gatherer<'a> {
    context: &'a Context,
    site: &'a mut Site,
    root: &'a Path,
    output: &'a Path,
    found: Gathered,
    has_warned: bool,
}

impl Gathered {
    pub fn of(context: &Context, site: &mut Site, root: &Path, output: &Path) -> Outcome<Self> {
        let only = site.only_dll().cloned();
        let mut gatherer =
            Gatherer { context, site, root, output, found: Self::default(), has_warned: false };
        gatherer.folder(root, only.as_ref())?;
        if gatherer.found.files.is_empty() && !gatherer.has_warned {
            gatherer.warn(root, "this mod has no file for a DLL of the target".into(), None);
        }
        Ok(gatherer.found)
    }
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
            let file = ModFile { entry: Entry::file(&path), place };
            let name = file.entry.file_name();
            let is_resource = dll.is_some_and(|it| it.package().find(&name).is_some());
            if self.is_of_this_run(&path, is_resource) {
                continue;
            }
            self.context.shelf.inputs().add(&path);
            if let Some(report) = passed_over(&name).filter(|_| !is_resource) {
                self.has_warned |= report.count(Severity::Warning) > 0;
                self.context
                    .console
                    .report(&Origin::Bytes { name: &shown(&path), bytes: &[] }.findings(&report));
                continue;
            }
            match (dll, path.is_file() || !path.exists()) {
                (Some(dll), true) => self.found.files.push((dll.clone(), file)),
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

    /// The target and the output may lie in the folder. Any other file there is somebody's work.
    fn is_of_this_run(&self, path: &Path, is_resource: bool) -> bool {
        let is_same =
            |other: &Path| other.is_file() && same_file::is_same_file(other, path).unwrap_or(false);
        match path.is_dir() {
            true => resolved(path) == resolved(self.output),
            false => {
                is_dll(path) && (is_same(&self.site.path) || (is_same(self.output) && !is_resource))
            }
        }
    }

    fn subfolder(&mut self, ModFile { entry, place }: &ModFile) -> Outcome<()> {
        let name = folded(place);
        let dll = self.site.dll_for(self.context, &name)?;
        let leads_to_one = self
            .site
            .folders()
            .any(|it| it.strip_prefix(&name).is_some_and(|it| it.starts_with('/')));
        if dll.is_some() || leads_to_one {
            return self.folder(&entry.path, dll.as_ref());
        }
        let guess = self.site.folder_near(&name).map(|it| format!("did you mean `{it}`?"));
        self.warn(
            &entry.path,
            "this folder matches no DLL of the target, and is left out".into(),
            guess,
        );
        Ok(())
    }

    /// A file in no DLL's folder is no resource, which is a surprise if it is named like one.
    fn loose(&mut self, file: ModFile) {
        let names = [
            file.entry.file_name(),
            file.entry.name.with_extension("").to_string_lossy().into_owned(),
        ];
        let owner =
            self.site.dlls().find(|dll| names.iter().any(|it| dll.package().find(it).is_some()));
        let is_at_top = file.place.iter().count() == 1;
        if owner.is_some()
            || !is_at_top
            || names.iter().any(|it| it.to_lowercase().starts_with("strings@"))
        {
            let guess = owner.map(|dll| format!("move it into `{}/`;", dll.name()));
            self.warn(
                &file.entry.path,
                "this file is in the folder of no DLL, so it is not packed".into(),
                guess,
            );
        }
        self.found.others.push(file);
    }

    fn warn(&mut self, path: &Path, message: String, guess: Option<String>) {
        self.has_warned = true;
        let help =
            guess.map_or(self.site.layout(), |guess| format!("{guess} {}", self.site.layout()));
        self.context.console.report(&[Finding::plain(
            shown(path),
            Severity::Warning,
            "mod-layout",
            message,
            &help,
        )]);
    }
}
