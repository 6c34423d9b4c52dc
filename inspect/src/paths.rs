//! What paths mean, and how they are shown.

use std::path::Path;

use binspect_formats::Escaped;

/// Whether `path` stands for standard input or output.
pub(crate) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A path as it is safe to print.
pub(crate) fn shown(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { Escaped(&path.to_string_lossy()).to_string() }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(".".as_ref())
}
