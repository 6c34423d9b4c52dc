//! The files of a folder, to any depth.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::failure::{Failure, Outcome};

/// The files under `folder`, in the order of their names.
pub fn files_under(folder: &Path) -> impl Iterator<Item = Outcome<PathBuf>> {
    let file = |found: walkdir::Result<DirEntry>| match found {
        Ok(found) if found.file_type().is_dir() => None,
        // A dangling link is a file that cannot be read. A pipe or device is not for us.
        Ok(found) => {
            (found.path().is_file() || !found.path().exists()).then(|| Ok(found.into_path()))
        }
        Err(error) => {
            let path = error.path().unwrap_or(folder).to_owned();
            Some(Err(Failure::io("read", &path, &error.into())))
        }
    };
    WalkDir::new(folder).sort_by_file_name().into_iter().filter_map(file)
}
