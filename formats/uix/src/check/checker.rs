//! The checks that the tables and the code share.

use std::cell::RefCell;

use binspect_core::{Diagnostic, DiagnosticExt, Named, codes, wire};

use super::imports::Imports;
use super::subclasses::{Listeners, Standing};
use crate::codes::BLOB;
use crate::layout::Blob;
use crate::load::{Catalog, File, TableIndex};

const INDEX_HELP: &str = "use an entry that exists, or declare one; `asm --base` takes what a listing lacks from the original";

pub(super) struct Checker<'a> {
    pub file: &'a File<'a>,
    /// A table that could not be read would put every index beyond it, so then there is none.
    pub names: Option<&'a Catalog>,
    pub imports: Option<&'a Imports<'a>>,
    pub standings: &'a [Standing],
    pub listeners: &'a RefCell<Vec<Listeners>>,
    /// The URI of the file that would explain the bytes which are kept as they are.
    pub missing_file: Option<String>,
}

impl<'a> Checker<'a> {
    pub fn new(
        file: &'a File<'a>,
        imports: Option<&'a Imports<'a>>,
        standings: &'a [Standing],
        listeners: &'a RefCell<Vec<Listeners>>,
    ) -> Self {
        let names = file.names().filter(|_| file.is_whole || file.shared_uri().is_some());
        Self { file, names, imports, standings, listeners, missing_file: None }
    }

    #[inline]
    pub fn index(&self, TableIndex(table, index): TableIndex) -> Option<Diagnostic> {
        let length = self.names?.len(table);
        match wire::index(index) < length {
            true => self.imports?.on_use(TableIndex(table, index)),
            false => Some(beyond(table.name(), length, index)),
        }
    }

    pub fn target(&self, offset: usize) -> Option<Diagnostic> {
        let code = &self.file.code;
        let is_outside = offset >= code.room.len();
        (code.outline.misses(offset) && (self.file.is_whole || !is_outside)).then(|| {
            match is_outside {
                true => codes::TARGET
                    .says("a code offset is outside the code")
                    .versus(format_args!("an offset below {}", code.room.len()), offset),
                false => codes::TARGET
                    .says("a code offset is inside an instruction")
                    .versus("the start of an instruction", offset),
            }
        })
    }
}

#[cold]
pub(super) fn beyond(table: &str, length: usize, index: i32) -> Diagnostic {
    let diagnostic = codes::INDEX.says(format!("an index is beyond the table of {table}"));
    diagnostic.advising(INDEX_HELP).versus(format_args!("an index below {length}"), index)
}

pub(super) fn misfit_part(blob: &Blob) -> Option<Diagnostic> {
    let (part, names, found) = blob.misfit()?;
    let diagnostic = BLOB.says(format!("`{part}` is out of range for {}", blob.r#type.name()));
    Some(diagnostic.versus(format_args!("a number below {}", names.len()), found))
}
