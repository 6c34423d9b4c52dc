//! The registers and all else that a run changes, and what each instruction does to them.

use std::collections::VecDeque;
use std::rc::Rc;

use binspect_core::run::codes::{FREED, JUMP, TYPE, UNWRITTEN};
use binspect_core::run::{Allowance, Click, Host, Position, Ran, Text};
use binspect_core::{Diagnostic, DiagnosticExt, Offset, limits, wire};

use super::code::{Code, Linked, Return, address_of};
use super::memory::{Cell, Memory};
use super::renderer::Renderer;
use super::values::{SignalState, Value, calculate, calculate_floats, is_taken};
use crate::layout::{Register, Signal};
use crate::load::Operation;
use crate::load::flow::{Misfit, Types, effect};
use crate::opcodes::Opcode;

/// How many calls one `jr` is seen to leave, as when it unwinds to the handler of an exception.
const UNWOUND: usize = 8;

pub(super) struct State {
    registers: Vec<Value>,
    pub memory: Memory,
    /// The calls that have not returned. Only a finding needs them, so of very many the first and the latest do.
    pub calls: VecDeque<(Position, Return)>,
    pub renderer: Renderer,
    pub allowance: Allowance,
}

impl State {
    pub fn new(code: &Code, clicks: &[Click]) -> Result<Self, Diagnostic> {
        let allowance = Allowance::default();
        let window = SignalState::new(Signal::Window, &allowance)?;
        let registers = (0..=u16::MAX).take(code.registers).map(Register);
        let mut state = Self {
            registers: registers.map(Value::Unwritten).collect(),
            memory: Memory::new(allowance.clone()),
            calls: VecDeque::new(),
            renderer: Renderer::new(Rc::clone(&window), clicks),
            allowance,
        };
        state.set(Register::SP, Value::Int(0));
        state.set(Register::IP, Value::Int(0));
        state.set(Register::RW, Value::Signal(window));
        Ok(state)
    }

    #[inline(always)]
    pub fn get(&self, register: Register) -> &Value {
        self.registers.get(usize::from(register.0)).unwrap_or(&Value::Int(0))
    }

    #[inline(always)]
    pub fn set(&mut self, register: Register, value: Value) {
        if let Some(held) = self.registers.get_mut(usize::from(register.0)) {
            *held = value;
        }
    }

    /// Runs the instruction at `position`, and gives the position of the next.
    #[inline(always)]
    pub fn execute(
        &mut self,
        (position, linked): (Position, &Linked),
        code: &Code,
        host: &mut Host<'_, '_>,
    ) -> Ran<Position> {
        use Opcode::*;
        let Linked { operation, constant, target, back, .. } = linked;
        let &Operation { op, first, read: [left, right], .. } = operation;
        match op {
            Li | Lf | Lb | Lstr => self.set(first, constant.clone()),
            La | Copy => self.set(first, self.get(left).clone()),
            Add | Sub | Mul | Div | Mod => {
                self.set(first, self.calculate(operation, self.get(right), host)?)
            }
            Addi | Subi | Muli | Divi | Modi => {
                self.set(first, self.calculate(operation, constant, host)?)
            }
            Beq | Bne | Bge | Bgt | Ble | Blt => {
                if is_taken(op, self.integer(left, operation)?, self.integer(right, operation)?) {
                    return Ok(*target);
                }
            }
            Beqz | Bnez | Bgez | Bgtz | Blez | Bltz => {
                if is_taken(op, self.integer(left, operation)?, 0) {
                    return Ok(*target);
                }
            }
            J | Jal => {
                if let Some(back) = back.filter(|_| op == Jal) {
                    self.set(Register::RA, Value::Int(back.address));
                }
                self.enter(position, *back);
                return Ok(*target);
            }
            Jr => {
                let target = self.destination(self.integer(left, operation)?, code)?;
                self.enter(position, *back);
                return Ok(target);
            }
            Stop => return Ok(code.instructions.len()),
            Lst | Lmem => {
                let cell = Cell::of(op, self.integer(left, operation)?, operation.number());
                self.memory.pay_for(1, host)?;
                self.set(first, self.memory.load(cell)?.clone());
            }
            Sst | Smem => {
                let cell = Cell::of(op, self.integer(right, operation)?, operation.number());
                self.memory.pay_for(1, host)?;
                self.memory.store(cell, self.get(left).clone())?;
            }
            _ => self.execute_rare(linked, code, host)?,
        }
        Ok(position.plus(1))
    }

