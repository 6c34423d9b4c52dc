//! Finds the integers that are addresses. The documented dialect has no `jal`, so a call is
//! `li $ra, back` and a jump, and the bytes do not tell that `back` from a number.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::file::File;
use super::operation::Operation;
use crate::diagnostic::limits::Budget;
use crate::noke::layout::{Instruction, Operand, Register};
use crate::noke::opcodes::Opcode;
use crate::record::{Flow, IndirectJump, Offset};
use crate::wire;

/// How many instructions may lie between a call and the `li` of its return address.
const CALL_SEQUENCE: usize = 64;

/// The addresses that a program loads into registers.
#[derive(Default)]
pub(in crate::noke) struct Addresses {
    /// The address that each such `li` loads, by the offset of the `li`.
    pub loaded: BTreeMap<usize, usize>,
    /// The calls and the jumps through a register, by their offsets.
    pub jumps: BTreeMap<usize, IndirectJump>,
    /// For each `jr` that a number reaches which is no instruction's offset: its `li`, and the number.
    pub strays: BTreeMap<usize, (usize, usize)>,
}

/// What an instruction does to registers and to the flow of control.
#[derive(Clone, Copy)]
struct Step {
    offset: usize,
    op: Opcode,
    effect: Effect,
    /// Where it jumps.
    target: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    None,
    Loads(Register, usize),
    Copies {
        to: Register,
        from: Register,
    },
    Overwrites(Register),
    /// Puts a register on the stack or in memory.
    Saves(Register),
    /// Fills a register from there.
    Restores(Register),
    JumpsTo(Register),
}

impl Step {
    fn of(offset: usize, instruction: &Instruction) -> Option<Self> {
        use Operand::{Int, Register as In};
        let op = instruction.opcode.opcode?;
        let effect = match (op, &*instruction.operands) {
            (Opcode::Li, &[In(to), Int(number)]) => {
                Effect::Loads(to, wire::index(number.cast_unsigned()))
            }
            (Opcode::La | Opcode::Copy, &[In(to), In(from)]) => Effect::Copies { to, from },
            (Opcode::Sst | Opcode::Smem, &[In(source), ..]) => Effect::Saves(source),
            (Opcode::Lst | Opcode::Lmem, &[In(to), ..]) => Effect::Restores(to),
            (Opcode::Jr, &[In(address)]) => Effect::JumpsTo(address),
            _ => Operation::of(instruction)
                .and_then(|it| it.written())
                .map_or(Effect::None, Effect::Overwrites),
        };
        // The label of `sbind` runs later, with whatever the registers hold then.
        let target = instruction.target().filter(|_| op.flow() != Flow::Next);
        Some(Self { offset, op, effect, target })
    }

    fn writes(&self, register: Register) -> bool {
        matches!(self.effect, Effect::Loads(to, _) | Effect::Copies { to, .. } | Effect::Restores(to) | Effect::Overwrites(to) if to == register)
    }
}

impl Addresses {
    pub fn of(file: &File<'_>) -> Self {
        let mut found = Self::default();
        let has_jr = file.uses(Opcode::Jr);
        if !file.uses(Opcode::Li) || !(has_jr || file.uses(Opcode::J)) {
            return found;
        }
        let steps = file.instructions().filter_map(|(at, it)| Step::of(at.offset, &it));
        let steps: Vec<_> = steps.collect();
        found.find_calls(&steps, |back| has_jr && !file.is_target(back));
        found.follow_registers(&steps, file);
        found
    }

    /// Finds each jump before which the address after it goes into `$ra`, or else is saved and
    /// `needs_return`: nothing but a `jr` could lead there.
    fn find_calls(&mut self, steps: &[Step], needs_return: impl Fn(usize) -> bool) {
        let sets_ra = |step: &Step| step.writes(Register::RA);
        for (position, load) in steps.iter().enumerate() {
            let Effect::Loads(register, back) = load.effect else { continue };
            let Some((between, jump)) = next_jump(steps, position, register) else { continue };
            // With a return address in `$ra`, what is saved in the same run is an argument.
            let run = || {
                let before =
                    steps.get(..position).unwrap_or_default().iter().rev().take(CALL_SEQUENCE);
                before.take_while(|step| step.op.flow() == Flow::Next).chain(between)
            };
            let is_handed_over = |step: &Step| match step.effect {
                Effect::Saves(saved) => {
                    saved == register && needs_return(back) && !run().any(sets_ra)
                }
                effect => effect == Effect::Copies { to: Register::RA, from: register },
            };
            let after = steps.get(position.plus(between.len()).plus(2));
            if after.is_some_and(|after| after.offset == back)
                && (register == Register::RA || between.iter().any(is_handed_over))
            {
                self.loaded.insert(load.offset, back);
                self.jump_at(jump).returns_to = Some(back);
            }
        }
    }

