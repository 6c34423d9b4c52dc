//! The stack after each instruction. A value goes by its type, or else by what it was read from.

use std::rc::Rc;

use binspect_core::{Analysis, Arrival, Budget, Exit, More, OpcodeTable, Solver, describe_stack};
use foldhash::HashMap;

use super::Annotator;
use crate::check::{Imports, StackEffect, exit, leaders};
use crate::layout::{Instruction, Operand};
use crate::link::Environment;
use crate::load::{File, entry_points};
use crate::opcodes::Opcode;

/// What a script starts with.
const INSTANCE: &str = "this";
/// A value that is not the same on all paths.
const VARYING: &str = "?";
/// How many characters of a name are shown.
const LONGEST: usize = 32;

type Stack = Vec<Rc<str>>;

pub(crate) fn states(file: &File<'_>, environment: &Environment) -> Vec<(usize, String)> {
    let (imports, leaders) = (Imports::of(file, environment), leaders(file));
    let stacks = Stacks {
        annotator: Annotator::new(file),
        imports: imports.as_ref(),
        states: HashMap::default(),
    };
    let mut solver = Solver::new(stacks, &leaders, Budget::for_verifying(file.code.room.len()));
    for point in entry_points(file.definitions()) {
        solver.enter(point.offset, &vec![INSTANCE.into()]);
    }
    if solver.run() { solver.analysis.states.into_iter().collect() } else { Vec::new() }
}

struct Stacks<'a> {
    annotator: Annotator<'a>,
    imports: Option<&'a Imports<'a>>,
    states: HashMap<usize, String>,
}

impl Stacks<'_> {
    /// The new value that an instruction leaves.
    fn result(&self, instruction: &Instruction, offset: usize) -> Rc<str> {
        use Opcode::*;
        let mut name = String::new();
        match instruction.written().0 {
            PushNull => name.push_str("null"),
            PushThis => name.push_str(INSTANCE),
            TypeOf => name.push_str("Type"),
            Is | Equal | NotEqual | Less | Greater | LessOrEqual | GreaterOrEqual => {
                name.push_str("Boolean")
            }
            _ => {
                if let Some((_, kind, Operand::Index(index))) = instruction.typed_operands().next()
                    && self.annotator.file.names().is_some()
                {
                    self.annotator.push_index(&mut name, kind, index.0, offset);
                }
            }
        }
        match name.char_indices().nth(LONGEST) {
            _ if name.is_empty() => VARYING.into(),
            Some((end, _)) => format!("{}…", name.get(..end).unwrap_or_default()).into(),
            None => name.into(),
        }
    }
}

impl Analysis for Stacks<'_> {
    type State = Stack;

    fn step(&mut self, offset: usize, stack: &mut Stack, more: &mut More<Stack>) -> Option<Exit> {
        let file = self.annotator.file;
        file.code.outline.starts.contains(offset).then_some(())?;
        file.inspect_instruction(offset, |instruction, next| {
            let StackEffect { takes, leaves, void } =
                StackEffect::of(file, self.imports, instruction);
            let is_new =
                leaves > 0 && void.is_none() && !instruction.written().0.facts().only_keeps;
            let kept = leaves.saturating_sub(is_new.into());
            stack.truncate(stack.len().saturating_sub(takes).saturating_add(kept));
            stack.extend(is_new.then(|| self.result(instruction, offset)));
            self.states.insert(
                file.code.absolute(offset),
                describe_stack(stack.iter().map(ToString::to_string), false),
            );
            exit(file, instruction, (offset, next), |script| {
                more.paths.push((script, vec![INSTANCE.into()]))
            })
        })?
    }

    /// A method that is not at hand is taken to return a value, so the lower stack is the truer one.
    fn join(&mut self, into: &mut Stack, Arrival { state, .. }: Arrival<'_, Stack>) -> bool {
        let mut has_changed = state.len() < into.len();
        into.truncate(state.len());
        for (own, _) in
            into.iter_mut().zip(state).filter(|(own, other)| own != other && &***own != VARYING)
        {
            (*own, has_changed) = (VARYING.into(), true);
        }
        has_changed
    }

    fn take_work(&mut self, stack: &Stack) -> usize {
        stack.len()
    }
}
