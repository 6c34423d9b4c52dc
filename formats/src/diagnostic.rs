//! What is wrong with an input, where, and what to do about it.

use std::fmt::{self, Display};
use std::ops::Range;

use crate::limits;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The input is wrong.
    Error,
    /// The input is usable, but unusual or probably not what was meant.
    Warning,
    /// Information about how the input was read.
    Note,
}

impl Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

/// What a kind of finding means for the file that has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    /// An error in the structure: the input does not convert.
    Broken,
    /// An error in what a well-formed program does: it still converts, so it can be repaired.
    Faulty,
    Warning,
    /// A warning about how a file had to be read, which says nothing of the text it was built from.
    Caveat,
    Note,
}

/// A kind of finding. Its name is stable.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Code {
    pub name: &'static str,
    pub class: Class,
    pub summary: &'static str,
    pub help: &'static str,
}

/// Declares [`Code`] constants, and `CODES`, the list of them.
macro_rules! codes {
    ($($id:ident = $class:ident $name:literal, $summary:literal, $help:literal;)*) => {
        $(pub(crate) const $id: &$crate::diagnostic::Code = &$crate::diagnostic::Code {
            name: $name,
            class: $crate::diagnostic::Class::$class,
            summary: $summary,
            help: $help,
        };)*
        #[cfg(test)]
        pub(crate) const CODES: &[&$crate::diagnostic::Code] = &[$($id),*];
    };
}
pub(crate) use codes;

impl Code {
    /// A finding that has no place yet.
    #[cold]
    pub fn says(&'static self, message: impl Into<String>) -> Diagnostic {
        Diagnostic(Box::new(Details {
            code: self,
            message: message.into(),
            help: self.help.to_owned(),
            range: None,
            path: None,
            word: None,
            expected: None,
            found: None,
        }))
    }

    /// A finding about these bytes of the input.
    #[cold]
    pub fn at(&'static self, range: Range<usize>) -> Diagnostic {
        self.says(self.summary).at(range)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    code: &'static Code,
    message: String,
    help: String,
    range: Option<Range<usize>>,
    path: Option<String>,
    word: Option<String>,
    expected: Option<String>,
    found: Option<String>,
}

/// One finding about a binary, a document or assembly text.
///
/// Its texts can quote the input: show them through [`Escaped`](crate::Escaped).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

impl Diagnostic {
    /// How much it matters.
    pub fn severity(&self) -> Severity {
        match self.0.code.class {
            Class::Broken | Class::Faulty => Severity::Error,
            Class::Warning | Class::Caveat => Severity::Warning,
            Class::Note => Severity::Note,
        }
    }

    /// The stable name of this kind of finding, such as `truncated`.
    pub fn code(&self) -> &'static str {
        self.0.code.name
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to do about it.
    pub fn help(&self) -> &str {
        &self.0.help
    }

    /// The bytes it is about: of the binary, or of the text that was parsed.
    pub fn range(&self) -> Option<Range<usize>> {
        self.0.range.clone()
    }

    /// The field it is about, such as `instructions[3].target`.
    pub fn path(&self) -> Option<&str> {
        self.0.path.as_deref()
    }

    /// What should be there.
    pub fn expected(&self) -> Option<&str> {
        self.0.expected.as_deref()
    }

    /// What is there.
    pub fn found(&self) -> Option<&str> {
        self.0.found.as_deref()
    }

    pub(crate) fn is(&self, code: &Code) -> bool {
        self.code() == code.name
    }

    /// The word to mark, when the place is only known as a whole statement.
    pub(crate) fn word(&self) -> Option<&str> {
        self.0.word.as_deref()
    }

    pub(crate) fn at(mut self, range: Range<usize>) -> Self {
        self.0.range = Some(range);
        self
    }

    pub(crate) fn without_range(mut self) -> Self {
        self.0.range = None;
        self
    }

    pub(crate) fn in_field(mut self, path: impl Display) -> Self {
        self.0.path = Some(path.to_string());
        self
    }

    pub(crate) fn marking(mut self, word: &str) -> Self {
        self.0.word = Some(word.to_owned());
        self
    }

    pub(crate) fn saying(mut self, message: impl Into<String>) -> Self {
        self.0.message = message.into();
        self
    }

    pub(crate) fn advising(mut self, help: impl Into<String>) -> Self {
        self.0.help = help.into();
        self
    }

    /// Sets the remedy, unless it has one more to the point than that of its code.
    pub(crate) fn advising_by_default(self, help: String) -> Self {
        if self.0.help == self.0.code.help { self.advising(help) } else { self }
    }

    pub(crate) fn versus(mut self, expected: impl Display, found: impl Display) -> Self {
        self.0.expected = Some(expected.to_string());
        self.0.found = Some(found.to_string());
        self
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}", self.severity(), self.code(), self.message())?;
        if let Some(path) = self.path() {
            write!(f, ", in {path}")?;
        }
        if let Some(range) = self.range() {
            write!(f, ", at byte {}", range.start)?;
        }
        if let (Some(expected), Some(found)) = (self.expected(), self.found()) {
            write!(f, ": expected {expected}, found {found}")?;
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostic {}

/// Everything found in one input. It is also the error type of this crate.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    kept: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    notes: usize,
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
            Severity::Error => self.errors,
            Severity::Warning => self.warnings,
            Severity::Note => self.notes,
        }
    }

    /// How many findings were counted but not kept.
    pub fn omitted(&self) -> usize {
        let total = self.errors.saturating_add(self.warnings).saturating_add(self.notes);
        total.saturating_sub(self.kept.len())
    }

    /// Whether any finding is an error.
    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether an error is one of structure, which keeps the input from converting.
    ///
    /// A program that is well formed but would misbehave when run has errors and is not broken.
    pub fn is_broken(&self) -> bool {
        self.broken
    }

    /// Whether a further error would only be counted, so that it is not worth a costly message.
    pub(crate) fn is_full(&self) -> bool {
        self.errors >= limits::DIAGNOSTICS
    }

    #[cold]
    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        self.broken |= diagnostic.0.code.class == Class::Broken;
        let count = match diagnostic.severity() {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            Severity::Note => &mut self.notes,
        };
        *count = count.saturating_add(1);
        if *count <= limits::DIAGNOSTICS {
            self.kept.push(diagnostic);
        }
    }

    pub(crate) fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        diagnostics.into_iter().for_each(|diagnostic| self.add(diagnostic));
    }

    pub(crate) fn merge(&mut self, other: Self) {
        let errors = self.errors.saturating_add(other.errors);
        let warnings = self.warnings.saturating_add(other.warnings);
        let notes = self.notes.saturating_add(other.notes);
        self.extend(other.kept);
        (self.errors, self.warnings, self.notes) = (errors, warnings, notes);
        self.broken |= other.broken;
    }

    /// Rewrites each finding, and puts them in the order of their places.
    pub(crate) fn map(mut self, change: impl FnMut(Diagnostic) -> Diagnostic) -> Self {
        self.kept = self.kept.into_iter().map(change).collect();
        self.sorted()
    }

    /// Drops what is only about how the bytes were read.
    pub(crate) fn without_caveats(mut self) -> Self {
        let caveats =
            self.kept.iter().filter(|diagnostic| diagnostic.0.code.class == Class::Caveat).count();
        self.kept
            .retain(|diagnostic| !matches!(diagnostic.0.code.class, Class::Caveat | Class::Note));
        Self { notes: 0, warnings: self.warnings.saturating_sub(caveats), ..self }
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
