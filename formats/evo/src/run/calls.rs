//! Enters and leaves functions, and runs those of the VM.

use binspect_core::run::codes::{ADDRESS, JUMP, STACK};
use binspect_core::run::{Cost, Host, Position, Ran};
use binspect_core::{BEYOND, Diagnostic, DiagnosticExt, Offset, codes, limits, wire};

use super::bytes::Bytes;
use super::link::{FUNCTIONS, Operation};
use super::memory::{Block, Owner};
use super::program::Function;
use super::sizes::SizedType;
use super::state::{Call, State, Stop};
use crate::layout::DataType;
use crate::opcodes::{INTRINSICS, Intrinsic};

impl<'a> State<'a> {
    /// The function that a value stands for.
    #[inline(always)]
    pub fn function(&self, bits: u64) -> Option<&Function<'a>> {
        self.program.functions.get(function_index(bits))
    }

    /// Calls the function on top of the stack, and gives the position of its first instruction.
    #[inline(always)]
    pub fn enter(&mut self, caller: Position, host: &mut Host<'_, '_>) -> Result<Position, Stop> {
        let index = function_index(self.stack.bits(0));
        let function = self.program.functions.get(index).ok_or_else(no_function)?;
        let frame = function.frame.as_ref().map_err(Diagnostic::clone)?;
        let parameters = || (1..).zip(frame.parameters());
        if !parameters().all(|(depth, parameter)| self.stack.has(depth, parameter.ty)) {
            return Err(Stop::Misfit);
        }
        if self.waiting.len() >= limits::RUN_DEPTH {
            return Err(too_deep().into());
        }
        let size = frame.variables.size;
        host.pay(Cost::Copying(size))?;
        self.allowance.reserve(Bytes::footprint(size))?;
        let base = self.call.end;
        self.memory.frames.renew(base.span(size));
        for (depth, parameter) in parameters() {
            let place = (&mut self.memory.frames, base.wrapping_add(parameter.offset));
            self.stack.write(depth, parameter.ty, place);
        }
        self.stack.pop(frame.parameters.wrapping_add(1));
        self.stack.seal();
        let (end, floor) = (base.plus(size), self.stack.height());
        let call = Call { function: index, caller, base, end, floor, block: None };
        self.waiting.push(std::mem::replace(&mut self.call, call));
        Ok(function.code.start)
    }

    /// Returns, and gives the position of the next instruction.
    #[inline(always)]
    pub fn leave(&mut self, position: Position) -> Result<Position, Stop> {
        // Nothing waits for what `main` leaves.
        let Some(&outer) = self.waiting.last() else { return Ok(BEYOND) };
        let Call { caller, base, end, floor, block, .. } = self.call;
        let result = self.frame_of(&self.call).and_then(|frame| frame.result);
        if result.is_some_and(|ty| !self.stack.has(0, ty)) {
            return Err(Stop::Misfit);
        }
        if self.stack.height() > floor.wrapping_add(result.is_some().into()) {
            self.check_leftovers(result)?;
        }
        let below = floor.wrapping_sub(1);
        match result {
            Some(ty) if ty.is_composite() => self.stack.keep_top_aggregate(below),
            Some(ty) => {
                self.stack.replace(self.stack.height().wrapping_sub(below), ty, self.stack.bits(0))
            }
            None => self.stack.truncate(below),
        }
        if result.is_some() {
            self.stack.mark_result(true);
        }
        if let Some(id) = block {
            self.memory.remove(id, position);
        }
        self.allowance.release(Bytes::footprint(end.wrapping_sub(base)));
        self.call = outer;
        self.waiting.pop();
        Ok(caller.wrapping_add(1))
    }

    /// As for the verifier, only the results of calls may stay. In the VM the caller would get them.
    #[cold]
    fn check_leftovers(&self, result: Option<SizedType>) -> Result<(), Diagnostic> {
        let function = self.program.functions.get(self.call.function);
        let is_main =
            function.and_then(|it| self.program.scope.get(it.id)).is_some_and(|it| it.is_main());
        let mut left = self.stack.above(self.call.floor).iter().rev().skip(result.iter().count());
        if is_main || left.all(|slot| slot.is_result) {
            return Ok(());
        }
        let fault = STACK.says("a value is left on the stack that is no result");
        Err(self.versus_stack(fault, result.as_slice()))
    }

    pub fn intrinsic(
        &mut self,
        position: Position,
        &Operation { operand, takes, .. }: &Operation,
        host: &mut Host<'_, '_>,
    ) -> Ran {
        let [first, second, top] = [2, 1, 0].map(|depth| self.stack.bits(depth));
        let Some((intrinsic, ..)) = INTRINSICS.get(wire::index(operand)) else { return Ok(()) };
        let result = match intrinsic {
            Intrinsic::PutChar => host.print(&[top as u8]).map(|()| None)?,
            Intrinsic::DebugInt => {
                host.print(format!("#{}\n", top as i32).as_bytes()).map(|()| None)?
            }
            Intrinsic::DebugBool => {
                host.print(format!("#{}\n", top != 0).as_bytes()).map(|()| None)?
            }
            Intrinsic::GetChar => {
                self.stack.grow()?;
                Some((DataType::U8, host.read_byte()?.unwrap_or(u8::MAX).into()))
            }
            Intrinsic::ItNotInRange => {
                let [value, from, to] = [first, second, top].map(|bits| bits as i32);
                let is_inside = (from.min(to)..=from.max(to)).contains(&value);
                Some((DataType::Boolean, (!is_inside).into()))
            }
            Intrinsic::MemSet => {
                let (count, spot) = (wire::index(top), self.memory.find(first, wire::index(top))?);
                host.pay(Cost::Copying(count))?;
                let (bytes, offset) = self.memory.bytes_mut(spot);
                bytes.fill(offset.span(count), second as u8);
                None
            }
            Intrinsic::MAlloc => {
                let size = wire::index(top);
                let charge = self.allowance.allocate(Bytes::footprint(size), host)?;
                let block = Block::new(Owner::Heap(position), size, charge);
                Some((DataType::Ref, self.memory.add(block).address(0)))
            }
            Intrinsic::Free => self.free(top, position).map(|()| None)?,
        };
        match result {
            Some((data, bits)) => {
                self.stack.replace(takes.into(), SizedType::plain(data), bits);
                self.stack.mark_result(true);
            }
            None => self.stack.pop(takes.into()),
        }
        Ok(())
    }

    fn free(&mut self, address: u64, position: Position) -> Ran {
        if address == 0 {
            return Ok(());
        }
        let spot = self.memory.find(address, 0)?;
        if spot.offset > 0 || !matches!(spot.owner, Owner::Heap(_)) {
            return Err(ADDRESS.says("the address is not one that `MAlloc` gave").into());
        }
        self.memory.remove(spot.id, position);
        Ok(())
    }
}

#[inline(always)]
fn function_index(bits: u64) -> usize {
    wire::index(bits ^ FUNCTIONS)
}

#[cold]
fn no_function() -> Diagnostic {
    JUMP.says("the value that is called is no function")
}

#[cold]
fn too_deep() -> Diagnostic {
    let message = format!("calls nest deeper than the limit of {}", limits::RUN_DEPTH);
    codes::LIMIT.says(message).advising("look for a recursion with no end")
}
