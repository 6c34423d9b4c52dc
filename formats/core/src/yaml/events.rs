//! A document as events and nodes with their places, which serde_yaml does not offer.

use std::ops::{ControlFlow, Range};

use foldhash::{HashMap, HashSet};
use saphyr_parser::{Event, Marker, Parser};

use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, ReportExt};
use crate::record::{Offset, Step, path};

/// Where the parser gave up.
pub(super) struct Unreadable {
    pub offset: usize,
    pub is_too_deep: bool,
}

/// Turns the parser's lines and columns into offsets. Most are just after the one before.
struct LineIndex<'a> {
    text: &'a str,
    lines: Vec<usize>,
    /// The line, the column and the offset that were asked for last.
    last: (usize, usize, usize),
}

impl LineIndex<'_> {
    fn offset(&mut self, marker: Marker) -> usize {
        let (line, column) = (marker.line(), marker.col());
        let Some(&start) = self.lines.get(line.minus(1)) else { return self.text.len() };
        let (from_column, from) =
            if self.last.0 == line { (self.last.1, self.last.2) } else { (0, start) };
        let (before, rest) = self.text.split_at_checked(from).unwrap_or_default();
        let offset = match column.checked_sub(from_column) {
            Some(ahead) => {
                rest.char_indices().nth(ahead).map_or(self.text.len(), |(at, _)| from.plus(at))
            }
            None => before
                .char_indices()
                .nth_back(from_column.minus(column).minus(1))
                .map_or(start, |(at, _)| at),
        };
        self.last = (line, column, offset);
        offset
    }
}

pub(super) fn events(
    text: &str,
) -> impl Iterator<Item = Result<(Event<'_>, Range<usize>), Unreadable>> {
    let breaks =
        text.match_indices(['\n', '\r']).filter(|&(at, _)| text.get(at.span(2)) != Some("\r\n"));
    let lines = [0].into_iter().chain(breaks.map(|(at, _)| at.plus(1))).collect();
    let mut ruler = LineIndex { text, lines, last: (0, 0, 0) };
    Parser::new_from_str(text).map(move |event| match event {
        Ok((event, span)) => Ok((event, ruler.offset(span.start)..ruler.offset(span.end))),
        Err(error) => Err(Unreadable {
            offset: ruler.offset(*error.marker()),
            is_too_deep: error.info().contains("recursion limit"),
        }),
    })
}

/// What to mark for a node: as much of it as is on its first line.
pub(super) fn marked(text: &str, range: Range<usize>) -> Range<usize> {
    let mut marked = text.get(range.clone()).unwrap_or_default();
    if marked.len() <= 1 && !marked.contains(char::is_alphanumeric) {
        // The start of a collection has no extent, so its first line stands for it.
        marked = text.get(range.start..).unwrap_or_default();
    }
    range.start.span(marked.split(['\n', '\r']).next().unwrap_or_default().trim_end().len())
}

/// A collection around a node.
pub(super) struct Parent {
    /// The key of the node in a mapping. A list has none.
    pub key: Option<String>,
    /// The `op` of a mapping, once that has been read.
    pub op: Option<String>,
    /// Where the entry or item that holds the node starts.
    pub entry: usize,
    /// How many nodes of it have been read, keys included.
    nodes: usize,
    /// How long the path to it is.
    path: usize,
}

/// A value of a document, or the end of a collection.
pub(super) struct Node<'a> {
    pub event: &'a Event<'a>,
    pub range: Range<usize>,
    /// Where the node before it ends.
    pub after: usize,
    pub path: &'a str,
    pub parents: &'a [Parent],
}

/// Visits the nodes of `text` as far as it parses, or until `visit` breaks.
pub(super) fn walk(text: &str, mut visit: impl FnMut(&Node<'_>) -> ControlFlow<()>) {
    let (mut path, mut parents, mut after) = (String::new(), Vec::<Parent>::new(), 0);
    for (event, range) in events(text).map_while(Result::ok) {
        let is_value = match event {
            Event::SequenceEnd | Event::MappingEnd => parents.pop().is_some(),
            Event::Scalar(..)
            | Event::Alias(_)
            | Event::SequenceStart(..)
            | Event::MappingStart(..) => {
                parents.last_mut().is_none_or(|parent| parent.step(&mut path, &event, range.start))
            }
            _ => continue,
        };
        let node =
            Node { event: &event, range: range.clone(), after, path: &path, parents: &parents };
        if is_value && visit(&node).is_break() {
            return;
        }
        after = range.end;
        if let Event::SequenceStart(..) | Event::MappingStart(..) = event {
            let key = matches!(event, Event::MappingStart(..)).then(String::new);
            parents.push(Parent { key, op: None, entry: range.start, nodes: 0, path: path.len() });
            after = range.start;
        }
    }
}

impl Parent {
    /// Makes `path` that of the node which `event` starts, and tells whether the node is a value.
    fn step(&mut self, path: &mut String, event: &Event<'_>, start: usize) -> bool {
        let position = self.nodes;
        self.nodes = position.plus(1);
        let text = if let Event::Scalar(text, ..) = event { text } else { "" };
        path.truncate(self.path);
        let Some(key) = &mut self.key else {
            self.entry = start;
            Step::item("", position).append_to(path);
            return true;
        };
        let is_key = position.is_multiple_of(2);
        if is_key {
            self.entry = start;
            text.clone_into(key);
        } else if key == "op" {
            self.op = Some(text.to_owned());
        }
        path.extend([if self.path == 0 { "" } else { "." }, key]);
        !is_key
    }
}

impl Node<'_> {
    pub fn is_end(&self) -> bool {
        matches!(self.event, Event::SequenceEnd | Event::MappingEnd)
    }

    /// The key that it is under, or that its list is under.
    pub fn key(&self) -> &str {
        self.parents.iter().rev().find_map(|parent| parent.key.as_deref()).unwrap_or_default()
    }
}

/// Moves findings that name a path to their place in `text`.
pub(super) fn locate(text: &str, report: Report) -> Report {
    let places =
        report.diagnostics().iter().flat_map(|found| found.related().iter().chain([found]));
    let paths = places.filter_map(Diagnostic::path).flat_map(path::ancestors);
    let mut missing: HashSet<_> = paths.map(str::to_owned).collect();
    let mut places = HashMap::default();
    if !missing.is_empty() {
        walk(text, |node| {
            places.extend(missing.take(node.path).map(|path| (path, node.range.clone())));
            if missing.is_empty() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    }
    report.map(|diagnostic| {
        let Some(path) = diagnostic.path() else { return diagnostic };
        let range = path::ancestors(path).find_map(|path| places.get(path).cloned());
        diagnostic.at(range.map_or(0..0, |range| marked(text, range)))
    })
}
