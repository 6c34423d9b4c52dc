//! Diagnostics for the terminal, drawn by annotate-snippets, and as JSON.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use binspect_core::{Diagnostic, Escaped, Report, Severity};
use serde::Serialize;

use crate::{Palette, shortened};

const ROW_BYTES: usize = 16;
/// How many characters of a line are shown on either side of the marked place.
const CONTEXT: usize = 60;

/// The input that a report is about.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Bytes {
        name: &'a str,
        bytes: &'a [u8],
    },
    Text {
        name: &'a str,
        text: &'a str,
    },
    /// A text of which all lines of a place are shown, and not only the first.
    Lines {
        name: &'a str,
        text: &'a str,
    },
}

/// Some lines of the input, with the place to mark in it.
#[derive(Clone, Debug)]
struct MarkedLines {
    text: String,
    mark: Range<usize>,
}

/// A diagnostic with all that is needed to show it.
#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    file: String,
    #[serde(serialize_with = "as_word")]
    pub severity: Severity,
    pub code: &'static str,
    pub message: String,
    offset: Option<usize>,
    length: Option<usize>,
    line: Option<usize>,
    column: Option<usize>,
    path: Option<String>,
    expected: Option<String>,
    found: Option<String>,
    pub help: String,
    /// Notes on the other places that it is about.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    related: Vec<Finding>,
    #[serde(skip)]
    excerpt: Option<MarkedLines>,
    /// Whether the message says which file it is about.
    #[serde(skip)]
    pub names_file: bool,
}

fn as_word<S: serde::Serializer>(severity: &Severity, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(severity)
}

impl Origin<'_> {
    pub fn findings(self, report: &Report) -> Vec<Finding> {
        let (Self::Bytes { name, .. } | Self::Text { name, .. } | Self::Lines { name, .. }) = self;
        let omitted = (report.omitted() > 0).then(|| {
            let message = format!("{} more diagnostics are not shown", report.omitted());
            Finding::plain(
                name.to_owned(),
                Severity::Note,
                "omitted",
                message,
                "correct those above, and run again",
            )
        });
        report
            .diagnostics()
            .iter()
            .map(|diagnostic| self.finding(name, diagnostic))
            .chain(omitted)
            .collect()
    }

    fn finding(self, name: &str, diagnostic: &Diagnostic) -> Finding {
        let range = diagnostic.range();
        let mut finding = Finding {
            offset: range.as_ref().map(|range| range.start),
            length: range.as_ref().map(Range::len),
            path: diagnostic.path().map(str::to_owned),
            expected: diagnostic.expected().map(str::to_owned),
            found: diagnostic.found().map(str::to_owned),
            related: diagnostic
                .related()
                .iter()
                .map(|note| Finding { help: String::new(), ..self.finding(name, note) })
                .collect(),
            ..Finding::plain(
                name.to_owned(),
                diagnostic.severity(),
                diagnostic.code(),
                diagnostic.message().to_owned(),
                diagnostic.help(),
            )
        };
        match (self, range) {
            (Self::Bytes { bytes, .. }, Some(range)) => finding.excerpt = hex_excerpt(bytes, range),
            (Self::Text { text, .. }, Some(range)) => {
                if let Some((line, column, excerpt)) = text_excerpt(text, range) {
                    (finding.line, finding.column, finding.excerpt) =
                        (Some(line), Some(column), Some(excerpt));
                }
            }
            (Self::Lines { text, .. }, Some(range)) => {
                finding.line = text.get(..range.start).map(line_number);
                (finding.column, finding.excerpt) = (Some(1), text.get(range).map(lines_excerpt));
            }
            (_, None) => {}
        }
        finding
    }
}

/// The row of bytes in which `range` starts.
fn hex_excerpt(bytes: &[u8], range: Range<usize>) -> Option<MarkedLines> {
    let row_index = range.start.min(bytes.len().checked_sub(1)?) / ROW_BYTES;
    let row_start = row_index.saturating_mul(ROW_BYTES);
    let mut text = format!("{row_start:08x} ");
    let mut mark = None::<Range<usize>>;
    for (offset, byte) in (row_start..).zip(bytes.chunks(ROW_BYTES).nth(row_index)?) {
        text.push(' ');
        let start = text.len();
        text.push_str(&hex::encode([*byte]));
        if range.contains(&offset) || offset == range.start {
            mark.get_or_insert(start..start).end = text.len();
        }
    }
    Some(MarkedLines { mark: mark.unwrap_or(text.len()..text.len()), text })
}

/// The number of the line that follows the text `before`, with any kind of line end.
fn line_number(before: &str) -> usize {
    before.split(['\n', '\r']).count().saturating_sub(before.matches("\r\n").count())
}

