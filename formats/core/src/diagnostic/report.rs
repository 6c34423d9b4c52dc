//! All the findings about one input.

use std::collections::BTreeSet;
use std::fmt::{self, Display};
use std::num::Saturating;

use super::code::{Code, Grade, Severity};
use super::finding::Diagnostic;
use crate::diagnostic::{DiagnosticExt, limits};

/// Everything found in one input. It is also the error type of this crate.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    kept: Vec<Diagnostic>,
    /// Of the findings past the limit, the first of each kind and how many there are.
    left_out: Vec<(Diagnostic, Saturating<usize>)>,
    errors: Saturating<usize>,
    warnings: Saturating<usize>,
    notes: Saturating<usize>,
    unchecked: Saturating<usize>,
    absent_imports: BTreeSet<String>,
    unverified: Saturating<usize>,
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

    /// The names of what the input imports from, where that is not at hand.
    pub fn absent_imports(&self) -> impl Iterator<Item = &str> {
        self.absent_imports.iter().map(String::as_str)
    }

    /// How many functions or programs the verifier could not follow to their end. That is no fault.
    pub fn unverified(&self) -> usize {
        self.unverified.0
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

    #[cold]
    fn keep_or_count(&mut self, diagnostic: Diagnostic) {
        let count = self.tally(&diagnostic, Saturating(1));
        if count <= limits::DIAGNOSTICS {
            self.kept.push(diagnostic);
        } else {
            self.leave_out(diagnostic, Saturating(1));
        }
    }

    /// Counts `number` findings like `diagnostic`, and tells how many of its severity there are.
    fn tally(&mut self, diagnostic: &Diagnostic, number: Saturating<usize>) -> usize {
        self.broken |= diagnostic.grade() == Grade::Broken;
        let count = match diagnostic.severity() {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            Severity::Note => &mut self.notes,
        };
        *count += number;
        count.0
    }

    fn leave_out(&mut self, diagnostic: Diagnostic, number: Saturating<usize>) {
        let kind = |it: &Diagnostic| (it.code(), it.grade());
        match self.left_out.iter_mut().find(|(first, _)| kind(first) == kind(&diagnostic)) {
            Some((_, count)) => *count += number,
            None => self.left_out.push((diagnostic, number)),
        }
    }

    fn add_left_out(&mut self, first: Diagnostic, count: Saturating<usize>) {
        self.tally(&first, count);
        self.leave_out(first, count);
    }

    /// Adds `count` findings, of which only the `first` is at hand.
    fn add_run(&mut self, first: Diagnostic, count: Saturating<usize>) {
        let rest = count - Saturating(1);
        self.add(first.clone());
        if rest.0 > 0 {
            self.add_left_out(first, rest);
        }
    }
}

/// Fills and changes a report, which only binspect itself does.
#[easy_ext::ext(ReportExt)]
pub impl Report {
    fn note_unchecked(&mut self, count: usize) {
        self.unchecked += count;
    }

    fn note_absent(&mut self, modules: impl IntoIterator<Item = String>) {
        self.absent_imports.extend(modules);
    }

    fn note_unverified(&mut self) {
        self.unverified += 1;
    }

    /// Whether a further error would only be counted, so that it is not worth a costly message.
    fn is_full(&self) -> bool {
        self.errors.0 >= limits::DIAGNOSTICS
    }

    #[inline]
    fn add(&mut self, diagnostic: Diagnostic) {
        self.keep_or_count(diagnostic);
    }

    /// Rewrites or drops each finding, those past the limit too.
    fn filter_map(self, mut change: impl FnMut(Diagnostic) -> Option<Diagnostic>) -> Self {
        let Self { kept, left_out, unchecked, absent_imports, unverified, .. } = self;
        let mut report = Self { unchecked, absent_imports, unverified, ..Self::default() };
        report.extend(kept.into_iter().filter_map(&mut change));
        for (first, count) in left_out {
            if let Some(first) = change(first) {
                report.add_run(first, count);
            }
        }
        report
    }

    /// Puts the findings of `code` in another class, or in none to drop them. Broken stays broken.
    fn regrade(&mut self, code: &Code, grade: Option<Grade>) {
        let regraded = std::mem::take(self).filter_map(|found| match grade {
            _ if !found.is(code) || found.grade() == Grade::Broken => Some(found),
            grade => Some(found.graded(grade?)),
        });
        *self = regraded.sorted();
    }

    fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        diagnostics.into_iter().for_each(|diagnostic| self.add(diagnostic));
    }

    fn merge(&mut self, other: Self) {
        self.extend(other.kept);
        for (first, count) in other.left_out {
            self.add_left_out(first, count);
        }
        self.unchecked += other.unchecked;
        self.note_absent(other.absent_imports);
        self.unverified += other.unverified;
    }

    /// These findings, after their cause if there is one.
    fn caused_by(self, cause: Option<Diagnostic>) -> Self {
        let mut report = Self::default();
        report.extend(cause.map(Diagnostic::into_cause));
        report.merge(self);
        report
    }

    /// Whether one of the findings that are kept has this code.
    fn has(&self, code: &Code) -> bool {
        self.kept.iter().any(|diagnostic| diagnostic.is(code))
    }

    /// Rewrites each finding, and puts them in the order of their places.
    fn map(mut self, mut change: impl FnMut(Diagnostic) -> Diagnostic) -> Self {
        self.kept = self.kept.into_iter().map(|found| found.map_places(&mut change)).collect();
        self.left_out = self
            .left_out
            .into_iter()
            .map(|(first, count)| (first.map_places(&mut change), count))
            .collect();
        self.sorted()
    }

    /// Drops what is only about how the bytes were read.
    fn without_caveats(self) -> Self {
        self.filter_map(|found| {
            (!matches!(found.grade(), Grade::Caveat | Grade::Note)).then_some(found)
        })
    }

    fn without_notes(self) -> Self {
        self.filter_map(|found| (found.grade() != Grade::Note).then_some(found))
    }

    /// The findings that `old`, which is about an earlier form of the input, does not have too.
    fn beyond(self, old: &Self) -> Self {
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

    fn sorted(mut self) -> Self {
        self.kept.sort_by_key(Diagnostic::rank);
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
