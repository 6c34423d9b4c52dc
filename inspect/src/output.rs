//! Writing results. A file is replaced whole or not at all.

use std::fs::File;
use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::{fs, io};

use binspect_formats::{FileKind, Listing};
use same_file::Handle;
use tempfile::NamedTempFile;

use crate::console::unless_left;
use crate::context::Context;
use crate::failure::{Failure, Outcome, Status};
use crate::input::{expand, start_of};
use crate::parallel::write_pieces;
use crate::paths::{folder_of, is_standard, is_windows_device, shown};

/// What is being written.
#[derive(Clone, Copy)]
pub(crate) enum Content<'a> {
    Text(&'a str),
    Listing(&'a Listing<'a>),
    Binary(&'a [u8]),
}

/// Writes `content` to `path`, which must not be one of `inputs`.
pub(crate) fn write(
    context: &Context,
    path: &Path,
    content: Content<'_>,
    inputs: &[&Path],
) -> Outcome {
    let failed = |error| Failure::io("write", path, &error);
    if is_standard(path) {
        return stream(io::stdout().lock(), path, content);
    }
    let (existing, target) = (fs::metadata(path).ok(), follow_links(path));
    if is_windows_device(path) || existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe has no old content to keep, and must not be replaced by a file.
        return stream(File::options().write(true).open(path).map_err(failed)?, path, content);
    }
    if let Ok(output) = Handle::from_path(path) {
        let tables = context.also_read();
        if inputs
            .iter()
            .copied()
            .chain(tables.iter().map(AsRef::as_ref))
            .flat_map(expand)
            .any(|input| is_same(&output, &input))
        {
            let message = format!("the output {} is also an input", shown(path));
            return Err(Failure::usage(
                message,
                "write to another file, and rename it if you mean to replace the input",
            ));
        }
        if Handle::stdout().is_ok_and(|stdout| stdout == output) {
            return stream(io::stdout().lock(), path, content);
        }
    }
    let Some(target) = target else {
        // The shell has opened the file, and has already emptied it unless it is to be added to.
        return stream(File::options().append(true).open(path).map_err(failed)?, path, content);
    };
    guard_executable(&target, content)?;
    replace(&target, content, existing).map_err(failed)?;
    Ok(Status::Fine)
}

/// The file that `path` leads to, whether or not it exists, so that a symbolic link stays one.
/// There is none if it names an open descriptor, such as `/dev/fd/3`.
fn follow_links(path: &Path) -> Option<PathBuf> {
    /// As many as Linux follows.
    const HOPS: usize = 40;
    let is_descriptor = |path: &Path| {
        let folder = fs::canonicalize(folder_of(path)).unwrap_or_default();
        folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
    };
    let next = |path: &PathBuf| Some(folder_of(path).join(fs::read_link(path).ok()?));
    let hops = std::iter::successors(Some(path.to_owned()), next).take(HOPS);
    hops.map(|hop| (!is_descriptor(&hop)).then_some(hop)).collect::<Option<Vec<_>>>()?.pop()
}

/// Refuses to put anything but a PE file in the place of one.
pub(crate) fn guard_executable(path: &Path, content: Content<'_>) -> Outcome<()> {
    let is_executable = |bytes: &[u8]| FileKind::by_magic(bytes) == Some(FileKind::Executable);
    if is_executable(&start_of(path))
        && !matches!(content, Content::Binary(bytes) if is_executable(bytes))
    {
        let message =
            format!("{} is a Windows DLL or program, and the output would destroy it", shown(path));
        return Err(Failure::usage(
            message,
            "name another file; `binspect pack` puts files into a DLL",
        ));
    }
    Ok(())
}

impl Content<'_> {
    fn write_to(self, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Text(text) => out.write_all(text.as_bytes()),
            Self::Listing(listing) => {
                let pieces: Vec<_> = listing.pieces().collect();
                write_pieces(out, &pieces, |_, piece, out| write!(out, "{piece}"))
            }
            Self::Binary(bytes) => out.write_all(bytes),
        }
    }
}

fn is_same(output: &Handle, input: &Path) -> bool {
    // Opening a named pipe again would wait for a writer.
    let input = if is_standard(input) {
        Handle::stdin().ok()
    } else {
        input.is_file().then(|| Handle::from_path(input).ok()).flatten()
    };
    input.is_some_and(|input| input == *output)
}

fn stream(mut out: impl Write + IsTerminal, path: &Path, content: Content<'_>) -> Outcome {
    if matches!(content, Content::Binary(_)) && out.is_terminal() {
        return Err(Failure::usage(
            "binary output would garble the terminal".into(),
            "name a file with -o, or pipe the output",
        ));
    }
    unless_left(content.write_to(&mut out).and_then(|()| out.flush()))
        .map_err(|error| Failure::io("write", path, &error))?;
    Ok(Status::Fine)
}

/// A complete copy of `content` in `folder`, which vanishes unless it is given its name.
pub(crate) fn stage(folder: &Path, content: Content<'_>) -> io::Result<NamedTempFile> {
    // Made by hand, the file gets the usual permissions and not the private ones of a temporary.
    let mut staged = tempfile::Builder::new()
        .prefix(".binspect-")
        .make_in(folder, |path| File::create_new(path))?;
    content.write_to(staged.as_file_mut())?;
    staged.as_file().sync_data()?;
    Ok(staged)
}

fn replace(path: &Path, content: Content<'_>, existing: Option<fs::Metadata>) -> io::Result<()> {
    let permissions = existing.map(|metadata| metadata.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }

    let staged = stage(folder_of(path), content)?;
    if let Some(permissions) = permissions {
        staged.as_file().set_permissions(permissions)?;
    }
    staged.persist(path).map(drop).map_err(|failed| failed.error)
}
