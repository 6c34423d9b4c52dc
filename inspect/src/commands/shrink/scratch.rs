//! The folder in which the command finds each candidate.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use binspect_command::failure::{Failure, Outcome};
use binspect_core::is_device_name;
use binspect_formats::run::Config;
use binspect_formats::{Binary, FileKind, Files, Neighbours};
use tempfile::TempDir;

use super::subject::Subject;
use crate::context::Context;

/// A private folder, which goes when this does.
pub(super) struct Scratch {
    folder: TempDir,
    name: String,
}

impl Scratch {
    /// One with copies of the packages and the table that `subject` needs beside it.
    pub fn new(context: &Context, subject: &Subject) -> Outcome<Self> {
        let folder = tempfile::Builder::new().prefix("binspect-shrink-").tempdir();
        let folder = folder.map_err(|error| Failure::io("write", &std::env::temp_dir(), &error))?;
        if let Some(program) = &subject.program
            && let Ok(FileKind::Binary(format)) = program.kind
            && let Some(home) = context.workspace.home(&program.entry)
        {
            let from = Arc::clone(home.module.files());
            let mut options = program.options.clone();
            options.neighbours =
                Neighbours::new(Arc::new(Copier { from, to: folder.path().to_owned() }));
            options.trust_imports = false;
            // To start a run reads the imports of its imports too.
            drop(Binary::open(&program.bytes, format, &options).machine(&Config::default()));
        }
        // The command may hand the path to a shell.
        let is_plain = |it: char| it.is_alphanumeric() || matches!(it, '.' | '_' | '-');
        Ok(Self { folder, name: subject.name.replace(|it| !is_plain(it), "_") })
    }

    pub fn candidate(&self) -> PathBuf {
        self.folder.path().join(&self.name)
    }
}

/// Copies each file that is asked for.
#[derive(Debug)]
struct Copier {
    from: Arc<dyn Files>,
    to: PathBuf,
}

impl Files for Copier {
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)> {
        let (name, bytes) = self.from.read(name)?;
        // That of a resource could lead out of the folder.
        if Path::new(&name).file_name() == Some(name.as_ref()) && !is_device_name(&name) {
            // If the command misses a copy, the check of the input fails and shows why.
            _ = fs::write(self.to.join(&name), &bytes);
        }
        Some((name, bytes))
    }

    fn name(&self) -> &str {
        self.from.name()
    }
}
