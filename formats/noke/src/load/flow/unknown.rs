//! The registers at a place that is reached at an unknown time, as a handler is.

use binspect_core::OpcodeTable;
use foldhash::HashMap;

use super::registers::Registers;
use super::types::Types;
use crate::layout::{Operand, Register, Signal};
use crate::load::{File, Operation};
use crate::opcodes::Output;

/// Any register may hold anything. But if it holds a signal, that is of a type which the program
/// puts there somewhere, provided that it puts any.
pub(super) fn registers(file: &File<'_>) -> Registers {
    let (mut pending, mut copies) =
        (vec![(Register::RW, Types::WINDOW)], HashMap::<_, Vec<_>>::default());
    for (_, instruction) in file.instructions() {
        let Some((op, to)) =
            Operation::of(&instruction).and_then(|it| Some((it.op, it.written()?)))
        else {
            continue;
        };
        match (op.facts().output, instruction.operands.last()) {
            (Output::NewSignal, Some(&Operand::Int(number))) => {
                pending.push((to, Types::of_signal(Signal::from_number(number))))
            }
            (Output::Same, Some(&Operand::Register(from))) => {
                copies.entry(from).or_default().push(to)
            }
            (Output::Stored, _) => pending.push((to, Types::SIGNAL)),
            _ => {}
        }
    }
    let mut signals = HashMap::<_, Types>::default();
    while let Some((register, types)) = pending.pop() {
        let known = signals.entry(register).or_default();
        if !known.contains(types) {
            *known |= types;
            pending.extend(copies.get(&register).into_iter().flatten().map(|&to| (to, types)));
        }
    }
    let mut registers = Registers::all(Types::UNKNOWN);
    for (register, types) in signals {
        registers.set(register, Types::UNKNOWN.difference(Types::SIGNAL) | types);
    }
    registers
}
