//! What is wrong with an input, where, and what to do about it.

use std::fmt::{self, Display};
use std::ops::Range;

use super::code::{Code, Grade, Severity};
use super::escape::Escaped;

impl Code {
    /// A finding that has no place yet.
    #[cold]
    pub fn says(&'static self, message: impl Into<String>) -> Diagnostic {
        Diagnostic(Box::new(Details {
            code: self,
            grade: self.grade,
            message: message.into(),
            help: self.help.to_owned(),
            range: None,
            path: None,
            word: None,
            expected: None,
            found: None,
            is_cause: false,
            related: Vec::new(),
            origin: None,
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
    grade: Grade,
    message: String,
    help: String,
    range: Option<Range<usize>>,
    path: Option<String>,
    word: Option<String>,
    expected: Option<String>,
    found: Option<String>,
    is_cause: bool,
    related: Vec<Diagnostic>,
    origin: Option<CommonCause>,
}

/// What findings in many files can have in common, such as an export that is gone.
#[derive(Clone, Debug, PartialEq, Eq)]
struct CommonCause {
    key: String,
    /// Whether the file uses that thing itself, and does not only share a table with one that does.
    is_direct: bool,
}

/// One finding about a binary, a document or assembly text.
///
/// Its texts can quote the input: `Display` escapes what would act on a terminal, and the getters do not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

impl Diagnostic {
    /// How much it matters.
    pub fn severity(&self) -> Severity {
        match self.0.grade {
            Grade::Broken | Grade::Faulty => Severity::Error,
            Grade::Warning | Grade::Caveat => Severity::Warning,
            Grade::Note => Severity::Note,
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

    /// Notes on the other places that it is about, such as the two paths into a join.
    pub fn related(&self) -> &[Self] {
        &self.0.related
    }

    /// Rewrites it and each of its other places.
    pub(super) fn map_places(mut self, change: &mut impl FnMut(Self) -> Self) -> Self {
        self.0.related =
            std::mem::take(&mut self.0.related).into_iter().map(&mut *change).collect();
        change(self)
    }

    pub(super) fn grade(&self) -> Grade {
        self.0.grade
    }

    /// Where it stands in a report: causes first, and the rest in the order of their places.
    pub(super) fn rank(&self) -> (bool, Option<usize>) {
        (!self.0.is_cause, self.range().map(|range| range.start))
    }

    /// Marks it as the reason for the other findings, so that it comes before them.
    pub(crate) fn into_cause(mut self) -> Self {
        self.0.is_cause = true;
        self
    }

    /// The word to mark, when the place is only known as a whole statement.
    pub(crate) fn word(&self) -> Option<&str> {
        self.0.word.as_deref()
    }

    /// Takes the words and the place of a finding about the cause, and keeps its own code.
    pub(crate) fn explained_by(mut self, cause: &Self) -> Self {
        let Details { message, help, range, .. } = (*cause.0).clone();
        *self.0 = Details { message, help, range, expected: None, found: None, ..*self.0 };
        self
    }
}

/// Makes and changes a finding, which only binspect itself does.
#[easy_ext::ext(DiagnosticExt)]
pub impl Diagnostic {
    fn relating(mut self, place: Self) -> Self {
        self.0.related.push(place.graded(Grade::Note));
        self
    }

    /// What it has in common with the findings of the same origin in other files.
    fn origin(&self) -> &str {
        self.0.origin.as_ref().map_or(self.message(), |origin| &origin.key)
    }

    fn is_direct(&self) -> bool {
        self.0.origin.as_ref().is_none_or(|origin| origin.is_direct)
    }

    fn originating(mut self, key: impl Into<String>) -> Self {
        self.0.origin = Some(CommonCause { key: key.into(), is_direct: true });
        self
    }

    /// The same fault, in a file that only suffers from it.
    fn indirectly(mut self, message: String) -> Self {
        self.0.origin = Some(CommonCause { key: self.origin().to_owned(), is_direct: false });
        self.saying(message)
    }

    fn is(&self, code: &Code) -> bool {
        self.code() == code.name
    }

    fn at(mut self, range: Range<usize>) -> Self {
        self.0.range = Some(range);
        self
    }

    /// Makes it an error that keeps the input from converting, whatever its code.
    fn refusing(mut self) -> Self {
        self.0.grade = Grade::Broken;
        self
    }

    fn graded(mut self, grade: Grade) -> Self {
        self.0.grade = grade;
        self
    }

    fn without_path(mut self) -> Self {
        self.0.path = None;
        self
    }

    fn without_range(mut self) -> Self {
        self.0.range = None;
        self
    }

    fn in_field(mut self, path: impl Display) -> Self {
        self.0.path = Some(path.to_string());
        self
    }

    fn marking(mut self, word: &str) -> Self {
        self.0.word = Some(word.to_owned());
        self
    }

    fn saying(mut self, message: impl Into<String>) -> Self {
        self.0.message = message.into();
        self
    }

    fn advising(mut self, help: impl Into<String>) -> Self {
        self.0.help = help.into();
        self
    }

    /// Sets the remedy, unless it has one more to the point than that of its code.
    fn advising_by_default(self, help: String) -> Self {
        if self.0.help == self.0.code.help { self.advising(help) } else { self }
    }

    fn versus(mut self, expected: impl Display, found: impl Display) -> Self {
        self.0.expected = Some(expected.to_string());
        self.0.found = Some(found.to_string());
        self
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}", self.severity(), self.code(), Escaped(self.message()))?;
        if let Some(path) = self.path() {
            write!(f, ", in {}", Escaped(path))?;
        }
        if let Some(range) = self.range() {
            write!(f, ", at byte {}", range.start)?;
        }
        if let (Some(expected), Some(found)) = (self.expected(), self.found()) {
            write!(f, ": expected {}, found {}", Escaped(expected), Escaped(found))?;
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostic {}
