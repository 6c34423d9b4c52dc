//! The annotated hex dump.

use std::io::{self, Write};
use std::iter::Peekable;
use std::ops::Range;

use binspect_core::{Diagnostic, Escaped, Explained, Record, Role, Span, limits};

use super::palette::{Palette, Style};
use super::row::{BYTES_COLUMN, Column, LONGEST_ROW, Rows, after_bytes, column};
use crate::parallel::write_pieces;
use crate::{Selection, push_path, with_value};

/// How many bytes a row has when a field takes several rows.
const ROW_BYTES: usize = 8;
/// The room for the name of a field.
const NAME_WIDTH: Column = column(23);
/// The room for the text of an instruction.
const INSTRUCTION_WIDTH: Column = column(14);
/// Where the stack after an instruction goes, in place of its source line.
const STATE_COLUMN: Column = column(68);
/// Where the source line of an instruction goes.
const LINE_COLUMN: Column = column(87);

/// Writes the selected records, with a mark under each that has a fault.
pub fn dump(
    out: &mut dyn Write,
    binary: &dyn Explained,
    selection: &Selection,
    palette: Palette,
) -> io::Result<()> {
    let within = |piece: Range<usize>| {
        piece.start.max(selection.range.start)..piece.end.min(selection.range.end)
    };
    let (seams, size) = (binary.seams(), binary.bytes().len());
    let bounds = [&0].into_iter().chain(&seams).zip(seams.iter().chain([&size]));
    let pieces: Vec<_> =
        bounds.map(|(&start, &end)| within(start..end)).filter(|piece| !piece.is_empty()).collect();
    write_pieces(out, &pieces, |position, range, out| {
        dump_piece(
            out,
            binary,
            &Selection { range: range.clone(), ..selection.clone() },
            palette,
            position > 0,
        )
    })
}

/// A piece that `continues` another is in the middle of a section, whose name has been shown.
fn dump_piece(
    out: &mut dyn Write,
    binary: &dyn Explained,
    selection: &Selection,
    palette: Palette,
    continues: bool,
) -> io::Result<()> {
    let width = binary.instruction_width();
    let text_column = after_bytes(width.unwrap_or(ROW_BYTES)) + column(1);
    let mut dumper = Dumper {
        rows: Rows::new(palette),
        bytes: binary.bytes(),
        selection,
        diagnostics: binary.report().diagnostics().iter().peekable(),
        has_short_instructions: width.is_some(),
        text_column,
        value_column: text_column + NAME_WIDTH,
        section: None,
        continues,
        hex_views: 0..limits::DIAGNOSTICS,
        stem: String::new(),
        text: String::new(),
    };
    selection.walk(binary, |record| dumper.record(record, out))?;
    dumper.rows.flush(out, true)
}

struct Dumper<'a> {
    rows: Rows,
    bytes: &'a [u8],
    selection: &'a Selection,
    diagnostics: Peekable<std::slice::Iter<'a, Diagnostic>>,
    has_short_instructions: bool,
    text_column: Column,
    value_column: Column,
    /// That of the last record. The fields at the top of a file are in one with no name.
    section: Option<&'static str>,
    continues: bool,
    /// How many more undecodable regions hexyl draws. It is slow to start, so the rest are rows.
    hex_views: Range<usize>,
    /// What the names of the record's fields start with.
    stem: String,
    /// Room to compose a text in.
    text: String,
}

impl<'a> Dumper<'a> {
    #[inline]
    fn record(&mut self, record: &Record, out: &mut dyn Write) -> io::Result<()> {
        let is_row = self.has_short_instructions && record.mnemonic().is_some();
        let has_heading = !is_row && !record.title().is_empty();
        let section = record.section();
        if !self.section.is_some_and(|last| std::ptr::eq(last, section) || last == section) {
            if self.section.replace(section).is_some() {
                self.rows.end();
            }
            if !std::mem::take(&mut self.continues) && !has_heading && !section.is_empty() {
                self.rows.cell(column(0), Style::STRONG, section);
                self.rows.end();
            }
        }
        for heading in record.headings().iter().filter(|_| is_row) {
            self.text.clear();
            self.text.extend([heading.label.as_str(), ":"]);
            self.rows.cell(column(0), Style::MAGENTA, &self.text);
            self.rows.cell(
                self.text_column,
                Style::FAINT,
                heading.entry.as_deref().unwrap_or_default(),
            );
            self.rows.end();
        }
        if is_row {
            self.instruction(record);
        } else {
            self.fields(record, has_heading, out)?;
        }
        self.rows.flush(out, false)
    }

    fn comment_column(&self) -> Column {
        self.text_column + INSTRUCTION_WIDTH
    }

