//! Checks that each `break`, `continue` and `return` clears just the locals that it leaves.

use std::rc::Rc;

use foldhash::HashMap;

use crate::bound::{Block, Part, Stmt, StmtKind, Variable};
use crate::fault::{Outcome, require};

pub(super) const DISORDER: &str = "locals are cleared in an order that no blocks give";

/// What a jump out of a block does on its way.
pub(super) struct Unwinding {
    pub clears: Vec<Rc<Variable>>,
    pub target: usize,
}

/// The jumps of a unit, by the instruction after each.
#[derive(Default)]
pub(super) struct Jumps(pub HashMap<usize, Unwinding>);

impl Jumps {
    pub fn of(&self, statement: &Stmt) -> Option<&Unwinding> {
        self.0.get(&statement.span.end)
    }

    /// This can only be done once all blocks are known.
    pub fn check(&self, tree: Part<'_>) -> Outcome {
        Scopes::new(self, 0).check(tree)
    }
}

struct Scopes<'a> {
    jumps: &'a Jumps,
    /// The locals of each open block of the innermost script.
    blocks: Vec<Vec<Rc<Variable>>>,
    /// How many of those blocks are outside the innermost loop.
    outside_loop: usize,
    script_end: usize,
}

impl<'a> Scopes<'a> {
    fn new(jumps: &'a Jumps, script_end: usize) -> Self {
        Self { jumps, blocks: vec![Vec::new()], outside_loop: 0, script_end }
    }

    fn check(&mut self, part: Part<'_>) -> Outcome {
        let outer = (self.blocks.len(), self.outside_loop);
        match part {
            Part::Expr(_) => return Ok(()),
            Part::Script(script) => return self.script(script),
            Part::Block(_) => self.blocks.push(Vec::new()),
            Part::Stmt(statement) => self.statement(statement)?,
            Part::Tag(_) | Part::Setting(_) => {}
        }
        let mut outcome = Ok(());
        part.each_child(|child| {
            if outcome.is_ok() {
                outcome = self.check(child);
            }
        });
        self.blocks.truncate(outer.0);
        self.outside_loop = outer.1;
        outcome
    }

    fn script(&self, script: &Block) -> Outcome {
        // Only the script's own last statement can return without a jump.
        let falls_out =
            |it: &Stmt| matches!(it.kind, StmtKind::Return(_)) && self.jumps.of(it).is_none();
        let is_misplaced = |it: &Stmt| matches!(&it.kind, StmtKind::Block(inner) if inner.kind.iter().any(falls_out));
        require(!script.kind.iter().any(is_misplaced), script.span.start, DISORDER)?;
        let mut inner = Self::new(self.jumps, script.span.end);
        script.kind.iter().try_for_each(|statement| inner.check(Part::Stmt(statement)))
    }

    fn statement(&mut self, statement: &Stmt) -> Outcome {
        let at = statement.span.start;
        let expect = |blocks: &[Vec<_>], outside, jump: &Unwinding| {
            require(blocks.iter().skip(outside).rev().flatten().eq(&jump.clears), at, DISORDER)
        };
        match (&statement.kind, self.jumps.of(statement)) {
            (StmtKind::ForEach { item, .. }, _) => {
                self.blocks.push(vec![Rc::clone(item)]);
                self.outside_loop = self.blocks.len();
            }
            (StmtKind::While { .. } | StmtKind::Do { .. }, _) => {
                self.outside_loop = self.blocks.len()
            }
            (StmtKind::Declare { local, .. }, _) => {
                if let Some(block) = self.blocks.last_mut() {
                    block.push(Rc::clone(local));
                }
            }
            (StmtKind::Break | StmtKind::Continue, Some(jump)) => {
                expect(&self.blocks, self.outside_loop, jump)?
            }
            (StmtKind::Return(_), Some(jump)) => {
                require(jump.target == self.script_end, at, "a jump leads out of its script")?;
                expect(&self.blocks, 0, jump)?;
            }
            _ => {}
        }
        Ok(())
    }
}
