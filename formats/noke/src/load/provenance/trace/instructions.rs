//! What the instructions of a block do with values.

use super::state::State;
use super::terms::{EntryPoint, Location, Point, PointKind, Term, Value, Watcher};
use super::tracer::{MAIN, Tracer};
use crate::layout::{Register, Signal};
use crate::load::addresses::Call;
use crate::load::provenance::code::Located;
use crate::load::provenance::conventions::Space;
use crate::load::provenance::values::Uses;
use crate::opcodes::{Opcode, Output};

impl Tracer<'_> {
    pub(super) fn run_block(&mut self, procedure: EntryPoint, offset: usize, mut state: State) {
        let code = self.code;
        let Some(block) = code.block(offset) else { return self.wait_for_events(procedure, state) };
        self.reached.insert(offset);
        let steps = code.steps_of(block);
        self.graph.budget.spend(steps.len());
        for step in steps {
            let mut read = [None; 2];
            for (value, (register, _)) in read.iter_mut().zip(step.operation.reads()) {
                *value = Some(self.get(procedure, &state, Location::Register(register)));
            }
            let result = self.result(procedure, &mut state, step, read);
            if let Some((register, value)) = step.operation.written().zip(result) {
                self.write(procedure, &mut state, register, value);
            }
        }
        let Some(&Located { offset, operation }) = steps.last() else { return };
        let call = self.conventions.calls.get(&offset).copied();
        match (operation.op, call.zip(operation.target())) {
            (Opcode::Stop, _) => self.go_to(procedure, code.end(), &state),
            (Opcode::Jr, _) => {
                let target = self.get(procedure, &state, Location::Register(operation.first));
                self.jump((procedure, offset), target, call, &state);
            }
            (_, Some((Call { back, .. }, callee))) => {
                self.arrive(
                    Point { procedure, offset, role: PointKind::Call { callee, back } },
                    &state,
                );
            }
            (_, None) => code.successors(block).for_each(|to| self.go_to(procedure, to, &state)),
        }
    }

    /// Notes what an instruction does with the values that it has `read`, and gives what it writes.
    fn result(
        &mut self,
        procedure: EntryPoint,
        state: &mut State,
        &Located { offset, operation }: &Located,
        read: [Option<Value>; 2],
    ) -> Option<Value> {
        use Opcode::*;
        let number = operation.number();
        let space = Space::of(&operation).map(|(space, pointer)| {
            let address = self.get(procedure, state, Location::Register(pointer));
            self.check_stack_pointer(procedure, pointer, address);
            self.graph.mark(address.node, Uses::NUMBER);
            (space, address.plus(number))
        });
        let term = match (operation.op, read) {
            (Li, _) => Term::Constant { load: offset, number },
            (La | Copy | Scopy, [source, _]) => return source,
            (Lst | Lmem, _) => return Some(self.load(procedure, state, space?)),
            (Sst | Smem, [value, _]) => {
                self.store(procedure, state, space?, value?);
                return None;
            }
            (Addi, [left, _]) => return Some(self.displaced(left?, number)),
            (Subi, [left, _]) => return Some(self.displaced(left?, number.wrapping_neg())),
            (Add | Sub, [left, right]) => {
                return Some(self.sum(Term::Sum(procedure, offset), left?, right?, operation.op));
            }
            (Beq | Bne, [left, right]) => {
                self.comparisons.insert([left?.node, right?.node]);
                return self.mark(read, Uses::TESTED);
            }
            (Beqz | Bnez | Bgez | Bgtz | Blez | Bltz, _) => return self.mark(read, Uses::TESTED),
            (Sset, [signal, value]) => {
                self.graph.observe(signal?.node, Watcher::Property { number, value: value? });
                return None;
            }
            (Sbind, _) => {
                let handler = self.graph.value(Term::Label(self.code.file.handler(offset)?));
                self.add_handler(handler);
                // The program need not stop for an event to come.
                self.go_to(procedure, self.code.end(), state);
                return None;
            }
            (Slaunch, _) => {
                self.go_to(procedure, self.code.end(), state);
                return None;
            }
            (Jr, _) => return None,
            (Jal, _) => Term::Label(self.conventions.calls.get(&offset)?.back),
            (Inst, _) => Term::Allocation(offset),
            (Snew, _) => Term::Signal(Signal::from_number(number)),
            _ => {
                self.mark(read, Uses::NUMBER);
                match operation.output() {
                    Output::Arithmetic => {
                        return Some(self.computed(Term::Scaled(procedure, offset), read));
                    }
                    Output::PropertyRead => {
                        return Some(self.computed(Term::Properties, [None; 2]));
                    }
                    Output::Nothing => return None,
                    _ => Term::NoInteger,
                }
            }
        };
        Some(self.graph.value(term))
    }

    /// Notes the uses of some values by an instruction that writes nothing.
    fn mark(&mut self, values: [Option<Value>; 2], uses: Uses) -> Option<Value> {
        values.into_iter().flatten().for_each(|value| self.graph.mark(value.node, uses));
        None
    }

    /// The node `result`, which is computed from `inputs`.
    pub(super) fn computed(&mut self, result: Term, inputs: [Option<Value>; 2]) -> Value {
        let (result, unknown) = (self.graph.node(result), self.graph.value(Term::Computed));
        self.graph.pour(unknown, result);
        inputs.into_iter().flatten().for_each(|it| self.graph.connect((it.node, None), result));
        Value::of(result)
    }

    fn displaced(&mut self, value: Value, number: i32) -> Value {
        // To add 0 is a common way to copy.
        if number != 0 {
            self.graph.mark(value.node, Uses::NUMBER);
        }
        value.plus(number)
    }

    /// The result of `add` or `sub`. It is the node `sum` unless a constant is added.
    fn sum(&mut self, sum: Term, left: Value, right: Value, op: Opcode) -> Value {
        let constant = match (op, self.graph.number(left), self.graph.number(right)) {
            (Opcode::Sub, _, Some(number)) => Some((left, right, number.wrapping_neg())),
            (Opcode::Add, Some(number @ 0), _) | (Opcode::Add, Some(number), None) => {
                Some((right, left, number))
            }
            (Opcode::Add, _, Some(number)) => Some((left, right, number)),
            _ => None,
        };
        // The start of a table of jumps stays a source of the address that an index is added to.
        let constant =
            constant.filter(|(value, ..)| !self.graph.meaning(value.node).keeps_only_pointers());
        if let Some((value, added, number)) = constant {
            self.graph.mark(added.node, Uses::NUMBER);
            return self.displaced(value, number);
        }
        let sum = self.graph.node(sum);
        for operand in [left, right] {
            self.graph.mark(operand.node, Uses::NUMBER);
            self.graph.connect((operand.node, None), sum);
        }
        Value::of(sum)
    }

    fn write(
        &mut self,
        procedure: EntryPoint,
        state: &mut State,
        register: Register,
        mut value: Value,
    ) {
        let location = Location::Register(register);
        // Where a program first puts its stack pointer is where its first frame is.
        if procedure == MAIN && self.is_stack_pointer(register) && state.get(location).is_none() {
            let frame = self.argument(MAIN, location);
            if let Some(number) = self.graph.number(value) {
                self.graph.mark(value.node, Uses::NUMBER);
                value = frame.plus(number);
            } else if let Term::Allocation(_) = self.graph.meaning(value.node) {
                self.stack_allocation = Some(value.node);
                value = frame.plus(value.shift);
            }
        }
        self.set(procedure, state, location, value);
    }
}
