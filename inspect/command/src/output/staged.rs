//! A file that is written under another name, and vanishes unless it is given its own.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::signals::Hold;
use crate::paths::folder_of;

/// Removes a file, unless it has been renamed. It is a field of its own so that the file is closed first.
struct RemoveOnDrop(Option<PathBuf>);

impl Drop for RemoveOnDrop {
    fn drop(&mut self) {
        if let Some(path) = &self.0 {
            _ = fs::remove_file(path);
        }
    }
}

pub(super) struct Staged {
    pub file: File,
    leftover: RemoveOnDrop,
    hold: Hold,
}

impl Staged {
    /// An empty file in `folder`.
    pub fn new(folder: &Path) -> io::Result<Self> {
        let hold = Hold::new();
        hold.check()?;
        // Made by hand, the file gets the usual permissions and not the private ones of a temporary.
        let (file, path) = tempfile::Builder::new()
            .prefix(".binspect-")
            .disable_cleanup(true)
            .make_in(folder, |path| File::create_new(path))?
            .into_parts();
        Ok(Self { file, leftover: RemoveOnDrop(Some(path.to_path_buf())), hold })
    }

    /// A copy of the file `path`, in its folder.
    pub fn copy_of(path: &Path) -> io::Result<Self> {
        let (mut old, mut copy) = (File::open(path)?, Self::new(folder_of(path))?);
        io::copy(&mut old, &mut copy)?;
        let metadata = old.metadata()?;
        // Not every file system keeps these, and the content is what matters.
        _ = metadata.modified().and_then(|time| copy.file.set_modified(time));
        _ = copy.file.set_permissions(metadata.permissions());
        Ok(copy)
    }

    /// Gives it its name, in place of any file that has it.
    pub fn finish(self, path: &Path) -> io::Result<()> {
        self.file.sync_data()?;
        self.finish_new(path)
    }

    /// Gives it a name that no file has. A power cut can then lose nothing but this result, so it
    /// does not wait for the disk, which would take a quarter of the time of a run over a folder.
    pub fn finish_new(self, path: &Path) -> io::Result<()> {
        self.hold.check()?;
        self.finish_anyway(path)
    }

    /// The same even after Ctrl-C, for a file that goes with others.
    pub fn finish_anyway(self, path: &Path) -> io::Result<()> {
        let Self { hold: _hold, mut leftover, file } = self;
        drop(file);
        // Unlike tempfile's own, this rename takes paths of over 260 characters on Windows.
        leftover.0.iter().try_for_each(|staged| fs::rename(staged, path))?;
        leftover.0 = None;
        Ok(())
    }
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.hold.check()?;
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
