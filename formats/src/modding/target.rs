//! The DLLs that are to be modded, and the files that are to go into them.

use std::sync::Arc;

use super::dll::Dll;
use super::file::File;
use crate::Options;

/// One DLL or several, and the files of the mods for them.
#[derive(Debug)]
pub struct Target {
    pub(super) options: Options,
    pub(super) dlls: Vec<Dll>,
    pub(super) files: Vec<File>,
    pub(super) compiles: bool,
    pub(super) is_whole: bool,
}

impl Target {
    /// One with no DLL yet. Of `options`, it takes the installation, in which its DLLs replace their
    /// namesakes, and the data tables in place of those of the DLLs.
    pub fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            dlls: Vec::new(),
            files: Vec::new(),
            compiles: false,
            is_whole: false,
        }
    }

    /// Lets a DLL be changed though no mod has a file for it, so that its files can follow what they import.
    pub fn add_dll(&mut self, dll: &Dll) {
        if self.dll(dll.name()).is_none() {
            self.dlls.push(dll.clone());
        }
    }

    /// Adds a file of the mod `mod_name` for `dll`, by its name without any folder.
    pub fn add(&mut self, mod_name: &str, dll: &Dll, name: &str, bytes: Arc<[u8]>) {
        self.add_dll(dll);
        self.files.push(File::new(self.files.len(), mod_name, dll, name, bytes));
    }

    /// Whether markup is to be stored compiled, and the compiled files that would no longer fit it
    /// are to be built again. By default markup goes in as it is, for Iris to compile.
    pub fn compile_markup(&mut self, compiles: bool) {
        self.compiles = compiles;
    }

    /// Whether the installation has all modules that there will be, apart from the .NET Framework. It is
    /// then an error to import from another. By default such an import is left unchecked.
    pub fn set_whole(&mut self, is_whole: bool) {
        self.is_whole = is_whole;
    }

    pub(super) fn dll(&self, name: &str) -> Option<&Dll> {
        self.dlls.iter().find(|it| it.name() == name)
    }
}
