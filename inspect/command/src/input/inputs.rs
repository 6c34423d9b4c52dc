//! The files that a run reads, which it must not write over.

use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use binspect_view::parallel::lock;
use foldhash::HashMap;
use same_file::Handle;

use crate::paths::is_standard;

/// Most runs replace no file, so an input is only identified once one is about to be.
#[derive(Default)]
pub struct Inputs(Mutex<KnownFiles>);

#[derive(Default)]
struct KnownFiles {
    unidentified: Vec<PathBuf>,
    /// By the hash of their handles, since to keep the handles would keep the files open.
    identified: HashMap<u64, Vec<PathBuf>>,
}

impl Inputs {
    pub fn add(&self, path: &Path) {
        lock(&self.0).unidentified.push(path.to_owned());
    }

    /// Whether `file` is one of them, under any name.
    pub fn contains(&self, file: &Handle) -> bool {
        let KnownFiles { unidentified, identified } = &mut *lock(&self.0);
        for path in unidentified.drain(..) {
            if let Some(handle) = handle(&path) {
                let hash = identified.hasher().hash_one(&handle);
                identified.entry(hash).or_default().push(path);
            }
        }
        let alike = identified.get(&identified.hasher().hash_one(file));
        alike.into_iter().flatten().any(|path| handle(path).as_ref() == Some(file))
    }
}

fn handle(path: &Path) -> Option<Handle> {
    if is_standard(path) {
        return Handle::stdin().ok();
    }
    // Opening a named pipe again would wait for a writer.
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}
