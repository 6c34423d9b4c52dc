//! Makes blocks of what is on the stack. The places where locals are cleared show their braces.

use std::ops::Range;
use std::rc::Rc;

use binspect_core::Offset;

use super::Decoder;
use super::jumps::DISORDER;
use super::stack::{Item, Stack, block_of, expr, result_position, stmt};
use crate::bound::{Block, Expr, ExprKind, Node, Part, Stmt, StmtKind, Variable};
use crate::fault::{Outcome, fail, require};

/// What a value that nothing has popped was, as a statement.
fn settle(value: Expr) -> Outcome<Stmt> {
    let span = value.span.clone();
    let arm = |value: Expr| {
        let span = value.span.clone();
        block_of(vec![settle(value)?], span)
    };
    let kind = match value.kind {
        ExprKind::Call { ref method, .. } if method.ty.is_none() => StmtKind::Expression(value),
        ExprKind::Conditional { condition, then, otherwise } => {
            StmtKind::branching(*condition, arm(*then)?, Some(arm(*otherwise)?))
        }
        // The code of `a.Event;` is only that of `a`, and the compiler never discards it.
        _ => StmtKind::Expression(expr(
            ExprKind::Event { object: value.into(), event: None },
            span.clone(),
        )?),
    };
    stmt(kind, span)
}

/// A block clears its locals in the order of their declarations, after all blocks inside it.
pub(super) fn block(stack: Stack, span: Range<usize>) -> Outcome<Block> {
    // Each open local is kept with the position of its declaration.
    let (mut done, mut open) = (Vec::new(), Vec::<(usize, Rc<Variable>)>::new());
    let mut rest = stack.into_iter();
    while let Some(item) = rest.next() {
        let (first, at) = match item {
            Item::Clear { local, at } => (local, at),
            Item::Statement(statement) => {
                if let StmtKind::Declare { local, .. } = &statement.kind {
                    open.push((done.len(), Rc::clone(local)));
                }
                done.push(statement);
                continue;
            }
            value => {
                done.push(settle(value.into_expr()?)?);
                continue;
            }
        };
        let Some(position) = open.iter().rposition(|(_, local)| *local == first) else {
            return fail(at, DISORDER);
        };
        let closed = open.split_off(position);
        let follows = |(_, next): &(_, _)| matches!(rest.next(), Some(Item::Clear { local, .. }) if local == *next);
        require(closed.iter().skip(1).all(follows), at, DISORDER)?;
        // The last locals are those of the block itself.
        if rest.len() > 0 {
            let inside = done.split_off(closed.first().map_or(0, |&(start, _)| start));
            done.push(Stmt::of_block(block_of(inside, at.span(closed.len()))?));
        }
    }
    block_of(done, span)
}

impl Decoder<'_> {
    /// `stack` as a script. If it `returns` a value, the last one needs no jump.
    pub(super) fn script_of(
        &self,
        mut stack: Stack,
        returns: bool,
        span: Range<usize>,
    ) -> Outcome<Block> {
        if let Some(position) = result_position(&stack).filter(|_| returns) {
            let result = stack.remove(position).into_expr()?;
            let span = result.span.clone();
            stack.insert(position, Item::Statement(stmt(StmtKind::Return(Some(result)), span)?));
        } else if returns {
            let is_return =
                |part| matches!(part, Part::Stmt(Node { kind: StmtKind::Return(_), .. }));
            let has_return = stack.iter().filter_map(Item::part).any(|part| part.any(is_return));
            require(has_return, span.end, "it finds no value")?;
        }
        let mut script = block(stack, span)?;
        // A `return` that jumps although it is last has braces of its own.
        let jumps = |last: &mut Stmt| {
            matches!(last.kind, StmtKind::Return(_)) && self.jumps.of(last).is_some()
        };
        if let Some(last) = script.kind.pop_if(jumps) {
            let span = last.span.clone();
            script.kind.push(Stmt::of_block(block_of(vec![last], span)?));
        }
        Ok(script)
    }
}
