//! The stack and the instance memory, each a map from an address to one value.

use std::fmt::{self, Display};

use binspect_core::run::codes::{ADDRESS, FREED, UNWRITTEN};
use binspect_core::run::{Allowance, Cost, Host, Ran};
use binspect_core::{Diagnostic, DiagnosticExt, Offset};
use foldhash::HashMap;

use super::values::Value;
use crate::opcodes::Opcode;

/// `inst` gives addresses from here on, each only once. A program may use those below as it likes.
const HEAP: i32 = 1 << 28;
/// So many cells before each block belong to none, so that a small overrun does not reach the next.
const GAP: i32 = 64;
/// What a cell takes in a map that has just grown.
const CELL_SIZE: usize = 64;
/// So many cells fit in the cache of a processor.
const CACHED_CELLS: usize = 1 << 18;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    is_on_stack: bool,
    address: i32,
}

impl Cell {
    /// The one that the load or store `op` means.
    #[inline(always)]
    pub fn of(op: Opcode, base: i32, offset: i32) -> Self {
        let is_on_stack = matches!(op, Opcode::Lst | Opcode::Sst);
        Self { is_on_stack, address: base.wrapping_add(offset) }
    }

    fn needs_inst(self) -> bool {
        !self.is_on_stack && self.address >= HEAP
    }
}

impl Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", if self.is_on_stack { "stack" } else { "memory" }, self.address)
    }
}

/// A cell with no value is one that `inst` has made room for.
type Cells = HashMap<i32, Option<Value>>;

pub(super) struct Memory {
    stack: Cells,
    instances: Cells,
    /// The first address and the size of each block that `inst` has given, in order.
    blocks: Vec<(i32, i32)>,
    allowance: Allowance,
}

impl Memory {
    pub fn new(allowance: Allowance) -> Self {
        Self { stack: Cells::default(), instances: Cells::default(), blocks: Vec::new(), allowance }
    }

    #[inline(always)]
    pub fn pay_for(&self, cells: usize, host: &mut Host<'_, '_>) -> Ran {
        let is_slow = self.stack.len().wrapping_add(self.instances.len()).max(cells) > CACHED_CELLS;
        if is_slow { host.pay(Cost::Addressing(cells)) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn load(&self, cell: Cell) -> Result<&Value, Diagnostic> {
        let cells = if cell.is_on_stack { &self.stack } else { &self.instances };
        match cells.get(&cell.address) {
            Some(Some(value)) => Ok(value),
            None if cell.needs_inst() => Err(self.unallocated(cell)),
            _ => Err(unwritten(cell)),
        }
    }

    #[inline(always)]
    pub fn store(&mut self, cell: Cell, value: Value) -> Result<(), Diagnostic> {
        let cells = if cell.is_on_stack { &mut self.stack } else { &mut self.instances };
        match cells.get_mut(&cell.address) {
            Some(held) => *held = Some(value),
            None if cell.needs_inst() => return Err(self.unallocated(cell)),
            None => {
                self.allowance.reserve(CELL_SIZE)?;
                cells.insert(cell.address, Some(value));
            }
        }
        Ok(())
    }

    pub fn allocate(&mut self, size: i32, host: &mut Host<'_, '_>) -> Ran<i32> {
        let count = usize::try_from(size).map_err(|_| negative("size"))?;
        let first = self.blocks.last().map_or(HEAP, |&(first, size)| first.saturating_add(size));
        let first = first.saturating_add(GAP);
        // There is no room either once the addresses have run out.
        let count = first.checked_add(size).map_or(usize::MAX, |_| count);
        self.allowance.reserve(count.times(CELL_SIZE).plus(size_of::<(i32, i32)>()))?;
        host.pay(Cost::Allocating(1))?;
        host.pay(Cost::Copying(count.times(CELL_SIZE)))?;
        self.pay_for(count, host)?;
        self.instances.extend((first..).take(count).map(|address| (address, None)));
        self.blocks.push((first, size));
        Ok(first)
    }

    /// Frees the cells from `first` to `offset` past it, both included.
    pub fn free(&mut self, first: i32, offset: i32, host: &mut Host<'_, '_>) -> Ran {
        let count = usize::try_from(offset).map_err(|_| negative("offset"))?.plus(1);
        let mut last = first.saturating_add(offset);
        let start = Cell::of(Opcode::Del, first, 0);
        if start.needs_inst() && !self.instances.contains_key(&first) {
            return Err(self.unallocated(start).into());
        }
        // The document does not say whether the last cell is included, so one too many is no fault.
        let end = self.block_before(first).map_or(HEAP, |(own, size)| own.saturating_add(size));
        if last > end {
            return Err(self.unallocated(Cell::of(Opcode::Del, last, 0)).into());
        }
        last = last.min(end.saturating_sub(1));
        host.pay(Cost::Copying(count.times(CELL_SIZE)))?;
        self.pay_for(count, host)?;
        let freed = (first..=last).filter_map(|address| self.instances.remove(&address));
        self.allowance.release(freed.count().times(CELL_SIZE));
        Ok(())
    }

    fn block_before(&self, address: i32) -> Option<(i32, i32)> {
        let count = self.blocks.partition_point(|&(first, _)| first <= address);
        self.blocks.get(count.checked_sub(1)?).copied()
    }

    #[cold]
    fn unallocated(&self, cell: Cell) -> Diagnostic {
        // A cell just before a block is nearer to that than to the one before.
        match self.block_before(cell.address.saturating_add(GAP / 2)) {
            Some((first, size)) if (first..first.saturating_add(size)).contains(&cell.address) => {
                FREED.says(format!("{cell} has been freed by `del`"))
            }
            Some((first, size)) => ADDRESS
                .says(format!("{cell} is outside the block that `inst` gave at {first}"))
                .versus(format_args!("an offset below {size}"), cell.address.wrapping_sub(first)),
            None => ADDRESS.says(format!("{cell} is in no block that `inst` gave")),
        }
    }
}

#[cold]
fn unwritten(cell: Cell) -> Diagnostic {
    UNWRITTEN.says(format!("{cell} was never written"))
}

fn negative(operand: &str) -> Diagnostic {
    ADDRESS.says(format!("the {operand} is negative")).advising("write a number from 0 up")
}
