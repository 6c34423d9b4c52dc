//! Finds the text that YAML takes for a comment, an anchor, a tag or nothing.

use std::cell::LazyCell;
use std::collections::BTreeMap;
use std::ops::ControlFlow;

use saphyr_parser::{Event, ScalarStyle};
use schemars::Schema;

use super::events::{Node, walk};
use super::expected::Expected;
use crate::diagnostic::{
    Diagnostic, DiagnosticExt, Quoted, Report, ReportExt, Shown, clip, codes, limits,
};
use crate::record::Offset;
use crate::text::{escaped_utf8, look_alike};

/// The keys of text for people, in which a `#` is as likely to be text as to start a comment.
const PROSE: [&str; 6] = ["text", "string", "wide_string", "value", "literals", "strings"];

/// What can follow `!!` as the type of a scalar.
const TYPES: [&str; 5] = ["str", "int", "float", "bool", "null"];

/// What a format has to say about a scalar under a key.
pub(crate) type Lint = fn(&str, &str) -> Option<Diagnostic>;

/// The lints about a document that has been read as the type whose schema `schema` makes.
pub(super) fn find(text: &str, is_json: bool, schema: &dyn Fn() -> Schema, own: Lint) -> Report {
    let mut report = Report::default();
    if !could_have_lints(text) {
        return report;
    }
    let (schema, mut anchors) = (LazyCell::new(schema), BTreeMap::new());
    walk(text, |node| {
        match node.event {
            Event::Alias(anchor) => drop(anchors.remove(anchor)),
            Event::Scalar(value, style, anchor, tag) if node.key() != "note" => {
                let scalar = Scalar::new(text, node, value);
                let shape = || Expected::at(schema.as_value(), node.parents);
                let found = match tag {
                    Some(tag) if !(tag.is_yaml_core_schema() && TYPES.contains(&&*tag.suffix)) => {
                        Some(scalar.eaten('!', "a tag"))
                    }
                    _ if *style == ScalarStyle::DoubleQuoted => text
                        .get(node.range.clone())
                        .and_then(|it| escaped_utf8(it, node.range.start)),
                    _ if *style != ScalarStyle::Plain => None,
                    _ => scalar.plain(is_json, shape).filter(|_| *anchor == 0 || !value.is_empty()),
                };
                let found = found.or_else(|| Some(own(node.key(), value)?.at(node.range.clone())));
                report.extend(found.map(|found| found.in_field(node.path)));
                if *anchor > 0 && shape().takes_text() {
                    anchors.insert(*anchor, scalar.eaten('&', "an anchor").in_field(node.path));
                }
            }
            _ => {}
        }
        ControlFlow::Continue(())
    });
    // An anchor that an alias refers to was meant as one.
    report.extend(anchors.into_values());
    report
}

/// A quick look that spares the documents that binspect writes a second parse.
fn could_have_lints(text: &str) -> bool {
    if text.contains(r"\x") && escaped_utf8(text, 0).is_some() {
        return true;
    }
    let indent = |line: &str| line.len().minus(line.trim_start_matches([' ', '-']).len());
    let mut lines = text.lines().peekable();
    let has_bare_mark = |line: &str| {
        let bare =
            line.split_once(" \"").filter(|_| line.ends_with('"')).map_or(line, |(bare, _)| bare);
        let bare = if line.contains(['{', '[']) { line } else { bare };
        bare.contains(['#', '&', '!', '~', '{', '[', '?', '“', '„', '‘', '\r'])
            || ["null", "Null", "NULL"].iter().any(|word| bare.contains(word))
            || (line.contains("color") && !line.contains("\"#"))
            // Quotes that do not open the value of a key may be a part of plain text.
            || (bare.len() < line.len() && !bare.ends_with(':') && line.matches('"').count() > 2)
    };
    while let Some(line) = lines.next() {
        let opens = line.trim_end().ends_with([':', '-']);
        if has_bare_mark(line)
            || (opens && lines.peek().is_none_or(|next| indent(next) <= indent(line)))
        {
            return true;
        }
    }
    false
}

