//! JSON Lines, and the dump in that form.

use std::io::{self, Write};

use binspect_core::{Explained, Value, is_hidden, limits};
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

use crate::{Selection, push_path};

#[derive(Serialize)]
struct Line<'a> {
    offset: usize,
    length: usize,
    path: &'a str,
    role: &'static str,
    value: JsonValue<'a>,
    #[serde(skip_serializing_if = "str::is_empty")]
    meaning: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<usize>,
    /// On the first span of an instruction.
    #[serde(skip_serializing_if = "Option::is_none")]
    instruction: Option<&'a str>,
    /// There too, if it is asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    stack: Option<&'a str>,
}

struct JsonValue<'a>(Value<'a>, &'a [u8]);

impl Serialize for JsonValue<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::Unsigned(number) => integer(number.into(), serializer),
            Value::Signed(number) => integer(number.into(), serializer),
            Value::Single(number) => number.serialize(serializer),
            Value::Double(number) => number.serialize(serializer),
            Value::Text(text) => text.serialize(serializer),
            _ => hex::encode(self.1).serialize(serializer),
        }
    }
}

/// One that other tools would round is in quotes.
pub(super) fn integer<S: Serializer>(number: i128, serializer: S) -> Result<S::Ok, S::Error> {
    if limits::is_exact_in_json(number) {
        number.serialize(serializer)
    } else {
        serializer.collect_str(&number)
    }
}

/// Also escapes what JSON allows in a string but a terminal or a page would act on.
struct Inert {
    is_for_page: bool,
}

impl Formatter for Inert {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        let is_active =
            |c: char| is_hidden(c) || (self.is_for_page && matches!(c, '<' | '>' | '&'));
        text.split_inclusive(is_active).try_for_each(|piece| {
            match piece.chars().next_back().filter(|&last| is_active(last)) {
                Some(last) => {
                    out.write_all(piece.strip_suffix(last).unwrap_or(piece).as_bytes())?;
                    last.encode_utf16(&mut [0; 2])
                        .iter()
                        .try_for_each(|unit| write!(out, "\\u{unit:04x}"))
                }
                None => out.write_all(piece.as_bytes()),
            }
        })
    }
}

/// Writes one line of JSON. For a page, it cannot end the element that holds it.
pub(super) fn write(
    out: &mut impl Write,
    value: &impl Serialize,
    is_for_page: bool,
) -> io::Result<()> {
    value
        .serialize(&mut serde_json::Serializer::with_formatter(&mut *out, Inert { is_for_page }))?;
    out.write_all(b"\n")
}

/// One line of JSON Lines.
pub fn json_line(value: &impl Serialize) -> String {
    let mut line = Vec::new();
    write(&mut line, value, false)
        .ok()
        .and_then(|()| String::from_utf8(line).ok())
        .unwrap_or_default()
}

/// Writes one line for each selected span.
pub fn json_lines(
    out: &mut impl Write,
    binary: &dyn Explained,
    selection: &Selection,
) -> io::Result<()> {
    let mut path = String::new();
    selection.walk(binary, |record| {
        for (position, span) in
            record.spans().enumerate().filter(|(_, span)| selection.overlaps(&span.range()))
        {
            path.clear();
            push_path(&mut path, record);
            span.append_path(&mut path);
            let line = Line {
                offset: span.range().start,
                length: span.range().len(),
                path: &path,
                role: span.role().name(),
                value: JsonValue(
                    span.value(),
                    binary.bytes().get(span.range()).unwrap_or_default(),
                ),
                meaning: span.meaning(),
                target: span.target(),
                instruction: record.mnemonic().filter(|_| position == 0).map(|_| record.title()),
                stack: selection.state_after(record).filter(|_| position == 0),
            };
            write(out, &line, false)?;
        }
        Ok(())
    })
}
