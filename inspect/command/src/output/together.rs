//! Several files in one folder, which are all written or none.

use std::path::{Path, PathBuf};
use std::{fs, io};

use binspect_core::Severity;
use binspect_view::diagnostics::Finding;

use super::backup;
use super::content::Content;
use super::destination::Destination;
use super::signals::Hold;
use super::staged::Staged;
use crate::failure::{Failure, Outcome};
use crate::input::is_text_file;
use crate::io::Io;
use crate::paths::{folder_of, shown};

/// Whether a file that is already there may be somebody's work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edits {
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

/// Writes `files`. The `retired` ones, which an earlier run has left beside them, become backups.
pub fn write_together(
    io: &Io,
    files: &[(PathBuf, Content<'_>)],
    retired: &[&Path],
    edits: Edits,
) -> Outcome<()> {
    let destinations = files.iter().map(|(path, content)| Destination::of(io, path, *content));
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
        io.console.report(&[destination.back_up()?]);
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
        io.console.report(&[Finding::plain(
            shown(path),
            Severity::Warning,
            "backed-up",
            message,
            help,
        )]);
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
