//! The line and the column of a place in the source.

use binspect_core::Offset;
use binspect_uix::SourceLine;

pub(super) struct Lines {
    starts: Vec<usize>,
    /// The end of each character beyond ASCII, and how many more bytes than UTF-16 units lie before it.
    surplus: Vec<(usize, usize)>,
}

impl Lines {
    pub fn of(text: &str) -> Self {
        let (mut starts, mut surplus, mut total) = (vec![0], Vec::new(), 0);
        for (at, character) in text.char_indices() {
            let end = at.plus(character.len_utf8());
            if character == '\n' || (character == '\r' && text.as_bytes().get(end) != Some(&b'\n'))
            {
                starts.push(end);
            } else if !character.is_ascii() {
                total = total.plus(character.len_utf8().minus(character.len_utf16()));
                surplus.push((end, total));
            }
        }
        Self { starts, surplus }
    }

    /// Both count from 1, and a column is a UTF-16 unit.
    pub fn at(&self, offset: usize) -> Option<SourceLine> {
        let units = |offset: usize| {
            let passed = self.surplus.partition_point(|&(end, _)| end <= offset).checked_sub(1);
            offset.minus(
                passed.and_then(|last| self.surplus.get(last)).map_or(0, |&(_, total)| total),
            )
        };
        let line = self.starts.partition_point(|&start| start <= offset);
        let column = units(offset).minus(units(*self.starts.get(line.minus(1))?)).plus(1);
        SourceLine::fitting(line, column)
    }
}
