//! The interactive page: the markup, style and script beside this file, and the file as JSON.

mod tree;

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use binspect_formats::{Binary, Escaped};
use serde::Serialize;

use self::tree::Tree;
use super::json;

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
    /// The lines of its markup, each with the start and end of its instructions.
    source: Vec<(&'a str, Option<(usize, usize)>)>,
}

/// Writes the whole page. Text from the file is only ever data, which the script shows as text.
pub fn page(mut out: &mut dyn Write, name: &str, binary: &Binary<'_>) -> io::Result<()> {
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
        nodes: Tree(binary),
        problems: problems.collect(),
        omitted: binary.report().omitted(),
    };
    let frame = include_str!("page.html")
        .replace("/* page.css */", include_str!("page.css"))
        .replace("/* page.js */", include_str!("page.js"));
    let (before, after) = frame.split_once("\"data.json\"").unwrap_or((&frame, ""));
    out.write_all(before.as_bytes())?;
    json::write(&mut out, &data, true)?;
    out.write_all(after.as_bytes())
}
