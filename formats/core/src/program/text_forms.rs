//! A format's documents as YAML and JSON.

use super::backend::Backend;
use super::long_documents::read_yaml;
use crate::diagnostic::{Diagnostic, Report};
use crate::yaml::{self, DocumentText};

/// Reads and writes a `D`. Each format keeps one in a static, so that serde's code for it is
/// compiled in the format's crate, and not again wherever it is called.
pub struct TextForms<D> {
    /// The document of a text of some size, and the warnings about how it was read.
    pub read: fn(&DocumentText<'_>, usize) -> Result<(D, Report), Report>,
    pub to_yaml: fn(&D) -> Result<String, Diagnostic>,
    pub to_json: fn(&D) -> Result<String, Diagnostic>,
}

impl<D: serde::Serialize> TextForms<D> {
    pub const fn of<B: Backend<Document = D>>() -> Self {
        Self { read: read_yaml::<B>, to_yaml: yaml::to_yaml, to_json: yaml::to_json }
    }
}
