//! Expands the wildcards that a shell has left, as those of Windows always do.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

use wildmatch::WildMatch;

use crate::failure::{Failure, Outcome};
use crate::paths::shown;

/// What `path` matches, in order; or itself, if it exists or matches nothing.
pub fn expand(path: &Path) -> Vec<PathBuf> {
    if !has_wildcard(path.as_os_str()) || path.symlink_metadata().is_ok() {
        return vec![path.to_owned()];
    }
    let step = |folders: Vec<PathBuf>, part: Component<'_>| match part {
        Component::Normal(pattern) if has_wildcard(pattern) => {
            folders.iter().flat_map(|folder| matches_in(folder, pattern)).collect()
        }
        _ => folders.iter().map(|folder| folder.join(part)).collect(),
    };
    let mut found = path.components().fold(vec![PathBuf::new()], step);
    found.retain(|path| path.symlink_metadata().is_ok());
    if found.is_empty() { vec![path.to_owned()] } else { found }
}

/// The one of the `matches` of `path`, for a command that takes no more.
pub fn only<T>(path: &Path, matches: Vec<T>) -> Outcome<T> {
    let [only] = <[_; 1]>::try_from(matches).map_err(|all| {
        let message =
            format!("{} matches {} files, and this command takes one", shown(path), all.len());
        Failure::usage(message, "name one of them")
    })?;
    Ok(only)
}

pub fn has_wildcard(name: &OsStr) -> bool {
    name.to_string_lossy().contains(['*', '?'])
}

/// What `*` and `?` mean in a name, in any letter case.
pub fn matcher(pattern: &OsStr) -> WildMatch {
    WildMatch::new_case_insensitive(&pattern.to_string_lossy())
}

fn matches_in(folder: &Path, pattern: &OsStr) -> Vec<PathBuf> {
    let (matcher, entries) = (matcher(pattern), Path::new(".").join(folder).read_dir());
    let names = entries.into_iter().flatten().flatten().map(|entry| entry.file_name());
    let mut found: Vec<_> = names
        .filter(|name| matcher.matches(&name.to_string_lossy()))
        .map(|name| folder.join(name))
        .collect();
    found.sort_unstable();
    found
}
