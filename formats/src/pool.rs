//! Tables of shared strings, which documents write in place.
//!
//! A usual table holds each string once, in order of first use, so a document need not list it.
//! Any other table is listed, and a use of a second copy of a string is noted as a [`Repeat`].

use std::hash::Hash;

use foldhash::HashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::diagnostic::Diagnostic;
use crate::{codes, limits};

/// A use of a table entry that is not the first with its text.
///
/// It is ignored once an edit makes the entry's text differ from the text used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Repeat {
    /// Which use of the table this is, counting all of them from 0.
    #[serde(rename = "use")]
    pub usage: usize,
    /// The position of the entry in the table.
    pub entry: usize,
}

/// A table that is being built.
pub(crate) struct Pool<T> {
    entries: Vec<T>,
    first: HashMap<T, usize>,
    repeats: HashMap<usize, usize>,
    /// The entry that each use got.
    uses: Vec<usize>,
}

impl<T: Clone + Eq + Hash> Pool<T> {
    pub fn new(listed: impl IntoIterator<Item = T>, repeats: &[Repeat]) -> Self {
        let repeats = repeats.iter().map(|repeat| (repeat.usage, repeat.entry)).collect();
        let (entries, first, uses) = Default::default();
        let mut pool = Self { entries, first, repeats, uses };
        for entry in listed {
            pool.push(entry);
        }
        pool
    }

    pub fn position(&self, entry: &T) -> Option<usize> {
        self.first.get(entry).copied()
    }

    pub fn push(&mut self, entry: T) -> usize {
        let position = self.entries.len();
        self.first.entry(entry.clone()).or_insert(position);
        self.entries.push(entry);
        position
    }

    /// The position for the next use of the table, which adds the entry if it is new.
    pub fn intern(&mut self, entry: T) -> usize {
        let repeat = self.repeats.get(&self.uses.len()).copied();
        let position = repeat
            .filter(|&position| self.entries.get(position) == Some(&entry))
            .or_else(|| self.position(&entry))
            .unwrap_or_else(|| self.push(entry));
        self.uses.push(position);
        position
    }

    pub fn entries(&self) -> &[T] {
        &self.entries
    }
}

/// Watches the uses of a file's table while its document is made, in the order of building.
pub(crate) struct Usage {
    uses: Vec<usize>,
    /// How many more bytes of text may be copied out of the table.
    budget: Option<usize>,
    file_size: usize,
}

impl Usage {
    pub fn new(file_size: usize) -> Self {
        Self { uses: Vec::new(), budget: Some(limits::expansion(file_size)), file_size }
    }

    /// Notes a use of `entry`, and copies its text while the limit on expansion allows.
    pub fn take(&mut self, entry: usize, text: &str) -> String {
        self.uses.push(entry);
        self.budget = self.budget.and_then(|budget| budget.checked_sub(text.len()));
        self.budget.map(|_| text.to_owned()).unwrap_or_default()
    }

    /// Whether the uses alone would rebuild a table of `length` distinct entries.
    pub fn is_in_order(&self, length: usize) -> bool {
        let next = self.uses.iter().try_fold(0, |next: usize, &entry| {
            (entry <= next).then(|| next.max(entry.saturating_add(1)))
        });
        next == Some(length)
    }

    /// The uses that mean a later copy of their text. It fails if the text grew past its limit.
    pub fn repeats<T: Eq + Hash>(&self, table: &[T]) -> Result<Vec<Repeat>, Diagnostic> {
        if self.budget.is_none() {
            return Err(too_much_text(self.file_size));
        }
        let mut seen = foldhash::HashSet::default();
        let is_copy: Vec<bool> = table.iter().map(|entry| !seen.insert(entry)).collect();
        let uses = self.uses.iter().enumerate().map(|(usage, &entry)| Repeat { usage, entry });
        Ok(uses.filter(|repeat| is_copy.get(repeat.entry) == Some(&true)).collect())
    }
}

pub(crate) fn too_much_text(file_size: usize) -> Diagnostic {
    let limit = limits::expansion(file_size);
    codes::LIMIT.says(format!(
        "written in place, the file's shared text would expand past the limit of {limit} bytes"
    ))
}
