//! The interactive page: the markup, style and script beside this file, and the file as JSON.

use base64::prelude::{BASE64_STANDARD, Engine};
use binspect_formats::{Binary, Escaped, Record, Span, Step};
use serde::Serialize;

use super::{each_record, json, push_value, shortened};

/// A row of the tree: depth, start, end, name, text, remarks, role and target. Rows come in file
/// order, each before its children, and only a span has a role.
#[derive(Serialize)]
struct Node(usize, usize, usize, String, String, Remarks, &'static str, Option<usize>);

/// What an instruction has besides its text, each with the name of its style.
type Remarks = Vec<(&'static str, String)>;

#[derive(Serialize)]
struct Problem {
    severity: String,
    code: &'static str,
    message: String,
    help: String,
    start: Option<usize>,
    end: Option<usize>,
}

#[derive(Serialize)]
struct Data<'a> {
    name: &'a str,
    format: String,
    facts: Vec<(&'static str, String)>,
    bytes: String,
    nodes: Vec<Node>,
    problems: Vec<Problem>,
    omitted: usize,
    /// The lines of its markup, each with the start and end of its instructions.
    source: Vec<(&'a str, Option<(usize, usize)>)>,
}

#[derive(Default)]
struct Tree {
    nodes: Vec<Node>,
    /// The groups around the latest record, each with its position among the nodes.
    open: Vec<(Step, usize)>,
}

impl Tree {
    fn add(&mut self, record: &Record) {
        // A section that is a list is a group around its items.
        let steps: Vec<_> = record
            .path()
            .first()
            .filter(|step| step.index().is_some())
            .map(|item| item.list())
            .into_iter()
            .chain(record.path().iter().copied())
            .collect();
        let shared =
            self.open.iter().zip(&steps).take_while(|((open, _), step)| open == *step).count();
        self.open.truncate(shared);
        let range = record.range();
        for step in steps.into_iter().skip(shared) {
            let position = self.nodes.len();
            self.nodes.push(Node(
                self.open.len(),
                range.start,
                range.end,
                step.to_string(),
                String::new(),
                Vec::new(),
                "",
                None,
            ));
            self.open.push((step, position));
        }
        for &(_, position) in &self.open {
            self.nodes
                .get_mut(position)
                .into_iter()
                .for_each(|Node(_, _, end, ..)| *end = range.end);
        }
        let is_new = shared < self.open.len();
        match (self.nodes.last_mut().filter(|_| is_new), record.spans().next()) {
            (Some(node), Some(only)) if only.name().is_empty() && record.spans().len() == 1 => {
                *node = leaf(node.0, std::mem::take(&mut node.3), only);
                self.open.pop();
                return;
            }
            (Some(node), _) => describe(node, record),
            (None, _) => {}
        }
        for span in record.spans() {
            let mut name = String::new();
            span.append_path(&mut name);
            self.nodes.push(leaf(self.open.len(), name, span));
        }
    }
}

fn describe(Node(_, _, _, _, text, remark, _, target): &mut Node, record: &Record) {
    let string = || {
        record
            .spans()
            .find(|span| span.role() == binspect_formats::Role::Text)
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

/// The whole page. Text from the file is only ever data, which the script shows as text.
pub fn page(name: &str, binary: &Binary<'_>) -> String {
    let mut tree = Tree::default();
    each_record(binary, |record| tree.add(record));
    let problems = binary.report().diagnostics().iter().map(|diagnostic| {
        let contrast = diagnostic
            .expected()
            .zip(diagnostic.found())
            .map(|(expected, found)| format!(": expected {expected}, found {found}"));
        Problem {
            severity: diagnostic.severity().to_string(),
            code: diagnostic.code(),
            message: Escaped(&format!("{}{}", diagnostic.message(), contrast.unwrap_or_default()))
                .to_string(),
            help: Escaped(diagnostic.help()).to_string(),
            start: diagnostic.range().map(|range| range.start),
            end: diagnostic.range().map(|range| range.end),
        }
    });
    let markup = binary.decompile().ok();
    let lines = markup.iter().flat_map(|markup| markup.text.lines().zip(&markup.lines));
    let data = Data {
        source: lines
            .map(|(text, bytes)| (text, bytes.as_ref().map(|bytes| (bytes.start, bytes.end))))
            .collect(),
        name,
        format: binary.format().to_string(),
        facts: binary.facts(),
        bytes: BASE64_STANDARD.encode(binary.bytes()),
        nodes: tree.nodes,
        problems: problems.collect(),
        omitted: binary.report().omitted(),
    };
    // The data goes in last, so that nothing in it is taken for a placeholder.
    include_str!("page.html")
        .replace("/* page.css */", include_str!("page.css"))
        .replace("/* page.js */", include_str!("page.js"))
        .replace("\"data.json\"", &json::to_line(&data, true))
}