/// A scalar, and how it is written.
struct Scalar<'a> {
    value: &'a str,
    key: &'a str,
    /// Where it starts, with any anchor or tag.
    start: usize,
    /// The line from there on, or in a flow collection up to the next entry.
    written: &'a str,
    /// What follows the value on its line.
    rest: &'a str,
}

impl<'a> Scalar<'a> {
    fn new(text: &'a str, node: &'a Node<'a>, value: &'a str) -> Self {
        let line = |start: usize| {
            let rest = text.get(start..).unwrap_or_default();
            let end = rest
                .char_indices()
                .take(limits::QUOTED_LENGTH)
                .find(|(_, c)| matches!(c, '\n' | '\r'));
            end.and_then(|(end, _)| rest.get(..end)).unwrap_or_else(|| clip(rest).0)
        };
        // The parser spells a value that is left out as `~`.
        let is_absent =
            value.is_empty() || (value == "~" && text.get(node.range.clone()) != Some("~"));
        let between = text.get(node.after..node.range.start.max(node.after)).unwrap_or_default();
        let start =
            match between.rsplit('\n').next().and_then(|last| Some((last, last.find(['&', '!'])?)))
            {
                _ if is_absent => {
                    let gap = line(node.after);
                    node.after.plus(gap.len().minus(gap.trim_start_matches([' ', '\t', ':']).len()))
                }
                Some((last, mark)) => node.range.start.minus(last.len()).plus(mark),
                None => node.range.start,
            };
        let (value, rest) =
            if is_absent { ("", line(start)) } else { (value, line(node.range.end)) };
        let entry = match rest.trim_start().starts_with([',', '}', ']']) {
            true => line(start).get(..if is_absent { 0 } else { node.range.end.minus(start) }),
            false => None,
        };
        Self {
            value,
            key: node.key(),
            start,
            written: entry.unwrap_or(line(start)).trim_end(),
            rest,
        }
    }

    fn warning(&self, message: String) -> Diagnostic {
        let help = format!("if it is all text, put it in quotes: {}", Quoted(self.written));
        codes::MISREAD.says(message).advising(help).at(self.start.span(self.written.len()))
    }

    fn eaten(&self, mark: char, what: &str) -> Diagnostic {
        let left =
            if self.value.is_empty() { "empty".into() } else { Shown(self.value).to_string() };
        self.warning(format!("in YAML `{mark}` starts {what} here, so the value is {left}"))
    }

    /// The lint about a scalar without quotes.
    fn plain<'s>(&self, is_json: bool, shape: impl Fn() -> Expected<'s>) -> Option<Diagnostic> {
        let comment = self.rest.trim_start().strip_prefix('#');
        // A comment is set off by two spaces before its `#` and one after, or follows a name.
        let is_set_off = |comment: &str| {
            (comment.is_empty() || comment.starts_with(' '))
                && (self.rest.starts_with("  ") || !PROSE.contains(&self.key))
        };
        let found = match self.value {
            _ if comment.is_some_and(|comment| self.value.is_empty() || !is_set_off(comment)) => {
                self.eaten('#', "a comment")
            }
            "" => self
                .warning("the value is empty".into())
                .advising("give the text, or write \"\" for an empty one"),
            "null" | "Null" | "NULL" | "~" if shape().takes_null() => return None,
            "null" if is_json => {
                let diagnostic = codes::OPERAND
                    .says("expected a string, found null")
                    .at(self.start.span("null".len()));
                diagnostic.advising("write a string in quotes; only UIX has null strings")
            }
            "null" | "Null" | "NULL" | "~" => self.warning(format!(
                "there is no null here, so this is the text {}",
                Shown(self.value)
            )),
            _ => look_alike(
                self.value.chars().next().filter(|first| "“„‘".contains(*first))?,
                self.start,
            )?,
        };
        shape().takes_text().then_some(found)
    }
}
