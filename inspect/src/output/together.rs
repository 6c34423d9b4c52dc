//! Several files in one folder, which are all written or none.

use std::path::{Path, PathBuf};
use std::{fs, io};

use binspect_formats::Severity;
use binspect_formats::modding::passed_over;
use binspect_view::diagnostics::Finding;
use foldhash::HashSet;
use walkdir::WalkDir;

use super::backup;
use super::content::Content;
use super::destination::Destination;
use super::signals::Hold;
use super::staged::Staged;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::input::is_text_file;
use crate::paths::{folder_of, shown};

/// Whether a file that is already there may be somebody's work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edits {
    Likely,
    /// It is an earlier build, unless it is text.
    Unlikely,
}

/// A file whose new content is written, and has yet to get its name.
struct Pending<'a> {
    shown: &'a Path,
    file: PathBuf,
    new: Staged,
    /// A copy of what it holds now.
    old: Option<Staged>,
}

/// Writes `files`, which lie in `folder`, and tells of what an earlier run has left there. Of that,
/// the `retired` files become backups.
pub(crate) fn write_together(
    context: &Context,
    folder: &Path,
    files: &[(PathBuf, Content<'_>)],
    retired: &[&Path],
    edits: Edits,
) -> Outcome<()> {
    let destinations = files.iter().map(|(path, content)| Destination::of(context, path, *content));
    let destinations = destinations.collect::<Outcome<Vec<_>>>()?;
    let (mut pending, mut edited) = (Vec::new(), Vec::new());
    for ((path, content), destination) in
        files.iter().zip(&destinations).filter(|((path, content), _)| !content.is_in(path))
    {
        fs::create_dir_all(folder_of(path))
            .map_err(|error| Failure::io("make", folder_of(path), &error))?;
        let (file, new) = destination.stage(*content)?;
        new.file.sync_data().map_err(|error| Failure::io("write", path, &error))?;
        let old = destination.is_taken().then(|| Staged::copy_of(&file)).transpose();
        pending.push(Pending {
            shown: path,
            file,
            new,
            old: old.map_err(|error| Failure::io("write", path, &error))?,
        });
        if destination.is_taken() && (edits == Edits::Likely || is_text_file(path)) {
            edited.push(destination);
        }
    }
    for destination in edited {
        context.console.report(&[destination.back_up()?]);
    }
    let mut backups = Vec::new();
    for &path in retired {
        backups.push((
            path,
            backup::free_name(path).map_err(|error| Failure::io("back up", path, &error))?,
        ));
    }
    put_in_place(pending, &backups)?;
    for (path, backup) in &backups {
        let message = format!(
            "this file of an earlier run is no part of this result, and is now {}",
            shown(backup)
        );
        let help = "delete the backup once you no longer need it";
        context.console.report(&[Finding::plain(
            shown(path),
            Severity::Warning,
            "backed-up",
            message,
            help,
        )]);
    }
    if edits == Edits::Likely {
        context.console.report(&leftovers(folder, files));
    }
    Ok(())
}

/// Once the first file has its name, not even Ctrl-C keeps the others from theirs. A rename can
/// still fail, as it does on Windows while a program has the old file open, and all are then undone.
fn put_in_place(pending: Vec<Pending<'_>>, backups: &[(&Path, PathBuf)]) -> Outcome<()> {
    let (hold, mut moved, mut written) = (Hold::new(), Vec::new(), Vec::new());
    hold.check()?;
    let rename_all = || {
        for (path, backup) in backups {
            fs::rename(path, backup).map_err(|error| Failure::io("back up", path, &error))?;
            moved.push((backup, path));
        }
        for Pending { shown, file, new, old } in pending {
            new.finish_anyway(&file).map_err(|error| Failure::io("write", shown, &error))?;
            written.push((file, old));
        }
        Ok(())
    };
    rename_all().inspect_err(|_| {
        // If this fails too, the first error still says what is wrong with the folder.
        written.into_iter().for_each(|(file, old)| _ = restore(file, old));
        moved.into_iter().for_each(|(backup, path)| _ = fs::rename(backup, path));
    })
}

fn restore(file: PathBuf, old: Option<Staged>) -> io::Result<()> {
    match old {
        Some(old) => old.finish_anyway(&file),
        None => fs::remove_file(file),
    }
}

/// A warning for each file in `folder` that would be taken for a part of this result.
fn leftovers(folder: &Path, files: &[(PathBuf, Content<'_>)]) -> Vec<Finding> {
    /// Nothing is written deeper, and a folder that is used for much else needs no more than a hint.
    const DEPTH: usize = 4;
    const SHOWN: usize = 8;
    let folded =
        |path: &Path| path.iter().map(|it| it.to_string_lossy().to_lowercase()).collect::<Vec<_>>();
    let written: HashSet<_> = files.iter().map(|(path, _)| folded(path)).collect();
    let walk = WalkDir::new(folder).min_depth(1).max_depth(DEPTH).sort_by_file_name().into_iter();
    let all =
        walk.filter_entry(|it| passed_over(&it.file_name().to_string_lossy()).is_none()).flatten();
    let left = all.filter(|it| it.path().is_file() && !written.contains(&folded(it.path())));
    let warning = |found: walkdir::DirEntry| {
        let message =
            "this file was there before, and is no part of what this run has written".into();
        Finding::plain(
            shown(found.path()),
            Severity::Warning,
            "leftover",
            message,
            "if an earlier run wrote it, delete it",
        )
    };
    left.take(SHOWN).map(warning).collect()
}
