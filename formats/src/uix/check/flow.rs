//! Follows the code from every entry point: who owns it, where it ends, and what is on the stack.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::diagnostic::{Diagnostic, Report};
use crate::program::OpcodeTable;
use crate::record::Offset;
use crate::uix::codes::{RUNS_OFF, UNDERFLOW};
use crate::uix::layout::{Instruction, Operand};
use crate::uix::load::{File, Reference, entry_points};

/// A script starts with its instance on the stack.
const INITIAL_HEIGHT: u8 = 1;
/// More values than are worth counting.
const PLENTY: u8 = u8::MAX - 1;
const UNVISITED: u8 = u8::MAX;

/// What following the code shows.
pub(in crate::uix) struct Coverage {
    /// The start and the export of each run of code.
    pub owners: Vec<(usize, usize)>,
    pub unreachable: Vec<usize>,
}

/// Checks each path. `visit` gets each instruction that is reached once, with its offset and export.
///
/// The file does not say which imported methods return a value, so each is taken to. A height is
/// then the most that a path can have, and an underflow is certain.
pub(in crate::uix) fn follow(
    file: &File<'_>,
    report: &mut Report,
    mut visit: impl FnMut(&Instruction, usize, usize, &mut Report),
) -> Coverage {
    let code = &file.code;
    let mut least_heights = vec![UNVISITED; code.room.len()];
    let mut owners = Vec::new();
    let points = entry_points(file.definitions());
    // Taking the lowest stack first, most code is walked once.
    let mut pending: BinaryHeap<_> =
        points.iter().map(|point| Reverse((INITIAL_HEIGHT, point.offset, point.export))).collect();
    while let Some(Reverse((mut height, mut offset, export))) = pending.pop() {
        if least_heights.get(offset) == Some(&UNVISITED) {
            owners.push((offset, export));
        }
        while let Some(least) = least_heights
            .get_mut(offset)
            .filter(|least| height < **least && code.outline.starts.contains(offset))
        {
            let is_first_visit = std::mem::replace(least, height) == UNVISITED;
            let next = file.inspect_instruction(offset, |instruction, next| {
                if is_first_visit {
                    visit(instruction, offset, export, report);
                }
                let (op, _) = instruction.written();
                height = height_after(file, instruction, height).unwrap_or_else(|underflow| {
                    // Once is enough, and what follows is not held to account for it.
                    *least = 0;
                    file.on_operand(underflow, offset, "", report);
                    PLENTY
                });
                for operand in instruction.operands.iter() {
                    if let Some(target) = operand.offset() {
                        let is_script = matches!(operand, Operand::Script(_));
                        pending.push(Reverse((
                            if is_script { INITIAL_HEIGHT } else { height },
                            target,
                            export,
                        )));
                    }
                }
                (op.facts().flow.falls_through() && code.opaque_end(offset).is_none())
                    .then_some(next)
            });
            let Some(next) = next.flatten() else { break };
            if next == code.room.len() && is_first_visit {
                file.on_operand(RUNS_OFF.says(RUNS_OFF.summary), offset, "", report);
            }
            offset = next;
        }
    }
    owners.sort_unstable();
    owners.dedup_by_key(|&mut (_, export)| export);
    let unreachable =
        code.outline.starts.ones().filter(|&offset| least_heights.get(offset) == Some(&UNVISITED));
    Coverage { owners, unreachable: unreachable.collect() }
}

#[inline]
fn height_after(file: &File<'_>, instruction: &Instruction, height: u8) -> Result<u8, Diagnostic> {
    let (op, _) = instruction.written();
    let takes = arguments(file, instruction).plus(op.facts().takes.into());
    match usize::from(height).checked_sub(takes) {
        _ if height == PLENTY => Ok(PLENTY),
        Some(rest) => Ok(rest.plus(op.facts().leaves.into()).min(PLENTY.into()) as u8),
        None => Err(UNDERFLOW
            .says(format!("`{}` finds too few values on the stack", op.mnemonic()))
            .versus(takes, format_args!("at most {height}"))),
    }
}

/// How many arguments an instruction passes to what it calls, as far as that is known.
fn arguments(file: &File<'_>, instruction: &Instruction) -> usize {
    let callee = instruction.opcode.slots().last().zip(instruction.operands.last());
    let Some((slot, Operand::Index(index))) = callee else { return 0 };
    let count = Reference::in_operand(slot.kind, index.0)
        .and_then(|callee| file.names()?.parameter_count(callee));
    count.unwrap_or_default()
}
