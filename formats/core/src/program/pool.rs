//! Tables of shared strings, which documents write in place.
//!
//! A usual table holds each string once, in order of first use, so a document need not list it.
//! Any other table is listed, and a use of a second copy of a string is noted as a [`Repeat`].

use std::borrow::Borrow;
use std::hash::Hash;

use foldhash::HashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::diagnostic::{Budget, Diagnostic, codes, limits};
use crate::record::Offset;

/// A use of a table entry that is not the first with its text.
///
/// It is ignored once an edit makes the entry's text differ from the text used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Repeat {
    /// Which use of the table this is, counting all of them from 0.
    #[serde(rename = "use")]
    pub usage: usize,
    /// The position of the entry in the table.
    pub entry: usize,
}

/// A table that is being built.
pub struct Pool<T> {
    entries: Vec<T>,
    first: HashMap<T, usize>,
    repeats: HashMap<usize, usize>,
    /// How many uses there have been.
    uses: usize,
}

impl<T: Clone + Eq + Hash> Default for Pool<T> {
    fn default() -> Self {
        Self::new([], &[])
    }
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

    pub fn position<Q: Eq + Hash + ?Sized>(&self, entry: &Q) -> Option<usize>
    where
        T: Borrow<Q>,
    {
        self.first.get(entry).copied()
    }

    pub fn push(&mut self, entry: T) -> usize {
        let position = self.entries.len();
        self.first.entry(entry.clone()).or_insert(position);
        self.entries.push(entry);
        position
    }

    /// The position for the next use of the table, which adds the entry if it is new.
    pub fn intern<Q: Eq + Hash + ToOwned<Owned = T> + ?Sized>(&mut self, entry: &Q) -> usize
    where
        T: Borrow<Q>,
    {
        let repeat = self.repeats.get(&self.uses).copied();
        let position = repeat
            .filter(|&position| self.entries.get(position).map(T::borrow) == Some(entry))
            .or_else(|| self.position(entry))
            .unwrap_or_else(|| self.push(entry.to_owned()));
        self.uses = self.uses.plus(1);
        position
    }

    pub fn entries(&self) -> &[T] {
        &self.entries
    }
}

/// The uses of a file's table, in the order of building.
pub struct Usage(Vec<usize>);

impl Usage {
    /// Takes the entry and its text for each use.
    ///
    /// It fails, before any text is copied, if writing them all in place would pass the limit.
    pub fn of<'a>(
        uses: impl Iterator<Item = (usize, &'a str)>,
        file_size: usize,
    ) -> Result<Self, Diagnostic> {
        let (limit, mut budget) = (limits::expansion(file_size), Budget::for_input(file_size));
        let entries = uses.map(|(entry, text)| budget.spend(text.len()).then_some(entry));
        entries.collect::<Option<_>>().map(Self).ok_or_else(|| {
            codes::LIMIT.says(format!("written in place, the file's shared text would expand past the limit of {limit} bytes"))
        })
    }

    /// Whether the uses alone would rebuild a table of `length` distinct entries.
    pub fn is_in_order(&self, length: usize) -> bool {
        let next = self
            .0
            .iter()
            .try_fold(0, |next: usize, &entry| (entry <= next).then(|| next.max(entry.plus(1))));
        next == Some(length)
    }

    /// The uses that mean a later copy of their text.
    pub fn repeats<T: Eq + Hash>(&self, table: &[T]) -> Vec<Repeat> {
        let mut seen = foldhash::HashSet::default();
        let is_copy: Vec<bool> = table.iter().map(|entry| !seen.insert(entry)).collect();
        let uses = self.0.iter().enumerate().map(|(usage, &entry)| Repeat { usage, entry });
        uses.filter(|repeat| is_copy.get(repeat.entry) == Some(&true)).collect()
    }
}
