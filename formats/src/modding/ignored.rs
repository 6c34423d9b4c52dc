//! The files in a mod's folder that are no part of it.

use binspect_core::Report;

use super::codes::{BACKUP, PASSED_OVER};

/// What systems and tools put in any folder.
const SYSTEM_FILES: [&str; 5] =
    ["thumbs.db", "ehthumbs.db", "desktop.ini", ".ds_store", ".directory"];
const SYSTEM_STARTS: [&str; 6] = [".git", ".hg", ".svn", ".vs", "._", ".#"];
const SWAP_ENDINGS: [&str; 2] = [".swp", ".swo"];
const BACKUP_ENDINGS: [&str; 7] = ["~", ".bak", ".orig", ".tmp", ".old", ".backup", ".save"];

/// If a file or folder of this name is no part of a mod, such as a backup, what there is to say about it.
pub fn passed_over(name: &str) -> Option<Report> {
    let name = name.to_lowercase();
    let ends_in = |endings: &[&str]| endings.iter().any(|ending| name.ends_with(ending));
    if SYSTEM_FILES.contains(&name.as_str())
        || SYSTEM_STARTS.iter().any(|start| name.starts_with(start))
        || ends_in(&SWAP_ENDINGS)
    {
        return Some(Report::default());
    }
    if ends_in(&BACKUP_ENDINGS) || (name.starts_with('#') && name.ends_with('#')) {
        return Some(BACKUP.says("this is a backup, and is left out").into());
    }
    let first = name.chars().next().filter(|first| ['.', '~', '#'].contains(first))?;
    Some(PASSED_OVER.says(format!("this is left out, since its name starts with `{first}`")).into())
}
