//! Which values a run of instructions writes, and which it reads before that.

use binspect_core::wire;
use fixedbitset::FixedBitSet;
use foldhash::HashSet;

use crate::layout::{Instruction, Payload};

/// A set of value IDs, most of which are small.
pub(crate) struct Ids {
    small: FixedBitSet,
    large: HashSet<u64>,
}

impl Ids {
    /// Adds `id`, and tells whether it is new.
    #[inline]
    fn insert(&mut self, id: u64) -> bool {
        match wire::index(id) {
            small if small < self.small.len() => !self.small.put(small),
            _ => self.large.insert(id),
        }
    }

    pub fn contains(&self, id: u64) -> bool {
        self.small.contains(wire::index(id)) || self.large.contains(&id)
    }
}

pub(crate) struct Values {
    /// Those that it writes or reads. Once a read has been noted, the value counts as written.
    pub seen: Ids,
    /// Each value that it reads first, with the rank in the file of the instruction that does.
    pub early_reads: Vec<(usize, u64)>,
}

impl Values {
    /// For a file with `count` instructions, whose IDs mostly count up from 0.
    pub fn new(count: usize) -> Self {
        let small = FixedBitSet::with_capacity(count.saturating_mul(4));
        let seen = Ids { small, large: HashSet::default() };
        Self { seen, early_reads: Vec::new() }
    }

    /// Takes the next instruction to run.
    #[inline]
    pub fn take(&mut self, instruction: &Instruction, rank: usize) {
        let Some((result, rest)) = instruction.arguments.split_first() else { return };
        for argument in rest {
            if let Payload::Value(id) = argument.payload
                && self.seen.insert(id.0)
            {
                self.early_reads.push((rank, id.0));
            }
        }
        match &result.payload {
            Payload::Value(id) => _ = self.seen.insert(id.0),
            // It may be another way to write an ID.
            Payload::Unknown(bytes) => {
                let id = bytes
                    .iter()
                    .take(size_of::<u64>())
                    .rfold(0, |id, &byte| id << 8 | u64::from(byte));
                self.seen.insert(id);
            }
            _ => {}
        }
    }
}
