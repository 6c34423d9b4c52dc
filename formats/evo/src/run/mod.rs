//! Runs a package with its imports. Where the VM would go on with junk, this fails.

mod bytes;
mod calls;
mod execute;
mod link;
mod memory;
mod numbers;
mod places;
mod program;
mod sizes;
mod stack;
mod state;

use std::borrow::Cow;

use binspect_core::labels::LabelStyle;
use binspect_core::run::codes::{STACK, TYPE};
use binspect_core::run::{Access, Datum, Halt, Host, Interpreter, Position, Ran, Site};
use binspect_core::{Diagnostic, Escaped, Named, Offset, clip, wire};

use self::link::{Operation, link_all};
use self::numbers::datum;
use self::places::Target;
use self::program::Program;
use self::sizes::{SizedType, Sizes};
use self::stack::Slot;
use self::state::{State, Stop};
use crate::annotate::push_instruction;
use crate::layout::{DataType, Instruction, Operand};
use crate::load::File;
use crate::opcodes::{INTRINSICS, Opcode};
use crate::verify::{Imports, Type};

pub(super) struct Run<'a> {
    operations: Vec<Operation>,
    state: State<'a>,
    next: Position,
}

impl<'a> Run<'a> {
    pub fn new(file: &'a File<'_>, imports: &'a Imports) -> Result<Self, Diagnostic> {
        let mut sizes = Sizes::default();
        let program = Program::of(file, imports, &mut sizes)?;
        let operations = link_all(&program, &mut sizes);
        let (state, next) = State::at_main(program, sizes)?;
        Ok(Self { operations, state, next })
    }

    /// The arguments or the result that the next instruction takes, the one on top last.
    fn passed(&self, op: Opcode) -> Vec<SizedType> {
        let state = &self.state;
        match op {
            Opcode::Ret => {
                state.frame_of(&state.call).and_then(|it| it.result).into_iter().collect()
            }
            Opcode::Callstatic if state.stack.peek(0).data == DataType::Sftn => {
                let frame =
                    state.function(state.stack.bits(0)).and_then(|it| it.frame.as_ref().ok());
                frame.iter().flat_map(|it| it.parameters()).rev().map(|it| it.ty).collect()
            }
            _ => Vec::new(),
        }
    }

    #[cold]
    fn explain(&mut self, operation: &Operation, stop: Stop) -> Box<Halt> {
        if let Stop::Halt(halt) = stop {
            return halt;
        }
        let State { program, sizes, .. } = &mut self.state;
        let taken = match link::taken(program, sizes, (self.next, operation)) {
            Ok(taken) => [self.passed(operation.op), taken].concat(),
            Err(fault) => return fault.into(),
        };
        let fault = match self.own_values().len() < taken.len() {
            true => STACK.says("the stack has too few values"),
            false => TYPE.says("a value on the stack has the wrong type"),
        };
        self.state.versus_stack(fault, &taken).into()
    }

    fn own_values(&self) -> &[Slot] {
        self.state.stack.above(self.state.call.floor)
    }

    /// The `count` values on top of the stack, or as many as the function has.
    fn top(&self, count: usize) -> Vec<Access> {
        let top = self.own_values().rchunks(count.max(1)).next().filter(|_| count > 0);
        let access = |&slot: &Slot| self.access(None, self.state.stack.type_of(slot), slot.bits);
        top.unwrap_or_default().iter().map(access).collect()
    }

    fn access(&self, place: Option<String>, ty: Type, bits: u64) -> Access {
        let (program, data) = (&self.state.program, ty.data);
        let value = match self.state.function(bits) {
            _ if data.is_scalar() => datum(data, bits),
            Some(function) if !data.is_composite() => Datum::Other(program.name(function)),
            _ => {
                let words = program.scope.describe(Some(ty));
                Datum::Other(words.trim_start_matches(data.name()).trim_start().into())
            }
        };
        Access { place, r#type: data.name(), value }
    }

    fn held(&self, target: Target, ty: SizedType) -> Option<Access> {
        let (bytes, offset) = self.state.bytes(target);
        let bits = if ty.is_composite() { 0 } else { bytes.load(offset, ty.size())? };
        Some(self.access(Some(self.state.name(target, ty)), ty.ty, bits))
    }

    /// The memory of `operation`, if it is one of `ops` and can run.
    fn target(&self, operation: &Operation, ops: &[Opcode]) -> Option<Target> {
        let can_run = ops.contains(&operation.op) && self.state.stack.meets(operation.needs);
        can_run.then(|| self.state.target(operation).ok())?
    }
}

impl Interpreter for Run<'_> {
    fn next(&self) -> Option<Position> {
        (self.next < self.operations.len()).then_some(self.next)
    }

