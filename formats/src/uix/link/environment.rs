//! Where a file lies, which decides what its imports mean.

use std::sync::Arc;

use super::interface::interface;
use super::set::Set;
use crate::iris::{Interface, Modules, World};
use crate::uix::load::File;

#[derive(Clone, Default)]
pub(crate) struct Environment {
    /// The name of the file.
    pub name: Option<String>,
    pub set: Option<Arc<Set>>,
    pub modules: Option<Arc<dyn Modules>>,
}

impl Environment {
    /// The same name, with nothing around it.
    pub(in crate::uix) fn alone(&self) -> Self {
        Self { name: self.name.clone(), ..Self::default() }
    }

    /// The world around `file`. There is none if its shared table is not at hand.
    pub(in crate::uix) fn world_of(&self, file: &File<'_>) -> Option<World<'_>> {
        Some(self.world_around(interface(file, self.name.as_deref())?))
    }

    pub fn world_around(&self, file: Arc<Interface>) -> World<'_> {
        World::new(file, self.set.as_deref().map(|set| set as _), self.modules.as_deref())
    }
}
