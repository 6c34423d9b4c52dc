//! Finds the entries of the literal table, and the style in which they are written.

use std::cell::LazyCell;
use std::ops::Range;

use binspect_core::{DiagnosticExt, Offset, Report, ReportExt, Step, wire};

use super::File;
use crate::layout::{self, AnyLiteral, LiteralOffset, LiteralStyle, Payload, Table};

/// An entry of the literal table.
pub(crate) struct LiteralSite {
    /// The entry without its padding.
    pub range: Range<usize>,
    pub text: String,
}

/// The table as it reads in one style.
#[derive(Default)]
struct Reading {
    style: LiteralStyle,
    literals: Vec<LiteralSite>,
    /// Where entries failed to decode, in order.
    broken: Vec<usize>,
    faults: Report,
}

impl File<'_> {
    /// Reads the table in the usual style.
    pub(crate) fn find_literals(&mut self, report: &mut Report) {
        // Only a table with something odd in it is worth another pass over the instructions.
        let uses = LazyCell::new(|| self.literal_uses());
        let mut reading = self.read_literals(LiteralStyle::default(), || &uses);
        if self.absent.contains(&Table::Literals) && !uses.is_empty() {
            reading.faults.add(self.misplaced(Table::Literals));
        }
        drop(uses);
        report.merge(self.adopt(reading));
    }

    fn adopt(&mut self, Reading { style, literals, broken, faults }: Reading) -> Report {
        (self.literal_style, self.literals, self.broken_literals) = (style, literals, broken);
        faults
    }

    /// Reads the table in another style than the usual one, if it is sound in any.
    pub(crate) fn restyle_literals(&mut self) -> bool {
        let uses = self.literal_uses();
        let readings = LiteralStyle::all().skip(1).map(|style| self.read_literals(style, || &uses));
        let convincing = readings.into_iter().find(|reading| self.is_convincing(reading, &uses));
        convincing.map(|reading| self.adopt(reading)).is_some()
    }

    /// Whether a reading is right, and not a damaged table in the usual style that happens to fit.
    fn is_convincing(&self, reading: &Reading, uses: &[usize]) -> bool {
        /// The most bytes that a length has before its first zero, in a file of a usual size.
        const LIKE_A_LENGTH: usize = 2;
        let Reading { style, literals, faults, .. } = reading;
        let is_used = |literal: &LiteralSite| uses.binary_search(&literal.range.start).is_ok();
        let is_entry =
            |at: &usize| literals.binary_search_by_key(at, |entry| entry.range.start).is_ok();
        let is_plausible = |(position, literal): (usize, &LiteralSite)| {
            let (text, next) = (literal.text.as_str(), literals.get(position.plus(1)));
            let could_be_length = text.len() <= LIKE_A_LENGTH
                && (!is_used(literal)
                    || next.is_some_and(|next| !is_used(next))
                    || text.contains(|c: char| c.is_control() && !c.is_whitespace()));
            let padding = self.bytes.get(self.padding_in(*style, literal)).unwrap_or_default();
            !could_be_length && !text.contains('\0') && padding.iter().all(|&byte| byte == 0)
        };
        let table = self.table(Table::Literals);
        let rest = literals.last().map_or(table.start, |last| last.range.end)..table.end;
        !faults.has_errors()
            && self.bytes.get(rest).unwrap_or_default().iter().all(|&byte| byte == 0)
            && !uses.is_empty()
            && uses.iter().all(is_entry)
            && literals.iter().enumerate().all(is_plausible)
    }

    /// The offsets in the file that string arguments name, in order.
    pub(crate) fn literal_uses(&self) -> Vec<usize> {
        let start = self.table(Table::Literals).start;
        let mut uses = Vec::new();
        for argument in self.instructions().flat_map(|instruction| instruction.arguments) {
            if let Payload::String(offset) = argument.payload {
                uses.push(start.plus(wire::index(offset.0)));
            }
        }
        uses.sort_unstable();
        uses
    }

    fn read_literals<'u>(&self, style: LiteralStyle, uses: impl Fn() -> &'u Vec<usize>) -> Reading {
        let table = self.table(Table::Literals);
        let (bytes, args) = (self.until(table.end), (style.form,));
        let next_use = |from: usize| uses().get(uses().partition_point(|&at| at < from)).copied();
        let mut reading = Reading { style, ..Reading::default() };
        let Reading { literals, broken, faults, .. } = &mut reading;
        let mut offset = table.start;
        while offset < table.end {
            let step = Step::item("literals", literals.len());
            if let Some((literal, end)) = wire::read_at::<AnyLiteral>(bytes, offset, args) {
                let text = literal.text();
                faults.extend(wire::check_utf8(text, end).map(|error| error.in_field(step)));
                literals.push(LiteralSite {
                    range: offset..end,
                    text: String::from_utf8_lossy(text).into(),
                });
                offset = end.plus(layout::padding(end.minus(offset), style.alignment));
            } else if next_use(offset).is_none_or(|used| used >= table.end) {
                // What follows the last entry in use is a gap before the next table.
                break;
            } else if style != LiteralStyle::default() {
                // One fault rules a style out, and reading on could take a pass for each use.
                return reading;
            } else {
                faults.merge(wire::fault_of::<AnyLiteral>(bytes, offset, step, args));
                broken.push(offset);
                offset = next_use(offset.plus(1)).unwrap_or(table.end);
            }
        }
        // Zeros after the table read as empty strings that nothing uses.
        while literals.last().is_some_and(|last| {
            last.text.is_empty() && next_use(last.range.start) != Some(last.range.start)
        }) {
            literals.pop();
        }
        reading
    }

    /// The literal that an argument names, with its position in the table.
    pub(crate) fn literal(&self, offset: LiteralOffset) -> Option<(usize, &LiteralSite)> {
        let start = self.table(Table::Literals).start.checked_add(wire::index(offset.0))?;
        let position =
            self.literals.binary_search_by_key(&start, |literal| literal.range.start).ok()?;
        Some((position, self.literals.get(position)?))
    }

    /// Whether an argument names a literal, or a whole table, whose fault has been reported.
    pub(crate) fn is_literal_lost(&self, offset: LiteralOffset) -> bool {
        let start = self.table(Table::Literals).start;
        start == 0 || self.broken_literals.binary_search(&start.plus(wire::index(offset.0))).is_ok()
    }

    /// The padding after a literal, which the end of the table can cut short.
    pub(crate) fn padding_of(&self, literal: &LiteralSite) -> Range<usize> {
        self.padding_in(self.literal_style, literal)
    }

    fn padding_in(&self, style: LiteralStyle, literal: &LiteralSite) -> Range<usize> {
        let (end, size) =
            (literal.range.end, layout::padding(literal.range.len(), style.alignment));
        end..end.plus(size).min(self.table(Table::Literals).end)
    }
}
