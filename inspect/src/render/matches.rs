//! What `grep` shows.

use binspect_formats::{Binary, Record, Role, Value};
use regex::Regex;
use serde::Serialize;

use super::palette::{Palette, Style};
use super::{each_record, instruction_line, push_path};

/// An instruction or string that matches.
#[derive(Serialize)]
pub(crate) struct Match<'a> {
    file: &'a str,
    offset: usize,
    scope: String,
    text: String,
}

impl Match<'_> {
    pub fn to_line(&self, pattern: &Regex, palette: Palette) -> String {
        let text = pattern.replace_all(&self.text, |found: &regex::Captures<'_>| {
            palette.paint(Style::ALARM, found.get_match().as_str())
        });
        let name = palette.paint(Style::MAGENTA, self.file);
        let offset = palette.paint(Style::GREEN, &format!("{:#010x}", self.offset));
        format!("{name}:{offset}: {}: {text}\n", palette.paint(Style::CYAN, &self.scope))
    }
}

/// What matches in the binary that is called `file`.
pub(crate) fn matches<'a>(file: &'a str, binary: &Binary<'_>, pattern: &Regex) -> Vec<Match<'a>> {
    let mut matches = Vec::new();
    let mut add = |record: &Record, offset: usize, text: &str| {
        let mut scope = record.scope().to_owned();
        if scope.is_empty() {
            push_path(&mut scope, record);
        }
        matches.push(Match { file, offset, scope, text: text.to_owned() });
    };
    each_record(binary, |record| {
        let texts = record.spans().filter(|span| span.role() == Role::Text);
        let mut found = texts
            .filter(|span| matches!(span.value(), Value::Text(text) if pattern.is_match(text)));
        if record.mnemonic().is_none() {
            return found
                .for_each(|span| add(record, span.range().start, &span.value().to_string()));
        }
        let line = instruction_line(record);
        if pattern.is_match(&line) || pattern.is_match(record.title()) || found.next().is_some() {
            add(record, record.range().start, &line);
        }
    });
    matches
}
