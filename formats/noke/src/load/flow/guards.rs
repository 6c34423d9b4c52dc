//! A branch on a register that is always 0 guards the code that it skips, as a test for null or for
//! a zero divisor does. So the 0 is not held against that code.

use binspect_core::{Exit, More};

use super::calls::State;
use super::registers::{Merge, Merger, Registers};
use super::types::Types;
use crate::load::Operation;
use crate::opcodes::{Opcode, Output};

/// What a register holds where a guarded path has met the one that skipped it, and once its 0 has
/// gone into another value. Any later branch may then be a test of it.
const TESTED_ZERO: Types = Types::ZERO.union(Types::FAULTY);

/// Notes each 0 that an instruction stores or calculates with.
#[inline]
pub(super) fn derive(operation: &Operation, state: &mut State) {
    let count = match operation.op {
        Opcode::Sst | Opcode::Smem => 1,
        _ if operation.output() == Output::Arithmetic => 2,
        _ => return,
    };
    for (register, _) in operation.reads().take(count) {
        if state.registers.get(register) == Types::ZERO && operation.written() != Some(register) {
            state.registers.set(register, TESTED_ZERO);
            state.has_tested_zero = true;
        }
    }
}

/// Follows a branch, and gives what is left of its `exit`.
pub(super) fn branch(
    operation: &Operation,
    exit: Exit,
    state: &mut State,
    (more, merger): (&mut More<State>, &mut Merger),
) -> Option<Exit> {
    let held = |(register, _)| state.registers.get(register).difference(Types::FAULTY);
    let zeros = operation.reads().map(held).filter(|&types| types == Types::ZERO).count();
    if zeros == 0 && !state.has_tested_zero {
        return Some(exit);
    }
    let has_other_constant = operation.reads().map(held).any(|types| types == Types::LOADED);
    state.has_tested_zero = true;
    let is_taken = match operation.op {
        op if zeros == operation.reads().count() => is_taken_if_equal(op),
        op @ (Opcode::Beq | Opcode::Bne) if zeros > 0 && has_other_constant => {
            !is_taken_if_equal(op)
        }
        _ => {
            // Either side may be the guarded one. And this may test what an earlier test has found.
            for (register, _) in operation.reads() {
                if state.registers.get(register) == Types::ZERO {
                    state.registers.set(register, Types::FAULTY);
                }
            }
            state.registers.merge(Merge::Excuse, &Registers::all(TESTED_ZERO), merger);
            return Some(exit);
        }
    };
    let mut taken = state.clone();
    let skipped = if is_taken { state } else { &mut taken };
    // As a write, this also reaches the caller of a subroutine that does the test.
    for (register, _) in operation.reads() {
        if skipped.registers.get(register) == Types::ZERO {
            skipped.write(register, Types::FAULTY);
        }
    }
    // The code may use a copy of the register that was tested.
    skipped.registers.merge(Merge::Excuse, &Registers::all(Types::ZERO), merger);
    more.paths.push((exit.target?, taken));
    Some(Exit { target: None, ..exit })
}

fn is_taken_if_equal(op: Opcode) -> bool {
    use Opcode::*;
    matches!(op, Beq | Beqz | Bge | Bgez | Ble | Blez)
}
