//! What `grep` shows.

use binspect_formats::{Binary, Record, Role, Value};
use regex::Regex;

use super::palette::{Palette, Style};
use super::{each_record, instruction_line, push_path};

/// A line for each instruction and string that matches: file, offset, scope and text.
pub(crate) fn matches(
    name: &str,
    binary: &Binary<'_>,
    pattern: &Regex,
    palette: Palette,
) -> Vec<String> {
    let mut lines = Vec::new();
    let mut add = |record: &Record, offset: usize, text: &str| {
        let mut scope = record.scope().to_owned();
        if scope.is_empty() {
            push_path(&mut scope, record);
        }
        let text = pattern.replace_all(text, |found: &regex::Captures<'_>| {
            palette.paint(Style::ALARM, found.get_match().as_str())
        });
        let (name, offset) = (
            palette.paint(Style::MAGENTA, name),
            palette.paint(Style::GREEN, &format!("{offset:#010x}")),
        );
        lines.push(format!("{name}:{offset}: {}: {text}", palette.paint(Style::CYAN, &scope)));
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
    lines
}
