//! Basic blocks: where they start, and the ways from one to another.

use fixedbitset::{Block as Word, FixedBitSet};

use crate::record::{Flow, Offset};

/// Why control goes from one block to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EdgeKind {
    /// The other block comes next, and has a label.
    Next,
    /// A jump.
    Jump,
    /// A branch that is taken.
    Taken,
    /// A branch that is not.
    NotTaken,
    /// A call.
    Call,
    /// The way back from a call, which starts at that call.
    Return,
    /// The operand of this name makes the other block run later.
    Handler(&'static str),
}

impl EdgeKind {
    /// The edge to the address that an instruction has as its operand `name`.
    #[inline]
    pub(crate) fn to_target(flow: Flow, name: &'static str) -> Self {
        match flow {
            Flow::Branch => Self::Taken,
            Flow::Jump => Self::Jump,
            Flow::Call => Self::Call,
            Flow::Next | Flow::Stop => Self::Handler(name),
        }
    }

    /// The edge to the instruction after it.
    #[inline]
    pub(crate) fn to_next(flow: Flow) -> Option<Self> {
        match flow {
            Flow::Next => Some(Self::Next),
            Flow::Branch => Some(Self::NotTaken),
            Flow::Call => Some(Self::Return),
            Flow::Jump | Flow::Stop => None,
        }
    }

    /// Whether it leads out of its function, into code that comes back or runs later.
    #[inline]
    pub fn is_detour(self) -> bool {
        matches!(self, Self::Call | Self::Handler(_))
    }
}

/// The offsets at which a block can be entered other than from the instruction before it.
pub struct Leaders {
    offsets: FixedBitSet,
    /// How many of them come before each word of that set.
    before: Vec<usize>,
}

impl Leaders {
    /// Those of `offsets` that are among the `starts` of instructions.
    pub fn new(mut offsets: FixedBitSet, starts: &FixedBitSet) -> Self {
        offsets.intersect_with(starts);
        let counts = offsets.as_slice().iter().map(|word| word.count_ones() as usize);
        let before =
            counts.scan(0, |sum, count| Some(std::mem::replace(sum, usize::plus(*sum, count))));
        Self { before: before.collect(), offsets }
    }

    pub fn count(&self) -> usize {
        self.offsets.count_ones(..)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.offsets.ones()
    }

    #[inline]
    pub fn contains(&self, offset: usize) -> bool {
        self.offsets.contains(offset)
    }

    /// The position of `offset` among them, if it is one.
    #[inline]
    pub fn rank(&self, offset: usize) -> Option<usize> {
        const BITS: usize = Word::BITS as usize;
        let (word, before) =
            self.offsets.as_slice().get(offset / BITS).zip(self.before.get(offset / BITS))?;
        let lower = word & !(Word::MAX << (offset % BITS));
        self.contains(offset).then(|| before.plus(lower.count_ones() as usize))
    }
}
