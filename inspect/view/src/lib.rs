//! The views of a file: its dump, its findings, its differences from another, its graph and its page.
//!
//! They know only what is [`Explained`], and no format. This crate is internal to binspect.
#![allow(missing_docs, reason = "it is no API, and a member's name can say all")]

pub mod diagnostics;
mod diff;
mod dump;
mod graph;
mod hunks;
mod json;
pub mod page;
mod palette;
pub mod parallel;
mod printed;
mod row;
mod trace;

use std::fmt::Write as _;
use std::io::{self, Write};
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use binspect_core::{Explained, Record, Span, Value, push_number, push_quoted};

pub use self::diff::{diff, diff_lines, diff_texts, records};
pub use self::dump::dump;
pub use self::graph::dot;
pub use self::hunks::Hunks;
pub use self::json::{json_line, json_lines};
pub use self::page::file_page;
pub use self::palette::{Palette, Style};
pub use self::printed::Printed;
pub use self::trace::json_step;

/// The section of bytes that could not be decoded, wherever they are.
const UNDECODABLE: &str = "undecodable";

/// The part of a file to show.
#[derive(Clone)]
pub struct Selection {
    pub range: Range<usize>,
    pub section: Option<&'static str>,
    /// What to show after each instruction, by its offset and in order.
    pub states: Arc<[(usize, String)]>,
}

impl Selection {
    pub fn of(range: Range<usize>) -> Self {
        Self { range, section: None, states: Arc::default() }
    }

    #[inline]
    fn state_after(&self, record: &Record) -> Option<&str> {
        let position =
            self.states.binary_search_by_key(&record.range().start, |&(at, _)| at).ok()?;
        self.states.get(position).map(|(_, state)| state.as_str())
    }

    fn overlaps(&self, range: &Range<usize>) -> bool {
        range.start < self.range.end && self.range.start < range.end
    }

    /// Visits the selected records until `visit` fails.
    fn walk(
        &self,
        binary: &dyn Explained,
        mut visit: impl FnMut(&Record) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut result = Ok(());
        binary.walk_range(self.range.clone(), &mut |record| {
            if self.section.is_none_or(|section| [section, UNDECODABLE].contains(&record.section()))
            {
                result = visit(record);
            }
            if result.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        result
    }
}

/// Visits all records.
pub fn each_record(binary: &dyn Explained, mut visit: impl FnMut(&Record)) {
    binary.walk_range(0..binary.bytes().len(), &mut |record| {
        visit(record);
        ControlFlow::Continue(())
    });
}

/// Draws a plain hex view with hexyl.
pub fn raw(
    mut out: &mut dyn Write,
    bytes: &[u8],
    range: Range<usize>,
    palette: Palette,
) -> io::Result<()> {
    let mut printer = hexyl::PrinterBuilder::new(&mut out).show_color(palette.is_on()).build();
    printer.display_offset(range.start as u64).print_all(bytes.get(range).unwrap_or_default())
}

/// Writes the path of a record.
pub fn push_path(out: &mut String, record: &Record) {
    record.path().iter().for_each(|step| step.append_to(out));
}

/// Calls `show` with what [`push_value`] writes, for which it may use `room`.
#[inline(always)]
fn with_value(span: Span<'_>, room: &mut String, show: impl FnOnce(&str)) {
    let mut digits = itoa::Buffer::new();
    show(match span.value() {
        Value::Unsigned(number) if span.meaning().is_empty() => digits.format(number),
        Value::Signed(number) if span.meaning().is_empty() => digits.format(number),
        _ => {
            room.clear();
            push_value(room, span);
            room
        }
    });
}

/// Writes the value of a span and what it means.
fn push_value(out: &mut String, span: Span<'_>) {
    let start = out.len();
    match span.value() {
        Value::Unsigned(number) => push_number(out, number),
        Value::Signed(number) => push_number(out, number),
        Value::Text(text) => push_quoted(out, text),
        Value::Bytes => {}
        other => drop(write!(out, "{other}")),
    }
    if !span.meaning().is_empty() {
        out.push_str(if out.len() > start { "  " } else { "" });
        out.push_str(span.meaning());
    }
}

/// An instruction with what it refers to, on one line.
pub fn instruction_line(record: &Record) -> String {
    match record.comment() {
        "" => record.title().to_owned(),
        comment => format!("{}  ; {comment}", record.title()),
    }
}

/// The start of a long text, for a view that has one line for it.
fn shortened(text: &str) -> std::borrow::Cow<'_, str> {
    let end = text.char_indices().nth(binspect_core::limits::QUOTED_LENGTH.saturating_mul(2));
    end.and_then(|(end, _)| text.get(..end)).map_or(text.into(), |start| format!("{start}…").into())
}
