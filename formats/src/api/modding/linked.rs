//! The UIX of a DLL, linked and checked as Iris would load it.

use std::sync::Arc;

use super::codes::NOT_UIX;
use crate::api::installation::{Installation, Module};
use crate::api::{Binary, FileKind, Format, Options};
use crate::diagnostic::Report;
use crate::text::{decode_text, is_text};
use crate::uix;

/// A module among those of an installation.
#[derive(Debug)]
pub(super) struct Linked {
    pub module: Arc<Module>,
    pub installation: Arc<Installation>,
}

impl Linked {
    /// A DLL that takes the place of its namesake in the installation of `options`.
    pub fn new(name: &str, dll: &[u8], options: &Options) -> Self {
        let module = Arc::new(Module::of_dll(name, dll.into(), options.data_tables.clone()));
        Self { installation: Installation::with(options.installation.as_ref(), &module), module }
    }

    /// Another module of the same installation.
    pub fn beside(&self, module: &Arc<Module>) -> Self {
        Self { module: Arc::clone(module), installation: Arc::clone(&self.installation) }
    }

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
        if is_markup(bytes) {
            // Markup goes in as it is, and Iris compiles it.
            return decode_text(bytes)
                .map_or_else(|report| report, |text| uix::check_markup(&text));
        }
        match FileKind::by_magic(bytes) {
            Some(FileKind::Binary(format)) if format != Format::Uix => not_uix(format),
            _ => Binary::open(bytes, Format::Uix, &self.options(name)).report().clone(),
        }
    }
}

/// Whether Iris takes a resource for markup.
pub(super) fn is_markup(bytes: &[u8]) -> bool {
    !bytes.is_empty() && FileKind::by_magic(bytes).is_none() && is_text(bytes)
}

pub(super) fn not_uix(format: Format) -> Report {
    NOT_UIX.says(format!("this is {format}, and Iris would load it as UIX")).into()
}
