//! How a program is taken to call, and where it is taken to have its stack.
//!
//! A guess only decides which paths are kept apart. A wrong one can leave a number in doubt, but it
//! hides no way that a value can go.

use foldhash::{HashMap, HashSet};

use super::code::{Code, Located};
use super::guesses::Guess;
use crate::layout::Register;
use crate::load::addresses::Call;
use crate::load::operation::Operation;
use crate::opcodes::{Opcode, Output};

/// One of the two memories.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Space {
    Stack,
    Instances,
}

impl Space {
    /// The memory that `operation` loads from or stores to, and the register with the address.
    pub fn of(operation: &Operation) -> Option<(Self, Register)> {
        let space = match operation.op {
            Opcode::Lst | Opcode::Sst => Self::Stack,
            Opcode::Lmem | Opcode::Smem => Self::Instances,
            _ => return None,
        };
        Some((space, operation.reads().last()?.0))
    }
}

/// Where the frames of procedures are.
#[derive(Clone, Copy)]
pub(super) struct Stack {
    pub space: Space,
    pub pointer: Register,
}

pub(super) struct Conventions {
    pub stack: Stack,
    /// By the offsets of their jumps.
    pub calls: HashMap<usize, Call>,
    pub return_points: HashSet<usize>,
    /// The offsets of the `li`s that load those.
    pub link_loads: HashSet<usize>,
    /// The registers that hold return addresses or frame pointers.
    pub linkage: HashSet<Register>,
}

impl Conventions {
    pub fn of(code: &Code<'_>, guesses: &[Guess]) -> Self {
        let stack = stack(code);
        let copies = code.steps.iter().map(|step| step.operation).filter(|operation| {
            operation.output() == Output::Same
                && operation.reads().any(|(it, _)| it == stack.pointer)
        });
        let links = guesses.iter().filter_map(|guess| guess.call.link);
        Self {
            stack,
            calls: guesses.iter().map(|guess| (guess.jump, guess.call)).collect(),
            return_points: guesses.iter().map(|guess| guess.call.back).collect(),
            link_loads: guesses.iter().map(|guess| guess.load).collect(),
            linkage: links.chain(copies.map(|copy| copy.first)).collect(),
        }
    }
}

/// The one that `$sp` points to. Without that, the busiest of the pointers that move.
fn stack(code: &Code<'_>) -> Stack {
    let (mut accesses, mut moved) = (HashMap::<_, usize>::default(), HashSet::default());
    for Located { operation, .. } in &code.steps {
        if let Some(access) = Space::of(operation) {
            let count = accesses.entry(access).or_default();
            *count = count.saturating_add(1);
        } else if operation.output() == Output::Arithmetic
            && operation.reads().any(|(read, _)| read == operation.first)
        {
            moved.insert(operation.first);
        }
    }
    let usual = (Space::Stack, Register::SP);
    let (space, pointer) = accesses
        .into_iter()
        .filter(|&(access, _)| access.1 == Register::SP || moved.contains(&access.1))
        .max_by_key(|&(access, count)| (access == usual, access.1 == Register::SP, count, access))
        .map_or(usual, |(access, _)| access);
    Stack { space, pointer }
}
