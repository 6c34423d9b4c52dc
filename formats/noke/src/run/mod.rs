//! Runs a program, in either dialect. It follows the meaning of each instruction where Endiver does not.

mod code;
mod memory;
mod renderer;
mod screen;
mod signals;
mod state;
mod values;

use binspect_core::run::{Access, Config, Host, Interpreter, Position, Ran, Screen, Site};
use binspect_core::{Diagnostic, Step, push_separator};

use self::code::{Code, Linked};
use self::memory::Cell;
use self::state::State;
use self::values::Value;
use crate::annotate::push_operand;
use crate::layout::CODE;
use crate::load::{File, Operation};
use crate::opcodes::{Opcode, Output};

pub(super) struct Run<'a> {
    file: &'a File<'a>,
    code: Code,
    state: State,
    next: Position,
}

impl<'a> Run<'a> {
    pub fn new(file: &'a File<'_>, config: &Config) -> Result<Self, Diagnostic> {
        let code = Code::of(file);
        Ok(Self { file, state: State::new(&code, &config.clicks)?, code, next: 0 })
    }

    fn operation(&self) -> Option<Operation> {
        Some(self.code.instructions.get(self.next)?.operation)
    }

    /// What the cell or the property holds that `operation` names.
    fn named(&self, operation: &Operation) -> Option<Access> {
        let (op, number) = (operation.op, operation.number());
        if matches!(op, Opcode::Lst | Opcode::Lmem | Opcode::Sst | Opcode::Smem) {
            let &Value::Int(base) = self.state.get(operation.reads().last()?.0) else {
                return None;
            };
            let cell = Cell::of(op, base, number);
            return Some(self.state.memory.load(cell).ok()?.at(cell));
        }
        let (holder, number) = operation.property()?;
        let Value::Signal(state) = self.state.get(holder) else { return None };
        let name = state.signal.property(number)?.name;
        Some(state.get(name)?.at(format_args!("{holder}.{name}")))
    }
}

impl Interpreter for Run<'_> {
    fn next(&self) -> Option<Position> {
        (self.next < self.code.instructions.len()).then_some(self.next)
    }

    fn run(&mut self, host: &mut Host<'_, '_>) -> Ran {
        let Self { code, state, next, .. } = self;
        loop {
            while let Some(linked) = code.instructions.get(*next) {
                let Some(steps) = host.steps.checked_sub(1) else { return Ok(()) };
                *next = state.execute((*next, linked), code, host)?;
                host.steps = steps;
            }
            *next = state.dispatch(code);
            if *next == code.instructions.len() {
                return Ok(());
            }
        }
    }

    fn step(&mut self, host: &mut Host<'_, '_>) -> Ran<Vec<Access>> {
        let Some(linked) = self.code.instructions.get(self.next) else { return Ok(Vec::new()) };
        self.next = self.state.execute((self.next, linked), &self.code, host)?;
        let written = match linked.operation.written() {
            Some(register) => Some(self.state.get(register).at(register)),
            None => self.named(&linked.operation),
        };
        if self.next().is_none() {
            self.next = self.state.dispatch(&self.code);
        }
        Ok(written.into_iter().collect())
    }

    fn reads(&self) -> Vec<Access> {
        let Some(operation) = self.operation() else { return Vec::new() };
        let mut reads: Vec<_> =
            operation.reads().map(|(it, _)| self.state.get(it).at(it)).collect();
        reads.dedup();
        if matches!(operation.output(), Output::Stored | Output::PropertyRead) {
            reads.extend(self.named(&operation));
        }
        reads
    }

    fn site(&self, position: Position) -> Site {
        let offset_of = |linked: &Linked| linked.offset;
        let [start, end] = [position, position.saturating_add(1)]
            .map(|position| self.code.instructions.get(position).map_or(self.code.end, offset_of));
        let instruction = self.file.instruction(start).unwrap_or_default();
        let op = instruction.opcode.get();
        let mut text = op.map_or("", Opcode::mnemonic).to_owned();
        for (position, operand) in instruction.operands.iter().enumerate() {
            push_separator(&mut text, position);
            push_operand(&mut text, operand, &instruction);
        }
        Site {
            package: None,
            range: start..end,
            path: Step::item(CODE, position).to_string(),
            scope: self.state.renderer.handling.into(),
            text,
            flow: op.map(Opcode::flow),
        }
    }

    fn depth(&self) -> usize {
        self.state.calls.len()
    }

    fn calls(&self) -> Vec<Position> {
        self.state.calls.iter().rev().map(|&(position, _)| position).collect()
    }

    fn screen(&self) -> Option<Screen> {
        self.state.renderer.screen.clone()
    }
}
