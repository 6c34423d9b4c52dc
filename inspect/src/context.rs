//! What all commands share.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use binspect_formats::{FileKind, Options};

use crate::common::Common;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::input::{Entry, Input, Shelf, expand, load_table};
use crate::paths::shown;

pub(crate) struct Context {
    pub common: Common,
    pub console: Console,
    pub shelf: Shelf,
    /// Whether imports are checked against the neighbours of a file.
    pub links: bool,
}

impl Context {
    pub fn new(common: Common, console: Console) -> Outcome<Self> {
        let given = common
            .data_table
            .as_deref()
            .map(|path| load_table(path, common.max_size))
            .transpose()?;
        let shelf = Shelf::new(given, common.max_size, console);
        Ok(Self { common, console, shelf, links: false })
    }

    /// The options of the command line. A shared table is also looked for beside `neighbour`.
    pub fn options(&self, neighbour: Option<&Entry>) -> Options {
        let mut options = Options::default();
        options.dialect = self.common.dialect;
        let set = neighbour.and_then(|entry| entry.set.clone());
        options.data_tables = match (&self.shelf.given_table, &set) {
            (Some(table), _) => Some(Arc::new(table.clone())),
            (None, Some(set)) => Some(set.files.clone()),
            (None, None) => None,
        };
        options.set = set.filter(|_| self.links).map(|set| set.linked);
        options.name =
            neighbour.and_then(|entry| Some(entry.path.file_name()?.to_string_lossy().into()));
        options
    }

    pub fn read(&self, path: &Path) -> Outcome<Input> {
        self.open(self.shelf.entry(&only_match(path)?))
    }

    pub fn open(&self, entry: Entry) -> Outcome<Input> {
        let bytes = entry.read(self.common.max_size)?;
        let kind = FileKind::detect(&bytes, &entry.path, self.common.format);
        let options =
            self.options(Some(&entry).filter(|_| matches!(kind, Ok(FileKind::Binary(_)))));
        Ok(Input { name: shown(&entry.path), path: entry.path, bytes, kind, options })
    }

    /// The files that a run reads besides those it was given by name.
    pub fn tables_read(&self) -> Vec<PathBuf> {
        self.shelf.neighbours_read().into_iter().chain(self.common.data_table.clone()).collect()
    }
}

/// The one file that `path` names, with or without wildcards.
pub(crate) fn only_match(path: &Path) -> Outcome<PathBuf> {
    <[_; 1]>::try_from(expand(path)).map(|[only]| only).map_err(|all| {
        let message =
            format!("{} matches {} files, and this command takes one", shown(path), all.len());
        Failure::usage(message, "name one of them")
    })
}
