//! The operand stack. The VM's is bare bytes; this one knows the type of each value.

use binspect_core::run::Charge;
use binspect_core::{Diagnostic, DiagnosticExt, Offset, codes, limits, wire};

use super::bytes::Bytes;
use super::sizes::SizedType;
use crate::layout::DataType;
use crate::verify::Type;

#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    /// The value, or the index of a record or an array.
    pub bits: u64,
    /// Its class in the low byte, and then those of the three below it. Where a call begins there is 0.
    classes: u32,
    pub data: DataType,
    /// Whether a call has left it. The compiler does not pop a result that it has no use for.
    pub is_result: bool,
}

/// The classes that an instruction needs at the top of the stack, which one comparison checks.
#[derive(Clone, Copy, Default)]
pub(super) struct Needs {
    mask: u32,
    classes: u32,
}

impl Needs {
    /// Those of an instruction that cannot run.
    pub const IMPOSSIBLE: Self = Self { mask: 0, classes: 1 };

    /// These, and `ty` on top of them.
    pub fn below(self, ty: SizedType) -> Self {
        Self { mask: self.mask << 8 | 0xff, classes: self.classes << 8 | u32::from(ty.class) }
    }
}

/// A record or an array as a value.
pub(super) struct Aggregate {
    pub ty: SizedType,
    pub bytes: Bytes,
    pub _charge: Charge,
}

pub(super) struct Stack {
    slots: Vec<Slot>,
    /// Each with the height of its slot. Those at the end may have been popped already.
    aggregates: Vec<(usize, Aggregate)>,
}

impl Stack {
    pub fn new() -> Self {
        Self { slots: vec![Slot::default()], aggregates: Vec::new() }
    }

    #[inline(always)]
    pub fn height(&self) -> usize {
        self.slots.len()
    }

    /// The value that has `depth` others above it.
    #[inline(always)]
    pub fn peek(&self, depth: usize) -> Slot {
        let index = self.slots.len().wrapping_sub(depth.wrapping_add(1));
        self.slots.get(index).copied().unwrap_or_default()
    }

    #[inline(always)]
    pub fn bits(&self, depth: usize) -> u64 {
        self.peek(depth).bits
    }

    /// The values above the height `floor`.
    pub fn above(&self, floor: usize) -> &[Slot] {
        self.slots.get(floor..).unwrap_or_default()
    }

    #[inline(always)]
    pub fn meets(&self, needs: Needs) -> bool {
        self.peek(0).classes & needs.mask == needs.classes
    }

    /// Whether the value at `depth` can be used as a `ty`.
    #[inline(always)]
    pub fn has(&self, depth: usize, ty: SizedType) -> bool {
        let slot = self.peek(depth);
        slot.classes as u8 == ty.class && (!ty.is_composite() || self.type_of(slot).fits(ty.ty))
    }

    pub fn type_of(&self, slot: Slot) -> Type {
        self.aggregate(slot).map_or(slot.data.into(), |aggregate| aggregate.ty.ty)
    }

    pub fn aggregate(&self, slot: Slot) -> Option<&Aggregate> {
        let found = self.aggregates.get(wire::index(slot.bits));
        found.filter(|_| slot.data.is_composite()).map(|(_, aggregate)| aggregate)
    }

    /// Copies the `ty` at `depth` into `bytes` at `offset`.
    #[inline(always)]
    pub fn write(&self, depth: usize, ty: SizedType, (bytes, offset): (&mut Bytes, usize)) {
        let slot = self.peek(depth);
        if !ty.is_composite() {
            bytes.store(offset, ty.size(), slot.bits);
        } else if let Some(aggregate) = self.aggregate(slot) {
            bytes.copy(offset, &aggregate.bytes, 0..ty.size());
        }
    }

    #[inline(always)]
    pub fn truncate(&mut self, height: usize) {
        self.slots.truncate(height);
    }

    #[inline(always)]
    pub fn pop(&mut self, count: usize) {
        self.truncate(self.slots.len().wrapping_sub(count));
    }

    /// Checks that there is room for one more value.
    #[inline(always)]
    pub fn grow(&self) -> Result<(), Diagnostic> {
        if self.slots.len() < limits::RUN_STACK { Ok(()) } else { Err(overflow()) }
    }

    /// Pops `count` values, and pushes one.
    #[inline(always)]
    pub fn replace(&mut self, count: usize, ty: SizedType, bits: u64) {
        self.pop(count);
        let classes = self.peek(0).classes << 8 | u32::from(ty.class);
        self.slots.push(Slot { bits, classes, data: ty.ty.data, is_result: false });
    }

    pub fn replace_by_aggregate(&mut self, count: usize, aggregate: Aggregate) {
        self.pop(count);
        while let Some(&(height, _)) = self.aggregates.last() {
            let is_own = |slot: &Slot| {
                slot.data.is_composite() && wire::index(slot.bits).plus(1) == self.aggregates.len()
            };
            if self.slots.get(height).is_some_and(is_own) {
                break;
            }
            self.aggregates.pop();
        }
        let (height, ty, index) = (self.height(), aggregate.ty, self.aggregates.len() as u64);
        self.aggregates.push((height, aggregate));
        self.replace(0, ty, index);
    }

    /// Drops the values from the height `floor` up, but for the one on top.
    pub fn keep_top_aggregate(&mut self, floor: usize) {
        self.aggregates.truncate(wire::index(self.bits(0)).plus(1));
        if let Some((_, aggregate)) = self.aggregates.pop() {
            self.replace_by_aggregate(self.height().minus(floor), aggregate);
        }
    }

    #[inline(always)]
    pub fn mark_result(&mut self, is_result: bool) {
        if let Some(top) = self.slots.last_mut() {
            top.is_result = is_result;
        }
    }

    /// Hides all values from the function that is entered.
    #[inline(always)]
    pub fn seal(&mut self) {
        self.slots.push(Slot::default());
    }
}

#[cold]
fn overflow() -> Diagnostic {
    let message = format!("the stack has over {} values", limits::RUN_STACK);
    codes::LIMIT.says(message).advising("look for a loop that leaves a value in each round")
}
