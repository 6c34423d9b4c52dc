//! What paths mean, and how they are shown.

use std::path::{Component, Path, PathBuf};

use binspect_core::{Escaped, is_device_name};

/// Whether `path` stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A path as it is safe to print.
pub fn shown(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { Escaped(&path.to_string_lossy()).to_string() }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(".".as_ref())
}

/// Where `path` leads, through links and `..`, whether or not all of it exists.
pub fn resolved(path: &Path) -> PathBuf {
    let mut whole = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        match part {
            Component::ParentDir => _ = whole.pop(),
            _ => whole.push(part),
        }
        // A drive alone would be taken for the current folder on it.
        if matches!(part, Component::Normal(_)) {
            whole = whole.canonicalize().unwrap_or(whole);
        }
    }
    whole
}

/// Whether `path` is a device of Windows, which has no metadata to tell it by.
pub fn is_windows_device(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    // With an extension it is a device or a file, depending on the version of Windows.
    let is_named = !name.contains('.')
        && (is_device_name(name.trim_end_matches(':')) || name.eq_ignore_ascii_case("CONOUT$"));
    cfg!(windows) && (is_named || path.as_os_str().to_string_lossy().starts_with(r"\\.\pipe\"))
}

pub fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(wanted))
}
