//! Follows the types in the registers along all paths, for the verifier and the names of properties.

mod calls;
mod effects;
mod guards;
mod registers;
mod types;
mod unknown;

use std::cell::OnceCell;

use binspect_core::{
    Analysis, Arrival, Budget, Exit, Flow, ItemOffset, Leaders, More, Offset, Solver,
};

use self::calls::{State, Subroutines};
pub(crate) use self::effects::{Misfit, RegisterEffect, effect};
use self::registers::Merger;
pub(crate) use self::registers::Registers;
pub(crate) use self::types::Types;
use super::addresses::{Addresses, Call, Jump};
use super::file::File;
use super::operation::Operation;
use crate::layout::Register;
use crate::opcodes::{Opcode, Output};

/// An instruction on the way. The last visit to it holds for all paths.
pub(crate) struct Visit<'a> {
    pub offset: usize,
    pub operation: &'a Operation,
    /// The registers before it.
    pub registers: &'a Registers,
    pub effect: RegisterEffect,
    /// Whether it is known that it can run. The rest is visited last, with nothing known.
    pub is_live: bool,
    pub is_in_handler: bool,
}

/// How much of the truth the visits have shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Coverage {
    AllPaths,
    /// A `jr` goes to an address that is computed, and so to any instruction.
    StatedPaths,
    /// The budget ran out.
    Partial,
}

pub(crate) fn follow(file: &File<'_>, visit: impl FnMut(Visit<'_>)) -> Coverage {
    let none = Addresses::default();
    // Without a `jr`, no address in a register is a way that control can take.
    let addresses = if file.uses(Opcode::Jr) { file.addresses() } else { &none };
    let leaders = leaders(file, addresses);
    let follower = Follower {
        file,
        addresses,
        visit,
        tells_integers_apart: file.opcodes().any(asks_for_origin),
        next: ItemOffset::default(),
        starts: OnceCell::new(),
        unknown: OnceCell::new(),
        subroutines: Subroutines::default(),
        merger: Merger::default(),
        has_unknown_jump: false,
        has_computed_jump: false,
    };
    let mut solver = Solver::new(follower, &leaders, Budget::for_verifying(file.bytes.len()));
    let mut at_start = Registers::all(Types::UNWRITTEN);
    at_start.set(Register::RW, Types::WINDOW);
    [Register::SP, Register::IP]
        .into_iter()
        .for_each(|register| at_start.set(register, Types::COMPUTED));
    solver.enter(0, &State::new(at_start, true));
    let mut is_whole = solver.run();
    for leader in leaders.iter() {
        if is_whole && !solver.has_reached(leader) {
            let state = solver.analysis.unknown_state(false);
            solver.enter(leader, &state);
            is_whole = solver.run();
        }
    }
    match (is_whole, solver.analysis.has_computed_jump) {
        (false, _) => Coverage::Partial,
        (true, true) => Coverage::StatedPaths,
        (true, false) => Coverage::AllPaths,
    }
}

/// Whether it matters to `op` if an integer is 0, or an address.
fn asks_for_origin(op: Opcode) -> bool {
    matches!(
        op,
        Opcode::Jr | Opcode::Div | Opcode::Mod | Opcode::Beqz | Opcode::Bnez | Opcode::Snew
    )
}

fn leaders(file: &File<'_>, addresses: &Addresses) -> Leaders {
    let (starts, decoder) = (&file.outline.starts, file.dialect.decoder());
    let mut offsets = file.outline.targets.clone();
    let jumps = addresses.jumps.values();
    offsets.extend(
        jumps.flat_map(|it| it.targets.iter().copied().chain(it.call.map(|call| call.back))),
    );
    offsets.extend(file.outline.next_start(0));
    let ends_block: [_; 256] = std::array::from_fn(|number| {
        decoder.get(number as u8).is_none_or(|op| !matches!(op.flow(), Flow::Next | Flow::Branch))
    });
    let is_last = |&offset: &usize| {
        file.bytes.get(offset).is_some_and(|&it| ends_block.get(usize::from(it)) == Some(&true))
    };
    offsets
        .extend(starts.ones().filter(is_last).filter_map(|at| file.outline.next_start(at.plus(1))));
    offsets.extend(file.outline.faults.iter().map(|fault| fault.end));
    Leaders::new(offsets, starts)
}

struct Follower<'a, V> {
    file: &'a File<'a>,
    addresses: &'a Addresses,
    visit: V,
    tells_integers_apart: bool,
    /// The instruction after the last one that was stepped.
    next: ItemOffset,
    /// Every instruction, to find its index by.
    starts: OnceCell<Leaders>,
    unknown: OnceCell<Registers>,
    subroutines: Subroutines,
    merger: Merger,
    /// Whether a `jr` may lead to code that nothing else reaches.
    has_unknown_jump: bool,
    has_computed_jump: bool,
}

