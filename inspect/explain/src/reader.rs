//! A reader that notes which bytes are read, so that seeks and pointers need no code of their own.

use std::cell::{Cell, RefCell, RefMut};
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::rc::Rc;

use binspect_core::Offset;
use bytes::Bytes;

/// Bytes that were read one after another, with any that were skipped between them.
#[derive(Clone)]
pub struct Stretch {
    pub range: Range<usize>,
    follows_jump: bool,
}

/// What has been read and not yet been given to a field.
#[derive(Default)]
pub struct Trail {
    pub stretches: Vec<Stretch>,
    /// The first bytes that were skipped by seeking forward, and the last if nothing has followed.
    pub first_skip: Option<Range<usize>>,
    pub last_skip: Option<Range<usize>>,
    /// Where a read found no more bytes.
    pub ran_out_at: Option<usize>,
    /// Where the reads since the last seek began.
    resumed_at: usize,
    has_jumped: bool,
}

impl Trail {
    #[inline]
    fn read_until(&mut self, position: usize) {
        let range = std::mem::replace(&mut self.resumed_at, position)..position;
        if range.is_empty() {
            return;
        }
        self.last_skip = None;
        let follows_jump = std::mem::take(&mut self.has_jumped);
        match self.stretches.last_mut() {
            // Each variant of an enum reads from the same place again.
            Some(last) if !follows_jump || last.range.contains(&range.start) => {
                last.range.end = last.range.end.max(range.end);
            }
            _ => self.stretches.push(Stretch { range, follows_jump }),
        }
    }

    fn skip(&mut self, range: Range<usize>) {
        let start = self.last_skip.as_ref().map_or(range.start, |earlier| earlier.start);
        if self.first_skip.as_ref().is_none_or(|first| first.start == start) {
            self.first_skip = Some(start..range.end);
        }
        self.last_skip = Some(start..range.end);
    }

    /// Takes the first `size` bytes that were read, if they are in one piece.
    pub fn take_first(&mut self, size: usize) -> Option<Range<usize>> {
        let first = self.stretches.first_mut().filter(|first| first.range.len() >= size)?;
        let taken = first.range.start.span(size);
        first.range.start = taken.end;
        if first.range.is_empty() {
            self.stretches.remove(0);
        }
        Some(taken)
    }

    /// Takes what the last stretch has from `offset` on, if it starts there or before.
    #[inline]
    pub fn take_from(&mut self, offset: usize) -> Option<Range<usize>> {
        let last = self.stretches.last_mut().filter(|last| last.range.contains(&offset))?;
        let taken = offset..std::mem::replace(&mut last.range.end, offset);
        if last.range.is_empty() {
            self.stretches.pop();
        }
        Some(taken)
    }

    /// Whether the last stretch starts at `offset` and was jumped to, as the target of a pointer is.
    pub fn has_jumped_to(&self, offset: usize) -> bool {
        self.stretches.last().is_some_and(|last| last.follows_jump && last.range.start == offset)
    }

    /// Puts back bytes that were given to a field.
    pub fn put_back(&mut self, ranges: impl Iterator<Item = Range<usize>>) {
        self.stretches.splice(..0, ranges.map(|range| Stretch { range, follows_jump: true }));
        self.has_jumped = true;
    }
}

/// What the reader shares with the log.
#[derive(Default)]
pub struct Watch {
    position: Cell<usize>,
    /// How often a read has found no more bytes.
    pub shortfalls: Cell<usize>,
    /// Most fields are read straight through, and then the trail is left alone.
    straight_from: Cell<Option<usize>>,
    trail: RefCell<Trail>,
}

impl Watch {
    #[inline]
    pub fn position(&self) -> usize {
        self.position.get()
    }

    /// What has been read since the trail was cleared, if nothing else has happened.
    #[inline]
    pub fn straight_read(&self) -> Option<Range<usize>> {
        self.straight_from.get().map(|start| start..self.position())
    }

    /// Keeps those bytes off the trail.
    #[inline]
    pub fn forget_straight_read(&self) {
        self.straight_from.set(Some(self.position()));
    }

    /// Forgets the trail, whose bytes have all been logged.
    #[inline]
    pub fn clear(&self, trail: &mut Trail) {
        trail.stretches.clear();
        (trail.first_skip, trail.last_skip, trail.ran_out_at) = (None, None, None);
        trail.has_jumped = false;
        self.forget_straight_read();
    }

    #[inline]
    pub fn trail(&self) -> RefMut<'_, Trail> {
        let mut trail = self.trail.borrow_mut();
        if let Some(start) = self.straight_from.take() {
            trail.resumed_at = start;
        }
        trail.read_until(self.position());
        trail
    }
}

pub struct WatchedReader {
    bytes: Bytes,
    watch: Rc<Watch>,
}

impl WatchedReader {
    pub fn new(bytes: Bytes, watch: Rc<Watch>) -> Self {
        Self { bytes, watch }
    }

    /// Reads the rest of the file, which does not fill `buffer`.
    #[cold]
    fn run_out(&mut self, buffer: &mut [u8]) -> io::Result<()> {
        while self.read(buffer)? > 0 {}
        if buffer.is_empty() { Ok(()) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
    }
}

impl Read for WatchedReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = self.watch.position();
        let size = self.bytes.get(start..).unwrap_or_default().read(buffer)?;
        self.watch.position.set(start.plus(size));
        if size == 0 && !buffer.is_empty() {
            self.watch.trail().ran_out_at = Some(start);
            self.watch.shortfalls.set(self.watch.shortfalls.get().plus(1));
        }
        Ok(size)
    }

    #[inline]
    fn read_exact(&mut self, buffer: &mut [u8]) -> io::Result<()> {
        let range = self.watch.position().span(buffer.len());
        let Some(bytes) = self.bytes.get(range.clone()) else { return self.run_out(buffer) };
        buffer.copy_from_slice(bytes);
        self.watch.position.set(range.end);
        Ok(())
    }
}

impl Seek for WatchedReader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let here = self.watch.position();
        let target = match to {
            SeekFrom::Current(0) => return Ok(here as u64),
            SeekFrom::Current(distance) => (here as u64).checked_add_signed(distance),
            SeekFrom::End(distance) => (self.bytes.len() as u64).checked_add_signed(distance),
            SeekFrom::Start(offset) => Some(offset),
        };
        let target = target.and_then(|target| usize::try_from(target).ok()).ok_or_else(|| {
            io::Error::new(
                io::ErrorKind::InvalidInput,
                "a seek leads to before the start of the file",
            )
        })?;
        let mut trail = self.watch.trail();
        if matches!(to, SeekFrom::Current(1..)) {
            trail.skip(here..target);
        } else {
            (trail.has_jumped, trail.last_skip) = (true, None);
        }
        trail.resumed_at = target;
        self.watch.position.set(target);
        Ok(target as u64)
    }

    #[inline]
    fn stream_position(&mut self) -> io::Result<u64> {
        Ok(self.watch.position() as u64)
    }
}
