//! Finds the integers that are addresses. The documented dialect has no `jal`, so a call is
//! `li $ra, back` and a jump, and the bytes do not tell that `back` from a number.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::file::File;
use crate::diagnostic::limits::Budget;
use crate::noke::layout::{Instruction, Operand, Register};
use crate::noke::opcodes::{Kind, Opcode};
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
    /// Loads a number that is the offset of an instruction.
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
    fn of(offset: usize, instruction: &Instruction, file: &File<'_>) -> Option<Self> {
        use Operand::{Int, Label, Register as In};
        let op = instruction.opcode.opcode?;
        let overwrites = op.operands().first().is_some_and(|slot| slot.kind == Kind::Destination);
        let effect = match (op, &*instruction.operands) {
            (Opcode::Li, &[In(to), Int(number)])
                if file.outline.starts.contains(wire::index(number)) =>
            {
                Effect::Loads(to, wire::index(number))
            }
            (Opcode::La | Opcode::Copy, &[In(to), In(from)]) => Effect::Copies { to, from },
            (Opcode::Sst | Opcode::Smem, &[In(source), ..]) => Effect::Saves(source),
            (Opcode::Lst | Opcode::Lmem, &[In(to), ..]) => Effect::Restores(to),
            (Opcode::Jr, &[In(address)]) => Effect::JumpsTo(address),
            (Opcode::Jal, _) => Effect::Overwrites(Register::RA),
            (Opcode::Sget | Opcode::Inst, _) => Effect::Overwrites(Register::V0),
            (_, &[In(to), ..]) if overwrites => Effect::Overwrites(to),
            _ => Effect::None,
        };
        let target = match instruction.operands.last() {
            // The label of `sbind` runs later, with whatever the registers hold then.
            Some(Label(address)) if op.flow() != Flow::Next => Some(wire::index(address.0)),
            _ => None,
        };
        Some(Self { offset, op, effect, target })
    }

    fn writes(&self, register: Register) -> bool {
        matches!(self.effect, Effect::Loads(to, _) | Effect::Copies { to, .. } | Effect::Restores(to) | Effect::Overwrites(to) if to == register)
    }
}

impl Addresses {
    pub fn of(file: &File<'_>) -> Self {
        let mut found = Self::default();
        let uses = |wanted| file.opcodes().any(|op| op == wanted);
        if !uses(Opcode::Li) || !(uses(Opcode::Jr) || uses(Opcode::J)) {
            return found;
        }
        let steps = file.instructions().filter_map(|(at, it)| Step::of(at.offset, &it, file));
        let steps: Vec<_> = steps.collect();
        found.find_calls(&steps, |back| uses(Opcode::Jr) && !file.is_target(back));
        found.follow_registers(&steps, Budget::for_input(file.bytes.len()));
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
    fn follow_registers(&mut self, steps: &[Step], mut budget: Budget) {
        let mut sources = HashMap::<_, Vec<_>>::default();
        for (position, step) in steps.iter().enumerate() {
            let is_call = self.jumps.contains_key(&step.offset);
            let next =
                steps.get(position.plus(1)).filter(|_| is_call || step.op.flow().falls_through());
            for offset in step.target.into_iter().chain(next.map(|next| next.offset)) {
                sources.entry(offset).or_default().push(position);
            }
        }
        let saves_ra = |step: &&Step| step.effect == Effect::Saves(Register::RA);
        let saves: Vec<_> =
            steps.iter().filter(saves_ra).map(|step| (step.offset, Register::RA)).collect();
        let mut has_followed_saves = false;
        for jump in steps {
            let Effect::JumpsTo(register) = jump.effect else { continue };
            let (mut pending, mut seen) = (vec![(jump.offset, register)], HashSet::default());
            while let Some((offset, register)) = pending.pop() {
                for &position in sources.get(&offset).into_iter().flatten() {
                    let Some(step) = steps.get(position) else { continue };
                    if !budget.spend(size_of::<usize>()) {
                        return;
                    }
                    match step.effect {
                        _ if !seen.insert((position, register)) => {}
                        _ if !step.writes(register) => pending.push((step.offset, register)),
                        Effect::Copies { from, .. } => pending.push((step.offset, from)),
                        // Whatever is saved from `$ra` is taken to be what is restored to it.
                        Effect::Restores(_)
                            if !std::mem::replace(&mut has_followed_saves, true) =>
                        {
                            pending.extend(&saves)
                        }
                        Effect::Loads(_, address) => self.note(steps, position, address, jump),
                        _ => {}
                    }
                }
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
