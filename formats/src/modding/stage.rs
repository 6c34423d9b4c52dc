//! An installation with some files of the mods in it, linked and checked as Iris would load it.

use std::collections::BTreeMap;
use std::sync::Arc;

use binspect_core::{Code, Depth, Diagnostic, Grade, Report, ReportExt, Shown, Suggest};
use binspect_iris::codes::{DECLARED_ENCODING, END_MARK};
use binspect_iris::uri;
use binspect_markup::{Decompiled, IRIS_DIFFERS};
use binspect_pe::{self as pe, Key, Packed};
use binspect_uix::{self as uix, Environment, Summary, Uix, is_markup};
use foldhash::{HashMap, HashSet};

use super::codes::NOT_UIX;
use super::dll::Dll;
use super::made::Made;
use super::outcome::{Findings, StepResult, Subject};
use super::target::Target;
use super::uix_file::UixFile;
use crate::build::load;
use crate::installation::{Installation, Member, Module, Modules, Package};
use crate::options::Settings;
use crate::{Binary, FileKind, Format, Markup, Options};

/// A resource to put into a DLL.
pub(super) type Insertion<'a> = (&'a Dll, &'a Key, &'a [u8]);

pub(super) fn insertion<'a>(made: &'a Made<'_>) -> Insertion<'a> {
    (made.dll, &made.key, made.stored())
}

pub(super) struct Stage<'t> {
    pub target: &'t Target,
    pub installation: Arc<Installation>,
    /// The DLLs that differ from those of the target, by their names.
    pub packed: Vec<(String, Packed)>,
}

impl<'t> Stage<'t> {
    /// The installation before any mod.
    pub fn of(target: &'t Target) -> Self {
        let modules = target.dlls.iter().map(|it| Arc::clone(&it.module)).collect();
        let installation = Installation::with(target.options.installation.as_ref(), modules);
        Self { target, installation, packed: Vec::new() }
    }

    /// The same installation with `resources` in it, unless a DLL cannot be rewritten safely.
    pub fn with<'r>(&self, resources: impl Iterator<Item = Insertion<'r>>) -> StepResult<Self> {
        let mut by_dll = BTreeMap::new();
        for (dll, key, bytes) in resources {
            by_dll.entry(dll.name()).or_insert((dll, Vec::new())).1.push((key.clone(), bytes));
        }
        let (mut modules, mut packed) = (Vec::new(), Vec::new());
        for (name, (dll, changes)) in by_dll {
            let new = pe::pack(dll.bytes(), &changes).map_err(|report| {
                let (subject, bytes) = (Subject::Dll(name.into()), dll.bytes().into());
                vec![Findings { subject, bytes, is_in_text: false, report }]
            })?;
            if *new.bytes != *dll.bytes() {
                let table = self.target.options.neighbours.tables.given.clone();
                modules.push(Module::of_dll(name, new.bytes.as_slice().into(), table).into());
                packed.push((name.to_owned(), new));
            }
        }
        Ok(Self { packed, ..self.with_modules(modules) })
    }

    /// The same installation, in which some markup stands in for each of these files.
    pub fn with_stand_ins<'p>(&self, files: impl Iterator<Item = (&'p UixFile, &'p str)>) -> Self {
        let mut by_module = BTreeMap::new();
        for (UixFile { module, name, .. }, markup) in files {
            let (_, own) = by_module.entry(module.name()).or_insert((module, HashMap::default()));
            own.insert(name.clone(), markup.to_owned());
        }
        let overlaid = |(module, files)| Arc::new(self.linked(module).module.with_stand_ins(files));
        self.with_modules(by_module.into_values().map(overlaid).collect())
    }

    /// The same installation with `modules` in the place of their namesakes.
    pub fn with_modules(&self, modules: Vec<Arc<Module>>) -> Self {
        let installation = Installation::with(Some(&self.installation), modules);
        Self { target: self.target, installation, packed: Vec::new() }
    }

    /// Its modules, less the backups of others, which are never loaded. `after` has the mods in it.
    pub fn modules_in_use(&self, after: &Self) -> Vec<Arc<Module>> {
        let names = self.installation.names();
        let all: Vec<_> = names.iter().filter_map(|name| self.installation.find(name)).collect();
        let is_in_use =
            |it: &&Arc<Module>| after.has_changed(it.name()) || !is_copy(it, &all, after);
        all.iter().filter(is_in_use).cloned().collect()
    }

    pub fn has_changed(&self, module: &str) -> bool {
        self.packed.iter().any(|(name, _)| name == module)
    }

    /// What has taken the place of `module` here, or else that itself.
    pub fn linked(&self, module: &Arc<Module>) -> Linked {
        let module = self.installation.find(module.name()).unwrap_or_else(|| Arc::clone(module));
        Linked {
            module,
            installation: Arc::clone(&self.installation),
            is_whole: self.target.is_whole,
        }
    }
}