/// Whole lines, as many as can be read at a glance.
fn lines_excerpt(lines: &str) -> MarkedLines {
    const MOST: usize = 40;
    let visible = |line: &str| Escaped(&shortened(line).replace('\t', " ")).to_string();
    let text = lines
        .lines()
        .flat_map(|line| line.split('\r'))
        .take(MOST)
        .map(visible)
        .collect::<Vec<_>>()
        .join("\n");
    MarkedLines { mark: 0..text.len(), text }
}

/// The line and column at which `range` starts, and that part of the line.
fn text_excerpt(text: &str, range: Range<usize>) -> Option<(usize, usize, MarkedLines)> {
    let (before, rest) = text.split_at_checked(range.start)?;
    let lead = before.rsplit(['\n', '\r']).next()?;
    let rest = rest.split(['\n', '\r']).next()?;
    let (marked, tail) = rest.split_at_checked(range.len()).unwrap_or((rest, ""));
    let visible = |text: &str| Escaped(&text.replace('\t', " ")).to_string();
    let start_of = |text: &str| match text.char_indices().nth(CONTEXT) {
        Some((end, _)) => (visible(text.get(..end).unwrap_or_default()) + "…", false),
        None => (visible(text), true),
    };
    let mut shown = match lead.char_indices().nth_back(CONTEXT) {
        Some((start, _)) => format!("…{}", visible(lead.get(start..)?)),
        None => visible(lead),
    };
    let (start, (marked, is_whole)) = (shown.len(), start_of(marked));
    shown.push_str(&marked);
    let mark = start..shown.len();
    shown.push_str(&start_of(if is_whole { tail } else { "" }).0);
    Some((
        line_number(before),
        lead.chars().count().saturating_add(1),
        MarkedLines { text: shown, mark },
    ))
}

impl Finding {
    /// A finding about a whole file, or about none if `file` is empty.
    pub fn plain(
        file: String,
        severity: Severity,
        code: &'static str,
        message: String,
        help: &str,
    ) -> Self {
        let (offset, length, line, column, path, expected, found, excerpt, names_file) =
            Default::default();
        Self {
            file,
            severity,
            code,
            message,
            help: help.to_owned(),
            related: Vec::new(),
            offset,
            length,
            line,
            column,
            path,
            expected,
            found,
            excerpt,
            names_file,
        }
    }

    pub fn to_json(&self) -> String {
        super::json_line(self)
    }

    pub fn render(&self, palette: Palette) -> String {
        let notes = self.related.iter().map(|note| note.render_alone(palette, None));
        [self.render_alone(palette, Some(self.code))].into_iter().chain(notes).collect::<String>()
            + "\n"
    }

    fn render_alone(&self, palette: Palette, code: Option<&str>) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let visible = |text: &str| Escaped(text).to_string();
        let title = level.primary_title(visible(&self.message));
        let mut group =
            Group::with_title(code.into_iter().fold(title, |title, code| title.id(code)));
        let mut place = match (self.line.zip(self.column), self.offset) {
            (Some((line, column)), _) => format!("{}:{line}:{column}", self.file),
            (None, Some(offset)) => format!("{}, offset {offset:#x}", self.file),
            (None, None) => self.file.clone(),
        };
        place.extend(self.path.iter().map(|path| format!(", in {}", visible(path))));
        let contrast = self.expected.as_deref().zip(self.found.as_deref());
        let mut contrast = contrast
            .map(|(expected, found)| visible(&format!("expected {expected}, found {found}")));
        if let Some(MarkedLines { text, mark }) = &self.excerpt {
            let annotation = AnnotationKind::Primary.span(mark.clone()).label(contrast.take());
            let lead = text.get(..mark.start).map(|lead| lead.chars().count().saturating_add(1));
            // The renderer counts the column itself, which is right unless the line was cut.
            let snippet = match self.line.filter(|_| lead == self.column) {
                Some(line) => Snippet::source(text).line_start(line).path(&self.file),
                None => Snippet::source(text).line_numbering(false).path(&place),
            };
            group = group.element(snippet.fold(false).annotation(annotation));
        } else if !place.is_empty() && !self.names_file {
            group = group.element(annotate_snippets::Origin::path(&place));
        }
        group = group.elements(contrast.map(|contrast| Level::NOTE.message(contrast)));
        group = group
            .elements((!self.help.is_empty()).then(|| Level::HELP.message(visible(&self.help))));
        let renderer = if palette.is_on() { Renderer::styled() } else { Renderer::plain() };
        let rendered = renderer.render(&[group]) + "\n";
        // It also adds a line and column to a place that has its own, or is in a binary.
        match rendered.split_once(&format!("{place}:1:")) {
            Some((before, after)) if !place.is_empty() => {
                format!("{before}{place}{}", after.trim_start_matches(|c: char| c.is_ascii_digit()))
            }
            _ => rendered,
        }
    }
}

/// Whether any finding is an error.
pub fn has_errors(findings: &[Finding]) -> bool {
    findings.iter().any(|it| it.severity == Severity::Error)
}