    fn slice(&self, range: Range<usize>) -> &'a [u8] {
        self.bytes.get(range).unwrap_or_default()
    }

    /// Starts a row with the bytes of `record` that are in `range`, coloured by span.
    #[inline(always)]
    fn instruction_bytes(&mut self, record: &Record, range: Range<usize>) {
        self.rows.offset(range.start);
        if !self.rows.palette.is_on() {
            return self.rows.bytes(Style::PLAIN, self.slice(range));
        }
        for span in record.spans() {
            let Range { start, end } = span.range();
            let bytes = self.slice(start.max(range.start)..end.min(range.end));
            if !bytes.is_empty() {
                self.rows.bytes(Style::of_role(span.role()), bytes);
            }
        }
    }

    #[inline]
    fn instruction(&mut self, record: &Record) {
        let Range { start, end } = record.range();
        // An instruction stays on one row if it can, even if that pushes its text to the right.
        let first_end =
            if record.range().len() <= LONGEST_ROW { end } else { start.saturating_add(ROW_BYTES) };
        self.instruction_bytes(record, start..first_end);
        self.rows.cell(self.text_column, Style::PLAIN, record.title());
        let mut comment = record.comment();
        if let Some(state) = self.selection.state_after(record) {
            self.rows.cell(self.comment_column(), Style::CYAN, std::mem::take(&mut comment));
            self.rows.cell(STATE_COLUMN, Style::GREEN, state);
        } else if let Some((line, offset)) =
            record.source_line().filter(|_| self.selection.states.is_empty())
        {
            // A comment too long for its place goes under the source line, and not over it.
            if self.rows.reach(self.comment_column(), comment) < LINE_COLUMN {
                self.rows.cell(self.comment_column(), Style::CYAN, std::mem::take(&mut comment));
            }
            self.text.clear();
            self.text.extend([
                "line ",
                itoa::Buffer::new().format(line),
                ":",
                itoa::Buffer::new().format(offset),
            ]);
            self.rows.cell(LINE_COLUMN, Style::FAINT, &self.text);
        }
        self.rows.cell(self.comment_column(), Style::CYAN, comment);
        self.rows.end();
        if first_end < end {
            self.further_rows(record, first_end..end);
        }
        self.mark_faults(start..end);
    }

    fn further_rows(&mut self, record: &Record, range: Range<usize>) {
        for start in range.clone().step_by(ROW_BYTES) {
            self.instruction_bytes(record, start..start.saturating_add(ROW_BYTES).min(range.end));
            self.rows.end();
        }
    }

    fn fields(
        &mut self,
        record: &Record,
        has_heading: bool,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        self.stem.clear();
        if !has_heading {
            // The name of the section stands above, but not the index of an item.
            let is_item = record.path().first().is_some_and(|step| step.index().is_some());
            let steps = record.path().iter().skip(usize::from(!is_item));
            steps.for_each(|step| step.append_to(&mut self.stem));
        } else {
            self.text.clear();
            push_path(&mut self.text, record);
            self.rows.cell(column(0), Style::STRONG, &self.text);
            self.rows.cell(column(self.text.len()) + column(3), Style::CYAN, record.title());
            self.rows.end();
        }
        for span in record.spans().filter(|span| self.selection.overlaps(&span.range())) {
            if span.role() == Role::Undecodable && self.hex_views.next().is_some() {
                self.mark_faults(span.range());
                self.rows.flush(out, true)?;
                super::raw(out, self.bytes, span.range(), self.rows.palette)?;
            } else {
                self.field(record, span, out)?;
                self.mark_faults(span.range());
            }
        }
        Ok(())
    }

    #[inline]
    fn field(&mut self, record: &Record, span: Span<'_>, out: &mut dyn Write) -> io::Result<()> {
        let (range, style) = (span.range(), Style::of_role(span.role()));
        let bytes = self.slice(range.clone());
        let fits_row = after_bytes(bytes.len()) < self.text_column;
        let (first, rest) =
            bytes.split_at_checked(ROW_BYTES).filter(|_| !fits_row).unwrap_or((bytes, &[]));
        self.rows.offset(range.start);
        self.rows.bytes(style, first);

        match span.plain_name() {
            Some(name) if !self.stem.is_empty() => {
                self.rows.joined_cell(self.text_column, Style::PLAIN, [&self.stem, ".", name]);
            }
            _ => {
                self.text.clone_from(&self.stem);
                span.append_path(&mut self.text);
                let name = if self.text.is_empty() { record.section() } else { &self.text };
                self.rows.cell(self.text_column, Style::PLAIN, name);
            }
        }
        with_value(span, &mut self.text, |value| self.rows.cell(self.value_column, style, value));
        self.rows.end();

        for (start, row) in (range.start..).step_by(ROW_BYTES).skip(1).zip(rest.chunks(ROW_BYTES)) {
            self.rows.offset(start);
            self.rows.bytes(style, row);
            self.rows.end();
            self.rows.flush(out, false)?;
        }
        Ok(())
    }

    /// Marks the faults that start in `range`. Their full reports go to standard error.
    #[inline(always)]
    fn mark_faults(&mut self, range: Range<usize>) {
        let is_last = range.end == self.bytes.len();
        let start_of = |diagnostic: &Diagnostic| diagnostic.range().map(|range| range.start);
        while let Some(diagnostic) =
            self.diagnostics.next_if(|next| is_last || start_of(next) < Some(range.end))
        {
            if start_of(diagnostic).is_some_and(|start| start >= self.selection.range.start) {
                let mark = format!(
                    "! {}[{}]: {}",
                    diagnostic.severity(),
                    diagnostic.code(),
                    Escaped(diagnostic.message())
                );
                self.rows.cell(BYTES_COLUMN, Style::of_severity(diagnostic.severity()), &mark);
                self.rows.end();
            }
        }
    }
}
