//! Finds the jumps that look like calls: the address after them has been loaded before them.

use std::collections::BTreeMap;

use binspect_core::Flow;
use foldhash::{HashMap, HashSet};

use super::code::{Code, Located};
use crate::layout::Register;
use crate::load::addresses::Call;
use crate::load::operation::Operation;
use crate::opcodes::Opcode;

#[derive(Clone, Copy)]
pub(super) struct Guess {
    /// The offset of the jump.
    pub jump: usize,
    /// That of the instruction which makes the return address.
    pub load: usize,
    pub call: Call,
    /// Whether it has its link where the program's calls mostly do. One that has not may be a jump
    /// over a nested function, or follow a number that is an offset by chance.
    pub is_usual: bool,
}

pub(super) fn guess_calls(code: &Code<'_>) -> Vec<Guess> {
    let jumps = code.steps.iter().filter(|step| step.operation.op == Opcode::Jr);
    let jumped_through = jumps.map(|step| step.operation.first).collect();
    let mut scan = Scan { jumped_through, ..Scan::default() };
    let (mut found, mut votes) = (Vec::new(), BTreeMap::<_, usize>::new());
    for block in &code.blocks {
        for step in code.steps_of(block) {
            let call = match step.operation.op {
                Opcode::Jal => {
                    Some((step.offset, Call { back: block.end, link: Some(Register::RA) }))
                }
                Opcode::J | Opcode::Jr => scan.call(&step.operation, block.end, code),
                _ => None,
            };
            if let Some((load, call)) = call {
                found.push((step, load, call));
                let count = votes.entry(call.link).or_default();
                *count = count.saturating_add(1);
            }
            scan.pass(step, call.map(|(_, call)| call), code);
        }
    }
    let is_read = |link: Option<_>| link.is_none_or(|link| scan.jumped_through.contains(&link));
    let usual = votes.into_iter().max_by_key(|&(link, count)| (is_read(link), count));
    let is_usual = |link| link == Some(Register::RA) || usual.is_some_and(|usual| usual.0 == link);
    // A return is often followed by a function whose address has just been loaded.
    found.retain(|(Located { operation, .. }, _, call)| {
        operation.op != Opcode::Jr || is_usual(call.link) || !is_usual(Some(operation.first))
    });
    let guess = |(step, load, call): (&Located, _, Call)| Guess {
        jump: step.offset,
        load,
        call,
        is_usual: is_usual(call.link),
    };
    found.into_iter().map(guess).collect()
}

/// An address, and the offset of the `li` that has loaded it.
#[derive(Clone, Copy, PartialEq)]
struct LoadedAddress {
    address: usize,
    load: usize,
}

/// Reads the code in file order.
#[derive(Default)]
struct Scan {
    jumped_through: HashSet<Register>,
    /// What has been put in registers since the last jump or branch.
    held: BTreeMap<Register, LoadedAddress>,
    /// What has been put in memory since the last return, by address.
    stored: HashMap<usize, LoadedAddress>,
    /// The end of the last code that was jumped over, as a nested function is. A return in there
    /// does not end the function around it.
    skipped_until: usize,
}

impl Scan {
    /// The call that `jump` would be, and the offset of the `li` of its return address.
    fn call(&mut self, jump: &Operation, next: usize, code: &Code<'_>) -> Option<(usize, Call)> {
        if jump.op == Opcode::Jr {
            self.held.remove(&jump.first);
        }
        // What is in `$ra` can also lead straight to where a jump after the call would.
        let in_ra = || Some((Some(Register::RA), self.held.get(&Register::RA)?));
        let stored = self.stored.get(&next).filter(|_| !code.file.is_target(next));
        let in_memory = || Some((None, stored?));
        let in_another = || {
            let links =
                self.held.iter().filter(|(_, it)| it.address == next && Some(*it) != stored);
            let (&link, loaded) = links.max_by_key(|(it, _)| self.jumped_through.contains(it))?;
            Some((Some(link), loaded))
        };
        let adjacent =
            in_ra().filter(|(_, it)| it.address == next).or_else(in_another).or_else(in_memory);
        let (link, &LoadedAddress { address, load }) = adjacent.or_else(in_ra)?;
        Some((load, Call { back: address, link }))
    }

    fn pass(
        &mut self,
        &Located { offset, operation }: &Located,
        call: Option<Call>,
        code: &Code<'_>,
    ) {
        let source = || operation.reads().next().and_then(|(it, _)| self.held.get(&it).copied());
        let loaded = match operation.op {
            Opcode::Li => code
                .file
                .address(operation.number())
                .map(|address| LoadedAddress { address, load: offset }),
            Opcode::La | Opcode::Copy | Opcode::Sst | Opcode::Smem => source(),
            _ => None,
        };
        match (operation.written(), loaded) {
            (Some(register), Some(loaded)) => _ = self.held.insert(register, loaded),
            (Some(register), None) => _ = self.held.remove(&register),
            (None, stored) => self.stored.extend(stored.map(|it| (it.address, it))),
        }
        if operation.op == Opcode::J
            && call.is_some_and(|call| call.link.is_some())
            && offset >= self.skipped_until
        {
            self.skipped_until = operation.target().unwrap_or_default();
        }
        if operation.op.flow() != Flow::Next {
            self.held.clear();
        }
        if operation.op.flow() == Flow::Stop && call.is_none() && offset >= self.skipped_until {
            self.stored = HashMap::default();
        }
    }
}
