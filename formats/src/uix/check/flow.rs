//! Follows the code from every entry point: who owns it, where it ends, and what is on the stack.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::imports::Imports;
use crate::diagnostic::{Diagnostic, Report, Shown};
use crate::program::OpcodeTable;
use crate::record::{Flow, Offset};
use crate::uix::codes::{RUNS_OFF, UNDERFLOW, VOID_RESULT};
use crate::uix::layout::{Instruction, Operand};
use crate::uix::link::State;
use crate::uix::load::{File, Reference, Table, entry_points};
use crate::uix::opcodes::{Kind, Opcode};
use crate::wire::Slot;

/// More values than are worth counting.
const PLENTY: u8 = u8::MAX - 1;
const UNVISITED: u8 = u8::MAX;

/// What following the code shows.
pub(in crate::uix) struct Coverage {
    /// The start and the export of each run of code.
    pub owners: Vec<(usize, usize)>,
    /// For each run, the part at its start that nothing reaches.
    pub unused_scripts: Vec<Range<usize>>,
    pub unreachable: Vec<usize>,
}

/// Checks each path. `visit` gets each instruction that is reached once, with its offset and export.
///
/// An imported method that is not known to be void is taken to return a value. A height is
/// then the most that a path can have, and an underflow is certain.
pub(in crate::uix) fn follow(
    file: &File<'_>,
    imports: Option<&Imports<'_>>,
    report: &mut Report,
    mut visit: impl FnMut(&Instruction, usize, usize, &mut Report),
) -> Coverage {
    let code = &file.code;
    let mut least_heights = vec![UNVISITED; code.room.len()];
    let (mut owners, mut reached) = (Vec::new(), 0);
    let points = entry_points(file.definitions());
    // Taking the lowest stack first, most code is walked once.
    let mut pending: BinaryHeap<_> =
        points.iter().map(|point| Reverse((Stack::INITIAL, point.offset, point.export))).collect();
    while let Some(Reverse((mut stack, mut offset, export))) = pending.pop() {
        if least_heights.get(offset) == Some(&UNVISITED) {
            owners.push((offset, export));
        }
        while least_heights.get(offset).is_some_and(|&least| stack.height < least)
            && code.outline.starts.contains(offset)
        {
            let is_first_visit = lower(&mut least_heights, offset, stack.height) == Some(UNVISITED);
            let next = file.inspect_instruction(offset, |instruction, next| {
                if is_first_visit {
                    visit(instruction, offset, export, report);
                    reached = reached.plus(1);
                }
                let (op, _) = instruction.written();
                stack = stack.after(file, imports, instruction).unwrap_or_else(|underflow| {
                    // Once is enough, and what follows is not held to account for it.
                    lower(&mut least_heights, offset, 0);
                    file.on_operand(underflow, offset, "", report);
                    Stack { height: PLENTY, void: None }
                });
                for operand in instruction.operands.iter() {
                    if let Some(target) = operand.offset() {
                        let is_script = matches!(operand, Operand::Script(_));
                        let there = if is_script { Stack::INITIAL } else { stack };
                        if least_heights.get(target).is_some_and(|&least| there.height < least) {
                            pending.push(Reverse((there, target, export)));
                        }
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
    let is_reached = |offset| least_heights.get(offset) != Some(&UNVISITED);
    let mut unused_scripts = Vec::new();
    for (start, _) in &mut owners {
        let reached = *start;
        *start = start_with_unused_scripts(file, reached, is_reached);
        unused_scripts.push(*start..reached);
    }
    let unreachable =
        code.outline.starts.ones().filter(|&offset| least_heights.get(offset) == Some(&UNVISITED));
    Coverage {
        owners,
        unused_scripts,
        unreachable: unreachable.take(code.outline.end.index.minus(reached)).collect(),
    }
}

/// Where the code of an export starts, given the first of it that is reached.
///
/// The compiler puts an export's scripts first, even those that nothing runs. So all that lies
/// between the last return of the export before and `reached` is this export's.
fn start_with_unused_scripts(
    file: &File<'_>,
    reached: usize,
    is_reached: impl Fn(usize) -> bool,
) -> usize {
    let mut start = reached;
    for offset in (0..reached).rev().filter(|&offset| file.code.outline.starts.contains(offset)) {
        let after_return = file.inspect_instruction(offset, |instruction, next| {
            (instruction.written().0.facts().flow == Flow::Stop).then_some(next)
        });
        start = after_return.flatten().unwrap_or(start);
        if is_reached(offset) {
            break;
        }
    }
    start
}

/// Notes a new least height, and gives the old one.
fn lower(least_heights: &mut [u8], offset: usize, height: u8) -> Option<u8> {
    Some(std::mem::replace(least_heights.get_mut(offset)?, height))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stack {
    height: u8,
    /// The latest void method that was called, and whether that was by the last instruction.
    void: Option<(u16, bool)>,
}

impl Stack {
    /// A script starts with its instance on the stack.
    const INITIAL: Self = Self { height: 1, void: None };

    #[inline]
    fn after(
        self,
        file: &File<'_>,
        imports: Option<&Imports<'_>>,
        instruction: &Instruction,
    ) -> Result<Self, Diagnostic> {
        let ((op, _), height) = (instruction.written(), usize::from(self.height));
        let callee = callee(instruction);
        let arguments = callee.and_then(|callee| file.names()?.parameter_count(callee));
        let takes = arguments.unwrap_or_default().plus(op.facts().takes.into());
        if self.height == PLENTY {
            return Ok(self);
        }
        if let Some((method, _)) =
            self.void.filter(|&(_, is_fresh)| takes_result(op, takes, height, is_fresh))
        {
            let name =
                file.names().map(|names| names.name(Reference(Table::Methods, method.into())));
            return Err(VOID_RESULT.says(format!(
                "`{}` takes a result from {}, which has none",
                op.mnemonic(),
                Shown(&name.unwrap_or_default())
            )));
        }
        let Some(rest) = height.checked_sub(takes) else {
            let diagnostic =
                UNDERFLOW.says(format!("`{}` finds too few values on the stack", op.mnemonic()));
            return Err(diagnostic.versus(takes, format_args!("at most {height}")));
        };
        let is_void = |callee: &Reference| {
            matches!(op, Opcode::Invoke | Opcode::InvokePeek | Opcode::InvokeStatic)
                && imports.is_some_and(|imports| imports.resolution.state(*callee) == State::Void)
        };
        let void = callee.filter(is_void).map(|callee| (callee.1 as u16, op != Opcode::InvokePeek));
        let height = rest.plus(op.facts().leaves.into()).minus(void.is_some().into());
        Ok(Self {
            height: height.min(PLENTY.into()) as u8,
            void: void.or(self.void.map(|(method, _)| (method, false))),
        })
    }
}

/// Whether an instruction after a void call lacks a value. Only what initialises or listens to
/// the instance has any business with the one at the bottom.
fn takes_result(op: Opcode, takes: usize, height: usize, is_fresh: bool) -> bool {
    match op {
        Opcode::InitializeProperty | Opcode::ListAdd | Opcode::DictionaryAdd => {
            is_fresh || takes > height
        }
        Opcode::JumpIfContains | Opcode::Listen | Opcode::ListenAndRefresh => false,
        _ => takes > 0 && takes >= height,
    }
}

/// The constructor or method that an instruction calls.
#[inline]
fn callee(instruction: &Instruction) -> Option<Reference> {
    match instruction.opcode.slots().last().zip(instruction.operands.last())? {
        (&Slot { kind: kind @ (Kind::Method | Kind::Constructor), .. }, Operand::Index(index)) => {
            Reference::in_operand(kind, index.0)
        }
        _ => None,
    }
}
