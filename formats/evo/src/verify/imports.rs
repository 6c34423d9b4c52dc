//! Loads the packages that a package imports, as the VM does.

use std::collections::VecDeque;

use binspect_core::{
    Diagnostic, DiagnosticExt, Files, Offset, Report, ReportExt, Shown, Step, wire,
};
use foldhash::{HashMap, HashSet};

use crate::check::check;
use crate::codes::{DOUBLED_TAG, SHORT_LENGTH, UNSUPPORTED, UNTAGGED_PAIR};
use crate::layout::{EXTENSION, Package};
use crate::load::File;

/// The declarations of another package.
pub(crate) struct Import {
    pub name: String,
    /// The position among the file's own imports of the one that first leads to it.
    pub via: usize,
    pub bytes: Vec<u8>,
    pub package: Package,
    pub names: Vec<Option<String>>,
    /// The names of the packages that it imports itself.
    dependencies: Vec<String>,
    /// A quirk of its bytes on which the VM fails.
    pub quirk: Option<Diagnostic>,
}

/// The packages that a file imports, directly or not, in the order in which they are loaded.
#[derive(Default)]
pub(crate) struct Imports {
    pub loaded: Vec<Import>,
    /// Those that are not at hand or are broken, each after what [`Import::via`] would be.
    pub missing: Vec<(usize, String)>,
}

impl Imports {
    /// The VM loads all the imports of the file, then all of theirs, and so on.
    pub fn of(file: &File<'_>, packages: Option<&dyn Files>, report: &mut Report) -> Self {
        let direct = dependencies(&file.package, &file.names);
        let mut pending = VecDeque::from_iter(direct.iter().cloned().enumerate());
        let (mut imports, mut seen) = (Self::default(), HashSet::default());
        while let Some((via, name)) = pending.pop_front() {
            if !seen.insert(name.clone()) {
                continue;
            }
            let Some(import) =
                packages.and_then(|packages| Import::read(packages, name.clone(), via))
            else {
                imports.missing.push((via, name));
                continue;
            };
            pending.extend(import.dependencies.iter().map(|name| (via, name.clone())));
            imports.loaded.push(import);
        }
        let endless = imports.endless();
        for (index, name) in
            direct.iter().enumerate().filter(|(_, name)| endless.contains_key(name.as_str()))
        {
            let message = format!(
                "the imports of {} lead in a circle, so the evoBasic VM loads for ever",
                Shown(name)
            );
            let finding = UNSUPPORTED.says(message).advising("remove one of the imports");
            report.add(finding.in_field(Step::item("dependencies", index)));
        }
        report.note_unchecked(imports.missing.len());
        imports
    }

    /// The packages that are left, once each that imports none of the others has been taken away.
    fn endless(&self) -> HashMap<&str, usize> {
        let mut waiting: HashMap<_, _> =
            self.loaded.iter().map(|it| (it.name.as_str(), 0_usize)).collect();
        let mut users = HashMap::<_, Vec<_>>::default();
        for import in &self.loaded {
            for name in &import.dependencies {
                if waiting.contains_key(name.as_str()) {
                    users.entry(name.as_str()).or_default().push(import.name.as_str());
                    waiting.entry(&import.name).and_modify(|count| *count = count.plus(1));
                }
            }
        }
        let mut done: Vec<_> =
            waiting.iter().filter(|(_, count)| **count == 0).map(|(&name, _)| name).collect();
        while let Some(name) = done.pop() {
            waiting.remove(name);
            for &user in users.get(name).into_iter().flatten() {
                let count = waiting.entry(user).or_default();
                *count = count.minus(1);
                done.extend((*count == 0).then_some(user));
            }
        }
        waiting
    }
}

impl Import {
    fn read(packages: &dyn Files, name: String, via: usize) -> Option<Self> {
        let (bytes, mut report) =
            (packages.read(&format!("{name}.{EXTENSION}"))?.1, Report::default());
        let file = File::load(&bytes, &mut report);
        if report.is_broken() {
            return None;
        }
        check(&file, &mut report);
        let is_quirk = |found: &&Diagnostic| {
            [DOUBLED_TAG, UNTAGGED_PAIR, SHORT_LENGTH].iter().any(|code| found.is(code))
        };
        let quirk = report.diagnostics().iter().find(is_quirk).cloned();
        let dependencies = dependencies(&file.package, &file.names);
        let File { package, names, .. } = file;
        Some(Self { name, via, bytes, package, names, dependencies, quirk })
    }

    /// A finding about it, as one about the import that leads to it.
    pub fn blame(&self, found: &Diagnostic) -> Diagnostic {
        let message = format!("in the package {}, {}", Shown(&self.name), found.message());
        UNSUPPORTED
            .says(message)
            .advising(found.help())
            .in_field(Step::item("dependencies", self.via))
    }
}

fn dependencies(package: &Package, names: &[Option<String>]) -> Vec<String> {
    let name = |index| names.get(wire::index(index)).cloned().flatten().unwrap_or_default();
    package.dependencies.iter().map(|dependency| name(dependency.name.index)).collect()
}
