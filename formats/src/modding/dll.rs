//! A DLL that mods can go into.

use std::sync::Arc;

use binspect_core::{Report, codes};

use crate::installation::{Module, Package};

/// A PE file whose resources can all be read.
#[derive(Clone, Debug)]
pub struct Dll {
    pub(super) module: Arc<Module>,
    image: Arc<[u8]>,
    package: Arc<Package>,
}

impl Dll {
    /// The DLL of `module`. Within one target, each must have a name of its own.
    ///
    /// # Errors
    /// The module is a folder, or is damaged.
    pub fn new(module: Arc<Module>) -> Result<Self, Report> {
        let (Some(image), Some(package)) = (module.image(), module.package()) else {
            return Err(codes::WRONG_KIND.says("this is no Windows DLL or program").into());
        };
        let (image, package, damage) = (Arc::clone(image), package.clone().into(), module.damage());
        if damage.has_errors() { Err(damage) } else { Ok(Self { module, image, package }) }
    }

    /// The name by which UIX imports it.
    pub fn name(&self) -> &str {
        self.module.name()
    }

    /// The file.
    pub fn bytes(&self) -> &[u8] {
        &self.image
    }

    /// Its resources before any mod.
    pub fn package(&self) -> &Package {
        &self.package
    }
}
