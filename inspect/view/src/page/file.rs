//! The page of one binary: its markup, its structure and its bytes.

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use binspect_core::{Escaped, Explained, Source};
use serde::Serialize;

use super::Template;
use super::tree::Tree;

const TEMPLATE: Template = Template {
    body: include_str!("file.html"),
    style: include_str!("file.css"),
    script: include_str!("file.js"),
};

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
    nodes: Tree<'a>,
    problems: Vec<Problem>,
    omitted: usize,
    source: Vec<Line<'a>>,
}

/// A line of markup, the start and end of its instructions, and its pieces that have their own.
#[derive(Serialize)]
struct Line<'a>(&'a str, Option<[usize; 2]>, Vec<Columns>);

/// The first column and the one after the last, in UTF-16, and the start and end of the instructions.
type Columns = [usize; 4];

fn lines(source: &Source) -> Vec<Line<'_>> {
    let (mut places, mut end) = (source.places.iter().peekable(), 0_usize);
    let mut lines = Vec::new();
    for (text, bytes) in source.text.split_inclusive('\n').zip(&source.lines) {
        let start = end;
        end = end.saturating_add(text.len());
        let column = |offset: usize| {
            source.text.get(start..offset).map_or(0, |it| it.encode_utf16().count())
        };
        let own = std::iter::from_fn(|| places.next_if(|it| it.text.start < end));
        let own = own
            .map(|it| [column(it.text.start), column(it.text.end), it.bytes.start, it.bytes.end]);
        lines.push(Line(
            text.trim_end(),
            bytes.as_ref().map(|it| [it.start, it.end]),
            own.collect(),
        ));
    }
    lines
}

/// Writes the page of the binary that is called `name`, with the `source` that it decompiles to.
pub fn file_page(
    out: &mut dyn Write,
    name: &str,
    binary: &dyn Explained,
    source: Option<&Source>,
) -> io::Result<()> {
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
    let data = Data {
        source: source.map(lines).unwrap_or_default(),
        name,
        format: binary.title().into(),
        facts: binary.facts(),
        bytes: BASE64_STANDARD.encode(binary.bytes()),
        nodes: Tree(binary),
        problems: problems.collect(),
        omitted: binary.report().omitted(),
    };
    super::write(out, &TEMPLATE, &data)
}
