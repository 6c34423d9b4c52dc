//! What takes a stream of YAML events, which serde_yaml does not offer: enforcing the limits
//! before anything is loaded, and finding the place of a path.

use std::ops::Range;

use foldhash::HashMap;
use saphyr_parser::{Event, Marker, Parser, ScanError, Span};

use crate::diagnostic::{Diagnostic, Report, codes, limits};
use crate::record::{Offset, Step, path};

/// What a node is taken to cost besides its text.
const NODE_SIZE: usize = 8;

/// Refuses a document that nests too deep, or whose aliases expand too far.
pub(super) fn check_limits(text: &str) -> Result<(), Diagnostic> {
    if !could_pass_limits(text) {
        return Ok(());
    }
    let limit = limits::expansion(text.len());
    let mut size = 0_usize;
    let mut anchors = HashMap::default();
    let mut open = Vec::new();
    for event in events(text) {
        let (event, span) = event.map_err(|error| syntax_error(text, &error))?;
        let before = size;
        size = size.plus(NODE_SIZE);
        let closed = match event {
            Event::Scalar(value, _, anchor, _) => {
                size = size.plus(value.len());
                Some((anchor, before))
            }
            Event::Alias(anchor) => {
                // An anchor with no size yet contains its own alias.
                size = size.plus(anchors.get(&anchor).copied().unwrap_or(usize::MAX));
                None
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                open.push((anchor, before));
                None
            }
            Event::SequenceEnd | Event::MappingEnd => open.pop(),
            _ => None,
        };
        if let Some((anchor @ 1.., start)) = closed {
            anchors.insert(anchor, size.minus(start));
        }
        if open.len() > limits::DOCUMENT_NESTING {
            return Err(too_deep().at(range(text, span)));
        }
        if size > limit {
            let message = format!("the aliases expand past the limit of {limit} bytes");
            return Err(codes::LIMIT.says(message).at(range(text, span)));
        }
    }
    Ok(())
}

fn events(text: &str) -> impl Iterator<Item = Result<(Event<'_>, Span), ScanError>> {
    Parser::new_from_str(text.strip_prefix('\u{feff}').unwrap_or(text))
}

/// A quick look that spares ordinary documents a second parse.
fn could_pass_limits(text: &str) -> bool {
    let has_indicator = |indicator| {
        let mut before = text.match_indices(indicator).filter_map(|(at, _)| text.get(..at));
        before.any(|before| !before.ends_with(char::is_alphanumeric))
    };
    let brackets = |open, empty| text.matches(open).count().minus(text.matches(empty).count());
    let is_deep = |line: &str| {
        let indicators = line.bytes().take_while(|byte| b" \t-?:".contains(byte));
        indicators.count() > limits::DOCUMENT_NESTING
    };
    (has_indicator('&') && has_indicator('*'))
        || (text.contains('[') && brackets('[', "[]") > limits::DOCUMENT_NESTING / 2)
        || (text.contains('{') && brackets('{', "{}") > limits::DOCUMENT_NESTING / 2)
        || text.split(['\n', '\r']).any(is_deep)
}

fn too_deep() -> Diagnostic {
    let limit = limits::DOCUMENT_NESTING;
    codes::LIMIT.says(format!("the document nests deeper than the limit of {limit} levels"))
}

fn syntax_error(text: &str, error: &ScanError) -> Diagnostic {
    let start = offset(text, *error.marker());
    match error.info().contains("recursion limit") {
        true => too_deep().at(start..start),
        false => codes::SYNTAX.says(error.info()).at(start..start),
    }
}

fn offset(text: &str, marker: Marker) -> usize {
    let lines = text.split_inclusive('\n').take((1..marker.line()).len());
    let line_start: usize = lines.map(str::len).sum();
    let rest = text.get(line_start..).unwrap_or_default();
    let column = rest.char_indices().nth(marker.col()).map_or(rest.len(), |(column, _)| column);
    line_start.plus(column)
}

fn range(text: &str, span: Span) -> Range<usize> {
    let start = offset(text, span.start);
    let mut marked = text.get(start..offset(text, span.end)).unwrap_or_default();
    if marked.len() <= 1 && !marked.contains(char::is_alphanumeric) {
        // The start of a collection has no extent, so its first line stands for it.
        marked = text.get(start..).unwrap_or_default();
    }
    start..start.plus(marked.lines().next().unwrap_or_default().trim_end().len())
}

/// A collection that is open, and how long the path to it is.
enum Open {
    Sequence { path: usize, next: usize },
    Mapping { path: usize, at_key: bool },
}

/// Moves findings that name a path to their place in `text`.
pub(crate) fn locate(text: &str, report: Report) -> Report {
    let paths = report.diagnostics().iter().filter_map(Diagnostic::path).flat_map(path::ancestors);
    let mut places: HashMap<String, Option<Span>> = paths.map(|p| (p.to_owned(), None)).collect();
    let mut missing = places.len();
    let (mut path, mut open) = (String::new(), Vec::new());
    for (event, span) in events(text).map_while(Result::ok) {
        if missing == 0 {
            break;
        }
        match event {
            Event::SequenceEnd | Event::MappingEnd => drop(open.pop()),
            Event::Scalar(..)
            | Event::Alias(_)
            | Event::SequenceStart(..)
            | Event::MappingStart(..) => {
                if step(&mut path, open.last_mut(), &event)
                    && let Some(place @ None) = places.get_mut(&path)
                {
                    *place = Some(span);
                    missing = missing.minus(1);
                }
                match event {
                    Event::SequenceStart(..) => {
                        open.push(Open::Sequence { path: path.len(), next: 0 })
                    }
                    Event::MappingStart(..) => {
                        open.push(Open::Mapping { path: path.len(), at_key: true })
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }
    report.map(|diagnostic| {
        let Some(path) = diagnostic.path() else { return diagnostic };
        let span = path::ancestors(path).find_map(|path| *places.get(path)?);
        diagnostic.at(span.map_or(0..0, |span| range(text, span)))
    })
}

/// Makes `path` that of the node which `event` starts, and tells whether the node is a value.
fn step(path: &mut String, parent: Option<&mut Open>, event: &Event<'_>) -> bool {
    match parent {
        None => true,
        Some(Open::Sequence { path: length, next }) => {
            path.truncate(*length);
            Step::item("", *next).append_to(path);
            *next = next.plus(1);
            true
        }
        Some(Open::Mapping { path: length, at_key }) => {
            if let (true, Event::Scalar(key, ..)) = (*at_key, event) {
                path.truncate(*length);
                path.push_str(if *length == 0 { "" } else { "." });
                path.push_str(key);
            }
            *at_key = !*at_key;
            *at_key
        }
    }
}
