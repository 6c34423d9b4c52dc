//! Finds each module once.

use std::fmt::Debug;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use binspect_iris::{self as iris, Assembly, Category, Name, uri};
use foldhash::HashMap;

use super::module::Module;

/// Finds modules, since the library opens no files itself.
pub trait Modules: Debug + Send + Sync {
    /// The module called `name`, which is untrusted text in lower case, without an extension.
    fn find(&self, name: &str) -> Option<Arc<Module>>;

    /// The names of the modules that a mod of another one is checked against.
    fn names(&self) -> Vec<String>;
}

/// The assembly and the enum that have the names of strings.
pub(crate) const STRING_NAMES: (&str, &str) = ("ZuneShell", "StringId");

type Cached = Arc<OnceLock<Option<Arc<Module>>>>;

/// The modules and .NET assemblies that UIX can import from.
#[derive(Debug)]
pub struct Installation {
    source: Arc<dyn Modules>,
    known: Mutex<HashMap<String, Cached>>,
}

impl Installation {
    /// The installation that `source` finds the modules of. It is asked once for each.
    pub fn new(source: Arc<dyn Modules>) -> Self {
        Self { source, known: Mutex::default() }
    }

    /// `others`, with `modules` in place of those of their names.
    pub(crate) fn with(others: Option<&Arc<Self>>, modules: Vec<Arc<Module>>) -> Arc<Self> {
        Arc::new(Self::new(Arc::new(Replaced(modules, others.cloned()))))
    }

    /// The name by which code knows each string of the Zune software, with its number. They are the
    /// members of the enum `StringId` in `ZuneShell.dll`, and there are none if that is not at hand.
    pub fn string_names(&self) -> Vec<(String, u16)> {
        let (module, enumeration) = STRING_NAMES;
        let Some(assembly) = iris::Modules::assembly(self, module) else { return Vec::new() };
        let mut classes = assembly.public_classes().filter(|it| it.name.name == enumeration);
        let Some(Category::Enum(found)) = classes.next().map(|it| &it.category) else {
            return Vec::new();
        };
        let named =
            |(name, number): &(Name, i128)| Some((name.to_string(), (*number).try_into().ok()?));
        found.members.iter().filter_map(named).collect()
    }
}

impl Modules for Installation {
    fn find(&self, name: &str) -> Option<Arc<Module>> {
        let (name, mut known) =
            (uri::fold_module(name), self.known.lock().unwrap_or_else(PoisonError::into_inner));
        let slot = Arc::clone(known.entry(name.clone()).or_default());
        drop(known);
        slot.get_or_init(|| self.source.find(&name)).clone()
    }

    fn names(&self) -> Vec<String> {
        self.source.names()
    }
}

impl iris::Modules for Installation {
    fn module(&self, name: &str) -> Option<Arc<dyn iris::Module>> {
        Some(self.find(name)?.whole_set()?)
    }

    fn assembly(&self, name: &str) -> Option<Arc<Assembly>> {
        self.find(name)?.assembly().ok()?
    }
}

#[derive(Debug)]
struct Replaced(Vec<Arc<Module>>, Option<Arc<Installation>>);

impl Modules for Replaced {
    fn find(&self, name: &str) -> Option<Arc<Module>> {
        let own = self.0.iter().find(|it| uri::fold_module(it.name()) == name);
        own.cloned().or_else(|| self.1.as_ref()?.find(name))
    }

    fn names(&self) -> Vec<String> {
        let others = self.1.iter().flat_map(|it| it.names());
        let mut names: Vec<_> =
            self.0.iter().map(|it| it.name().to_owned()).chain(others).collect();
        names.sort_by_cached_key(|name| uri::fold_module(name));
        names.dedup_by_key(|name| uri::fold_module(name));
        names
    }
}
