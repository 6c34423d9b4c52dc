//! Where a file lies, which decides what its imports mean.

use std::sync::Arc;

use binspect_iris::{Interface, Modules, World};

use super::interface::interface;
use super::set::Set;
use crate::load::File;

/// The name of a file, and what lies around it.
#[derive(Clone, Default)]
pub struct Environment {
    /// The name of the file.
    pub name: Option<String>,
    /// The files beside it.
    pub set: Option<Arc<Set>>,
    /// The other modules and assemblies.
    pub modules: Option<Arc<dyn Modules>>,
}

impl Environment {
    /// The same name, with nothing around it.
    pub(crate) fn alone(&self) -> Self {
        Self { name: self.name.clone(), ..Self::default() }
    }

    /// The world around `file`. There is none if its shared table is not at hand.
    pub(crate) fn world_of(&self, file: &File<'_>) -> Option<World<'_>> {
        Some(self.world_around(interface(file, self.name.as_deref())?))
    }

    /// The types that `file` sees from here.
    pub fn world_around(&self, file: Arc<Interface>) -> World<'_> {
        World::new(file, self.set.as_deref().map(|set| set as _), self.modules.as_deref())
    }
}
