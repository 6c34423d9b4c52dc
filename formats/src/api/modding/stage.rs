//! An installation with some files of the mods in it, linked and checked as Iris would load it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::codes::NOT_UIX;
use super::dll::Dll;
use super::made::Made;
use super::outcome::{Findings, Step, Subject};
use super::target::Target;
use crate::api::installation::{Installation, Module, Modules};
use crate::api::{Binary, FileKind, Format, Markup, Options};
use crate::diagnostic::{Class, Report};
use crate::iris::codes::{DECLARED_ENCODING, END_MARK, UNDECLARED_ENCODING};
use crate::pe::{self, Key, Packed};
use crate::uix::is_markup;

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
    pub fn with<'r>(&self, resources: impl Iterator<Item = Insertion<'r>>) -> Step<Self> {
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
                let tables = self.target.options.data_tables.clone();
                modules.push(Module::of_dll(name, new.bytes.as_slice().into(), tables).into());
                packed.push((name.to_owned(), new));
            }
        }
        let installation = Installation::with(Some(&self.installation), modules);
        Ok(Self { target: self.target, installation, packed })
    }

    pub fn has_changed(&self, module: &str) -> bool {
        self.packed.iter().any(|(name, _)| name == module)
    }

    /// What has taken the place of `module` here, or else that itself.
    pub fn linked(&self, module: &Arc<Module>) -> Linked {
        let module = self.installation.find(module.name()).unwrap_or_else(|| Arc::clone(module));
        Linked { module, installation: Arc::clone(&self.installation) }
    }
}

/// A module among those of an installation.
pub(super) struct Linked {
    pub module: Arc<Module>,
    pub installation: Arc<Installation>,
}

impl Linked {
    /// The options for a file called `name` in it.
    pub fn options(&self, name: &str) -> Options {
        Options {
            data_tables: Some(Arc::clone(self.module.files()) as _),
            set: Some(Arc::clone(self.module.set())),
            installation: Some(Arc::clone(&self.installation)),
            name: Some(name.to_owned()),
            ..Options::default()
        }
    }

    /// What is wrong with its file `name` as UIX.
    pub fn check(&self, name: &str, bytes: &[u8]) -> Report {
        if is_markup(bytes) && FileKind::by_magic(bytes).is_none() {
            let check = |markup: Markup<'_>| markup.check(&self.options(name));
            let mut report = Markup::decode(bytes).map_or_else(|report| report, check);
            // It goes in as it is, so Iris must get the same text from the bytes.
            for code in [DECLARED_ENCODING, UNDECLARED_ENCODING, END_MARK] {
                report.regrade(code, Some(Class::Faulty));
            }
            return report;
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
