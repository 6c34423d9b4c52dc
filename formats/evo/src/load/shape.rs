//! Where the instructions of a body are, and what its length and its branches mean.

use std::convert::Infallible;
use std::ops::Range;

use binspect_core::yaml::named_serde;
use binspect_core::{ItemOffset, Named, Offset, Outline, Reader, scan, wire};
use foldhash::HashMap;

use crate::layout::{Body, Instruction};

/// A mistake of the compiler, which its VM then misreads. Without the marker the right form is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quirk {
    /// The tag of an enum or interface is written twice.
    DoubledTag,
    /// A pair of an enum has no tag.
    Untagged,
    /// A body's length leaves out the type token of each field instruction.
    ShortLength,
    /// So do its length and the addresses in its branches.
    ShortLengthAndBranches,
}

impl Named for Quirk {
    const ALL: &'static [Self] =
        &[Self::DoubledTag, Self::Untagged, Self::ShortLength, Self::ShortLengthAndBranches];

    fn name(self) -> &'static str {
        match self {
            Self::DoubledTag => "doubled_tag",
            Self::Untagged => "untagged",
            Self::ShortLength => "short_length",
            Self::ShortLengthAndBranches => "short_length_and_branches",
        }
    }
}

named_serde!(Quirk "quirk");

/// The code of a body. Offsets count from its first instruction.
#[derive(Default)]
pub(crate) struct Shape<'a> {
    bytes: &'a [u8],
    /// Where it is in the file.
    pub start: usize,
    pub outline: Outline,
    pub quirk: Option<Quirk>,
    /// One more than the highest token that it names.
    pub tokens_needed: usize,
    /// Where branches are short: the true offset for each address.
    destinations: Option<HashMap<usize, usize>>,
}

impl<'a> Shape<'a> {
    pub fn of(body: &Body, file: &'a [u8]) -> Self {
        let bytes = file.get(body.code.range.clone()).unwrap_or_default();
        let mut reader = Instructions { bytes, uncounted: 0, tokens_needed: 0 };
        let outline = scan(&mut reader, bytes.len());
        let (start, tokens_needed) = (body.code.range.start, reader.tokens_needed);
        let mut shape = Self { bytes, start, outline, tokens_needed, ..Self::default() };
        if reader.uncounted > 0 && wire::index(body.length.0).plus(reader.uncounted) == bytes.len()
        {
            shape.read_as_short();
        }
        shape
    }

    /// The compiler gets the length short by miscounting instructions, and it gets the addresses of
    /// blocks from the same count. So with a short length, branches are read that way if they can be.
    fn read_as_short(&mut self) {
        let (mut starts, mut addresses, mut uncounted) = (HashMap::default(), Vec::new(), 0);
        self.each(|range, instruction| {
            starts.insert(range.start.minus(uncounted), range.start);
            addresses.extend(instruction.address());
            uncounted = uncounted.plus(instruction.uncounted());
        });
        let destinations =
            addresses.into_iter().map(|address| Some((address, *starts.get(&address)?)));
        self.destinations = destinations
            .collect::<Option<HashMap<_, _>>>()
            .filter(|found| found.iter().any(|(address, offset)| address != offset));
        self.quirk = Some(Quirk::ShortLength);
        if let Some(destinations) = &self.destinations {
            self.quirk = Some(Quirk::ShortLengthAndBranches);
            self.outline.targets.clear();
            self.outline.targets.extend(destinations.values().copied());
        }
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    /// The instruction that a branch to `address` leads to.
    #[inline]
    pub fn destination(&self, address: usize) -> Option<usize> {
        match &self.destinations {
            Some(destinations) => destinations.get(&address).copied(),
            None => self.outline.starts.contains(address).then_some(address),
        }
    }

    #[inline]
    pub fn is_target(&self, offset: usize) -> bool {
        self.outline.targets.contains(offset)
    }

    /// Lends the instruction at `offset` to `inspect`, with the offset after it.
    #[inline(always)]
    pub fn inspect<T>(
        &self,
        offset: usize,
        inspect: impl FnOnce(&Instruction, usize) -> T,
    ) -> Option<T> {
        wire::inspect_at(self.bytes, offset, (), inspect)
    }

    /// Visits the instructions in `range`, which starts at one, each with its bytes.
    #[inline]
    pub fn try_each<E>(
        &self,
        range: Range<usize>,
        mut visit: impl FnMut(Range<usize>, &Instruction) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut offset = range.start;
        while offset < range.end {
            let visited = wire::inspect_at(self.bytes, offset, (), |instruction, end| {
                visit(offset..end, instruction).map(|()| end)
            });
            offset = visited.unwrap_or(Ok(range.end))?;
        }
        Ok(())
    }

    pub fn each_in(&self, range: Range<usize>, mut visit: impl FnMut(Range<usize>, &Instruction)) {
        let Ok(()) = self.try_each::<Infallible>(range, |range, instruction| {
            visit(range, instruction);
            Ok(())
        });
    }

    pub fn each(&self, visit: impl FnMut(Range<usize>, &Instruction)) {
        self.each_in(0..self.len(), visit);
    }
}

struct Instructions<'a> {
    bytes: &'a [u8],
    uncounted: usize,
    tokens_needed: usize,
}

impl Reader for Instructions<'_> {
    #[inline]
    fn read(&mut self, place: ItemOffset, outline: &mut Outline) -> Option<usize> {
        wire::inspect_at(self.bytes, place.offset, (), |instruction: &Instruction, end| {
            instruction.address().into_iter().for_each(|address| outline.aim_at(address));
            for token in instruction.tokens() {
                self.tokens_needed = self.tokens_needed.max(wire::index(token.index).plus(1));
            }
            self.uncounted = self.uncounted.plus(instruction.uncounted());
            end
        })
    }

    /// It is for the layout to report a fault, and to cut the code off before it.
    fn recover(&mut self, _: ItemOffset, _: &Outline) -> usize {
        self.bytes.len()
    }

    fn fork(&self) -> Option<Self> {
        Some(Self { bytes: self.bytes, uncounted: 0, tokens_needed: 0 })
    }

    fn is_clean(&self) -> bool {
        true
    }

    fn join(&mut self, rest: Self) {
        self.uncounted = self.uncounted.plus(rest.uncounted);
        self.tokens_needed = self.tokens_needed.max(rest.tokens_needed);
    }
}
