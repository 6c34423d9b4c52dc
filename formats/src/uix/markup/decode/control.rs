//! The instructions that jump: loops, branches, and the ways out of a block.
//!
//! The compiler never optimises, so each construct has one shape.

use std::ops::Range;
use std::rc::Rc;

use super::{Decoder, Stack, as_expression, block, pop};
use crate::record::Offset;
use crate::uix::document::Referent;
use crate::uix::markup::tree::{Fault, Kind, Leaving, Node, Outcome, require};
use crate::uix::opcodes::Opcode;

const STRAY_JUMP: &str = "no construct jumps like this";

fn is_value(stack: &Stack) -> bool {
    matches!(stack.as_slice(), [only] if !only.kind.is_statement())
}

impl Decoder<'_> {
    /// Reads a construct if one starts `rest`, and gives the instruction after it.
    pub(super) fn control(
        &mut self,
        stack: &mut Stack,
        rest: Range<usize>,
    ) -> Outcome<Option<usize>> {
        let node = match (self.closing_jump(&rest), self.op(rest.start)) {
            (Some(last), Some(Opcode::InvokePeek)) => self.foreach(stack, rest.start..last)?,
            (Some(last), _) => self.while_or_do(rest.start..last)?,
            (_, Some(Opcode::JumpIfFalse)) => return self.branch(stack, rest).map(Some),
            (_, Some(Opcode::JumpIfFalsePeek)) => {
                self.short_circuit(stack, rest, [Opcode::JumpIfFalsePeek, Opcode::And])?
            }
            (_, Some(Opcode::JumpIfTruePeek)) => {
                self.short_circuit(stack, rest, [Opcode::JumpIfTruePeek, Opcode::Or])?
            }
            (_, Some(Opcode::JumpIfNullPeek)) => self.coalesce(stack, rest)?,
            (_, Some(Opcode::ClearSymbol)) => self.clear(stack, rest)?,
            (_, Some(Opcode::Jump)) => self.leave(stack, rest.start..rest.start)?,
            _ => return Ok(None),
        };
        let next = node.span.end;
        stack.push(node.bounded()?);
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
        let is_continue = |last: usize| {
            shares_top
                && self.program.place(self.clears_before(last, rest.start)..last.plus(1)).is_some()
        };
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

    fn while_or_do(&mut self, body: Range<usize>) -> Outcome<Node> {
        let (test, span) =
            (self.loop_test(&body).unwrap_or(body.start), body.start..body.end.plus(1));
        self.in_loop(&body, |this| {
            let mut head = this.run(body.start..test, Stack::new())?;
            let condition = pop(&mut head, test)?;
            if head.is_empty() {
                return Ok(Node::new(
                    Kind::While,
                    vec![condition, this.block(test.plus(1)..body.end)?],
                    span,
                ));
            }
            require(test.plus(1) == body.end, test, STRAY_JUMP)?;
            let statements = block(head, body.start..condition.span.start)?;
            Ok(Node::new(Kind::Do, vec![statements, condition], span))
        })
    }

    fn foreach(&mut self, stack: &mut Stack, body: Range<usize>) -> Outcome<Node> {
        use Opcode::*;
        let (top, list) = (body.start, pop(stack, body.start)?);
        let head = [InvokePeek, JumpIfFalse, GetPeek, VerifyCast, WriteSymbol];
        let shape = (top..).zip(head).chain((body.end.plus(1)..).zip([Discard, ClearSymbol]));
        require(
            shape.into_iter().all(|(at, op)| self.op(at) == Some(op))
                && self.loop_test(&body) == Some(top.plus(1)),
            top,
            STRAY_JUMP,
        )?;
        let (item, r#type) = (self.variable(top.plus(4), 0)?, self.r#type(top.plus(3), 0)?);
        let is_enumerated = matches!(&list.kind, Kind::Call(method) if method.name == "GetEnumerator" && method.parameters.is_empty())
            && self.member(top, 0, Referent::Method)?.name == "MoveNext"
            && self.member(top.plus(2), 0, Referent::Property)?.name == "Current"
            && self.variable(body.end.plus(2), 0)? == item;
        require(is_enumerated, top, STRAY_JUMP)?;
        self.live.push(Rc::clone(&item));
        let statements = self.in_loop(&body, |this| this.block(top.plus(head.len())..body.end))?;
        self.live.pop();

        Ok(Node::new(Kind::ForEach(item, r#type), vec![list, statements], top..body.end.plus(3)))
    }

    fn short_circuit(
        &mut self,
        stack: &mut Stack,
        rest: Range<usize>,
        [jump, op]: [Opcode; 2],
    ) -> Outcome<Node> {
        let (at, end) = (rest.start, self.forward(&rest, jump)?);
        require(self.op(end.minus(1)) == Some(op), at, STRAY_JUMP)?;
        let operands = vec![pop(stack, at)?, self.operand(at.plus(1)..end.minus(1))?];
        Ok(Node::new(Kind::Operator(op, self.r#type(end.minus(1), 0)?), operands, at..end))
    }

    fn coalesce(&mut self, stack: &mut Stack, rest: Range<usize>) -> Outcome<Node> {
        let (at, discard) = (rest.start, self.forward(&rest, Opcode::JumpIfNullPeek)?);
        let end = self.forward(&(at.plus(1)..rest.end), Opcode::Jump)?;
        require(
            discard == at.plus(2) && self.op(discard) == Some(Opcode::Discard),
            at,
            STRAY_JUMP,
        )?;
        let operands = vec![pop(stack, at)?, self.operand(discard.plus(1)..end)?];
        Ok(Node::new(Kind::Coalesce, operands, at..end))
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
            .any(|at| self.variable(at, 0).is_ok_and(|local| self.live.contains(&local)));
        // Where a `return` would be the same code, it is the one with a line record.
        let is_return = (end == self.end || self.takes_value(end)) && self.has_record(last);

        // An `if` inside with an empty `else` ends in such a jump too.
        let is_inner =
            (then.start..last).any(|at| self.jump(at, Opcode::JumpIfFalse) == Some(then.end));
        (!clears_outer && !is_return && !is_inner).then_some(end)
    }

    fn branch(&mut self, stack: &mut Stack, rest: Range<usize>) -> Outcome<usize> {
        let at = rest.start;
        let (then, condition) =
            (at.plus(1)..self.forward(&rest, Opcode::JumpIfFalse)?, pop(stack, at)?);
        let Some(end) = self.else_end(&then, rest.end) else {
            stack.push(
                Node::new(Kind::If, vec![condition, self.block(then.clone())?], at..then.end)
                    .bounded()?,
            );
            return Ok(then.end);
        };
        let jump = then.end.minus(1);
        let (mut first, mut second) =
            (self.run(then.start..jump, Stack::new())?, self.run(then.end..end, Stack::new())?);
        if is_value(&first) && is_value(&second) {
            let values = first.into_iter().chain(second).map(as_expression);
            stack.push(
                Node::new(
                    Kind::Conditional,
                    [Ok(condition)].into_iter().chain(values).collect::<Outcome<_>>()?,
                    at..end,
                )
                .bounded()?,
            );
        } else if self.takes_value(end)
            && first.last().is_some_and(|last| !last.kind.is_statement())
        {
            let leaving = self.leave(&mut first, jump..jump)?;
            first.push(leaving);
            stack.push(
                Node::new(Kind::If, vec![condition, block(first, then.clone())?], at..then.end)
                    .bounded()?,
            );
            stack.append(&mut second);
        } else {
            let branches =
                vec![condition, block(first, then.clone())?, block(second, then.end..end)?];
            stack.push(Node::new(Kind::If, branches, at..end).bounded()?);
        }
        Ok(end)
    }

    /// A `CSYM` ends a block, unless a jump follows that leaves while the local lives on.
    fn clear(&mut self, stack: &mut Stack, rest: Range<usize>) -> Outcome<Node> {
        let (at, local) = (rest.start, self.variable(rest.start, 0)?);
        let position = self
            .live
            .iter()
            .position(|live| *live == local)
            .ok_or(Fault { at, cause: "a local is cleared outside its block" })?;
        let jump = rest
            .clone()
            .find(|&next| self.op(next) != Some(Opcode::ClearSymbol))
            .filter(|&next| self.op(next) == Some(Opcode::Jump));
        let is_cleared_again = |jump: usize| {
            (jump..rest.end).any(|later| {
                self.op(later) == self.op(at) && self.operands(later) == self.operands(at)
            })
        };
        match jump.filter(|&jump| position < self.outer || is_cleared_again(jump)) {
            Some(jump) => self.leave(stack, at..jump),
            None => {
                require(position >= self.outer, at, "a local is cleared outside its block")?;
                Ok(Node::leaf(Kind::Clear(self.live.remove(position)), at.span(1)))
            }
        }
    }

    /// The `break`, `continue` or `return` of the `CSYM` instructions `clears` and the jump after them.
    fn leave(&self, stack: &mut Stack, clears: Range<usize>) -> Outcome<Node> {
        let (jump, span) = (clears.end, clears.start..clears.end.plus(1));
        let target = self.jump(jump, Opcode::Jump).ok_or(Fault { at: jump, cause: STRAY_JUMP })?;
        let leaving = Leaving {
            clears: clears.map(|at| self.variable(at, 0)).collect::<Outcome<_>>()?,
            target,
        };
        let is_of_loop = |side: fn(&Range<usize>) -> usize| {
            self.innermost_loop.as_ref().map(side) == Some(target)
        };

        Ok(match () {
            () if is_of_loop(|body| body.start) => Node::leaf(Kind::Continue(leaving), span),
            () if target > jump && self.takes_value(target) => {
                Node::new(Kind::Return(Some(leaving)), vec![pop(stack, jump)?], span)
            }
            // A loop at the very end has no locals around it, so there the two are the same code.
            () if is_of_loop(|body| body.end) => Node::leaf(Kind::Break(leaving), span),
            () if target == self.end => Node::leaf(Kind::Return(Some(leaving)), span),
            () => return Err(Fault { at: jump, cause: STRAY_JUMP }),
        })
    }
}
