//! Follows the types in the registers along all paths, for the verifier and the names of properties.

mod calls;
mod effects;
mod registers;
mod types;
mod unknown;

use std::cell::OnceCell;

use self::calls::{State, Subroutines};
pub(in crate::noke) use self::effects::{Effect, Misfit};
use self::registers::Merger;
pub(in crate::noke) use self::registers::Registers;
pub(in crate::noke) use self::types::Types;
use super::addresses::Addresses;
use super::file::File;
use super::operation::Operation;
use crate::diagnostic::limits::Budget;
use crate::noke::layout::Register;
use crate::noke::opcodes::{Gift, Opcode};
use crate::program::{Analysis, Arrival, Exit, Leaders, More, OpcodeTable, Solver};
use crate::record::{Flow, Offset, Place};
use crate::wire;

/// An instruction on the way. The last visit to it holds for all paths.
pub(in crate::noke) struct Visit<'a> {
    pub offset: usize,
    pub operation: &'a Operation,
    /// The registers before it.
    pub registers: &'a Registers,
    pub effect: Effect,
    /// Whether it is known that it can run. The rest is visited last, with nothing known.
    pub is_live: bool,
    pub is_in_handler: bool,
}

/// How much of the truth the visits have shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::noke) enum Coverage {
    AllPaths,
    /// A `jr` goes to an address that is computed, and so to any instruction.
    StatedPaths,
    /// The budget ran out.
    Partial,
}

/// The addresses that are worth finding: without a `jr`, none is used.
pub(in crate::noke) fn addresses(file: &File<'_>) -> Addresses {
    if file.uses(Opcode::Jr) { Addresses::of(file) } else { Addresses::default() }
}

pub(in crate::noke) fn follow(
    file: &File<'_>,
    addresses: &Addresses,
    visit: impl FnMut(Visit<'_>),
) -> Coverage {
    let leaders = leaders(file, addresses);
    let follower = Follower {
        file,
        addresses,
        visit,
        tells_integers_apart: [Opcode::Jr, Opcode::Div, Opcode::Mod, Opcode::Beqz, Opcode::Bnez]
            .into_iter()
            .any(|op| file.uses(op)),
        next: Place::default(),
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

fn leaders(file: &File<'_>, addresses: &Addresses) -> Leaders {
    let (starts, decoder) = (&file.outline.starts, file.dialect.decoder());
    let mut offsets = file.outline.targets.clone();
    offsets.extend(addresses.loaded.values().copied());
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
    next: Place,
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
                decoded = self.decode(offset)?;
                (&decoded.0, decoded.1)
            }
        };
        let effect = effects::effect(operation, &state.registers, self.tells_integers_apart);
        let State { ref registers, is_live, is_in_handler, .. } = *state;
        (self.visit)(Visit { offset, operation, registers, effect, is_live, is_in_handler });
        if let Some((register, types)) = effect.writes {
            state.write(register, types);
        }
        let exit = Exit { flow: operation.op.flow(), target: operation.target(), next };
        match operation.op {
            Opcode::J | Opcode::Jr | Opcode::Jal | Opcode::Sbind | Opcode::Inst => {
                self.detour(offset, operation, exit, state, more)
            }
            _ if self.tells_integers_apart && exit.flow == Flow::Branch => {
                guard(operation, exit, state, more)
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

/// A branch on registers that are always 0 guards the code that it skips, as a test for null or
/// for a zero divisor does. So nothing is held against those registers there.
fn guard(
    operation: &Operation,
    exit: Exit,
    state: &mut State,
    more: &mut More<State>,
) -> Option<Exit> {
    use Opcode::*;
    if !operation.reads().all(|(register, _)| state.registers.get(register) == Types::ZERO) {
        return Some(exit);
    }
    let mut taken = state.clone();
    let is_taken = matches!(operation.op, Beq | Beqz | Bge | Bgez | Ble | Blez);
    let skipped = if is_taken { state } else { &mut taken };
    operation.reads().for_each(|(register, _)| skipped.registers.set(register, Types::FAULTY));
    more.paths.push((exit.target?, taken));
    Some(Exit { target: None, ..exit })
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
        self.next = Place { offset: next, index: index.plus(1) };
        Some((operations.get(index)?, next))
    }

    fn rank(&self, offset: usize) -> Option<usize> {
        let starts = &self.file.outline.starts;
        self.starts.get_or_init(|| Leaders::new(starts.clone(), starts)).rank(offset)
    }

    #[inline(never)]
    fn decode(&self, offset: usize) -> Option<(Operation, usize)> {
        let File { bytes, dialect, .. } = *self.file;
        wire::inspect_at(bytes, offset, (dialect,), |it, next| Some((Operation::of(it)?, next)))?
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
        let op = operation.op;
        let jump = self.addresses.jumps.get(&offset);
        let loaded = jump.map_or(&[][..], |jump| &jump.targets);
        more.steps = more.steps.plus(loaded.len());
        if op.facts().gives == Gift::Allocated {
            // The documentation does not say which register gets the address.
            state.write(Register::IP, state.registers.get(Register::IP) | Types::COMPUTED);
        } else if op == Opcode::Sbind {
            let mut handler = self.unknown_state(state.is_live);
            handler.is_in_handler = true;
            more.paths.push((self.file.instruction(offset)?.target()?, handler));
        } else if let Some(back) =
            jump.and_then(|jump| jump.returns_to).or((op == Opcode::Jal).then_some(exit.next))
        {
            self.call(offset, exit.target.iter().chain(loaded), back, state, more);
            return None;
        } else if op == Opcode::Jr {
            self.jump_through(operation.first, loaded, state, more);
        }
        Some(exit)
    }

    fn call<'e>(
        &mut self,
        site: usize,
        entries: impl Iterator<Item = &'e usize>,
        back: usize,
        state: &mut State,
        more: &mut More<State>,
    ) {
        if (Types::ZERO | Types::LOADED).contains(state.registers.get(Register::RA)) {
            state.write(Register::RA, Types::LINK);
        }
        let mut is_known = false;
        for &entry in entries {
            self.subroutines.call((site, entry, back), state, more, &mut self.merger);
            is_known = true;
        }
        if !is_known {
            self.has_unknown_jump = true;
            more.paths.push((back, self.unknown_state(state.is_live)));
        }
    }

    /// Follows a `jr` that is no call. `loaded` are the addresses that are known to reach it.
    fn jump_through(
        &mut self,
        register: Register,
        loaded: &[usize],
        state: &State,
        more: &mut More<State>,
    ) {
        let held = state.registers.get(register) & Types::INTEGER;
        more.paths.extend(loaded.iter().map(|&target| (target, state.clone())));
        let is_lost = held.intersects(Types::ZERO | Types::LOADED) && loaded.is_empty();
        // What comes from memory or from a handler's caller may be a link, as it may be anything.
        if held.contains(Types::LINK) || is_lost {
            self.subroutines.leave(state, register, more, &mut self.merger);
        }
        if state.is_live {
            self.has_unknown_jump |= is_lost || held.contains(Types::COMPUTED);
            self.has_computed_jump |= held.contains(Types::COMPUTED) && !held.contains(Types::LINK);
        }
    }
}
