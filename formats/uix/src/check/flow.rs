//! Follows the code from every entry point: who owns it, where it ends, and what is on the stack.

use std::ops::Range;

use binspect_core::wire::Slot;
use binspect_core::{
    Analysis, Arrival, BEYOND, Budget, Diagnostic, DiagnosticExt, Exit, Flow, Leaders, More,
    Offset, OpcodeTable, Report, Shown, Solver,
};
use fixedbitset::FixedBitSet;

use super::imports::Imports;
use crate::codes::{RUNS_OFF, UNDERFLOW, VOID_RESULT};
use crate::layout::{Instruction, Operand};
use crate::link::Status;
use crate::load::{File, Table, TableIndex, entry_points};
use crate::opcodes::{Kind, Opcode};

/// More values than are worth counting.
const PLENTY: u8 = u8::MAX - 1;

/// What following the code shows.
pub(crate) struct Coverage {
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
pub(crate) fn follow(
    file: &File<'_>,
    imports: Option<&Imports<'_>>,
    report: &mut Report,
    visit: impl FnMut(&Instruction, usize, usize, &mut Report),
) -> Coverage {
    let (code, leaders) = (&file.code, leaders(file));
    let [reached, has_underflow] = [(); 2].map(|()| FixedBitSet::with_capacity(code.room.len()));
    let heights = Heights {
        file,
        imports,
        report,
        visit,
        reached,
        has_underflow,
        owners: Vec::new(),
        next: (BEYOND, 0),
    };
    // Ownership needs every path, and no height falls more than a few hundred times.
    let mut solver = Solver::new(heights, &leaders, Budget::UNLIMITED);
    for point in entry_points(file.definitions()) {
        solver.enter(point.offset, &(Stack::INITIAL, point.export));
    }
    _ = solver.run();
    let Heights { reached, mut owners, .. } = solver.analysis;
    owners.sort_unstable();
    owners.dedup_by_key(|&mut (_, export)| export);
    let is_reached = |offset| reached.contains(offset);
    let mut unused_scripts = Vec::new();
    for (start, _) in &mut owners {
        let first = *start;
        *start = start_with_unused_scripts(file, first, is_reached);
        unused_scripts.push(*start..first);
    }
    Coverage {
        owners,
        unused_scripts,
        unreachable: code.outline.starts.difference(&reached).collect(),
    }
}

/// Where paths start or meet.
pub(crate) fn leaders(file: &File<'_>) -> Leaders {
    let (outline, points) = (&file.code.outline, entry_points(file.definitions()));
    let mut offsets = outline.targets.clone();
    offsets
        .extend(points.iter().map(|point| point.offset).filter(|&at| outline.starts.contains(at)));
    Leaders::new(offsets, &outline.starts)
}

/// Where control goes after the instruction at `offset`. `listen` gets each script that it names.
#[inline]
pub(crate) fn exit(
    file: &File<'_>,
    instruction: &Instruction,
    (offset, next): (usize, usize),
    mut listen: impl FnMut(usize),
) -> Option<Exit> {
    let mut target = None;
    for operand in instruction.operands.iter() {
        match operand {
            Operand::Script(script) => script.offset().into_iter().for_each(&mut listen),
            other => target = target.or(other.offset()),
        }
    }
    let flow = instruction.opcode.get()?.flow();
    file.code.opaque_end(offset).is_none().then_some(Exit { flow, target, next })
}

/// Follows the height of the stack, with the export whose code it is.
struct Heights<'a, V> {
    file: &'a File<'a>,
    imports: Option<&'a Imports<'a>>,
    report: &'a mut Report,
    visit: V,
    reached: FixedBitSet,
    has_underflow: FixedBitSet,
    owners: Vec<(usize, usize)>,
    /// Where the latest run of new code goes on, and whose it is.
    next: (usize, usize),
}

impl<V: FnMut(&Instruction, usize, usize, &mut Report)> Analysis for Heights<'_, V> {
    type State = (Stack, usize);

    #[inline]
    fn step(
        &mut self,
        offset: usize,
        (stack, export): &mut Self::State,
        more: &mut More<Self::State>,
    ) -> Option<Exit> {
        let (file, export) = (self.file, *export);
        if !file.code.outline.starts.contains(offset) {
            return None;
        }
        let is_first_visit = !self.reached.put(offset);
        file.inspect_instruction(offset, |instruction, next| {
            if is_first_visit {
                self.owners.extend((self.next != (offset, export)).then_some((offset, export)));
                self.next = (next, export);
                (self.visit)(instruction, offset, export, self.report);
            }
            *stack = stack.after(file, self.imports, instruction).unwrap_or_else(|underflow| {
                // Once is enough, and what follows is not held to account for it.
                if !self.has_underflow.put(offset) {
                    file.on_operand(underflow, offset, "", self.report);
                }
                Stack { height: PLENTY, void: None }
            });
            let listen = |script| more.paths.push((script, (Stack::INITIAL, export)));
            let exit = exit(file, instruction, (offset, next), listen)?;
            if is_first_visit && next == file.code.room.len() && exit.flow.falls_through() {
                file.on_operand(RUNS_OFF.says(RUNS_OFF.summary), offset, "", self.report);
            }
            Some(exit)
        })?
    }

    #[inline]
    fn join(&mut self, (own, _): &mut Self::State, arrival: Arrival<'_, Self::State>) -> bool {
        let (other, _) = *arrival.state;
        let is_lower = other.height < own.height;
        if is_lower {
            *own = other;
        }
        is_lower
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

#[derive(Clone, Copy)]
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
        let StackEffect { takes, leaves, void } = StackEffect::of(file, imports, instruction);
        if self.height == PLENTY {
            return Ok(self);
        }
        if let Some((method, _)) =
            self.void.filter(|&(_, is_fresh)| takes_result(op, takes, height, is_fresh))
        {
            let name =
                file.names().map(|names| names.name(TableIndex(Table::Methods, method.into())));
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
        let void = void.map(|method| (method.1 as u16, op != Opcode::InvokePeek));
        let height = rest.plus(leaves);
        Ok(Self {
            height: height.min(PLENTY.into()) as u8,
            void: void.or(self.void.map(|(method, _)| (method, false))),
        })
    }
}

/// How many values an instruction takes from the stack and leaves there.
pub(crate) struct StackEffect {
    pub takes: usize,
    pub leaves: usize,
    /// The method that it calls, if that is known to return nothing.
    pub void: Option<TableIndex>,
}

impl StackEffect {
    #[inline(always)]
    pub fn of(file: &File<'_>, imports: Option<&Imports<'_>>, instruction: &Instruction) -> Self {
        let ((op, _), callee) = (instruction.written(), callee(instruction));
        let arguments = callee.and_then(|callee| file.names()?.parameter_count(callee));
        let is_void = |callee: &TableIndex| {
            matches!(op, Opcode::Invoke | Opcode::InvokePeek | Opcode::InvokeStatic)
                && imports.is_some_and(|imports| imports.resolution.state(*callee) == Status::Void)
        };
        let void = callee.filter(is_void);
        Self {
            takes: arguments.unwrap_or_default().plus(op.facts().takes.into()),
            leaves: usize::from(op.facts().leaves).minus(void.is_some().into()),
            void,
        }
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
fn callee(instruction: &Instruction) -> Option<TableIndex> {
    match instruction.opcode.slots().last().zip(instruction.operands.last())? {
        (&Slot { kind: kind @ (Kind::Method | Kind::Constructor), .. }, Operand::Index(index)) => {
            TableIndex::in_operand(kind, index.0)
        }
        _ => None,
    }
}