    fn run(&mut self, host: &mut Host<'_, '_>) -> Ran {
        let (mut next, mut steps, mut stop) = (self.next, host.steps, None);
        while let Some((operation, fewer)) = self.operations.get(next).zip(steps.checked_sub(1)) {
            match self.state.execute((next, operation), host) {
                Ok(position) => (next, steps) = (position, fewer),
                Err(cause) => {
                    stop = Some((*operation, cause));
                    break;
                }
            }
        }
        (self.next, host.steps) = (next, steps);
        stop.map_or(Ok(()), |(operation, stop)| Err(self.explain(&operation, stop)))
    }

    fn step(&mut self, host: &mut Host<'_, '_>) -> Ran<Vec<Access>> {
        use Opcode::*;
        let Some(&operation) = self.operations.get(self.next) else { return Ok(Vec::new()) };
        let target = self.target(&operation, &[Stloc, Starg, Store, Stfld, Stsfld, Stelem]);
        let results = if operation.op == Ret { self.passed(Ret).len() } else { 0 };
        let steps = std::mem::replace(&mut host.steps, 1);
        let ran = self.run(host);
        host.steps = steps;
        ran?;
        let mut writes = self.top(results.plus(operation.leaves.into()));
        writes.extend(target.and_then(|target| self.held(target, operation.own)));
        if let Some(frame) =
            self.state.frame_of(&self.state.call).filter(|_| operation.op == Callstatic)
        {
            let parameters = frame.parameters().iter();
            writes
                .extend(parameters.filter_map(|it| self.held(Target::Variable(it.offset), it.ty)));
        }
        Ok(writes)
    }

    fn reads(&self) -> Vec<Access> {
        use Opcode::*;
        let Some(operation) = self.operations.get(self.next) else { return Vec::new() };
        let mut reads = self.top(self.passed(operation.op).len().plus(operation.takes.into()));
        let target = self.target(operation, &[Ldloc, Ldarg, Load, Ldfld, Ldsfld, Ldelem]);
        reads.extend(target.and_then(|target| self.held(target, operation.own)));
        reads
    }

    fn site(&self, position: Position) -> Site {
        let program = &self.state.program;
        let site = || {
            let (function, offset) =
                (program.function_at(position)?, self.operations.get(position)?.offset);
            let (shape, package) =
                (function.shape.as_ref()?, program.scope.get(function.id)?.package);
            let name =
                |token| Cow::from(clip(program.scope.name_in(package, token).unwrap_or("?")).0);
            let describe = |instruction: &Instruction, end| {
                let mut text = String::new();
                push_instruction(&mut text, instruction, (shape, &LabelStyle::ByOffset), name);
                if let [Operand::Intrinsic(number)] = *instruction.operands
                    && let Some((_, name, _)) = INTRINSICS.get(wire::index(number))
                {
                    text = format!("{} {name}", Opcode::Intrinsic);
                }
                (text, end, instruction.opcode.get().map(Opcode::flow))
            };
            let (text, end, flow) =
                shape.inspect(offset, describe).unwrap_or((")".into(), offset.plus(1), None));
            Some(Site {
                package: program.packages.get(package).copied()?.map(str::to_owned),
                range: shape.start.plus(offset)..shape.start.plus(end),
                path: program.path(function, position),
                scope: Escaped(&program.name(function)).to_string(),
                text,
                flow,
            })
        };
        site().unwrap_or_default()
    }

    fn depth(&self) -> usize {
        self.state.waiting.len()
    }

    fn calls(&self) -> Vec<Position> {
        let calls = self.state.waiting.iter().chain([&self.state.call]).skip(1);
        let mut callers: Vec<_> = calls.map(|call| call.caller).collect();
        callers.reverse();
        callers
    }
}
