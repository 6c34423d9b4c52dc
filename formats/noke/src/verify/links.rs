//! Finds the calls after which a subroutine can never return, though another path through it can.

use binspect_core::Flow;
use foldhash::HashSet;

use crate::layout::Register;
use crate::load::{File, Operation};
use crate::opcodes::Opcode;

/// How many instructions are searched after a call.
const REACH: usize = 256;

/// Those of the `returns` that some call cannot help coming to with its own link, each with its offset.
pub(super) fn inescapable(file: &File<'_>, returns: &HashSet<usize>) -> Vec<(usize, Operation)> {
    if returns.is_empty() {
        return Vec::new();
    }
    let calls = file.addresses().jumps.values().filter_map(|jump| jump.call);
    let exits = calls.filter_map(|call| exits(file, call.back, call.link?));
    exits.flatten().filter(|(offset, _)| returns.contains(offset)).collect()
}

/// The `jr`s through `link` that the code from `start` comes to. There are none if it has a way to
/// restore `link`, or to end otherwise.
fn exits(file: &File<'_>, start: usize, link: Register) -> Option<Vec<(usize, Operation)>> {
    let (mut pending, mut seen, mut exits) = (vec![start], HashSet::default(), Vec::new());
    while let Some(offset) = pending.pop() {
        if !seen.insert(offset) {
            continue;
        }
        let (operation, next) = file.operation(offset).filter(|_| seen.len() <= REACH)?;
        if operation.op == Opcode::Jr && operation.first == link {
            exits.push((offset, operation));
        } else if operation.written() == Some(link) || operation.op.flow() == Flow::Stop {
            return None;
        }
        pending.extend(operation.target());
        pending.extend(operation.op.flow().falls_through().then_some(next));
    }
    Some(exits)
}
