//! Lays out the rows of the dump, in colour and within its width.

use std::io::{self, Write};
use std::num::Saturating;

use super::palette::{Palette, Style};

/// A position in a row, or a width. However long a text is, sums stay beyond the end of the row.
pub(super) type Column = Saturating<usize>;

pub(super) const fn column(number: usize) -> Column {
    Saturating(number)
}

/// No row is wider.
const WIDTH: Column = column(100);
/// Where the bytes start, after the offset.
pub(super) const BYTES_COLUMN: Column = column(10);
/// The room for one byte.
const CELL: Column = column(3);
/// The least space between two texts.
const GAP: Column = column(2);
/// The most bytes that one row shows.
pub(super) const LONGEST_ROW: usize = 16;
const FLUSH_SIZE: usize = 64 << 10;

/// Where a row with `count` bytes goes on.
pub(super) fn after_bytes(count: usize) -> Column {
    BYTES_COLUMN + CELL * column(count)
}

/// The two hex digits of a byte.
#[inline(always)]
fn digits(byte: u8) -> [u8; 2] {
    #[allow(clippy::indexing_slicing, reason = "the compiler runs this")]
    static DIGITS: [[u8; 2]; 256] = {
        let (mut table, mut byte) = ([[0; 2]; 256], 0);
        while byte < 256 {
            table[byte] = [b"0123456789abcdef"[byte >> 4], b"0123456789abcdef"[byte & 0xf]];
            byte += 1;
        }
        table
    };
    DIGITS.get(usize::from(byte)).copied().unwrap_or_default()
}

#[inline]
fn width_of(text: &str) -> Column {
    column(unicode_width::UnicodeWidthStr::width(text))
}

/// Rows that are waiting to be written.
pub(super) struct Rows {
    pub buffer: Vec<u8>,
    pub palette: Palette,
    column: Column,
    style: Style,
}

impl Rows {
    pub fn new(palette: Palette) -> Self {
        Self {
            buffer: Vec::with_capacity(const { 2 * FLUSH_SIZE }),
            palette,
            column: column(0),
            style: Style::PLAIN,
        }
    }

    /// Writes the rows out, if there are enough of them or `all` are wanted.
    #[inline]
    pub fn flush(&mut self, out: &mut dyn Write, all: bool) -> io::Result<()> {
        if all || self.buffer.len() >= FLUSH_SIZE {
            out.write_all(&self.buffer)?;
            self.buffer.clear();
        }
        Ok(())
    }

    #[inline(always)]
    fn switch(&mut self, style: Style) {
        if self.palette.is_on() && self.style != style {
            self.buffer.extend_from_slice(&style.escape());
            self.style = style;
        }
    }

    #[inline(always)]
    pub fn offset(&mut self, offset: usize) {
        self.switch(Style::FAINT);
        if offset > u32::MAX as usize {
            self.buffer.extend_from_slice(format!("{:x}", offset as u64 >> u32::BITS).as_bytes());
        }
        self.buffer.extend_from_slice((offset as u32).to_be_bytes().map(digits).as_flattened());
        self.buffer.push(b' ');
        self.column = BYTES_COLUMN - column(1);
    }

    #[inline(always)]
    pub fn bytes(&mut self, style: Style, bytes: &[u8]) {
        self.switch(style);
        // Writing a whole row and taking some back is faster than writing just enough.
        let (start, width) = (self.buffer.len(), CELL * column(bytes.len()));
        self.buffer.extend_from_slice([[b' '; 3]; LONGEST_ROW].as_flattened());
        let (cells, _) = self.buffer.get_mut(start..).unwrap_or_default().as_chunks_mut::<3>();
        for ([_, cell @ ..], &byte) in cells.iter_mut().zip(bytes) {
            *cell = digits(byte);
        }
        self.buffer.truncate((column(start) + width).0);
        self.column += width;
    }

    #[inline]
    fn pad_to(&mut self, start: Column) {
        let Saturating(end) = column(self.buffer.len()) + (start - self.column);
        while self.buffer.len() < end {
            self.buffer.extend_from_slice(&[b' '; 48]);
        }
        self.buffer.truncate(end);
        self.column = self.column.max(start);
    }

    /// Where `text` would end if it were put at `start` on this row.
    #[inline]
    pub fn reach(&self, start: Column, text: &str) -> Column {
        start.max(self.column + GAP) + column(text.len())
    }

    /// Puts `text` at `wanted`, or after what is there. If it does not fit, it gets rows of its own.
    #[inline(always)]
    pub fn cell(&mut self, wanted: Column, style: Style, text: &str) {
        self.joined_cell(wanted, style, [text]);
    }

    /// The same for a text in `parts`, which is quicker than joining them first.
    #[inline(always)]
    pub fn joined_cell<const N: usize>(&mut self, wanted: Column, style: Style, parts: [&str; N]) {
        // No text is wider than it has bytes, so most need not be measured.
        let size = parts.iter().fold(column(0), |size, part| size + column(part.len()));
        if size.0 == 0 {
            return;
        }
        let start = if self.column.0 == 0 { wanted } else { wanted.max(self.column + GAP) };
        let width = if start + size <= WIDTH { size } else { width_of(&parts.concat()) };
        if start + width > WIDTH {
            return self.overflow(wanted, style, &parts.concat(), width);
        }
        self.put(start, style, parts, width);
    }

    #[inline(always)]
    fn put<const N: usize>(
        &mut self,
        start: Column,
        style: Style,
        parts: [&str; N],
        width: Column,
    ) {
        self.pad_to(start);
        self.switch(style);
        parts.iter().for_each(|part| self.buffer.extend_from_slice(part.as_bytes()));
        self.column += width;
    }

    /// A text is kept in one piece if any row has room for it, so that it can be searched for.
    #[cold]
    fn overflow(&mut self, wanted: Column, style: Style, text: &str, width: Column) {
        let start = wanted.min(WIDTH - width).max(BYTES_COLUMN.min(wanted));
        let mut rest = text;
        while !rest.is_empty() {
            if self.column.0 > 0 {
                self.end();
            }
            let mut reached = start;
            let is_past = |&(_, character): &(usize, char)| {
                reached += width_of(character.encode_utf8(&mut [0; 4]));
                reached > WIDTH
            };
            let end = rest.char_indices().find(is_past).map_or(rest.len(), |(end, _)| end);
            let (piece, after) = rest.split_at_checked(end).unwrap_or((rest, ""));
            self.put(start, style, [piece], width_of(piece));
            rest = after;
        }
    }

    #[inline]
    pub fn end(&mut self) {
        self.switch(Style::PLAIN);
        self.buffer.push(b'\n');
        self.column = column(0);
    }
}
