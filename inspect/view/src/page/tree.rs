//! The records of a file as the rows of a tree.

use std::ops::ControlFlow;

use binspect_core::{Explained, Record, Role, Span, Step};
use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};

use crate::{push_value, shortened};

/// All rows, each before its children. They are made as they are written, since together they take
/// a hundred times the memory of the file.
pub(super) struct Tree<'a>(pub &'a dyn Explained);

/// A row: depth, start, end, name, text, remarks, role and target. Only a span has a role. A group
/// has the end of its first record, and the script finds its true one.
#[derive(Serialize)]
struct Node(usize, usize, usize, String, String, Remarks, &'static str, Option<usize>);

/// What an instruction has besides its text, each with the name of its style.
type Remarks = Vec<(&'static str, String)>;

impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut list, mut open, mut result) =
            (serializer.serialize_seq(None)?, Vec::new(), Ok(()));
        self.0.walk_range(0..self.0.bytes().len(), &mut |record| {
            result = rows(record, &mut open).iter().try_for_each(|row| list.serialize_element(row));
            if result.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        result?;
        list.end()
    }
}

/// The rows that `record` adds. `open` has the groups around the record before it.
fn rows(record: &Record, open: &mut Vec<Step>) -> Vec<Node> {
    // A section that is a list is a group around its items.
    let list = record.path().first().filter(|step| step.index().is_some()).map(|item| item.list());
    let steps: Vec<_> = list.into_iter().chain(record.path().iter().copied()).collect();
    let shared = open.iter().zip(&steps).take_while(|(open, step)| open == step).count();
    *open = steps;
    let range = record.range();
    let group = |(depth, step): (usize, &Step)| {
        Node(depth, range.start, range.end, step.to_string(), String::new(), Vec::new(), "", None)
    };
    let mut rows: Vec<_> = open.iter().enumerate().skip(shared).map(group).collect();
    match (rows.last_mut(), record.spans().next()) {
        (Some(node), Some(only)) if record.spans().len() == 1 && name_of(only).is_empty() => {
            *node = leaf(node.0, std::mem::take(&mut node.3), only);
            open.pop();
            return rows;
        }
        (Some(node), _) => describe(node, record),
        (None, _) => {}
    }
    for span in record.spans() {
        rows.push(leaf(open.len(), name_of(span), span));
    }
    rows
}

fn name_of(span: Span<'_>) -> String {
    let mut name = String::new();
    span.append_path(&mut name);
    name
}

fn describe(Node(_, _, _, _, text, remark, _, target): &mut Node, record: &Record) {
    let string = || {
        record
            .spans()
            .find(|span| span.role() == Role::Text)
            .filter(|_| record.path().iter().any(|step| step.index().is_some()))
    };
    *text = match record.title() {
        "" => string()
            .map(|span| shortened(&span.value().to_string()).into_owned())
            .unwrap_or_default(),
        title => shortened(title).into_owned(),
    };
    let labels = record.headings().iter().map(|heading| ("label", heading.label.clone()));
    let line = record.source_line().map(|(line, column)| ("line", format!("line {line}:{column}")));
    let comment = (!record.comment().is_empty()).then(|| ("comment", record.comment().to_owned()));
    *remark = comment.into_iter().chain(labels).chain(line).collect();
    *target = record.mnemonic().and_then(|_| record.spans().filter_map(Span::target).last());
}

fn leaf(depth: usize, name: String, span: Span<'_>) -> Node {
    let mut text = String::new();
    push_value(&mut text, span);
    Node(
        depth,
        span.range().start,
        span.range().end,
        name,
        text,
        Vec::new(),
        span.role().name(),
        span.target(),
    )
}
