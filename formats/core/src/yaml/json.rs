//! JSON: written by serde_json, and read as the YAML that it very nearly is.

use std::borrow::Cow;
use std::ops::Range;

use serde::Serialize;
use serde_json::Value;

use super::scalar::carried;
use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, ReportExt, is_hidden, limits};
use crate::record::{Offset, push_display};

/// A document as indented JSON that no tool rounds.
pub fn to_json(document: &impl Serialize) -> Result<String, Diagnostic> {
    let json = serde_json::to_string_pretty(document);
    json.map(|json| escape_hidden(quote_large_integers(&json), Flavour::Json)).map_err(carried)
}

/// The JSON Schema of `T`, as a file holds it.
pub fn schema_text<T: schemars::JsonSchema>(title: &str) -> String {
    let mut schema = schemars::schema_for!(T);
    schema.insert("title".into(), title.into());
    format!("{:#}\n", schema.as_value())
}

/// Puts quotes on each integer that jq or JavaScript would round. In pretty JSON, a number ends its line.
fn quote_large_integers(json: &str) -> String {
    let mut quoted = String::with_capacity(json.len());
    for line in json.lines() {
        let (entry, comma) = line.strip_suffix(',').map_or((line, ""), |entry| (entry, ","));
        match entry.rsplit_once(' ') {
            Some((key, number)) if number.parse().is_ok_and(|it| !limits::is_exact_in_json(it)) => {
                push_display(&mut quoted, format_args!("{key} \"{number}\"{comma}\n"));
            }
            _ => quoted.extend([line, "\n"]),
        }
    }
    quoted
}

/// Whether a character that JSON allows in a string should not stand there as it is.
fn needs_escape(character: char) -> bool {
    character > '~' && is_hidden(character)
}

/// The two spell a character beyond 16 bits in different ways.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flavour {
    Json,
    Yaml,
}

/// Escapes the hidden characters of a text that has them only inside double quotes.
pub(super) fn escape_hidden(text: String, flavour: Flavour) -> String {
    if text.bytes().fold(0, u8::max) <= b'~' || !text.contains(needs_escape) {
        return text;
    }
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match needs_escape(character) {
            true if flavour == Flavour::Yaml && character.len_utf16() > 1 => {
                push_display(&mut escaped, format_args!("\\U{:08X}", u32::from(character)))
            }
            true => character
                .encode_utf16(&mut [0; 2])
                .iter()
                .for_each(|unit| push_display(&mut escaped, format_args!("\\u{unit:04x}"))),
            false => escaped.push(character),
        }
    }
    escaped
}

/// A part of a document on one line and without its notes, as assembly holds it.
pub fn inline(value: &impl Serialize) -> String {
    let mut out = String::new();
    push_value(&mut out, &serde_json::to_value(value).unwrap_or_default());
    out
}

fn push_value(out: &mut String, value: &Value) {
    let separator = |index| if index == 0 { "" } else { ", " };
    match value {
        Value::Array(items) => {
            out.push('[');
            for (index, item) in items.iter().enumerate() {
                out.push_str(separator(index));
                push_value(out, item);
            }
            out.push(']');
        }
        Value::Object(entries) => {
            out.push('{');
            let stated = entries.iter().filter(|(key, _)| *key != "note");
            for (index, (key, value)) in stated.enumerate() {
                push_display(out, format_args!("{}{key}: ", separator(index)));
                push_value(out, value);
            }
            out.push('}');
        }
        scalar => out.push_str(&escape_hidden(scalar.to_string(), Flavour::Yaml)),
    }
}

/// A document's text with what only JSON allows rewritten for the YAML parser: surrogate pairs,
/// control characters inside strings, and a key on another line than its colon.
pub(super) struct Adapted<'a> {
    text: Cow<'a, str>,
    /// Offsets after each rewrite, here and in the original.
    shifts: Vec<(usize, usize)>,
    is_json: bool,
}

impl<'a> Adapted<'a> {
    pub fn new(original: &'a str) -> Self {
        let body = original.strip_prefix('\u{feff}').unwrap_or(original);
        let mut shifts = vec![(0, original.len().minus(body.len()))];
        let is_json = body.trim_start().starts_with('{')
            && serde_json::from_str::<serde::de::IgnoredAny>(body).is_ok();
        if !is_json {
            return Self { text: body.into(), shifts, is_json };
        }
        let body = with_colons_at_keys(body);
        let (mut text, mut rest) = (String::with_capacity(body.len()), body.as_str());
        while let Some(first) = rest.chars().next() {
            let (escaped, length) = match surrogate_pair(rest) {
                Some(found) => (Some(found.0), found.1),
                None if rest.starts_with("\\\\") => (None, 2),
                None => (needs_escape(first).then_some(first), first.len_utf8()),
            };
            let (taken, after) = rest.split_at_checked(length).unwrap_or((rest, ""));
            rest = after;
            match escaped {
                None => text.push_str(taken),
                Some(character) => {
                    push_display(&mut text, format_args!("\\U{:08x}", u32::from(character)));
                    shifts.push((text.len(), original.len().minus(rest.len())));
                }
            }
        }
        Self { text: text.into(), shifts, is_json }
    }

    /// Rewrites these parts of a text that is no JSON. They are in order.
    pub fn replace(&mut self, parts: Vec<(Range<usize>, String)>) {
        if parts.is_empty() {
            return;
        }
        let (mut text, mut done, start) = (String::new(), 0, self.original(0));
        for (range, new) in parts {
            text.extend([self.text.get(done..range.start).unwrap_or_default(), &new]);
            done = range.end;
            self.shifts.push((text.len(), start.plus(done)));
        }
        text.push_str(self.text.get(done..).unwrap_or_default());
        self.text = text.into();
    }

    pub fn is_json(&self) -> bool {
        self.is_json
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Moves findings to their places in the text as it was given.
    pub fn restore(&self, report: Report) -> Report {
        report.map(|found| match found.range() {
            Some(range) => found.at(self.original(range.start)..self.original(range.end)),
            None => found,
        })
    }

    /// The offset in the original text of an offset in this one.
    fn original(&self, offset: usize) -> usize {
        let shift = self.shifts.iter().rfind(|(here, _)| *here <= offset);
        shift.map_or(offset, |(here, there)| there.plus(offset.minus(*here)))
    }
}

/// Valid JSON with each colon moved before the blanks that follow its key, which moves nothing else.
fn with_colons_at_keys(json: &str) -> String {
    let mut text = String::with_capacity(json.len());
    let (mut is_in_string, mut is_escaped) = (false, false);
    for character in json.chars() {
        match character {
            ':' if !is_in_string => text.insert(text.trim_end().len(), character),
            _ => text.push(character),
        }
        is_in_string ^= character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
    }
    text
}

/// The character of two leading `\uXXXX` escapes that form a pair, and their length.
fn surrogate_pair(text: &str) -> Option<(char, usize)> {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let character = char::decode_utf16([unit(text)?, unit(text.get(6..)?)?]).next()?.ok()?;
    (character.len_utf16() == 2).then_some((character, 12))
}
