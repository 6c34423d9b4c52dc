//! Follows the stack of one function along all its paths.

use std::collections::{BTreeMap, BTreeSet};

use binspect_core::{
    Analysis, Arrival, Budget, Diagnostic, DiagnosticExt, Exit, Flow, Leaders, More, Offset,
    Solver, limits,
};
use foldhash::HashMap;

use super::places::Places;
use super::stack::{self, Agreed, Disagreement, Floor, Stack};
use super::types::Declared;
use super::vm;
use crate::codes::{JOIN, NO_RESULT, STACK, UNUSED};
use crate::layout::Instruction;
use crate::load::Shape;
use crate::opcodes::Opcode;

/// A finding about the instruction at `offset`, with notes on others.
pub(super) struct Finding {
    pub offset: usize,
    pub diagnostic: Diagnostic,
    pub notes: Vec<(usize, Diagnostic)>,
}

pub(super) struct Function<'a> {
    places: Places<'a>,
    shape: &'a Shape<'a>,
    result: Option<Declared>,
    /// Nothing waits for its result, so what it leaves on the stack harms nobody.
    is_main: bool,
    taken: Vec<Declared>,
    faults: BTreeMap<usize, Diagnostic>,
    joins: BTreeMap<usize, Finding>,
    /// The calls whose results stay on the stack.
    unused: BTreeSet<usize>,
    /// Whether each `ret` has the function's result.
    returns: BTreeMap<usize, bool>,
    /// The first place of each thing that the VM does not do.
    unsupported: BTreeMap<vm::Gap, usize>,
    /// The stack after each instruction, if that is wanted.
    pub states: Option<HashMap<usize, String>>,
}

impl<'a> Function<'a> {
    pub fn new(
        places: Places<'a>,
        shape: &'a Shape<'a>,
        result: Option<Declared>,
        is_main: bool,
    ) -> Self {
        let (taken, faults, joins, unused, returns, unsupported, states) = Default::default();
        Self {
            places,
            shape,
            result,
            is_main,
            taken,
            faults,
            joins,
            unused,
            returns,
            unsupported,
            states,
        }
    }

    /// There is no result if the budget runs out.
    pub fn follow(self) -> Option<Self> {
        let (outline, size) = (&self.shape.outline, self.shape.len());
        let mut offsets = outline.targets.clone();
        offsets.extend([0]);
        let leaders = Leaders::new(offsets, &outline.starts);
        let mut solver = Solver::new(self, &leaders, Budget::for_verifying(size));
        solver.enter(0, &Stack::default());
        solver.run().then_some(solver.analysis)
    }

    pub fn findings(self) -> Vec<Finding> {
        let (scope, has_errors) =
            (self.places.scope, !self.faults.is_empty() || !self.joins.is_empty());
        // A loop that grows the stack has its finding at the join.
        let is_echo = |fault: &Diagnostic| fault.is(UNUSED) && !self.joins.is_empty();
        let mut found: Vec<_> = self.faults.into_iter().filter(|(_, it)| !is_echo(it)).collect();
        let has_full_return = self.returns.values().any(|&has_result| has_result);
        // The compiler ends a function with `ret` even after an `If` whose arms all return.
        let code = if has_full_return { NO_RESULT } else { STACK };
        for (offset, _) in self.returns.into_iter().filter(|&(_, has_result)| !has_result) {
            let needed = stack::describe(self.result.as_slice(), scope);
            found.push((
                offset,
                code.says("`ret` finds no result on the stack").versus(needed, "[]"),
            ));
        }
        // After a fault, a result that seems unused is more likely a part of that.
        for offset in self.unused.into_iter().filter(|_| !has_errors) {
            found.push((offset, UNUSED.says("the result of this call stays on the stack")));
        }
        found.extend(self.unsupported.into_iter().map(|(gap, offset)| (offset, gap.finding())));
        let plain = found.into_iter().map(|(offset, diagnostic)| Finding {
            offset,
            diagnostic,
            notes: Vec::new(),
        });
        plain.chain(self.joins.into_values()).collect()
    }

