//! Loads and stores: finds the variable, field or element that an instruction means, and checks it.

use binspect_core::run::codes::{ADDRESS, TYPE, UNWRITTEN};
use binspect_core::run::{Cost, Host, Ran};
use binspect_core::{Diagnostic, DiagnosticExt, Offset, OpcodeTable, Shown, clip, limits, wire};

use super::bytes::Bytes;
use super::link::Operation;
use super::memory::{Block, BlockId, Owner, Spot};
use super::sizes::{Part, SizedType, Variable};
use super::state::{State, Stop};
use crate::opcodes::{IndexedBy, Opcode};

/// The memory that an instruction reads or writes.
#[derive(Clone, Copy)]
pub(super) enum Target {
    /// The byte at this offset of the running function's variables.
    Variable(usize),
    Spot(Spot),
}

impl<'a> State<'a> {
    /// The local or argument whose index is on top of the stack.
    #[inline(always)]
    pub fn variable(
        &self,
        &Operation { op, own, .. }: &Operation,
    ) -> Result<&Variable<'a>, Diagnostic> {
        let is_local = op.facts().frame == Some(IndexedBy::Locals);
        let frame = self.frame_of(&self.call);
        let all = frame.map_or(&[][..], |it| if is_local { it.locals() } else { it.parameters() });
        let index = self.stack.bits(0);
        let Some(variable) = all.get(wire::index(index)) else {
            return Err(beyond_frame(is_local, all.len(), index));
        };
        let fits = variable.ty.class == own.class && variable.ty.ty.of == own.ty.of;
        if fits || !op.is_typed() { Ok(variable) } else { Err(self.misused(variable, own)) }
    }

    #[cold]
    fn misused(&self, variable: &Variable<'_>, used: SizedType) -> Diagnostic {
        let [declared, used] =
            [variable.ty, used].map(|it| self.program.scope.describe(Some(it.ty)));
        let message = format!("{} is used as another type than it has", Shown(variable.name));
        TYPE.says(message).versus(declared, used)
    }

    pub fn frame_block(&mut self, host: &mut Host<'_, '_>) -> Ran<BlockId> {
        if let Some(id) = self.call.block {
            return Ok(id);
        }
        host.pay(Cost::Addressing(1))?;
        let size = self.frame_of(&self.call).map_or(0, |frame| frame.variables.size);
        let (owner, base) = (Owner::Frame(self.waiting.len()), self.call.base);
        Ok(*self.call.block.insert(self.memory.add(Block { owner, base, size, own_bytes: None })))
    }

    /// The address that an instruction on a field, an element or any other memory means.
    pub fn address(&self, &Operation { op, own, operand, .. }: &Operation) -> Ran<u64> {
        use Opcode::*;
        match op {
            Ldsfld | Stsfld => Ok(operand),
            Ldelem | Ldelema | Stelem => {
                self.element(self.stack.bits(1), self.stack.bits(0) as i32, own)
            }
            _ => Ok(self.stack.bits(0).wrapping_add(operand)),
        }
    }

    fn element(&self, base: u64, index: i32, ty: SizedType) -> Ran<u64> {
        let distance = i64::from(index).wrapping_mul(ty.size() as i64);
        let spot = self.memory.find(base, 0)?;
        // An array ends before its block does, if other variables or fields follow it.
        let has_such_elements = |part: &Part<'_>| {
            self.sizes.element_of(part.variable.ty).is_some_and(|element| element.ty.fits(ty.ty))
        };
        let array = self.parts(spot.owner, spot.offset).find(has_such_elements);
        let start = spot.offset.saturating_add_signed(distance as isize);
        if let Some(bytes) = array.map(|array| array.bytes())
            && (distance < 0
                && wire::index(distance.unsigned_abs()) > spot.offset.minus(bytes.start)
                || start.plus(ty.size()) > bytes.end)
        {
            let count = |size: usize| size.checked_div(ty.size()).unwrap_or_default() as i64;
            let first = count(spot.offset.minus(bytes.start)).wrapping_neg();
            let last = count(bytes.end.minus(spot.offset)).wrapping_sub(1);
            let fault = ADDRESS.says("the index is outside its array");
            return Err(fault
                .versus(format_args!("an index from {first} to {last}"), index)
                .into());
        }
        // Any further, and the address would be that of another block.
        if distance.unsigned_abs() > limits::RUN_MEMORY as u64 {
            return Err(ADDRESS.says("the index is far outside its block").into());
        }
        Ok(base.wrapping_add_signed(distance))
    }

    /// The memory of a load or a store.
    pub fn target(&self, operation: &Operation) -> Ran<Target> {
        Ok(match operation.op.facts().frame {
            Some(_) => Target::Variable(self.variable(operation)?.offset),
            None => Target::Spot(self.memory.find(self.address(operation)?, operation.own.size())?),
        })
    }

    #[inline(always)]
    pub fn bytes(&self, target: Target) -> (&Bytes, usize) {
        match target {
            Target::Variable(offset) => (&self.memory.frames, self.call.base.wrapping_add(offset)),
            Target::Spot(spot) => self.memory.bytes(spot),
        }
    }

    #[inline(always)]
    pub fn load(&mut self, target: Target, operation: &Operation, host: &mut Host<'_, '_>) -> Ran {
        let (&Operation { own, takes, .. }, (bytes, offset)) = (operation, self.bytes(target));
        if takes == 0 {
            self.stack.grow()?;
        }
        if own.is_composite() {
            // A record is often copied before all of it is written, so only a read of that part fails.
            let copy = self.copy(own, (bytes, offset), host)?;
            self.stack.replace_by_aggregate(takes.into(), copy);
            return Ok(());
        }
        let bits = bytes.load(offset, own.size()).ok_or_else(|| self.unwritten(target, own))?;
        self.stack.replace(takes.into(), own, bits);
        Ok(())
    }

    #[inline(always)]
    pub fn store(
        &mut self,
        target: Target,
        &Operation { own, takes, .. }: &Operation,
        host: &mut Host<'_, '_>,
    ) -> Result<(), Stop> {
        let depth = usize::from(takes).wrapping_sub(1);
        if own.is_composite() {
            if !self.stack.has(depth, own) {
                return Err(Stop::Misfit);
            }
            host.pay(Cost::Copying(own.size()))?;
        }
        let (bytes, offset) = match target {
            Target::Variable(offset) => {
                (&mut self.memory.frames, self.call.base.wrapping_add(offset))
            }
            Target::Spot(spot) => self.memory.bytes_mut(spot),
        };
        self.stack.write(depth, own, (bytes, offset));
        self.stack.pop(takes.into());
        Ok(())
    }

    #[cold]
    fn unwritten(&self, target: Target, ty: SizedType) -> Diagnostic {
        UNWRITTEN.says(format!("{} was never written", Shown(&self.name(target, ty))))
    }

    /// The variable that has the byte at `offset` of a block, and its parts that do.
    fn parts(&self, owner: Owner, offset: usize) -> impl Iterator<Item = Part<'a>> {
        let variable = match owner {
            Owner::Frame(depth) => {
                let frame = self.frame_of(self.waiting.get(depth).unwrap_or(&self.call));
                frame.and_then(|frame| frame.variables.at(offset))
            }
            Owner::Static(index) => {
                self.program.statics.get(index).filter(|it| offset < it.ty.size())
            }
            Owner::Heap(_) => None,
        };
        variable.into_iter().flat_map(move |&it| self.sizes.parts(&self.program.scope, it, offset))
    }

    /// What the source calls the `ty` at `target`, such as `table[3].x`, or else its address.
    pub fn name(&self, target: Target, ty: SizedType) -> String {
        let (owner, offset) = match target {
            Target::Variable(offset) => (Owner::Frame(self.waiting.len()), offset),
            Target::Spot(Spot { id, owner: Owner::Heap(_), offset }) => {
                return format!("[{:#x}]", id.address(offset));
            }
            Target::Spot(Spot { owner, offset, .. }) => (owner, offset),
        };
        let (mut name, mut start) = (String::new(), offset);
        for Part { variable, index } in self.parts(owner, offset) {
            name += &match (index, clip(variable.name).0) {
                (Some(index), _) => format!("[{index}]"),
                (None, "") => format!("unnamed@{}", variable.offset),
                (None, own) if name.is_empty() => own.into(),
                (None, own) => format!(".{own}"),
            };
            start = variable.offset;
            if start == offset && variable.ty.ty.fits(ty.ty) {
                break;
            }
        }
        if start < offset { format!("{name}+{}", offset.minus(start)) } else { name }
    }
}

#[cold]
fn beyond_frame(is_local: bool, count: usize, index: u64) -> Diagnostic {
    let what = if is_local { "locals" } else { "parameters" };
    let fault = ADDRESS.says(format!("the index is beyond the function's {what}"));
    fault.versus(format_args!("an index below {count}"), index)
}