impl<V: FnMut(Visit<'_>)> Analysis for Follower<'_, V> {
    type State = State;

    #[inline]
    fn step(&mut self, offset: usize, state: &mut State, more: &mut More<State>) -> Option<Exit> {
        let decoded;
        let (operation, next) = match self.kept(offset) {
            Some(kept) => kept,
            None => {
                decoded = self.file.operation(offset)?;
                (&decoded.0, decoded.1)
            }
        };
        let effect = effect(operation, &|it| state.registers.get(it), self.tells_integers_apart);
        let State { ref registers, is_live, is_in_handler, .. } = *state;
        (self.visit)(Visit { offset, operation, registers, effect, is_live, is_in_handler });
        if self.tells_integers_apart {
            guards::derive(operation, state);
        }
        if let Some((register, types)) = effect.writes {
            state.write(register, types);
        }
        let exit = Exit { flow: operation.op.flow(), target: operation.target(), next };
        match operation.op {
            Opcode::J | Opcode::Jr | Opcode::Jal | Opcode::Sbind | Opcode::Inst => {
                self.detour(offset, operation, exit, state, more)
            }
            _ if self.tells_integers_apart && exit.flow == Flow::Branch => {
                guards::branch(operation, exit, state, (more, &mut self.merger))
            }
            _ => Some(exit),
        }
    }

    #[inline]
    fn join(&mut self, into: &mut State, Arrival { state, .. }: Arrival<'_, State>) -> bool {
        // Code that cannot run has no say in the code that it leads into.
        (state.is_live || !into.is_live || self.has_unknown_jump)
            && into.join(state, &mut self.merger)
    }

    #[inline]
    fn take_work(&mut self, _: &State) -> usize {
        std::mem::take(&mut self.merger.work)
    }
}

impl<'a, V> Follower<'a, V> {
    /// The instruction at `offset` if the file has kept it, and the offset after it.
    #[inline(always)]
    fn kept(&mut self, offset: usize) -> Option<(&'a Operation, usize)> {
        let File { bytes, ref operations, ref outline, .. } = *self.file;
        if operations.is_empty() || !outline.faults.is_empty() {
            return None;
        }
        let index = if self.next.offset == offset { self.next.index } else { self.rank(offset)? };
        let next = outline.next_start(offset.plus(1)).unwrap_or(bytes.len());
        self.next = ItemOffset { offset: next, index: index.plus(1) };
        Some((operations.get(index)?, next))
    }

    fn rank(&self, offset: usize) -> Option<usize> {
        let starts = &self.file.outline.starts;
        self.starts.get_or_init(|| Leaders::new(starts.clone(), starts)).rank(offset)
    }

    fn unknown_state(&self, is_live: bool) -> State {
        State::new(self.unknown.get_or_init(|| unknown::registers(self.file)).clone(), is_live)
    }

    /// Follows what an instruction does beyond its `exit`, and gives what is left of that.
    #[inline(never)]
    fn detour(
        &mut self,
        offset: usize,
        operation: &Operation,
        exit: Exit,
        state: &mut State,
        more: &mut More<State>,
    ) -> Option<Exit> {
        let (op, unknown) = (operation.op, Jump::default());
        let jump = self.addresses.jumps.get(&offset).unwrap_or(&unknown);
        let jal = (op == Opcode::Jal).then_some(Call { back: exit.next, link: Some(Register::RA) });
        more.steps = more.steps.plus(jump.targets.len());
        if operation.output() == Output::Allocated {
            // The documentation does not say which register gets the address.
            state.write(Register::IP, state.registers.get(Register::IP) | Types::COMPUTED);
        } else if op == Opcode::Sbind {
            let mut handler = self.unknown_state(state.is_live);
            handler.is_in_handler = true;
            more.paths.push((self.file.handler(offset)?, handler));
        } else if let Some(call) = jump.call.or(jal) {
            if let Some(link) = call.link
                && (Types::ZERO | Types::LOADED).contains(state.registers.get(link))
            {
                state.write(link, Types::LINK);
            }
            for &entry in exit.target.iter().chain(&jump.targets) {
                self.subroutines.call((offset, entry, call), state, more, &mut self.merger);
            }
            if exit.target.is_none() && (jump.targets.is_empty() || jump.is_computed) {
                self.has_unknown_jump = true;
                more.paths.push((call.back, self.unknown_state(state.is_live)));
            }
            return None;
        } else if op == Opcode::Jr {
            self.jump_through(operation.first, jump, state, more);
        }
        Some(exit)
    }

    /// Follows a `jr` that is no call.
    fn jump_through(
        &mut self,
        register: Register,
        jump: &Jump,
        state: &State,
        more: &mut More<State>,
    ) {
        let held = state.registers.get(register) & Types::INTEGER;
        more.paths.extend(jump.targets.iter().map(|&target| (target, state.clone())));
        let is_traced = (jump.returns || !jump.targets.is_empty()) && !jump.is_computed;
        let is_lost = held.intersects(Types::ZERO | Types::LOADED) && !is_traced;
        // What comes from memory or from a handler's caller may be a link, as it may be anything.
        if jump.returns || held.contains(Types::LINK) || is_lost {
            self.subroutines.leave(state, register, more, &mut self.merger);
        }
        if state.is_live {
            self.has_unknown_jump |= is_lost || held.contains(Types::COMPUTED);
            self.has_computed_jump |= held.contains(Types::COMPUTED) && !held.contains(Types::LINK);
        }
    }
}
