//! What all commands share.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use binspect_formats::uix::DataTables;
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
    given_table: Option<Arc<dyn DataTables>>,
}

impl Context {
    pub fn new(common: Common, console: Console) -> Outcome<Self> {
        let given = common
            .data_table
            .as_deref()
            .map(|path| load_table(path, common.max_size))
            .transpose()?;
        let shelf = Shelf::new(common.max_size, console);
        Ok(Self { common, console, shelf, given_table: given.map(|table| Arc::new(table) as _) })
    }

    /// The options of the command line. A shared table is also looked for beside `neighbour`.
    pub fn options(&self, neighbour: Option<&Entry>) -> Options {
        let mut options = Options::default();
        options.dialect = self.common.dialect;
        options.data_tables = self.given_table.clone().or_else(|| Some(neighbour?.set.clone()?));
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
