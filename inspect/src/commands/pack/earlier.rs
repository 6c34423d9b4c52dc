//! What earlier runs have left in the output folder.

use std::path::{Path, PathBuf};

use binspect_command::failure::Outcome;
use binspect_command::output::Content;
use binspect_command::paths::resolved;
use foldhash::HashSet;

use crate::context::Context;
use crate::input::Entry;
use crate::mods::Host;

#[derive(Default)]
pub(super) struct Earlier {
    /// Each modded DLL that this run does not write, and so would not fit those that it does, with
    /// its original.
    pub stale: Vec<(PathBuf, Vec<u8>)>,
    /// Whether the folder has untouched DLLs too. It is then an installation, which must keep them all.
    pub is_whole_copy: bool,
}

impl Earlier {
    pub fn in_folder(
        context: &Context,
        host: &Host,
        folder: &Path,
        written: &[PathBuf],
    ) -> Outcome<Self> {
        let (mut earlier, written) =
            (Self::default(), HashSet::from_iter(written.iter().map(|it| resolved(it))));
        for (original, path) in host.dlls_in(folder) {
            if written.contains(&resolved(&path)) {
                continue;
            }
            let original = Entry::file(original).read(context.io().max_size)?;
            if Content::Binary(&original).is_in(&path) {
                earlier.is_whole_copy = true;
            } else {
                host.guard(&path)?;
                earlier.stale.push((path, original.to_vec()));
            }
        }
        Ok(earlier)
    }
}
