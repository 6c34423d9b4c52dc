//! The UIX of a DLL, linked and checked as Iris would load it.

use std::sync::Arc;

use super::codes::NOT_UIX;
use crate::api::installation::{Installation, Module};
use crate::api::{Binary, FileKind, Format, Markup, Options};
use crate::diagnostic::{Class, Report};
use crate::iris::codes::UNDECLARED_ENCODING;
use crate::uix::is_markup;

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
        if is_markup(bytes) && FileKind::by_magic(bytes).is_none() {
            let check = |markup: Markup<'_>| markup.check(&self.options(name));
            let mut report = Markup::decode(bytes).map_or_else(|report| report, check);
            // It goes in as it is, and Iris takes it for UTF-8.
            report.regrade(UNDECLARED_ENCODING, Some(Class::Faulty));
            return report;
        }
        match FileKind::by_magic(bytes) {
            Some(FileKind::Binary(format)) if format != Format::Uix => not_uix(format),
            _ => Binary::open(bytes, Format::Uix, &self.options(name)).report().clone(),
        }
    }
}

pub(super) fn not_uix(format: Format) -> Report {
    NOT_UIX.says(format!("this is {format}, and Iris would load it as UIX")).into()
}