    #[inline(never)]
    fn execute_rare(&mut self, linked: &Linked, code: &Code, host: &mut Host<'_, '_>) -> Ran {
        let Linked { operation, .. } = linked;
        self.check(operation)?;
        match operation.op {
            Opcode::Log => host.print(format!("{}\n", self.get(operation.first)).as_bytes()),
            Opcode::Inst => {
                let address = self.memory.allocate(operation.number(), host)?;
                self.set(Register::V0, Value::Int(address));
                Ok(())
            }
            Opcode::Del => {
                self.memory.free(self.get(operation.first).integer(), operation.number(), host)
            }
            _ => self.signal(linked, code, host),
        }
    }

    #[inline(always)]
    fn calculate(
        &self,
        operation: &Operation,
        right: &Value,
        host: &mut Host<'_, '_>,
    ) -> Ran<Value> {
        let (op, [left, _]) = (operation.op, operation.read);
        let left = self.get(left);
        if let (&Value::Int(left), &Value::Int(right)) = (left, right) {
            return Ok(Value::Int(calculate(op, left, right)?));
        }
        self.check(operation)?;
        Ok(match (left, right) {
            (Value::String(left), Value::String(right)) => {
                Value::String(Text::joined(&[left, right], &self.allowance, host)?)
            }
            _ => Value::Float(calculate_floats(op, left.float(), right.float())?),
        })
    }

    #[inline(always)]
    fn integer(&self, register: Register, operation: &Operation) -> Result<i32, Diagnostic> {
        match self.get(register) {
            &Value::Int(number) => Ok(number),
            other => self.check(operation).map(|()| other.integer()),
        }
    }

    /// Checks the types in the registers by the verifier's rules.
    #[inline(never)]
    fn check(&self, operation: &Operation) -> Result<(), Diagnostic> {
        let is_store = matches!(operation.op, Opcode::Sst | Opcode::Smem);
        let [source, address] = operation.read;
        let types = |register| match self.get(register).types() {
            _ if is_store && register == source && register != address => Types::UNKNOWN,
            types => types,
        };
        effect(operation, &types, false).misfit.map_or(Ok(()), |misfit| Err(self.explain(misfit)))
    }

    #[cold]
    fn explain(&self, Misfit { register, held, wanted, .. }: Misfit) -> Diagnostic {
        match *self.get(register) {
            Value::Unwritten(Register::RA) if register == Register::RA => UNWRITTEN
                .says(format!("{register} was never written, since no call led here"))
                .advising("if the code before runs into this subroutine, end it with `stop`"),
            Value::Unwritten(origin) if origin == register => {
                UNWRITTEN.says(format!("{register} was never written"))
            }
            Value::Unwritten(origin) => {
                UNWRITTEN.says(format!("{register} is a copy of {origin}, which was never written"))
            }
            _ if held == Types::DELETED && wanted == Types::SIGNAL => {
                FREED.says(format!("the signal in {register} has been deleted"))
            }
            _ => TYPE.says(format!("{register} has the wrong type")).versus(wanted, held),
        }
    }

    #[inline(always)]
    fn enter(&mut self, position: Position, back: Option<Return>) {
        let Some(back) = back else { return };
        if self.calls.len() >= limits::RUN_DEPTH {
            self.calls.remove(1);
        }
        self.calls.push_back((position, back));
    }

    /// Where a `jr` to `address` leads. It leaves the call that it returns from.
    #[inline(always)]
    fn destination(&mut self, address: i32, code: &Code) -> Result<Position, Diagnostic> {
        let mut latest = self.calls.iter().enumerate().rev().take(UNWOUND);
        if let Some((depth, &(_, back))) = latest.find(|(_, (_, back))| back.address == address) {
            self.calls.truncate(depth);
            return Ok(back.position);
        }
        code.at(address).ok_or_else(|| {
            let is_inside = wire::index(address) < code.end;
            let place =
                if is_inside { "into the middle of an instruction" } else { "out of the file" };
            JUMP.says(format!("the jump leads {place}"))
        })
    }

    /// Where the next handler starts, after the main code or another handler has ended.
    #[inline(never)]
    pub fn dispatch(&mut self, code: &Code) -> Position {
        let end = code.instructions.len();
        self.calls.clear();
        let mut handlers = std::iter::from_fn(|| self.renderer.next_handler());
        let Some(start) = handlers.find_map(|it| code.at(it).filter(|&start| start < end)) else {
            return end;
        };
        self.set(Register::RA, Value::Int(address_of(code.end)));
        start
    }
}
