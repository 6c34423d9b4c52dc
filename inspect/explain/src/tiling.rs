//! The spans of a file that has been read, with its gaps named.

use std::ops::Range;

use binspect_core::{Offset, Report, Role, Value, push_clipped};
use bytes::Bytes;

use crate::declaration::Type;
use crate::ledger::{
    Entries, Entry, Form, Kind, Ledger, Note, Place, Rank, as_word, without_zeros,
};

/// All that is known of a file but its value.
pub struct Tiling {
    pub file: Bytes,
    pub ty: &'static Type,
    /// Its spans are in order, and do not overlap.
    pub ledger: Ledger,
    pub report: Report,
    /// The bytes at which, or from which on, the read has failed.
    damage: Vec<Range<usize>>,
    unread: Kind,
    undecodable: Kind,
}

impl Tiling {
    pub fn new(
        file: Bytes,
        ty: &'static Type,
        mut ledger: Ledger,
        report: Report,
        damage: Vec<Range<usize>>,
    ) -> Self {
        let mut gap = |name, role| Kind {
            role,
            ..Kind::new(ledger.places.field(Place::ROOT, name), false, Rank::Padding)
        };
        let (unread, undecodable) =
            (gap("unread", Role::Padding), gap("undecodable", Role::Undecodable));
        Self { file, ty, ledger, report, damage, unread, undecodable }
    }

    pub fn is_unread(&self, tile: &Tile<'_>) -> bool {
        std::ptr::eq(tile.kind, &self.unread)
    }

    /// Whether `tile` is of bytes that no field has.
    #[inline]
    pub fn is_gap(&self, tile: &Tile<'_>) -> bool {
        self.is_unread(tile) || tile.kind.role == Role::Undecodable
    }

    /// The tiles from the one that has the byte at `offset` on.
    pub fn tiles(&self, offset: usize) -> Tiles<'_> {
        let runs = self.ledger.tape.runs();
        let first = runs.partition_point(|run| run.offset <= offset).checked_sub(1);
        let mut entries = self.ledger.tape.entries(first.unwrap_or(0));
        let mut position = 0;
        let mut next = entries.next();
        while let Some(before) = next.take_if(|entry| entry.range.end <= offset) {
            (position, next) = (before.range.end, entries.next());
        }
        let mut tiles =
            Tiles { tiling: self, entries, next, position, is_spent: false, is_item: false };
        tiles.skip_to(offset);
        tiles
    }
}

/// One span.
pub struct Tile<'a> {
    pub range: Range<usize>,
    pub bytes: &'a [u8],
    pub kind: &'a Kind,
    note: Note<'a>,
}

impl<'a> Tile<'a> {
    #[inline]
    pub fn value(&self) -> Value<'a> {
        self.kind.value(self.bytes, self.note)
    }

    /// What its value stands for, where its kind does not say.
    #[inline]
    pub fn own_meaning(&self) -> Option<impl FnOnce(&mut String)> {
        let noted =
            Some(self.note.text).filter(|it| !it.is_empty() && self.kind.form != Form::NotedText);
        let is_blob = self.kind.role == Role::Opaque && self.kind.meaning.0.is_empty();
        let word =
            if is_blob && noted.is_none() { as_word(without_zeros(self.bytes)) } else { None };
        (noted.is_some() || word.is_some()).then_some(move |out: &mut String| match word {
            Some(word) => push_clipped(out, word),
            None => out.push_str(noted.unwrap_or_default()),
        })
    }

    #[inline]
    pub fn target(&self) -> Option<usize> {
        let is_pointer = matches!(self.kind.form, Form::Pointer(_));
        (self.note.number as usize).checked_sub(1).filter(|_| is_pointer)
    }
}

pub struct Tiles<'a> {
    tiling: &'a Tiling,
    entries: Entries<'a>,
    /// What is left of the entry that has been decoded last.
    next: Option<Entry<'a>>,
    position: usize,
    /// Whether all of that has been given. The next one is decoded late, since it has other indices.
    is_spent: bool,
    /// Whether the last tile was an item of it, and not its last.
    is_item: bool,
}

impl Tiles<'_> {
    /// Those of the tile that was given last. A gap uses none of them.
    #[inline]
    pub fn indices(&self) -> &[usize] {
        &self.entries.indices
    }

    /// Leaves out the numbers of a list that end before `offset`.
    fn skip_to(&mut self, offset: usize) {
        let Some(entry) = self.next.as_mut().filter(|entry| entry.range.start <= offset) else {
            return;
        };
        if let Some(Kind { form: Form::Numbers(scalar), .. }) =
            self.tiling.ledger.kinds.get(entry.kind)
        {
            let count = offset.minus(entry.range.start).checked_div(scalar.size()).unwrap_or(0);
            entry.range.start = entry.range.start.plus(count.times(scalar.size()));
            advance(&mut self.entries.indices, count);
        }
        self.position = entry.range.start;
    }
}

#[inline]
fn advance(indices: &mut [usize], count: usize) {
    if let Some(index) = indices.last_mut() {
        *index = index.plus(count);
    }
}

impl<'a> Iterator for Tiles<'a> {
    type Item = Tile<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Tile<'a>> {
        let Tiling { file, ledger, damage, unread, undecodable, .. } = self.tiling;
        if std::mem::take(&mut self.is_spent) {
            self.next = self.entries.next();
        }
        let (start, mut note) = (self.position, Note::default());
        let (end, kind) = match &mut self.next {
            Some(entry) if entry.range.start <= start => {
                let kind = ledger.kinds.get(entry.kind)?;
                advance(&mut self.entries.indices, self.is_item.into());
                let end = match kind.form {
                    Form::Numbers(scalar) => start.plus(scalar.size()),
                    _ => entry.range.end,
                };
                (self.is_spent, self.is_item) = (end >= entry.range.end, end < entry.range.end);
                note = entry.note;
                (end, kind)
            }
            next => {
                let end = next.as_ref().map_or(file.len(), |entry| entry.range.start);
                let is_damaged = damage.iter().any(|it| it.start < end && start < it.end);
                (end, if is_damaged { undecodable } else { unread })
            }
        };
        self.position = end;
        let bytes = file.get(start..end).filter(|bytes| !bytes.is_empty())?;
        Some(Tile { range: start..end, bytes, kind, note })
    }
}
