//! Every call to serde_yaml, which is archived and may have to be replaced.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::head::Version;
use super::scalar::HELP;
use super::{json, quoting, survey};
use crate::diagnostic::{Diagnostic, clip, codes};
use crate::record::Offset;
use crate::text;
use crate::text::{Lexer, Token};

pub(crate) fn to_yaml(document: &impl Serialize) -> Result<String, Diagnostic> {
    let marked = serde_yaml::to_string(&quoting::Marked(document));
    marked.map(|text| quoting::finish(&text)).map_err(|error| codes::LOSSY.says(error.to_string()))
}

/// A document's text, within the limits and ready to be read.
pub(crate) struct Source<'a>(json::Adapted<'a>);

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Result<Self, Diagnostic> {
        survey::check_limits(text)?;
        Ok(Self(json::Adapted::new(text)))
    }

    /// The format that the document names, if it is of a version that can be read.
    pub fn format<Format: DeserializeOwned>(&self) -> Result<Format, Diagnostic> {
        #[derive(Deserialize)]
        #[serde(expecting = "a document: a mapping with `format` and `version`")]
        struct Head<Format> {
            format: Format,
            #[serde(rename = "version")]
            _version: Version,
        }
        // Reading two lines first saves parsing a large document twice.
        let text = self.0.text();
        let line = |key| text.lines().find(|line| line.starts_with(key));
        let lines = line("format:").zip(line("version:"));
        let quick = lines.and_then(|(a, b)| serde_yaml::from_str(&format!("{a}\n{b}")).ok());
        let head: Head<Format> = quick.map_or_else(|| self.read(), Ok)?;
        Ok(head.format)
    }

    pub fn read<T: DeserializeOwned>(&self) -> Result<T, Diagnostic> {
        let text = self.0.text();
        let deserializer = serde_yaml::Deserializer::from_str(text);
        serde_yaml::with::singleton_map_recursive::deserialize(deserializer).map_err(|error| {
            let start = error.location().map_or(0, |location| location.index());
            let word = text
                .get(start..)
                .and_then(|rest| rest.split([':', ',', '}', ']', '\n', '\r']).next());
            let end = start.plus(word.map_or(0, |word| word.trim_end().len()));
            explain(&error.to_string()).at(self.0.original(start)..self.0.original(end))
        })
    }
}

/// Takes a part of a document that assembly holds: YAML in braces or brackets, on one line.
pub(crate) fn read_inline<T: DeserializeOwned>(lexer: &mut Lexer<'_>) -> Result<T, Diagnostic> {
    let Token { text, range, .. } = lexer.bracketed()?;
    Source::new(&text).and_then(|source| source.read()).map_err(|error| {
        let inside = error.range().unwrap_or(0..text.len());
        error.at(range.start.plus(inside.start).span(inside.len()))
    })
}

/// Turns serde_yaml's message, `path: problem at line 1 column 2`, into a diagnostic.
fn explain(message: &str) -> Diagnostic {
    let message = message.rsplit_once(" at line ").map_or(message, |(message, _)| message);
    let (path, problem) = match message.split_once(": ") {
        Some((path, problem)) if !path.contains(' ') => (Some(path), problem),
        _ => (None, message),
    };
    let diagnostic = if let Some((problem, help)) = problem.rsplit_once(HELP) {
        let code =
            if problem.starts_with("unknown ") { codes::UNKNOWN_NAME } else { codes::OPERAND };
        code.says(problem).advising(help)
    } else if problem.starts_with("unknown field") || problem.starts_with("unknown variant") {
        let mut quoted = problem.split('`').skip(1).step_by(2);
        text::unknown("key", quoted.next().unwrap_or_default(), quoted)
    } else {
        let of_value =
            ["invalid ", "missing ", "duplicate "].iter().any(|s| problem.starts_with(s));
        let (problem, ellipsis) = clip(problem);
        if of_value { codes::OPERAND } else { codes::SYNTAX }.says(format!("{problem}{ellipsis}"))
    };
    match path {
        Some(path) => diagnostic.in_field(clip(path).0),
        None => diagnostic,
    }
}
