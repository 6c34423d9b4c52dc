//! Reading the text of a document.

use std::ops::Range;

use schemars::{JsonSchema, Schema};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::foreign::{Strict, lost_floats, schema_of, with_bare_integers};
use super::head::Version;
use super::json::Adapted;
use super::lints::Lint;
use super::pieces::Sequence;
use super::{events, library, lints, pieces, properties, recover, survey};
use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, ReportExt, codes};
use crate::record::Offset;
use crate::text::{Lexer, Token, look_alike};

/// A document's text, within the limits and ready to be read.
pub struct DocumentText<'a> {
    adapted: Adapted<'a>,
    /// The same before its anchors were renamed, if they were.
    unrepaired: Option<Adapted<'a>>,
}

impl<'a> DocumentText<'a> {
    pub fn new(text: &'a str) -> Result<Self, Report> {
        let mut source = Self { adapted: Adapted::new(text), unrepaired: None };
        if !source.adapted.is_json() {
            let repairs = properties::repairs(source.adapted.text());
            let repairs = repairs.map_err(|refusal| source.adapted.restore(refusal.into()))?;
            source.unrepaired = (!repairs.is_empty()).then(|| Adapted::new(text));
            source.adapted.replace(repairs);
        }
        let text = source.adapted.text();
        match survey::check_limits(text) {
            Ok(false) if !library::is_within_limit(text) => Err(survey::too_large(text).into()),
            Ok(_) => Ok(source),
            Err(refusal) => Err(source.adapted.restore(refusal.into())),
        }
    }

    /// The format that the document names, if it is of a version that can be read.
    pub fn format<Format: DeserializeOwned>(&self) -> Result<Format, Report> {
        #[derive(Deserialize)]
        #[serde(expecting = "a document: a mapping with `format` and `version`")]
        struct Head<Format> {
            format: Format,
            #[serde(rename = "version")]
            _version: Version,
        }
        // Reading two lines first saves parsing a large document twice.
        let text = self.adapted.text();
        let line = |key| text.lines().find(|line| line.starts_with(key));
        let lines = line("format:").zip(line("version:"));
        let quick = lines.and_then(|(a, b)| library::read(&format!("{a}\n{b}")).ok());
        let head: Result<Head<Format>, _> = quick.map_or_else(|| library::read(text), Ok);
        head.map(|head| head.format).map_err(|error| self.refuse(error.into()))
    }

    /// The document, and the warnings about how its text was read.
    pub fn read<T: DeserializeOwned + JsonSchema>(
        &self,
        lint: Lint,
    ) -> Result<(T, Report), Report> {
        self.with_lints(self.parse(self.adapted.text())?, lint)
    }

    /// The same for a type that has no schema, and need not refuse unknown keys.
    pub fn read_foreign<T: DeserializeOwned + Serialize>(&self) -> Result<(T, Report), Report> {
        let text = self.adapted.text();
        let bare = self.adapted.is_json().then(|| with_bare_integers(text));
        let Strict(value, unknown_keys) =
            self.parse(bare.as_deref().unwrap_or(text)).map_err(|errors| {
                // No page of the manual is about this type.
                errors.map(|error| {
                    error.advising_by_default("compare it with what `to-yaml` writes".into())
                })
            })?;
        let mut report = self.lints(&|| schema_of(&value), |_, _| None);
        report.merge(self.locate(unknown_keys));
        report.merge(self.locate(lost_floats(text, &value)));
        if report.is_broken() { Err(report) } else { Ok((value, report)) }
    }

    fn parse<T: DeserializeOwned>(&self, text: &str) -> Result<T, Report> {
        let read = library::read::<T>;
        read(text).map_err(|first| {
            self.refuse(recover::all_errors(text, first, &|text| read(text).err()))
        })
    }