    /// Goes back from each `jr` along all paths, to the `li`s whose values can reach it.
    fn follow_registers(&mut self, steps: &[Step], file: &File<'_>) {
        let mut search = Search::new(steps, self, Budget::for_input(file.bytes.len()));
        for (position, jump) in steps.iter().enumerate() {
            let Effect::JumpsTo(register) = jump.effect else { continue };
            let sources = search.sources(position, register);
            let (mut stray, mut has_good_source) = (None, false);
            for (position, source) in
                sources.into_iter().filter_map(|at| Some((at, steps.get(at)?)))
            {
                match source.effect {
                    Effect::Loads(_, address) if file.outline.starts.contains(address) => {
                        self.note(steps, position, address, jump);
                    }
                    Effect::Loads(to, address) if address != file.bytes.len() => {
                        stray = stray.filter(|_| to != Register::RA).or(Some((
                            to,
                            source.offset,
                            address,
                        )));
                        continue;
                    }
                    _ => {}
                }
                has_good_source = true;
            }
            // Beside good addresses, another number may stand for none, unless it is to be returned to.
            if let Some((_, load, address)) =
                stray.filter(|&(to, ..)| to == Register::RA || !has_good_source)
            {
                self.strays.insert(jump.offset, (load, address));
            }
        }
    }

    /// Notes that the `address` which the step at `position` loads reaches `jump`.
    fn note(&mut self, steps: &[Step], position: usize, address: usize, jump: &Step) {
        let Some(load) = steps.get(position) else { return };
        self.loaded.insert(load.offset, address);
        let Effect::Loads(register, _) = load.effect else { return };
        // A return is drawn from its call, as that of `jal` is.
        match next_jump(steps, position, register) {
            Some((_, call)) if register == Register::RA => {
                self.jump_at(call).returns_to = Some(address)
            }
            Some((_, call))
                if self
                    .jumps
                    .get(&call.offset)
                    .is_some_and(|call| call.returns_to == Some(address)) => {}
            _ => self.jump_at(jump).targets.push(address),
        }
    }

    fn jump_at(&mut self, step: &Step) -> &mut IndirectJump {
        self.jumps.entry(step.offset).or_insert_with(|| IndirectJump::at(step.offset))
    }
}

/// Walks against the flow of control.
struct Search<'a> {
    steps: &'a [Step],
    /// The positions of the steps that jump to each offset.
    jumps_to: HashMap<usize, Vec<usize>>,
    calls: HashSet<usize>,
    /// The steps that save `$ra`. They are handed out once, since they serve every `jr` alike.
    saves: Vec<(usize, Register)>,
    budget: Budget,
}

impl<'a> Search<'a> {
    fn new(steps: &'a [Step], found: &Addresses, budget: Budget) -> Self {
        let (mut jumps_to, mut saves) = (HashMap::<_, Vec<_>>::default(), Vec::new());
        for (position, step) in steps.iter().enumerate() {
            step.target
                .into_iter()
                .for_each(|target| jumps_to.entry(target).or_default().push(position));
            saves.extend(
                (step.effect == Effect::Saves(Register::RA)).then_some((position, Register::RA)),
            );
        }
        Self { steps, jumps_to, calls: found.jumps.keys().copied().collect(), saves, budget }
    }

    /// The positions of the steps whose results can be in `register` at the step `start`.
    fn sources(&mut self, start: usize, register: Register) -> Vec<usize> {
        let (mut pending, mut seen, mut sources) =
            (vec![(start, register)], HashSet::default(), Vec::new());
        while let Some((position, register)) = pending.pop() {
            let leads_on =
                |step: &Step| step.op.flow().falls_through() || self.calls.contains(&step.offset);
            let before =
                position.checked_sub(1).filter(|&at| self.steps.get(at).is_some_and(leads_on));
            let jumps = self.steps.get(position).and_then(|step| self.jumps_to.get(&step.offset));
            for position in jumps.into_iter().flatten().copied().chain(before) {
                let Some(step) =
                    self.steps.get(position).filter(|_| self.budget.spend(size_of::<usize>()))
                else {
                    return sources;
                };
                match step.effect {
                    _ if !seen.insert((position, register)) => {}
                    _ if !step.writes(register) => pending.push((position, register)),
                    Effect::Copies { from, .. } => pending.push((position, from)),
                    effect => {
                        sources.push(position);
                        if let Effect::Restores(_) = effect {
                            pending.append(&mut self.saves);
                        }
                    }
                }
            }
        }
        sources
    }
}

/// The `j` or `jr` that ends the straight code after `position`, and the steps before it, unless
/// `register` is lost on the way or is what it jumps to.
fn next_jump(steps: &[Step], position: usize, register: Register) -> Option<(&[Step], &Step)> {
    let rest = steps.get(position.plus(1)..)?;
    let count = rest.iter().take(CALL_SEQUENCE).position(|step| step.op.flow() != Flow::Next)?;
    let (jump, between) = rest.get(..=count)?.split_last()?;
    let mut until_saved = between.iter().take_while(|step| step.effect != Effect::Saves(register));
    let is_jump =
        matches!(jump.op, Opcode::J | Opcode::Jr) && jump.effect != Effect::JumpsTo(register);
    (is_jump && !until_saved.any(|step| step.writes(register))).then_some((between, jump))
}
