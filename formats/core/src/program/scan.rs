//! Finds instructions that lie back to back, which nothing but reading them from the start can do.

use std::cmp::Ordering;
use std::ops::Range;

use fixedbitset::{Block, FixedBitSet};

use super::parallel::{LARGE, join};
use super::pieces::{Piece, Seams};
use crate::diagnostic::piece_size;
use crate::record::{ItemOffset, Offset};

/// A reading from a wrong offset has nearly always failed or fallen into step after this many bytes.
const RUN_UP: usize = piece_size(512, 16);
/// How many offsets are tried as the start of such a reading.
const GUESSES: usize = piece_size(2048, 16);

/// What a format does with its instructions during a [`scan`]. Offsets count from the first.
pub trait Reader: Send + Sync + Sized {
    /// Reads the instruction at `place`, notes in `outline` where it jumps, and gives its end.
    ///
    /// Without `#[inline]` an implementation counts as exported, and is not merged into the loop.
    fn read(&mut self, place: ItemOffset, outline: &mut Outline) -> Option<usize>;

    /// Reports the instruction at `place`, which does not decode, and tells where to go on.
    fn recover(&mut self, place: ItemOffset, outline: &Outline) -> usize;

    /// A reader of the same code that has read nothing, unless the code must be read in order.
    fn fork(&self) -> Option<Self>;

    /// Whether it has nothing to report. The paths of a fork would count from the wrong place.
    fn is_clean(&self) -> bool;

    /// Takes over what a clean fork has learnt of the code after its own.
    fn join(&mut self, rest: Self);
}

/// Where the instructions of some code are.
#[derive(Debug, Default)]
pub struct Outline {
    pub starts: FixedBitSet,
    /// The offsets inside the code that instructions name.
    pub targets: FixedBitSet,
    /// Whether any names the offset just after it.
    pub leads_to_end: bool,
    /// Whether any names an offset beyond that.
    leads_outside: bool,
    /// The stretches that do not decode, where an address can be neither right nor wrong.
    pub faults: Vec<Range<usize>>,
    pub seams: Seams,
    /// The last instruction, if it decodes.
    pub last: Option<ItemOffset>,
    /// How far reading has come.
    pub end: ItemOffset,
}

/// Reads `size` bytes of code. Of large code, a second thread reads the second half.
pub fn scan<R: Reader>(reader: &mut R, size: usize) -> Outline {
    let mut outline = Outline::starting_at(0, size);
    if let Some((model, middle)) = guess_middle(reader, size) {
        let read_rest = || {
            let (mut reader, mut rest) = (model.fork()?, Outline::starting_at(middle, size));
            rest.read_to(&mut reader, size);
            (reader.is_clean() && rest.faults.is_empty()).then_some((reader, rest))
        };
        let mut rest = None;
        join(&mut || outline.read_to(reader, middle), &mut || rest = read_rest());
        if let Some((fork, rest)) = rest.filter(|_| outline.end.offset == middle) {
            reader.join(fork);
            outline.append(rest);
        }
    }
    outline.read_to(reader, size);
    outline
}

/// A fork, and an offset near the middle of large code at which an instruction probably starts.
fn guess_middle<R: Reader>(reader: &R, size: usize) -> Option<(R, usize)> {
    let mut fork = Some(reader).filter(|_| size >= LARGE)?.fork()?;
    let mut scratch = Outline::starting_at(0, size);
    let middle = (size / 2..).take(GUESSES).find_map(|start| {
        scratch.end.offset = start;
        scratch.read_sound(&mut fork, start.plus(RUN_UP)).then_some(scratch.end.offset)
    })?;
    Some((fork, middle))
}

impl Outline {
    fn starting_at(offset: usize, size: usize) -> Self {
        let [starts, targets] = [(); 2].map(|()| FixedBitSet::with_capacity(size));
        Self { starts, targets, end: ItemOffset { offset, index: 0 }, ..Self::default() }
    }

