//! All the findings about one input.

use std::fmt::{self, Display};
use std::num::Saturating;

use super::code::{Class, Severity};
use super::finding::Diagnostic;
use crate::diagnostic::limits;

/// Everything found in one input. It is also the error type of this crate.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    kept: Vec<Diagnostic>,
    errors: Saturating<usize>,
    warnings: Saturating<usize>,
    notes: Saturating<usize>,
    unchecked: Saturating<usize>,
    broken: bool,
}

impl Report {
    /// The findings, up to [`limits::DIAGNOSTICS`] of each severity.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.kept
    }

    /// How many findings of a severity there are, kept or not.
    pub fn count(&self, severity: Severity) -> usize {
        match severity {
            Severity::Error => self.errors.0,
            Severity::Warning => self.warnings.0,
            Severity::Note => self.notes.0,
        }
    }

    /// How many findings were counted but not kept.
    pub fn omitted(&self) -> usize {
        (self.errors + self.warnings + self.notes - Saturating(self.kept.len())).0
    }

    /// How many imports could not be checked, since their files are not at hand.
    pub fn unchecked(&self) -> usize {
        self.unchecked.0
    }

    pub(crate) fn note_unchecked(&mut self, count: usize) {
        self.unchecked += count;
    }

    /// Whether any finding is an error.
    pub fn has_errors(&self) -> bool {
        self.errors.0 > 0
    }

    /// Whether an error is one of structure, which keeps the input from converting.
    ///
    /// A program that is well formed but would misbehave when run has errors and is not broken.
    pub fn is_broken(&self) -> bool {
        self.broken
    }

    /// Whether a further error would only be counted, so that it is not worth a costly message.
    pub(crate) fn is_full(&self) -> bool {
        self.errors.0 >= limits::DIAGNOSTICS
    }

    #[cold]
    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        self.broken |= diagnostic.class() == Class::Broken;
        let count = match diagnostic.severity() {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            Severity::Note => &mut self.notes,
        };
        *count += 1;
        if count.0 <= limits::DIAGNOSTICS {
            self.kept.push(diagnostic);
        }
    }

    pub(crate) fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        diagnostics.into_iter().for_each(|diagnostic| self.add(diagnostic));
    }

    pub(crate) fn merge(&mut self, other: Self) {
        let (errors, warnings, notes) =
            (self.errors + other.errors, self.warnings + other.warnings, self.notes + other.notes);
        self.extend(other.kept);
        (self.errors, self.warnings, self.notes) = (errors, warnings, notes);
        self.broken |= other.broken;
        self.unchecked += other.unchecked;
    }

    /// Rewrites each finding, and puts them in the order of their places.
    pub(crate) fn map(mut self, change: impl FnMut(Diagnostic) -> Diagnostic) -> Self {
        self.kept = self.kept.into_iter().map(change).collect();
        self.sorted()
    }

    /// Drops what is only about how the bytes were read.
    pub(crate) fn without_caveats(mut self) -> Self {
        let caveats =
            self.kept.iter().filter(|diagnostic| diagnostic.class() == Class::Caveat).count();
        self.kept.retain(|diagnostic| !matches!(diagnostic.class(), Class::Caveat | Class::Note));
        Self { notes: Saturating(0), warnings: self.warnings - Saturating(caveats), ..self }
    }

    pub(crate) fn without_notes(mut self) -> Self {
        self.kept.retain(|diagnostic| diagnostic.class() != Class::Note);
        Self { notes: Saturating(0), ..self }
    }

    /// The findings that `old`, which is about an earlier form of the input, does not have too.
    pub(crate) fn beyond(self, old: &Self) -> Self {
        let mut known: Vec<_> = old.kept.iter().map(|it| (it.code(), it.message())).collect();
        let mut new = Self::default();
        for found in &self.kept {
            match known.iter().position(|&it| it == (found.code(), found.message())) {
                Some(position) => _ = known.swap_remove(position),
                None => new.add(found.clone()),
            }
        }
        // A new error can be among those that were only counted.
        if self.errors > old.errors && !new.has_errors() { self } else { new }
    }

    pub(crate) fn sorted(mut self) -> Self {
        self.kept.sort_by_key(|diagnostic| diagnostic.range().map(|range| range.start));
        self
    }
}

impl From<Diagnostic> for Report {
    fn from(diagnostic: Diagnostic) -> Self {
        let mut report = Self::default();
        report.add(diagnostic);
        report
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kept.iter().try_for_each(|diagnostic| writeln!(f, "{diagnostic}"))
    }
}

impl std::error::Error for Report {}
