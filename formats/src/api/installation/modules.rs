//! Finds each module once.

use std::fmt::Debug;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;

use super::module::Module;
use crate::iris::{self, Assembly, uri};

/// Finds modules, since the library opens no files itself.
pub trait Modules: Debug + Send + Sync {
    /// The module called `name`, which is untrusted text in lower case, without an extension.
    fn find(&self, name: &str) -> Option<Arc<Module>>;

    /// The names of the modules that a mod of another one is checked against.
    fn names(&self) -> Vec<String>;
}

type Slot = Arc<OnceLock<Option<Arc<Module>>>>;

/// The modules and .NET assemblies that UIX can import from.
#[derive(Debug)]
pub struct Installation {
    source: Arc<dyn Modules>,
    known: Mutex<HashMap<String, Slot>>,
}

impl Installation {
    /// The installation that `source` finds the modules of. It is asked once for each.
    pub fn new(source: Arc<dyn Modules>) -> Self {
        Self { source, known: Mutex::default() }
    }

    /// `others`, with `module` in place of the one of its name.
    pub(in crate::api) fn with(others: Option<&Arc<Self>>, module: &Arc<Module>) -> Arc<Self> {
        Arc::new(Self::new(Arc::new(Replaced(Arc::clone(module), others.cloned()))))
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
struct Replaced(Arc<Module>, Option<Arc<Installation>>);

impl Modules for Replaced {
    fn find(&self, name: &str) -> Option<Arc<Module>> {
        match name == uri::fold_module(self.0.name()) {
            true => Some(Arc::clone(&self.0)),
            false => self.1.as_ref()?.find(name),
        }
    }

    fn names(&self) -> Vec<String> {
        self.1.as_ref().map(|others| others.names()).unwrap_or_default()
    }
}