    fn read_to(&mut self, reader: &mut impl Reader, limit: usize) {
        while !self.read_sound(reader, limit) {
            let resume = reader.recover(self.end, self);
            self.faults.push(self.end.offset..resume);
            (self.last, self.end.offset) = (None, resume);
        }
    }

    /// Reads up to `limit` or to the first fault, and tells whether there was none.
    #[inline(never)]
    fn read_sound(&mut self, reader: &mut impl Reader, limit: usize) -> bool {
        let (mut next, mut last) = (self.end, self.last);
        while next.offset < limit
            && let Some(end) = reader.read(next, self)
        {
            self.starts.insert(next.offset);
            self.seams.note(next);
            (last, next) = (Some(next), ItemOffset { offset: end, index: next.index.plus(1) });
        }
        (self.end, self.last) = (next, last);
        next.offset >= limit
    }

    fn append(&mut self, rest: Self) {
        let before = self.end.index;
        let shift = |place: ItemOffset| ItemOffset { index: place.index.plus(before), ..place };
        self.starts.union_with(&rest.starts);
        self.targets.union_with(&rest.targets);
        self.leads_to_end |= rest.leads_to_end;
        self.leads_outside |= rest.leads_outside;
        self.seams.extend(rest.seams.places().map(shift));
        (self.end, self.last) = (shift(rest.end), rest.last.map(shift).or(self.last));
    }

    /// Notes that an instruction names `offset`.
    #[inline]
    pub fn aim_at(&mut self, offset: usize) {
        match offset.cmp(&self.targets.len()) {
            Ordering::Less => self.targets.insert(offset),
            Ordering::Equal => self.leads_to_end = true,
            Ordering::Greater => self.leads_outside = true,
        }
    }

    /// Whether each address that an instruction names is that of an instruction, or the end.
    pub fn targets_fit(&self) -> bool {
        !self.leads_outside && self.targets.is_subset(&self.starts)
    }

    /// Whether `offset` is known not to be the start of an instruction.
    #[inline]
    pub fn misses(&self, offset: usize) -> bool {
        let fault = || self.faults.get(self.faults.partition_point(|fault| fault.end <= offset));
        !self.starts.contains(offset) && !fault().is_some_and(|fault| fault.contains(&offset))
    }

    /// The first offset after `offset` that a jump names or that `is_known`, or else the end.
    pub fn next_anchor(&self, offset: usize, is_known: impl Fn(usize) -> bool) -> usize {
        let size = self.starts.len();
        (offset..size).skip(1).find(|&at| self.targets.contains(at) || is_known(at)).unwrap_or(size)
    }

    /// Each instruction from the last seam before `offset` on.
    pub fn places_from(&self, offset: usize) -> impl Iterator<Item = ItemOffset> {
        let first = self.seams.before(offset).unwrap_or_default();
        let offsets =
            std::iter::successors(self.next_start(first.offset), |&at| self.next_start(at.plus(1)));
        offsets.zip(first.index..).map(|(offset, index)| ItemOffset { offset, index })
    }

    /// The first instruction from `offset` on.
    #[inline]
    pub fn next_start(&self, offset: usize) -> Option<usize> {
        const BITS: usize = Block::BITS as usize;
        let near = self.starts.as_slice().get(offset / BITS)? >> (offset % BITS);
        match near {
            0 => (offset | (BITS - 1)..self.starts.len()).find(|&at| self.starts.contains(at)),
            _ => Some(offset.plus(near.trailing_zeros() as usize)),
        }
    }

    /// How many instructions come before `offset`.
    pub fn index_of(&self, offset: usize) -> usize {
        let first = self.seams.before(offset).unwrap_or_default();
        first.index.plus(self.starts.count_ones(first.offset..offset))
    }

    pub fn pieces(&self) -> impl Iterator<Item = Piece> {
        self.seams.pieces(self.end)
    }
}
