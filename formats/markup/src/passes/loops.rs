//! Finds the `for` loops, which compile exactly as `{ start; while (test) { body step; } }`.

use crate::bound::{Block, ExprKind, Node, PartMut, Stmt, StmtKind};

pub(crate) fn run(tree: PartMut<'_>) {
    tree.walk(&mut |part| {
        if let PartMut::Block(block) | PartMut::Script(block) = part {
            block.kind.iter_mut().for_each(unwrap_for);
            make_for(block);
        }
    });
}

/// A `for` is a block by itself.
fn unwrap_for(statement: &mut Stmt) {
    if let StmtKind::Block(Node { kind: inside, .. }) = &mut statement.kind
        && matches!(inside[..], [Node { kind: StmtKind::For { .. }, .. }])
        && let Some(only) = inside.pop()
    {
        *statement = only;
    }
}

/// Whether `repeat` is a loop that ends by assigning to the local of `start`.
fn counts(start: &Stmt, repeat: &Stmt) -> bool {
    let (StmtKind::Declare { local, .. }, StmtKind::While { body, .. }) =
        (&start.kind, &repeat.kind)
    else {
        return false;
    };
    let Some(Node { kind: StmtKind::Expression(step), .. }) = body.kind.last() else {
        return false;
    };
    let ExprKind::Assign { target, .. } = &step.kind else { return false };
    matches!(&target.kind, ExprKind::Symbol(counter) if counter == local)
        && !body.kind.iter().any(Stmt::is_declaration)
}

fn make_for(block: &mut Block) -> Option<()> {
    // The loop can share the block of its counter with what comes before, if that declares nothing.
    let [before @ .., start, repeat] = &block.kind[..] else { return None };
    if !counts(start, repeat) || before.iter().any(Stmt::is_declaration) {
        return None;
    }
    let (repeat, start) = (block.kind.pop()?, block.kind.pop()?);
    let StmtKind::While { condition, mut body } = repeat.kind else { return None };
    let (step, span) = (body.kind.pop()?.into(), start.span.start..repeat.span.end);
    if let [Node { kind: StmtKind::Block(only), .. }] = &mut body.kind[..] {
        body = Node::at(std::mem::take(&mut only.kind), only.span.clone());
    }
    block.kind.push(Node::at(StmtKind::For { start: start.into(), condition, step, body }, span));
    Some(())
}
