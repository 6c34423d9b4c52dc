//! Frames, statics and the heap. An address is the number of a block and an offset in it, so one
//! that has left its block, or outlived it, is known to be bad.

use std::collections::VecDeque;

use binspect_core::run::codes::{ADDRESS, FREED};
use binspect_core::run::{Charge, Halt, Position, Ran};
use binspect_core::{DiagnosticExt, wire};
use foldhash::HashMap;

use super::bytes::Bytes;

/// The offset of a block's first byte. Those below it are seen to lie before the block.
const START: u32 = 1 << 30;
/// For so many blocks, a finding can tell where they were freed.
const REMEMBERED: usize = 1024;

/// Those of frames are odd. None is 0, so that no small number is an address.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct BlockId(u32);

impl BlockId {
    /// That of the static field with this index. They are added first.
    pub fn of_static(index: usize) -> Self {
        Self((index as u32).wrapping_add(1).wrapping_mul(2))
    }

    pub fn address(self, offset: usize) -> u64 {
        (u64::from(self.0) << 32 | u64::from(START)).wrapping_add(offset as u64)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    /// The call at this depth. Its bytes are among those of all frames.
    Frame(usize),
    /// The static field with this index.
    Static(usize),
    /// The `MAlloc` at this position.
    Heap(Position),
}

pub(super) struct Block {
    pub owner: Owner,
    /// Where it starts in its bytes.
    pub base: usize,
    pub size: usize,
    pub own_bytes: Option<Box<(Bytes, Charge)>>,
}

impl Block {
    /// One with bytes of its own.
    pub fn new(owner: Owner, size: usize, charge: Charge) -> Self {
        Self { owner, base: 0, size, own_bytes: Some(Box::new((Bytes::unwritten(size), charge))) }
    }
}

/// A byte of a block that exists.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub id: BlockId,
    pub owner: Owner,
    pub offset: usize,
}

pub(super) struct Memory {
    pub frames: Bytes,
    blocks: HashMap<BlockId, Block>,
    /// How many blocks there have been.
    count: u32,
    freed: VecDeque<(BlockId, Position)>,
}

impl Memory {
    pub fn new() -> Self {
        let (blocks, count, freed) = Default::default();
        Self { frames: Bytes::unwritten(0), blocks, count, freed }
    }

    pub fn add(&mut self, block: Block) -> BlockId {
        let is_frame = matches!(block.owner, Owner::Frame(_));
        loop {
            self.count = self.count.wrapping_add(1);
            let id = BlockId(self.count.wrapping_mul(2) | u32::from(is_frame));
            if id.0 > 1 && !self.blocks.contains_key(&id) {
                self.blocks.insert(id, block);
                return id;
            }
        }
    }

    /// Ends a block, by the instruction at `position`.
    pub fn remove(&mut self, id: BlockId, position: Position) {
        self.blocks.remove(&id);
        self.freed.truncate(REMEMBERED);
        self.freed.push_front((id, position));
    }

    /// Where `address` points, if its block has `size` bytes there.
    #[inline]
    pub fn find(&self, address: u64, size: usize) -> Ran<Spot> {
        let (id, offset) = (BlockId((address >> 32) as u32), (address as u32).wrapping_sub(START));
        let Some(block) = self.blocks.get(&id) else { return Err(self.absent(id, address)) };
        if wire::index(offset).saturating_add(size) > block.size {
            return Err(outside(block, offset.cast_signed(), size));
        }
        Ok(Spot { id, owner: block.owner, offset: wire::index(offset) })
    }

    /// The bytes that have `spot`, and its offset in them.
    pub fn bytes(&self, spot: Spot) -> (&Bytes, usize) {
        match self.blocks.get(&spot.id) {
            Some(Block { own_bytes: Some(own), .. }) => (&own.0, spot.offset),
            block => (&self.frames, spot.offset.saturating_add(block.map_or(0, |it| it.base))),
        }
    }

    pub fn bytes_mut(&mut self, spot: Spot) -> (&mut Bytes, usize) {
        match self.blocks.get_mut(&spot.id) {
            Some(Block { own_bytes: Some(own), .. }) => (&mut own.0, spot.offset),
            block => (&mut self.frames, spot.offset.saturating_add(block.map_or(0, |it| it.base))),
        }
    }

    #[cold]
    fn absent(&self, id: BlockId, address: u64) -> Box<Halt> {
        let end = self.freed.iter().find(|&&(freed, _)| freed == id).map(|&(_, end)| end);
        let (fault, words) = match id.0 {
            _ if address == 0 => return ADDRESS.says("the address is null").into(),
            _ if id.0 < 2 || id.0 / 2 > self.count => {
                return ADDRESS.says(format!("{address:#x} is no address")).into();
            }
            number if number.is_multiple_of(2) => {
                (FREED.says("the block at this address has been freed"), "it was freed")
            }
            _ => {
                let fault =
                    FREED.says("the address is that of a variable whose function has returned");
                (
                    fault.advising("keep the value itself, or put it where `MAlloc` says"),
                    "it returned",
                )
            }
        };
        Halt::Fault(fault, end.map(|end| (end, words))).into()
    }
}

#[cold]
fn outside(block: &Block, offset: i32, size: usize) -> Box<Halt> {
    let (what, origin) = match block.owner {
        Owner::Frame(_) => ("the variables of its function", None),
        Owner::Static(_) => ("its static field", None),
        Owner::Heap(position) => ("its block", Some((position, "the block was allocated"))),
    };
    let fault = ADDRESS.says(format!("the address reaches outside {what}")).versus(
        format_args!("a place within {} bytes", block.size),
        format_args!("{size} bytes at offset {offset}"),
    );
    Halt::Fault(fault, origin).into()
}
