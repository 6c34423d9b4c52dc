//! The instructions that jump: loops, branches, and the ways out of a block.
//!
//! The compiler never optimises, so each construct has one shape.

use std::ops::Range;

use binspect_core::Offset;
use binspect_iris::syntax::Operator;
use binspect_uix::{Opcode, Referent};

use super::Decoder;
use super::blocks::block;
use super::jumps::Unwinding;
use super::stack::{Item, Stack, expr, pop, pop_boxed, stmt};
use crate::bound::{Expr, ExprKind, Stmt, StmtKind};
use crate::fault::{Fault, Outcome, fail, require};

const OUTSIDE: &str = "a local is cleared outside its block";
const STRAY_JUMP: &str = "no construct jumps like this";

fn is_value(stack: &Stack) -> bool {
    matches!(stack.as_slice(), [only] if only.is_value())
}

impl Decoder<'_> {
    /// Reads a construct if one starts `rest`, and gives the instruction after it.
    pub(super) fn control(
        &mut self,
        stack: &mut Stack,
        rest: Range<usize>,
    ) -> Outcome<Option<usize>> {
        use Item::{Statement, Value};
        use Opcode::*;
        let item = match (self.closing_jump(&rest), self.op(rest.start)) {
            (Some(last), Some(InvokePeek)) => Statement(self.foreach(stack, rest.start..last)?),
            (Some(last), _) => Statement(self.while_or_do(rest.start..last)?),
            (_, Some(JumpIfFalse)) => return self.branch(stack, rest).map(Some),
            (_, Some(jump @ JumpIfFalsePeek)) => {
                Value(self.short_circuit(stack, rest, jump, Operator::And)?)
            }
            (_, Some(jump @ JumpIfTruePeek)) => {
                Value(self.short_circuit(stack, rest, jump, Operator::Or)?)
            }
            (_, Some(JumpIfNullPeek)) => Value(self.coalesce(stack, rest)?),
            (_, Some(ClearSymbol)) => self.clear(stack, rest)?,
            (_, Some(Opcode::Jump)) => Statement(self.leave(stack, rest.start..rest.start)?),
            _ => return Ok(None),
        };
        let next = item.span().end;
        stack.push(item);
        Ok(Some(next))
    }

    /// Where the jump `op` that starts `rest` leads, which must be within it.
    fn forward(&self, rest: &Range<usize>, op: Opcode) -> Outcome<usize> {
        let target =
            self.jump(rest.start, op).filter(|&target| target > rest.start && target <= rest.end);
        target.ok_or(Fault { at: rest.start, cause: STRAY_JUMP })
    }

    /// The first `JMPF` of `body` that leaves the loop which the jump after `body` closes.
    fn loop_test(&self, body: &Range<usize>) -> Option<usize> {
        body.clone().find(|&at| self.jump(at, Opcode::JumpIfFalse) == Some(body.end.plus(1)))
    }

    /// The jump that closes the outermost loop at the start of `rest`.
    fn closing_jump(&self, rest: &Range<usize>) -> Option<usize> {
        // The body of a `do` starts where its loop does, and there only a `continue` has a record.
        let shares_top =
            self.innermost_loop.as_ref().is_some_and(|outer| outer.start == rest.start);
        let is_recorded = |jump: usize| {
            self.program.place(self.clears_before(jump, rest.start)..jump.plus(1)).is_some()
        };
        // So has the end of a `for` without steps, but only a loop has a `break`.
        let has_break = |last: usize| {
            (rest.start..last)
                .any(|at| self.jump(at, Opcode::Jump) == Some(last.plus(1)) && is_recorded(at))
        };
        let is_continue = |last: usize| shares_top && is_recorded(last) && !has_break(last);
        let jumps =
            self.jumps_back.get(&rest.start)?.iter().rev().copied().filter(|&last| last < rest.end);
        jumps
            .filter(|&last| !is_continue(last))
            .find(|&last| self.loop_test(&(rest.start..last)).is_some())
    }

    fn in_loop<T>(&mut self, body: &Range<usize>, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.innermost_loop.replace(body.start..body.end.plus(1));
        let result = read(self);
        self.innermost_loop = outer;
        result
    }

    fn while_or_do(&mut self, body: Range<usize>) -> Outcome<Stmt> {
        let (test, span) =
            (self.loop_test(&body).unwrap_or(body.start), body.start..body.end.plus(1));
        self.in_loop(&body, |this| {
            let mut head = this.run(body.start..test, Stack::new())?;
            let condition = pop(&mut head, test)?;
            if head.is_empty() {
                let body = this.block(test.plus(1)..body.end)?;
                return stmt(StmtKind::While { condition, body }, span);
            }
            require(test.plus(1) == body.end, test, STRAY_JUMP)?;
            let body = block(head, body.start..condition.span.start)?;
            stmt(StmtKind::Do { body, condition }, span)
        })
    }

    fn foreach(&mut self, stack: &mut Stack, body: Range<usize>) -> Outcome<Stmt> {
        use Opcode::*;
        let (top, call) = (body.start, pop(stack, body.start)?);
        let head = [InvokePeek, JumpIfFalse, GetPeek, VerifyCast, WriteSymbol];
        let shape = (top..).zip(head).chain((body.end.plus(1)..).zip([Discard, ClearSymbol]));
        require(
            shape.into_iter().all(|(at, op)| self.op(at) == Some(op))
                && self.loop_test(&body) == Some(top.plus(1)),
            top,
            STRAY_JUMP,
        )?;
        let (item, ty) = (self.variable(top.plus(4), 0)?, self.ty(top.plus(3), 0)?);
        let ExprKind::Call { object: Some(list), method: enumerate, arguments } = call.kind else {
            return fail(top, STRAY_JUMP);
        };
        let is_enumerated = enumerate.name == "GetEnumerator"
            && arguments.is_empty()
            && self.member(top, 0, Referent::Method)?.name == "MoveNext"
            && self.member(top.plus(2), 0, Referent::Property)?.name == "Current"
            && self.variable(body.end.plus(2), 0)? == item;
        require(is_enumerated, top, STRAY_JUMP)?;
        self.live.insert(item.name.clone(), self.depth);
        let span = top..body.end.plus(3);
        let body = self.in_loop(&body, |this| this.block(top.plus(head.len())..body.end))?;
        self.live.remove(&item.name);
        stmt(StmtKind::ForEach { item, ty, list: *list, enumerate, body }, span)
    }

    fn short_circuit(
        &mut self,
        stack: &mut Stack,
        rest: Range<usize>,
        jump: Opcode,
        operator: Operator,
    ) -> Outcome<Expr> {
        let (at, end) = (rest.start, self.forward(&rest, jump)?);
        let last = end.minus(1);
        require(self.operator(last) == Some(operator), at, STRAY_JUMP)?;
        let (left, right) = (pop_boxed(stack, at)?, self.operand(at.plus(1)..last)?);
        expr(ExprKind::Binary { operator, ty: self.ty(last, 0)?, left, right }, at..end)
    }

    fn coalesce(&mut self, stack: &mut Stack, rest: Range<usize>) -> Outcome<Expr> {
        let (at, discard) = (rest.start, self.forward(&rest, Opcode::JumpIfNullPeek)?);
        let end = self.forward(&(at.plus(1)..rest.end), Opcode::Jump)?;
        require(
            discard == at.plus(2) && self.op(discard) == Some(Opcode::Discard),
            at,
            STRAY_JUMP,
        )?;
        let (value, fallback) = (pop_boxed(stack, at)?, self.operand(discard.plus(1)..end)?);
        expr(ExprKind::Coalesce { value, fallback }, at..end)
    }

    /// Where the run of `CSYM` before `at` starts, which is not before `first`.
    fn clears_before(&self, at: usize, first: usize) -> usize {
        (first..at)
            .rev()
            .take_while(|&before| self.op(before) == Some(Opcode::ClearSymbol))
            .last()
            .unwrap_or(at)
    }

    /// Where the `else` ends, if the jump that ends `then` skips one and does not leave the block.
    fn else_end(&self, then: &Range<usize>, limit: usize) -> Option<usize> {
        let last = then.clone().last()?;
        let end = self.jump(last, Opcode::Jump).filter(|end| (then.end..=limit).contains(end))?;
        let clears = self.clears_before(last, then.start)..last;
        let clears_outer = clears
            .into_iter()
            .any(|at| self.variable(at, 0).is_ok_and(|local| self.live.contains_key(&local.name)));
        // Where a `return` would be the same code, it is the one with a line record.
        let is_return = (end == self.end || self.takes_value(end)) && self.has_record(last);

        // An `if` inside ends in such a jump too, if its `else` is empty or its last branch returns.
        let leads_past = |at| {
            [Opcode::JumpIfFalse, Opcode::Jump]
                .map(|op| self.jump(at, op))
                .contains(&Some(then.end))
        };
        let is_inner = (then.start..last).any(leads_past);
        (!clears_outer && !is_return && !is_inner).then_some(end)
    }

    fn branch(&mut self, stack: &mut Stack, rest: Range<usize>) -> Outcome<usize> {
        let at = rest.start;
        let (then, condition) =
            (at.plus(1)..self.forward(&rest, Opcode::JumpIfFalse)?, pop(stack, at)?);
        let if_statement = |condition, then, otherwise, end| {
            stmt(StmtKind::branching(condition, then, otherwise), at..end).map(Item::Statement)
        };
        let Some(end) = self.else_end(&then, rest.end) else {
            stack.push(if_statement(condition, self.block(then.clone())?, None, then.end)?);
            return Ok(then.end);
        };
        let jump = then.end.minus(1);
        let mut first = self.run(then.start..jump, Stack::new())?;
        let mut second = self.run(then.end..end, Stack::new())?;
        if is_value(&first) && is_value(&second) {
            let (then, otherwise) = (pop_boxed(&mut first, at)?, pop_boxed(&mut second, at)?);
            let kind = ExprKind::Conditional { condition: condition.into(), then, otherwise };
            stack.push(Item::Value(expr(kind, at..end)?));
        } else if self.takes_value(end) && first.last().is_some_and(Item::is_value) {
            // The jump is a `return`, so what seemed an `else` is the rest of the script.
            let leaving = self.leave(&mut first, jump..jump)?;
            first.push(Item::Statement(leaving));
            stack.push(if_statement(condition, block(first, then.clone())?, None, then.end)?);
            stack.append(&mut second);
        } else {
            let (first, second) = (block(first, then.clone())?, block(second, then.end..end)?);
            stack.push(if_statement(condition, first, Some(second), end)?);
        }
        Ok(end)
    }

    /// A `CSYM` ends a block, unless a jump follows that leaves while the local lives on.
    fn clear(&mut self, stack: &mut Stack, rest: Range<usize>) -> Outcome<Item> {
        let (at, local) = (rest.start, self.variable(rest.start, 0)?);
        let depth = self.live.get(&local.name).copied();
        let depth = depth.ok_or(Fault { at, cause: OUTSIDE })?;
        // A jump out has its record on its first instruction, so no later one of it has any.
        if self.clears.end <= at {
            let end = rest
                .clone()
                .find(|&next| self.op(next) != Some(Opcode::ClearSymbol))
                .unwrap_or(rest.end);
            let is_jump = end < rest.end && self.op(end) == Some(Opcode::Jump);
            let recorded = (at..=end).rfind(|&next| self.has_record(next));
            self.clears = if is_jump { recorded.unwrap_or(at) } else { end }..end;
        }
        let jump = self.clears.contains(&at).then_some(self.clears.end);
        let is_cleared_again = |jump: usize| {
            (jump..rest.end).any(|later| {
                self.op(later) == self.op(at) && self.operands(later) == self.operands(at)
            })
        };
        match jump.filter(|&jump| depth < self.depth || is_cleared_again(jump)) {
            Some(jump) => self.leave(stack, at..jump).map(Item::Statement),
            None => {
                require(depth == self.depth, at, OUTSIDE)?;
                self.live.remove(&local.name);
                Ok(Item::Clear { local, at })
            }
        }
    }

    /// The `break`, `continue` or `return` of the `CSYM` instructions `clears` and the jump after them.
    fn leave(&mut self, stack: &mut Stack, clears: Range<usize>) -> Outcome<Stmt> {
        let (jump, span) = (clears.end, clears.start..clears.end.plus(1));
        let target = self.jump(jump, Opcode::Jump).ok_or(Fault { at: jump, cause: STRAY_JUMP })?;
        let clears = clears.map(|at| self.variable(at, 0)).collect::<Outcome<_>>()?;
        self.jumps.0.insert(span.end, Unwinding { clears, target });
        let (top, after) = self.innermost_loop.as_ref().map(|it| (it.start, it.end)).unzip();
        let kind = if top == Some(target) {
            StmtKind::Continue
        } else if target > jump && self.takes_value(target) {
            StmtKind::Return(Some(pop(stack, jump)?))
        } else if after == Some(target) {
            // A loop at the very end has no locals around it, so there a `return` is the same code.
            StmtKind::Break
        } else if target == self.end {
            StmtKind::Return(None)
        } else {
            return fail(jump, STRAY_JUMP);
        };
        stmt(kind, span)
    }
}