    /// The lists under `key` that can be read apart, and the document without most of them.
    pub fn read_abridged<T: DeserializeOwned>(&self, key: &str) -> Option<(T, Vec<Sequence>)> {
        let text = Some(self.adapted.text()).filter(|text| !pieces::has_aliases(text))?;
        let mut lists = pieces::lists(text, key);
        lists.retain(|list| !list.pieces.is_empty());
        let short = pieces::abridged(text, &lists).filter(|short| short.len() < text.len())?;
        Some((library::read(&short).ok()?, lists))
    }

    /// The items in one piece of a list.
    pub fn read_piece<T: DeserializeOwned>(&self, piece: Range<usize>) -> Option<Vec<T>> {
        library::read(self.adapted.text().get(piece)?).ok()
    }

    /// `document`, which is what the text says, with the warnings about how that was read.
    pub fn with_lints<T: JsonSchema>(
        &self,
        document: T,
        lint: Lint,
    ) -> Result<(T, Report), Report> {
        let lints = self.lints(&|| schemars::schema_for!(T), lint);
        if lints.is_broken() { Err(lints) } else { Ok((document, lints)) }
    }

    fn lints(&self, schema: &dyn Fn() -> Schema, own: Lint) -> Report {
        // A lint quotes what the user has written.
        let given = self.unrepaired.as_ref().unwrap_or(&self.adapted);
        given.restore(lints::find(given.text(), given.is_json(), schema, own))
    }

    /// Moves findings that name a path to their place in the text.
    pub fn locate(&self, report: Report) -> Report {
        self.adapted.restore(events::locate(self.adapted.text(), report))
    }

    fn refuse(&self, errors: Report) -> Report {
        self.adapted.restore(errors.map(|error| name_cause(self.adapted.text(), error)))
    }
}

/// Words an error after what cannot be seen, or is easily overlooked, on its line.
fn name_cause(text: &str, error: Diagnostic) -> Diagnostic {
    let Some(range) = error.range() else { return error };
    let start = text
        .get(..range.start)
        .and_then(|before| before.rfind(['\n', '\r']))
        .map_or(0, |end| end.plus(1));
    let line =
        text.get(start..).and_then(|rest| rest.split(['\n', '\r']).next()).unwrap_or_default();
    let indent = line.len().minus(line.trim_start().len());
    let tab = line.find('\t').filter(|&tab| tab < indent).map(|tab| {
        codes::SYNTAX
            .says("this line is indented with a tab, which YAML does not allow")
            .advising("indent with spaces")
            .at(start.plus(tab).span(1))
    });
    let near = |&(at, _): &(usize, char)| {
        at < indent || (range.start..=range.end.plus(1)).contains(&start.plus(at))
    };
    let odd = || {
        line.char_indices()
            .filter(near)
            .find_map(|(at, character)| look_alike(character, start.plus(at)))
    };
    match tab.or_else(odd) {
        Some(cause) => error.explained_by(&cause),
        None if error.is(codes::SYNTAX)
            && text
                .get(range.start..)
                .is_some_and(|rest| rest.starts_with(['*', '@', '`', '%', '&', '!'])) =>
        {
            error.advising("if this is text, put it in quotes")
        }
        None => error,
    }
}

/// Takes a part of a document that assembly holds: YAML in braces or brackets, on one line.
pub fn read_inline<T: DeserializeOwned + JsonSchema>(
    lexer: &mut Lexer<'_>,
    lint: Lint,
) -> Result<T, Diagnostic> {
    let Token { text, range, .. } = lexer.bracketed()?;
    let place = |found: &Diagnostic| {
        let inside = found.range().unwrap_or(0..text.len());
        found.clone().without_path().at(range.start.plus(inside.start).span(inside.len()))
    };
    let (value, report) = match DocumentText::new(&text).and_then(|source| source.read(lint)) {
        Ok((value, report)) => (Some(value), report),
        Err(report) => (None, report),
    };
    lexer.findings.extend(report.diagnostics().iter().map(place));
    value.ok_or_else(|| lexer.findings.pop().unwrap_or_else(|| codes::SYNTAX.at(range)))
}
