//! What all commands share.

use std::path::Path;

use binspect_formats::{FileKind, Options};

use crate::common::Common;
use crate::console::Console;
use crate::failure::Outcome;
use crate::input::{Entry, Input, Shelf};
use crate::paths::shown;

pub(crate) struct Context {
    pub common: Common,
    pub console: Console,
    pub shelf: Shelf,
    /// Whether imports are followed into the neighbours of a file.
    pub links: bool,
}

impl Context {
    pub fn new(common: Common, console: Console, links: bool) -> Outcome<Self> {
        let shelf = Shelf::new(common.data_table.as_deref(), common.max_size, console)?;
        Ok(Self { common, console, shelf, links })
    }

    /// The options of the command line, for something that lies where `entry` does.
    pub fn options(&self, entry: Option<&Entry>) -> Options {
        let mut options = Options::default();
        options.dialect = self.common.dialect;
        let set = entry.and_then(|entry| self.shelf.neighbours(entry));
        options.data_tables = self.shelf.given_table().or_else(|| Some(set.clone()?.files));
        options.set = set.filter(|_| self.links).map(|set| set.linked);
        options.name = entry.map(Entry::file_name).filter(|name| name != "-");
        options
    }

    pub fn read(&self, path: &Path) -> Outcome<Input> {
        self.open(self.shelf.only(path)?)
    }

    pub fn open(&self, entry: Entry) -> Outcome<Input> {
        let bytes = entry.read(self.common.max_size)?;
        let kind = FileKind::detect(&bytes, &entry.path, self.common.format);
        let options =
            self.options(Some(&entry).filter(|_| matches!(kind, Ok(FileKind::Binary(_)))));
        Ok(Input { name: shown(&entry.path), entry, bytes, kind, options })
    }
}
