//! Numbered copies of the files that a run into a folder replaces.

use std::io;
use std::path::{Path, PathBuf};

use super::staged::Staged;

/// `pack` leaves out what ends in this.
const EXTENSION: &str = "bak";

/// Whether a file has the name of a backup.
pub fn is_backup(path: &Path) -> bool {
    let stem = path.with_extension("");
    let number = stem.extension().and_then(|number| number.to_str()?.parse::<u32>().ok());
    path.extension().is_some_and(|last| last == EXTENSION) && number.is_some()
}

/// Copies a file to the first of `NAME.1.bak`, `NAME.2.bak` and so on that is free.
///
/// It is not renamed, so that its name never lacks a whole file, and a link stays one.
pub(super) fn make(path: &Path) -> io::Result<PathBuf> {
    let (copy, backup) = (Staged::copy_of(path)?, free_name(path)?);
    copy.finish(&backup).map(|()| backup)
}

pub(super) fn free_name(path: &Path) -> io::Result<PathBuf> {
    let numbered = |number| {
        let mut name = path.as_os_str().to_owned();
        name.push(format!(".{number}.{EXTENSION}"));
        PathBuf::from(name)
    };
    let free = (1..u32::MAX).map(numbered).find(|name| name.symlink_metadata().is_err());
    Ok(free.ok_or(io::ErrorKind::AlreadyExists)?)
}
