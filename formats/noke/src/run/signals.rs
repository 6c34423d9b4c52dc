//! The instructions on signals.

use std::cell::RefCell;
use std::rc::Rc;

use binspect_core::run::codes::{JUMP, TYPE, UNDEFINED};
use binspect_core::run::{Allowance, Cost, Host, Ran, Text};
use binspect_core::{Diagnostic, DiagnosticExt, wire};

use super::code::{Code, Linked};
use super::state::State;
use super::values::{SignalState, Value};
use crate::layout::{Property, Register, Signal};
use crate::load::flow::Types;
use crate::opcodes::{Kind, Opcode};

impl SignalState {
    pub fn new(signal: Signal, allowance: &Allowance) -> Result<Rc<Self>, Diagnostic> {
        let properties = vec![None; signal.properties().len()];
        let charge = allowance.charge(size_of_val(properties.as_slice()))?;
        Ok(Rc::new(Self { signal, properties: RefCell::new(Some(properties)), _charge: charge }))
    }

    fn copy(&self, allowance: &Allowance) -> Result<Rc<Self>, Diagnostic> {
        let copy = Self::new(self.signal, allowance)?;
        copy.properties.borrow_mut().clone_from(&self.properties.borrow());
        Ok(copy)
    }

    fn property(&self, number: i32) -> Result<Property, Diagnostic> {
        self.signal.property(number).ok_or_else(|| {
            let expected = format!("a property below {}", self.signal.properties().len());
            unknown(format!("a {} has no such property", self.signal)).versus(expected, number)
        })
    }
}

fn unknown(message: String) -> Diagnostic {
    UNDEFINED.says(message).advising("docs/noke.md lists the signals and their properties")
}

impl State {
    /// Runs an instruction on a signal, whose registers have the types that it needs.
    pub fn signal(&mut self, linked: &Linked, code: &Code, host: &mut Host<'_, '_>) -> Ran {
        let (operation, number) = (&linked.operation, linked.operation.number());
        host.pay(Cost::Allocating(1))?;
        if operation.op == Opcode::Snew {
            let signal = Signal::from_number(number)
                .ok_or_else(|| unknown(format!("there is no signal type {number}")))?;
            self.set(operation.first, Value::Signal(SignalState::new(signal, &self.allowance)?));
            return Ok(());
        }
        let [holder, source] = operation.read;
        let Value::Signal(state) = self.get(holder).clone() else { return Ok(()) };
        match operation.op {
            Opcode::Scopy => self.set(operation.first, Value::Signal(state.copy(&self.allowance)?)),
            Opcode::Sdel => *state.properties.borrow_mut() = None,
            Opcode::Slaunch if state.signal == Signal::Window => {
                host.pay(Cost::Allocating(self.renderer.windows()))?;
                self.renderer.open(&state);
            }
            Opcode::Slaunch => self.renderer.show(state.copy(&self.allowance)?),
            Opcode::Sget => {
                let Property { name, kind } = state.property(number)?;
                let unset = || match kind {
                    Kind::String => Value::String(Text::given(String::new())),
                    _ => Value::Int(0),
                };
                self.set(Register::V0, state.get(name).unwrap_or_else(unset));
            }
            op => {
                let value = if op == Opcode::Sset { self.get(source) } else { &linked.constant };
                check_property(op, (state.signal, state.property(number)?), value, code)?;
                let mut properties = state.properties.borrow_mut();
                let held = properties.as_mut().and_then(|all| all.get_mut(wire::index(number)));
                held.into_iter().for_each(|held| *held = Some(value.clone()));
            }
        }
        Ok(())
    }
}

fn check_property(
    op: Opcode,
    (signal, Property { name, kind }): (Signal, Property),
    value: &Value,
    code: &Code,
) -> Result<(), Diagnostic> {
    let wrong_type = || TYPE.says(format!("{signal}.{name} has another type"));
    if op == Opcode::Sbind && kind != Kind::Label {
        return Err(wrong_type().versus(kind.noun(), Kind::Label.noun()));
    }
    if !Types::of_property(Some(kind)).intersects(value.types()) {
        return Err(wrong_type().versus(kind.noun(), value.types()));
    }
    if kind == Kind::Label && code.at(value.integer()).is_none() {
        return Err(JUMP.says(format!("the handler for {signal}.{name} is no instruction")));
    }
    Ok(())
}
