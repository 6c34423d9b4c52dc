//! The notes that tell a reader what indices refer to.

use std::cell::Cell;

use binspect_core::Budget;

use crate::annotate::Annotator;
use crate::document::{Note, Reference, Str};
use crate::layout::{self, TypeRef};
use crate::load::{File, Table, TableIndex};

pub(super) fn index(string: layout::Str) -> Str {
    Str::Index(string.0)
}

pub(super) fn types(list: &[TypeRef]) -> Vec<Reference> {
    list.iter().map(|r#type| r#type.0.into()).collect()
}

pub(super) struct Lifter<'a> {
    pub file: &'a File<'a>,
    pub annotator: Annotator<'a>,
    /// How many more bytes the notes may take. Past that they are left out.
    pub budget: Cell<Budget>,
}

impl<'a> Lifter<'a> {
    pub fn new(file: &'a File<'a>) -> Self {
        Self {
            file,
            annotator: Annotator::new(file),
            budget: Budget::for_input(file.bytes.len()).into(),
        }
    }

    pub fn note(&self, write: impl FnOnce(&mut String)) -> Note {
        let (mut text, mut budget) = (String::new(), self.budget.get());
        if budget.holds() {
            write(&mut text);
            budget.spend(text.len());
            self.budget.set(budget);
        }
        Note(text)
    }

    /// A note of what `references` refer to. Strings that stand in place need none.
    pub fn note_on(&self, references: impl IntoIterator<Item = TableIndex>) -> Note {
        let Some(names) = self.file.names() else { return Note::default() };
        self.note(|out| {
            let needs_note =
                |to: &TableIndex| to.0 != Table::Strings || self.file.shared_uri().is_some();
            for reference in references.into_iter().filter(needs_note) {
                out.push_str(if out.is_empty() { "" } else { ": " });
                match reference {
                    TableIndex(Table::Strings, string) => names.push_name(out, layout::Str(string)),
                    _ => out.push_str(&names.name(reference)),
                }
            }
        })
    }
}
