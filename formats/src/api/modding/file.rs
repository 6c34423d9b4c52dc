//! A file of a mod, and what it becomes.

use std::sync::Arc;

use super::outcome::{Change, Findings, Subject};
use super::source::Source;
use crate::api::installation::file_names::split_extension;
use crate::diagnostic::Report;
use crate::pe::Key;

#[derive(Debug)]
pub(super) struct File {
    pub name: String,
    pub bytes: Arc<[u8]>,
    /// Whether it is a listing or a document, and becomes the resource of its name's stem.
    pub is_built: bool,
}

impl File {
    /// The name of its resource, and the extension that the file has after that.
    pub fn split_name(&self) -> (&str, &str) {
        if self.is_built { split_extension(&self.name) } else { (&self.name, "") }
    }

    pub fn findings(&self, position: usize, is_in_text: bool, report: Report) -> Findings {
        let bytes = Arc::clone(&self.bytes);
        Findings { subject: Subject::File(position), bytes, is_in_text, report }
    }
}

/// The resources that a file has become.
pub(super) struct Made<'a> {
    pub resources: Vec<(Key, Vec<u8>)>,
    pub change: Change,
    pub built: Option<Source<'a>>,
    /// Whether it is markup that has been compiled.
    pub is_compiled: bool,
}
