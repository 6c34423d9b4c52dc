//! Where a result goes, and whether it may.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use binspect_core::{Severity, is_executable};
use binspect_view::diagnostics::Finding;
use same_file::Handle;

use super::backup;
use super::content::Content;
use super::staged::Staged;
use crate::console::unless_left;
use crate::failure::{Failure, Outcome};
use crate::input::is_dll;
use crate::io::Io;
use crate::paths::{folder_of, is_standard, is_windows_device, shown};

/// A path that may be written to.
pub struct Destination<'a> {
    path: &'a Path,
    way: OutputKind,
}

enum OutputKind {
    Standard,
    /// A device or a pipe, which has no old content to keep and must not be replaced by a file.
    Device,
    /// A file that the shell has opened, and has already emptied unless it is to be added to.
    Descriptor,
    /// The file that the path leads to, and its permissions if it exists.
    File(PathBuf, Option<fs::Permissions>),
}

impl<'a> Destination<'a> {
    /// Checks all that can be checked before `content` is written to `path`.
    pub fn of(io: &Io, path: &'a Path, content: Content<'_>) -> Outcome<Self> {
        Ok(Self { path, way: way_to(io, path, content)? })
    }

    /// Whether writing would replace a file.
    pub fn is_taken(&self) -> bool {
        matches!(self.way, OutputKind::File(_, Some(_)))
    }

    /// Whether it can be written again, and then has only the new content.
    pub fn is_file(&self) -> bool {
        matches!(self.way, OutputKind::File(..))
    }

    /// Keeps what the file holds now under another name, and gives the warning that says so.
    pub fn back_up(&self) -> Outcome<Finding> {
        let backup =
            backup::make(self.path).map_err(|error| Failure::io("back up", self.path, &error))?;
        Ok(Finding::plain(
            shown(self.path),
            Severity::Warning,
            "backed-up",
            format!("this file had other content, which is now in {}", shown(&backup)),
            "if that was your edit, rename the backup; if not, delete it",
        ))
    }

    pub fn write(&self, content: Content<'_>) -> Outcome<()> {
        let failed = |error| Failure::io("write", self.path, &error);
        let open = |options: &mut fs::OpenOptions| options.open(self.path).map_err(failed);
        match &self.way {
            OutputKind::Standard => stream(io::stdout().lock(), self.path, content),
            OutputKind::Device => stream(open(File::options().write(true))?, self.path, content),
            OutputKind::Descriptor => {
                stream(open(File::options().append(true))?, self.path, content)
            }
            OutputKind::File(..) => {
                let (file, staged) = self.stage(content)?;
                let finish = if self.is_taken() { Staged::finish } else { Staged::finish_new };
                finish(staged, &file).map_err(failed)
            }
        }
    }

    /// Writes `content` beside the file that it is to replace, and gives both.
    pub(super) fn stage(&self, content: Content<'_>) -> Outcome<(PathBuf, Staged)> {
        let stage = || {
            let OutputKind::File(file, permissions) = &self.way else {
                return Err(io::Error::other("it is no plain file"));
            };
            let mut staged = Staged::new(folder_of(file))?;
            content.write_to(&mut staged)?;
            if let Some(permissions) = permissions {
                staged.file.set_permissions(permissions.clone())?;
            }
            Ok((file.clone(), staged))
        };
        stage().map_err(|error| Failure::io("write", self.path, &error))
    }
}

fn way_to(io: &Io, path: &Path, content: Content<'_>) -> Outcome<OutputKind> {
    let failed = |kind, cause: &str| Failure::io("write", path, &io::Error::new(kind, cause));
    if is_standard(path) {
        return Ok(OutputKind::Standard);
    }
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(fs::Metadata::is_dir) {
        return Err(failed(io::ErrorKind::IsADirectory, "it is a folder"));
    }
    if is_windows_device(path) || existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return Ok(OutputKind::Device);
    }
    if let Ok(output) = Handle::from_path(path) {
        if io.inputs.contains(&output) {
            let message = format!("the output {} is also an input", shown(path));
            let help = "write to another file, and rename it if you mean to replace the input";
            return Err(Failure::usage(message, help));
        }
        if Handle::stdout().is_ok_and(|stdout| stdout == output) {
            return Ok(OutputKind::Standard);
        }
    }
    let hops = links_from(path).ok_or_else(|| {
        failed(io::ErrorKind::Other, "it is a symbolic link that leads round in a loop")
            .advising("remove the link, or name another file".into())
    })?;
    if hops.iter().any(|hop| is_descriptor(hop)) {
        return Ok(OutputKind::Descriptor);
    }
    if is_dll(path) && !matches!(content, Content::Binary(bytes) if is_executable(bytes)) {
        let message =
            format!("{} is a Windows DLL or program, and the output would destroy it", shown(path));
        return Err(Failure::usage(
            message,
            "name another file; `binspect pack` puts files into a DLL",
        ));
    }
    let permissions = existing.map(|metadata| metadata.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(failed(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    Ok(OutputKind::File(hops.last().map_or(path, PathBuf::as_path).to_owned(), permissions))
}

/// `path` and all that it leads to, whether or not the last exists, unless that has no end.
fn links_from(path: &Path) -> Option<Vec<PathBuf>> {
    /// As many as Linux follows.
    const MOST_LINKS: usize = 40;
    let next = |path: &PathBuf| Some(folder_of(path).join(fs::read_link(path).ok()?));
    let mut hops = std::iter::successors(Some(path.to_owned()), next);
    let first = hops.by_ref().take(MOST_LINKS + 1).collect();
    hops.next().is_none().then_some(first)
}

/// Whether `path` names an open descriptor, such as `/dev/fd/3`.
fn is_descriptor(path: &Path) -> bool {
    let folder = fs::canonicalize(folder_of(path)).unwrap_or_default();
    folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
}

fn stream(mut out: impl Write + IsTerminal, path: &Path, content: Content<'_>) -> Outcome<()> {
    if matches!(content, Content::Binary(_)) && out.is_terminal() {
        return Err(Failure::usage(
            "binary output would garble the terminal".into(),
            "name a file with -o, or pipe the output",
        ));
    }
    let written = match content {
        Content::Verbatim { for_terminal, .. } if out.is_terminal() => for_terminal(&mut out),
        _ => content.write_to(&mut out),
    };
    unless_left(written.and_then(|()| out.flush()))
        .map_err(|error| Failure::io("write", path, &error))
}
