//! Loads the packages that a package imports, as the VM does.

use std::fmt::Debug;

use foldhash::HashMap;

use crate::diagnostic::{Report, Shown, limits};
use crate::evo::codes::UNSUPPORTED;
use crate::evo::layout::Package;
use crate::evo::load::File;
use crate::record::Step;
use crate::wire;

/// Reads the packages that evoBasic imports, since the library opens no files itself.
pub trait Packages: Debug + Send + Sync {
    /// The bytes of `NAME.bkg` for the import `name`, which is untrusted text.
    fn read(&self, name: &str) -> Option<Vec<u8>>;
}

/// The declarations of another package.
pub(super) struct Import {
    pub package: Package,
    pub names: Vec<Option<String>>,
}

/// The packages that a file imports, directly or not, in the order in which they are loaded.
#[derive(Default)]
pub(super) struct Imports {
    pub loaded: Vec<Import>,
    /// How many are not at hand, or are broken.
    pub missing: usize,
}

impl Imports {
    pub fn of(file: &File<'_>, packages: Option<&dyn Packages>, report: &mut Report) -> Self {
        let mut loader =
            Loader { packages, imports: Self::default(), is_loaded: HashMap::default() };
        for (index, name) in dependencies(&file.package, &file.names).into_iter().enumerate() {
            if let Some(again) = loader.load(&name, 0) {
                let message = format!(
                    "{} imports itself in the end, so the evoBasic VM loads for ever",
                    Shown(&again)
                );
                report.add(
                    UNSUPPORTED
                        .says(message)
                        .advising("remove one of the imports")
                        .in_field(Step::item("dependencies", index)),
                );
            }
        }
        report.note_unchecked(loader.imports.missing);
        loader.imports
    }
}

struct Loader<'a> {
    packages: Option<&'a dyn Packages>,
    imports: Imports,
    /// For each name that has been met, whether its own imports are all loaded.
    is_loaded: HashMap<String, bool>,
}

impl Loader<'_> {
    /// Loads a package and its imports, and gives the name of one that imports itself.
    fn load(&mut self, name: &str, depth: usize) -> Option<String> {
        if let Some(&is_loaded) = self.is_loaded.get(name) {
            return (!is_loaded).then(|| name.to_owned());
        }
        self.is_loaded.insert(name.to_owned(), false);
        let mut cycle = None;
        match self.read(name).filter(|_| depth < limits::NESTING) {
            Some(import) => {
                let inner = dependencies(&import.package, &import.names);
                self.imports.loaded.push(import);
                for name in inner {
                    cycle = self.load(&name, depth.saturating_add(1)).or(cycle);
                }
            }
            None => self.imports.missing = self.imports.missing.saturating_add(1),
        }
        self.is_loaded.insert(name.to_owned(), true);
        cycle
    }

    fn read(&self, name: &str) -> Option<Import> {
        let (bytes, mut report) = (self.packages?.read(name)?, Report::default());
        let File { package, names, .. } = File::load(&bytes, &mut report);
        (!report.is_broken()).then_some(Import { package, names })
    }
}

fn dependencies(package: &Package, names: &[Option<String>]) -> Vec<String> {
    let name = |index| names.get(wire::index(index)).cloned().flatten().unwrap_or_default();
    package.dependencies.iter().map(|dependency| name(dependency.name.index)).collect()
}
