//! A format with its type erased, so that the commands are compiled once.

use binrw::{BinRead, Endian};
use binspect_core::limits;
use bytes::Bytes;

use crate::declaration::{Explain, Type};
use crate::read::read;
use crate::tiling::Tiling;

/// How much of the stack of a command's thread a read may take.
pub const STACK: usize = limits::STACK_SIZE / 4 * 3;

#[derive(Clone, Copy)]
pub struct Format {
    pub ty: &'static Type,
    pub endian: Endian,
    read: fn(Bytes, Endian, bool) -> Tiling,
}

impl Format {
    pub fn of<T: Explain + for<'a> BinRead<Args<'a>: Default>>(endian: Endian) -> Self {
        let read = |file, endian, is_last| {
            let (value, tiling) = read::<T>(file, endian, Default::default(), STACK);
            if is_last {
                std::mem::forget(value);
            }
            tiling
        };
        Self { ty: T::TYPE, endian, read }
    }

    pub fn read(&self, file: Bytes) -> Tiling {
        (self.read)(file, self.endian, false)
    }

    /// The same in a process that is about to end, which freeing the value piece by piece would only delay.
    pub fn read_last(&self, file: Bytes) -> Tiling {
        (self.read)(file, self.endian, true)
    }

    /// Whether a file with this `start` may be one. That is so of all if there is no magic.
    pub fn may_start_with(&self, start: &[u8]) -> bool {
        self.ty.magic.is_none_or(|magic| {
            start.get(..magic.size()).is_some_and(|found| magic.order_in(found, false).is_some())
        })
    }
}
