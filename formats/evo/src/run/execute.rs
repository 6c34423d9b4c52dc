//! What each instruction does.

use binspect_core::run::codes::UNWRITTEN;
use binspect_core::run::{Cost, Host, Position, Ran};
use binspect_core::{Diagnostic, wire};

use super::link::Operation;
use super::numbers::{combine, convert, divide, holds, negate};
use super::places::Target;
use super::sizes::SizedType;
use super::state::{State, Stop};
use crate::layout::DataType;
use crate::opcodes::Opcode;

impl State<'_> {
    /// Runs the operation at `position`, and gives the position of the next.
    #[inline(always)]
    pub fn execute(
        &mut self,
        (position, operation): (Position, &Operation),
        host: &mut Host<'_, '_>,
    ) -> Result<Position, Stop> {
        use Opcode::*;
        let &Operation { op, own, operand, .. } = operation;
        let (stack, data) = (&mut self.stack, own.ty.data);
        if !stack.meets(operation.needs) {
            return Err(Stop::Misfit);
        }
        let boolean = SizedType::plain(DataType::Boolean);
        match op {
            Push => self.push(own, operand)?,
            Ldsftn => self.push(SizedType::plain(DataType::Sftn), operand)?,
            Ldloc | Ldarg => {
                let target = Target::Variable(self.variable(operation)?.offset);
                self.load(target, operation, host)?;
            }
            Stloc | Starg => {
                let target = Target::Variable(self.variable(operation)?.offset);
                self.store(target, operation, host)?;
            }
            Add | Sub | Mul => {
                stack.replace(2, own, combine(op, data, stack.bits(1), stack.bits(0)))
            }
            Eq | Ne | Lt | Gt | Le | Ge if !own.is_composite() => {
                stack.replace(2, boolean, holds(op, data, stack.bits(1), stack.bits(0)).into());
            }
            Br => return Ok(wire::index(operand)),
            Jif => {
                let is_taken = stack.bits(0) != 0;
                stack.pop(1);
                if is_taken {
                    return Ok(wire::index(operand));
                }
            }
            Callstatic => return self.enter(position, host),
            Ret => return self.leave(position),
            _ => self.execute_rare((position, operation), host)?,
        }
        Ok(position.wrapping_add(1))
    }

    #[inline(never)]
    fn execute_rare(
        &mut self,
        (position, operation): (Position, &Operation),
        host: &mut Host<'_, '_>,
    ) -> Result<(), Stop> {
        use Opcode::*;
        let &Operation { op, own, second, operand, takes, .. } = operation;
        let [boolean, reference] = [DataType::Boolean, DataType::Ref].map(SizedType::plain);
        let (stack, data) = (&mut self.stack, own.ty.data);
        let (left, right) = (stack.bits(1), stack.bits(0));
        match op {
            Div | Fdiv => stack.replace(2, own, divide(data, left, right)?),
            Neg => stack.replace(1, own, negate(data, right)),
            Conv => stack.replace(1, SizedType::plain(second), convert(data, second, right)),
            // As in the VM, these work on all bits of the byte, and `not` on the lowest.
            And => stack.replace(2, boolean, left & right),
            Or => stack.replace(2, boolean, left | right),
            Xor => stack.replace(2, boolean, left ^ right),
            Not => stack.replace(1, boolean, right ^ 1),
            Pop | Dup | Eq | Ne if !stack.has(0, own) => return Err(Stop::Misfit),
            Pop => stack.pop(1),
            Dup => self.duplicate(own, host)?,
            Eq | Ne if !stack.has(1, own) => return Err(Stop::Misfit),
            Eq | Ne => self.compare_aggregates(op, own, host)?,
            Ldnull | Ldsflda => self.push(reference, operand)?,
            Ldftn => self.push(SizedType::plain(DataType::Ftn), operand)?,
            Ldvftn => self.push(SizedType::plain(DataType::Vftn), operand)?,
            Ldflda | Ldelema => {
                let address = self.address(operation)?;
                self.stack.replace(takes.into(), reference, address);
            }
            Ldloca | Ldarga => {
                let offset = self.variable(operation)?.offset;
                let address = self.frame_block(host)?.address(offset);
                self.stack.replace(1, reference, address);
            }
            Load | Ldfld | Ldsfld | Ldelem => {
                self.load(self.target(operation)?, operation, host)?
            }
            Store | Stfld | Stsfld | Stelem => {
                self.store(self.target(operation)?, operation, host)?
            }
            Intrinsic => self.intrinsic(position, operation, host)?,
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, ty: SizedType, bits: u64) -> Result<(), Diagnostic> {
        self.stack.grow().map(|()| self.stack.replace(0, ty, bits))
    }

    fn duplicate(&mut self, ty: SizedType, host: &mut Host<'_, '_>) -> Ran {
        self.stack.grow()?;
        let copy = self.stack.aggregate(self.stack.peek(0));
        let copy = copy.map(|top| self.copy(ty, (&top.bytes, 0), host)).transpose()?;
        self.stack.mark_result(false);
        match copy {
            Some(copy) => self.stack.replace_by_aggregate(0, copy),
            None => self.stack.replace(0, ty, self.stack.bits(0)),
        }
        Ok(())
    }

    fn compare_aggregates(&mut self, op: Opcode, ty: SizedType, host: &mut Host<'_, '_>) -> Ran {
        host.pay(Cost::Copying(ty.size()))?;
        let bytes = |depth| self.stack.aggregate(self.stack.peek(depth))?.bytes.whole(ty.size());
        let Some((left, right)) = bytes(1).zip(bytes(0)) else {
            return Err(UNWRITTEN.says("a part of what is compared was never written").into());
        };
        let holds = (left == right) == (op == Opcode::Eq);
        self.stack.replace(2, SizedType::plain(DataType::Boolean), holds.into());
        Ok(())
    }
}