    #[inline]
    fn run(
        &mut self,
        offset: usize,
        instruction: &Instruction,
        next: usize,
        stack: &mut Stack,
    ) -> Option<Exit> {
        let op = instruction.opcode.get()?;
        // The compiler writes `While True` as a branch on a constant.
        let flow = match (op, stack.values.last().map(|top| top.known)) {
            (Opcode::Jif, Some(Agreed::Integer(0))) => Flow::Next,
            (Opcode::Jif, Some(Agreed::Integer(_))) => Flow::Jump,
            _ => op.flow(),
        };
        let outcome = match op {
            Opcode::Ret => self.leave(offset, stack),
            _ => self.places.apply((op, instruction, offset), stack, &mut self.taken),
        };
        match outcome {
            Err(fault) if self.faults.len() < limits::DIAGNOSTICS => {
                _ = self.faults.insert(offset, fault)
            }
            Ok(()) if !self.faults.is_empty() => _ = self.faults.remove(&offset),
            _ => {}
        }
        if let Some(gap) = vm::gap(op, instruction, stack, self.places.scope) {
            let first = self.unsupported.entry(gap).or_insert(offset);
            *first = offset.min(*first);
        }
        if let Some(states) = &mut self.states {
            states.insert(offset, stack.describe(self.places.scope));
        }
        Some(Exit {
            flow,
            target: instruction.address().and_then(|address| self.shape.destination(address)),
            next,
        })
    }

    /// Checks that the stack has the function's result at `ret`, and nothing else.
    fn leave(&mut self, offset: usize, stack: &Stack) -> Result<(), Diagnostic> {
        let (needed, scope) = (self.result.as_slice(), self.places.scope);
        let is_bare = !needed.is_empty() && stack.values.is_empty() && stack.floor == Floor::Empty;
        self.returns.insert(offset, !is_bare);
        let versus =
            |found: Diagnostic| found.versus(stack::describe(needed, scope), stack.describe(scope));
        if !is_bare && !stack.has(needed) {
            return Err(versus(STACK.says("`ret` finds a result of the wrong type on the stack")));
        }
        let left =
            stack.values.get(..stack.values.len().saturating_sub(needed.len())).unwrap_or_default();
        if left.iter().any(|value| value.call.is_none()) {
            return Err(versus(
                if self.is_main { UNUSED } else { STACK }
                    .says("`ret` leaves a value on the stack that is no result"),
            ));
        }
        self.unused.extend(left.iter().filter_map(|value| value.call));
        Ok(())
    }

    #[cold]
    fn dispute(&mut self, first: &Stack, Arrival { state, at, from }: Arrival<'_, Stack>) {
        let stacks = [first, state].map(|stack| stack.describe(self.places.scope));
        let note = |(from, stack): (Option<usize>, _)| {
            Some((from?, JOIN.says(format!("a path from here brings {stack}"))))
        };
        let notes = from.into_iter().zip(&stacks).filter_map(note).collect();
        let [first, second] = stacks;
        let diagnostic =
            JOIN.says("two paths bring different stacks to this instruction").versus(first, second);
        if self.joins.len() < limits::DIAGNOSTICS {
            self.joins.insert(at, Finding { offset: at, diagnostic, notes });
        }
    }
}

impl Analysis for Function<'_> {
    type State = Stack;

    #[inline]
    fn step(&mut self, offset: usize, stack: &mut Stack, more: &mut More<Stack>) -> Option<Exit> {
        let exit = self
            .shape
            .inspect(offset, |instruction, next| self.run(offset, instruction, next, stack))?;
        more.steps = more.steps.plus(self.taken.len() / ARGUMENTS_PER_STEP);
        exit
    }

    fn join(&mut self, into: &mut Stack, arrival: Arrival<'_, Stack>) -> bool {
        if into == arrival.state {
            return false;
        }
        let old = into.clone();
        let disputed = match (into.floor, arrival.state.floor) {
            (Floor::Disputed(own), Floor::Disputed(other)) => Some(own.min(other)),
            (Floor::Disputed(at), _) | (_, Floor::Disputed(at)) => Some(at),
            _ => None,
        };
        // A dispute that another leads into is a consequence of that one.
        if disputed.is_some_and(|at| at != arrival.at) {
            self.joins.remove(&arrival.at);
        }
        let disputed = disputed.or_else(|| match into.join(arrival.state) {
            Ok(()) => None,
            Err(Disagreement::Unused(calls)) => {
                self.unused.extend(calls);
                None
            }
            Err(Disagreement::Values) => {
                let at = arrival.at;
                self.dispute(&old, arrival);
                Some(at)
            }
        });
        if let Some(at) = disputed {
            *into = Stack { values: Vec::new(), floor: Floor::Disputed(at) };
        }
        *into != old
    }

    #[inline]
    fn take_work(&mut self, stack: &Stack) -> usize {
        stack.values.len()
    }
}

/// So many arguments of a call cost about as much as an instruction.
const ARGUMENTS_PER_STEP: usize = 4;
