//! Spans at two or three bytes each. As structs, those of a million records would take 360 MB.
//!
//! An entry is a row of varints: its kind with two flags, its length, and then its indices and its
//! note if it has them. Its offset is the end of the entry before, since a gap starts a new run.

use std::ops::Range;

use binspect_core::{Offset, piece_size};
use unsigned_varint::{decode, encode};

const HAS_INDICES: u64 = 1;
const HAS_NOTE: u64 = 2;
const FLAGS: u32 = 2;
/// No entry starts with it, since kinds are written from 1 up.
const END_OF_RUN: u8 = 0;
/// To find an offset, at most this much is decoded.
const LONGEST_RUN: usize = piece_size(1 << 10, 64);

/// What an entry has that the file's bytes do not tell. Its kind says what the two mean.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Note<'a> {
    pub number: u64,
    pub text: &'a str,
}

#[derive(Clone)]
pub struct Entry<'a> {
    pub range: Range<usize>,
    pub kind: usize,
    pub note: Note<'a>,
}

/// Entries whose bytes follow each other.
#[derive(Clone, Copy)]
pub struct Run {
    /// In the file.
    pub offset: usize,
    /// On the tape.
    start: usize,
}

/// A place on a tape, from which the rest can be cut off.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    size: usize,
    runs: usize,
    end: usize,
}

#[derive(Default)]
pub struct Tape {
    code: Vec<u8>,
    runs: Vec<Run>,
    /// The offset after the last entry.
    end: usize,
    /// Whether the next entry can leave out its indices, since they are those of the last.
    knows_indices: bool,
    /// Whether an entry starts before the end of the one before it.
    pub has_gone_back: bool,
}

impl Tape {
    #[inline]
    pub fn forget_indices(&mut self) {
        self.knows_indices = false;
    }

    #[inline(always)]
    pub fn push(&mut self, Entry { range, kind, note }: Entry<'_>, indices: &[usize]) {
        let has_room = |run: &Run| self.code.len() < run.start.plus(LONGEST_RUN);
        if range.start != self.end || !self.runs.last().is_some_and(has_room) {
            self.start_run(range.start);
        }
        let has_indices = !std::mem::replace(&mut self.knows_indices, true);
        let has_note = note.number != 0 || !note.text.is_empty();
        let flags = if has_indices { HAS_INDICES } else { 0 } | if has_note { HAS_NOTE } else { 0 };
        self.write((kind.plus(1) as u64) << FLAGS | flags);
        self.write(range.len() as u64);
        if has_indices {
            self.write(indices.len() as u64);
            indices.iter().for_each(|&index| self.write(index as u64));
        }
        if has_note {
            self.write(note.number);
            self.write(note.text.len() as u64);
            self.code.extend_from_slice(note.text.as_bytes());
        }
        self.end = range.end;
    }

    /// Adds an entry whose indices have nothing to do with those around it.
    pub fn push_alone(&mut self, entry: Entry<'_>, indices: &[usize]) {
        self.forget_indices();
        self.push(entry, indices);
        self.forget_indices();
    }

    #[inline(always)]
    fn write(&mut self, number: u64) {
        match i8::try_from(number) {
            Ok(short) => self.code.push(short.cast_unsigned()),
            Err(_) => self.write_long(number),
        }
    }

    fn write_long(&mut self, number: u64) {
        encode::u64(number, &mut encode::u64_buffer())
            .iter()
            .for_each(|&byte| self.code.push(byte));
    }

    fn start_run(&mut self, offset: usize) {
        self.has_gone_back |= offset < self.end;
        self.code.push(END_OF_RUN);
        self.runs.push(Run { offset, start: self.code.len() });
        self.forget_indices();
    }

    #[inline]
    pub fn mark(&mut self) -> Mark {
        self.forget_indices();
        Mark { size: self.code.len(), runs: self.runs.len(), end: self.end }
    }

    /// Cuts off all that has been added since `mark`, and gives it.
    pub fn split_off(&mut self, mark: Mark) -> Self {
        let code = self.code.split_off(mark.size.min(self.code.len()));
        let continued = code.first().is_some_and(|&first| first != END_OF_RUN);
        let continued = continued.then_some(Run { offset: mark.end, start: 0 });
        let later = self.runs.drain(mark.runs.min(self.runs.len())..);
        let later = later.map(|run| Run { start: run.start.minus(mark.size), ..run });
        let runs = continued.into_iter().chain(later).collect();
        self.forget_indices();
        let end = std::mem::replace(&mut self.end, mark.end);
        Self { code, runs, end, knows_indices: false, has_gone_back: self.has_gone_back }
    }

    pub fn append(&mut self, other: &Self) {
        let Some(first) = other.runs.first() else { return };
        self.has_gone_back |= other.has_gone_back || first.offset < self.end;
        self.code.push(END_OF_RUN);
        let shift = self.code.len();
        self.runs.extend(other.runs.iter().map(|run| Run { start: run.start.plus(shift), ..*run }));
        self.code.extend_from_slice(&other.code);
        self.end = other.end;
        self.forget_indices();
    }

    /// Puts the runs in the order of the file. Nothing can be added after that.
    pub fn sort(&mut self) {
        self.runs.sort_unstable_by_key(|run| run.offset);
    }

    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The entries that have been added since `mark`.
    pub fn since(&self, mark: Mark) -> Entries<'_> {
        let rest = self.code.get(mark.size..).unwrap_or_default();
        Entries { rest, offset: mark.end, ..self.entries(mark.runs) }
    }

    /// Its entries, from those of the run with this index on.
    pub fn entries(&self, first_run: usize) -> Entries<'_> {
        let runs = self.runs.get(first_run..).unwrap_or_default().iter();
        Entries { code: &self.code, runs, rest: &[], offset: 0, indices: Vec::new() }
    }
}

pub struct Entries<'a> {
    code: &'a [u8],
    runs: std::slice::Iter<'a, Run>,
    rest: &'a [u8],
    offset: usize,
    /// Those of the entry that was given last.
    pub indices: Vec<usize>,
}

impl Entries<'_> {
    #[inline(always)]
    fn read(&mut self) -> Option<u64> {
        let number;
        (number, self.rest) = match self.rest {
            [short @ ..0x80, rest @ ..] => ((*short).into(), rest),
            long => decode::u64(long).ok()?,
        };
        Some(number)
    }
}

impl<'a> Iterator for Entries<'a> {
    type Item = Entry<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Entry<'a>> {
        if matches!(self.rest, [] | [END_OF_RUN, ..]) {
            let run = self.runs.next()?;
            (self.offset, self.rest) = (run.offset, self.code.get(run.start..)?);
        }
        let head = self.read()?;
        let range = self.offset.span(self.read()? as usize);
        self.offset = range.end;
        if head & HAS_INDICES != 0 {
            self.indices.clear();
            for _ in 0..self.read()? {
                let index = self.read()?;
                self.indices.push(index as usize);
            }
        }
        let mut note = Note::default();
        if head & HAS_NOTE != 0 {
            note.number = self.read()?;
            let (size, text) = (self.read()?, self.rest);
            let (text, rest) = text.split_at_checked(size as usize)?;
            (note.text, self.rest) = (str::from_utf8(text).ok()?, rest);
        }
        Some(Entry { range, kind: ((head >> FLAGS) as usize).minus(1), note })
    }
}