fn is_copy(module: &Module, all: &[Arc<Module>], after: &Stage<'_>) -> bool {
    let names: HashSet<_> =
        module.files().names().into_iter().flatten().map(|it| uri::fold(&it)).collect();
    let is_original = |other: &Arc<Module>| {
        let mut programs = members(other).iter().filter(|it| it.is_uix()).peekable();
        let is_named_after = uri::fold(module.name()).starts_with(&uri::fold(other.name()));
        other.name() != module.name()
            && (is_named_after || after.has_changed(other.name()))
            && programs.peek().is_some()
            && programs.all(|it| names.contains(&uri::fold(&it.name)))
    };
    all.iter().any(is_original)
}

pub(super) fn members(module: &Module) -> &[Member] {
    module.package().map_or(&[], Package::members)
}

/// A module among those of an installation.
pub(super) struct Linked {
    pub module: Arc<Module>,
    pub installation: Arc<Installation>,
    /// Whether what that lacks is nowhere.
    pub is_whole: bool,
}

impl Linked {
    /// The options for a file called `name` in it.
    pub fn options(&self, name: &str) -> Options {
        Options {
            neighbours: self.module.neighbours().clone(),
            installation: Some(Arc::clone(&self.installation)),
            name: Some(name.to_owned()),
            ..Options::default()
        }
    }

    /// The finding that the installation lacks a module.
    pub fn no_module(&self, code: &'static Code, name: &str) -> Diagnostic {
        let diagnostic = code.says(format!("the installation has no module {}", Shown(name)));
        diagnostic.suggesting(name, self.installation.names().iter().map(String::as_str))
    }

    pub fn environment(&self, name: &str) -> Environment {
        uix::Settings::of(&self.options(name)).environment
    }

    /// What `read` makes of a compiled file, unless that is broken.
    fn open<T>(
        &self,
        file: &UixFile,
        read: impl FnOnce(&uix::Opened<'_>) -> Option<T>,
    ) -> Option<T> {
        let options = self.options(&file.name);
        let (opened, report) = load::<Uix>(&file.bytes, &Settings::of(&options), Depth::Structure);
        if report.is_broken() { None } else { read(&opened) }
    }

    pub fn summary(&self, file: &UixFile) -> Option<Summary> {
        match is_markup(&file.bytes) {
            true => Some(Markup::decode(&file.bytes).ok()?.summary()),
            false => self.open(file, |it| it.summary()),
        }
    }

    pub fn decompiled(&self, file: &UixFile) -> Option<Decompiled> {
        self.open(file, |it| it.compiled().and_then(Decompiled::of).ok())
    }

    /// What is wrong with its file `name` as UIX, if that is stored as it is.
    pub fn check_stored(&self, name: &str, bytes: &[u8]) -> Report {
        let mut report = self.check(name, bytes);
        // Iris must get the same text from the bytes, and the same program from the text.
        for code in [DECLARED_ENCODING, END_MARK, IRIS_DIFFERS] {
            report.regrade(code, Some(Grade::Faulty));
        }
        report
    }

    /// What is wrong with its file `name` as UIX.
    pub fn check(&self, name: &str, bytes: &[u8]) -> Report {
        if is_markup(bytes) && FileKind::by_magic(bytes).is_none() {
            let check = |markup: Markup<'_>| markup.check(&self.options(name));
            return Markup::decode(bytes).map_or_else(|report| report, check);
        }
        match FileKind::by_magic(bytes) {
            Some(FileKind::Binary(format)) if format != Format::Uix => not_uix(format),
            _ => Binary::open(bytes, Format::Uix, &self.options(name)).report().clone(),
        }
    }
}

pub(super) fn not_uix(format: Format) -> Report {
    NOT_UIX.says(format!("this is {format}, and Iris would load it as UIX")).into()
}
