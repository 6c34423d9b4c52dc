//! What an instruction makes of the types in its registers, by its row of the opcode table.

use super::types::Types;
use crate::layout::{Register, Signal};
use crate::load::Operation;
use crate::opcodes::{Input, Opcode, Output};

/// A register that holds nothing that its instruction can take.
#[derive(Clone, Copy)]
pub(crate) struct Misfit {
    /// Which of the registers that the instruction reads it is.
    pub position: usize,
    pub register: Register,
    pub held: Types,
    pub wanted: Types,
}

/// What an instruction does to the registers.
#[derive(Clone, Copy)]
pub(crate) struct RegisterEffect {
    pub misfit: Option<Misfit>,
    pub writes: Option<(Register, Types)>,
}

/// `tells_integers_apart` is whether some instruction asks where an integer is from. If none does,
/// they are all alike, and loops settle sooner.
#[inline(always)]
pub(crate) fn effect(
    operation: &Operation,
    registers: &impl Fn(Register) -> Types,
    tells_integers_apart: bool,
) -> RegisterEffect {
    // What the operands so far can be: all of them, any of them, and the last.
    let (mut common, mut any, mut last) = (Types::all(), Types::empty(), Types::empty());
    let (mut misfit, mut is_faulty) = (None, false);
    for (position, (register, input)) in operation.reads().enumerate() {
        let (held, wanted) = (
            registers(register).difference(Types::FAULTY),
            wanted(input, common, operation, registers),
        );
        last = held & wanted;
        if last.is_empty() {
            is_faulty = true;
            misfit = misfit.or((!held.is_empty()).then_some(Misfit {
                position,
                register,
                held,
                wanted,
            }));
            continue;
        }
        any |= last;
        common &= widened(last);
    }
    let Some(register) = operation.written() else {
        return RegisterEffect { misfit, writes: None };
    };
    let types = match (operation.output(), operation.op) {
        (Output::DeletedSignal, _) if !is_faulty => Types::DELETED,
        _ if is_faulty => Types::FAULTY,
        (Output::Arithmetic, _) => {
            let integer =
                if common.contains(Types::INTEGER) { Types::COMPUTED } else { Types::empty() };
            let float =
                if common.contains(Types::FLOAT) { any & Types::FLOAT } else { Types::empty() };
            integer | float | (common & Types::STRING)
        }
        (Output::Same, _) => last,
        (_, Opcode::Li) if tells_integers_apart && operation.number() == 0 => Types::ZERO,
        (_, Opcode::Li) if tells_integers_apart => Types::LOADED,
        (_, Opcode::Lf) => Types::FLOAT,
        (_, Opcode::Lb) => Types::BOOL,
        (_, Opcode::Lstr) => Types::STRING,
        (Output::Constant | Output::Allocated, _) => Types::COMPUTED,
        (Output::NewSignal, _) => Types::of_signal(Signal::from_number(operation.number())),
        (Output::PropertyRead, _) => property_types(operation, registers),
        (Output::ReturnAddress, _) => Types::LINK,
        _ => Types::UNKNOWN,
    };
    RegisterEffect { misfit, writes: Some((register, types)) }
}

/// All that is of a kind with `types`. A float counts for any number, since it goes with any.
#[inline]
fn widened(types: Types) -> Types {
    let integer = if types.intersects(Types::INTEGER) { Types::INTEGER } else { Types::empty() };
    let float = if types.intersects(Types::NUMBER) { Types::FLOAT } else { Types::empty() };
    types | integer | float
}

/// What meets `need`, if the operands before can all be `common`.
#[inline]
fn wanted(
    input: Input,
    common: Types,
    operation: &Operation,
    registers: &impl Fn(Register) -> Types,
) -> Types {
    match input {
        Input::Anything => Types::UNKNOWN | Types::DELETED,
        Input::Number => Types::NUMBER,
        Input::Addend if common.contains(Types::FLOAT) => Types::NUMBER | (common & Types::STRING),
        Input::Addend => Types::STRING,
        Input::Divisor => Types::NUMBER.difference(Types::ZERO),
        Input::Modulus => Types::INTEGER.difference(Types::ZERO),
        Input::Integer => Types::INTEGER,
        Input::Condition => Types::INTEGER | Types::BOOL,
        Input::LiveSignal => Types::SIGNAL,
        Input::PropertyValue => property_types(operation, registers),
    }
}

fn property_types(operation: &Operation, registers: &impl Fn(Register) -> Types) -> Types {
    let property = operation
        .property()
        .and_then(|(holder, number)| registers(holder).signal()?.property(number));
    Types::of_property(property.map(|property| property.kind))
}
