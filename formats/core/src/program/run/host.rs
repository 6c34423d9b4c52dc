//! All that a program can reach, and how much of it.

use std::fmt;
use std::io::{Read, Write};

use super::halt::{Halt, Ran};
use crate::diagnostic::limits;

/// The input and the output of a program. Neither is buffered by the machine.
pub struct Streams<'a> {
    /// What it reads.
    pub input: &'a mut dyn Read,
    /// Where it prints to.
    pub output: &'a mut dyn Write,
}

impl fmt::Debug for Streams<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Streams").finish_non_exhaustive()
    }
}

/// Work that takes much longer than an instruction.
#[derive(Clone, Copy)]
pub enum Cost {
    /// To print so many bytes.
    Printing(usize),
    /// To allocate or free so many things.
    Allocating(usize),
    /// To give the variables of a call an address, or to find so many cells among too many for the cache.
    Addressing(usize),
    /// To copy, clear or compare so many bytes.
    Copying(usize),
}

/// What an interpreter may use up.
pub struct Host<'a, 's> {
    pub(super) streams: &'a mut Streams<'s>,
    /// How many more instructions it may run.
    pub steps: u64,
    /// What is left for [`Cost`]s, so that a loop of slow instructions ends as soon as any other.
    pub(super) work: u64,
}

impl Host<'_, '_> {
    #[inline]
    pub fn pay(&mut self, cost: Cost) -> Ran {
        let (work, deed) = match cost {
            Cost::Printing(bytes) => (bytes.saturating_mul(limits::RUN_COST), "printed or read"),
            Cost::Allocating(things) => (things.saturating_mul(limits::RUN_COST), "allocated"),
            Cost::Addressing(places) => {
                (places.saturating_mul(limits::RUN_COST / 2), "used its memory")
            }
            Cost::Copying(bytes) => (bytes / limits::RUN_COST, "copied or cleared memory"),
        };
        self.work =
            self.work.checked_sub(work as u64).ok_or_else(|| Box::new(Halt::OutOfWork(deed)))?;
        Ok(())
    }

    pub fn print(&mut self, bytes: &[u8]) -> Ran {
        self.pay(Cost::Printing(bytes.len()))?;
        Ok(self.streams.output.write_all(bytes).map_err(Halt::Output)?)
    }

    /// The next byte of the input, unless that has ended.
    pub fn read_byte(&mut self) -> Ran<Option<u8>> {
        self.pay(Cost::Printing(1))?;
        // A prompt must be seen before its answer is awaited.
        self.streams.output.flush().map_err(Halt::Output)?;
        let mut byte = Vec::new();
        self.streams.input.take(1).read_to_end(&mut byte).map_err(Halt::Input)?;
        Ok(byte.pop())
    }
}
