//! The UIX files of a module, whether that is a DLL or a folder.

use std::sync::Arc;

use binspect_core::{Offset, Report, map_pieces};

use super::outcome::{Findings, Subject};
use crate::installation::Module;
use crate::{FileKind, Format, Markup};

/// Compiled UIX or markup.
#[derive(Clone)]
pub(super) struct UixFile {
    pub module: Arc<Module>,
    pub name: String,
    pub bytes: Arc<[u8]>,
}

impl UixFile {
    pub fn all_of(module: &Arc<Module>) -> Vec<Self> {
        let program = |name, bytes| Self { module: Arc::clone(module), name, bytes };
        if let Some(package) = module.package() {
            let members = package.members().iter().filter(|it| it.is_program());
            return members.map(|it| program(it.name.clone(), Arc::clone(&it.bytes))).collect();
        }
        let is_uix = |bytes: &[u8]| {
            Markup::is_in(bytes) || FileKind::by_magic(bytes) == Some(FileKind::Binary(Format::Uix))
        };
        let files = module.files();
        let all = files.names().into_iter().flatten().filter_map(|name| files.read(&name));
        all.filter(|(_, bytes)| is_uix(bytes))
            .map(|(name, bytes)| program(name, bytes.into()))
            .collect()
    }

    /// Does `work` on each of `items`, each of which is about a `program`.
    pub fn in_parallel<T: Sync, U: Send + Sync>(
        items: &[T],
        program: impl Fn(&T) -> &Self,
        work: impl Fn(&T) -> U + Sync,
    ) -> Vec<U> {
        /// Compiling a byte costs about as much as checking this many.
        const WEIGHT: usize = 64;
        let size = items.iter().map(|it| program(it).bytes.len()).fold(0, usize::plus);
        map_pieces(items, size.times(WEIGHT), work)
    }

    /// The names of its module and of itself.
    pub fn place(&self) -> (&str, &str) {
        (self.module.name(), &self.name)
    }

    /// `report`, which is about its bytes.
    pub fn findings(&self, report: Report) -> Findings {
        let subject =
            Subject::Resource { module: self.module.name().into(), name: self.name.clone() };
        let is_in_text = Markup::is_in(&self.bytes);
        Findings { subject, bytes: Arc::clone(&self.bytes), is_in_text, report }
    }

    /// `report`, which is about the `markup` that it decompiles to.
    pub fn findings_in(&self, markup: &str, report: Report) -> Findings {
        let (module, name) = (self.module.name().into(), self.name.clone());
        let subject = Subject::Markup { module, name, files: Vec::new() };
        Findings { subject, bytes: markup.as_bytes().into(), is_in_text: true, report }
    }
}
