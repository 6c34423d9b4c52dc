//! Finds the `for` loops, which compile exactly as `{ start; while (test) { body step; } }`.

use crate::record::Offset;
use crate::uix::markup::tree::{Kind, Node};

pub(in crate::uix::markup) fn run(tree: &mut Node) {
    tree.each_mut(&mut |node| {
        if !matches!(node.kind, Kind::Block | Kind::Script) {
            return;
        }
        for inner in node.children.iter_mut().filter(|inner| inner.kind == Kind::Block) {
            if let [only] = inner.children.as_mut_slice()
                && only.kind == Kind::For
            {
                *inner = std::mem::take(only);
            }
        }
        // The loop can share the block of its counter with what comes before, if that declares nothing.
        let [before @ .., start, repeat] = node.children.as_mut_slice() else { return };
        if !before.iter().any(declares)
            && let Some(counting) = counting(start, repeat)
        {
            node.children.truncate(node.children.len().minus(2));
            node.children.push(counting);
        }
    });
}

fn declares(statement: &Node) -> bool {
    matches!(statement.kind, Kind::Declare(..))
}

fn counting(start: &mut Node, repeat: &mut Node) -> Option<Node> {
    let (Kind::Declare(counter, _), Kind::While, [test, body]) =
        (&start.kind, &repeat.kind, repeat.children.as_mut_slice())
    else {
        return None;
    };
    let steps = |last: &mut Node| {
        let assignment = last
            .children
            .first()
            .filter(|inner| last.kind == Kind::Expression && inner.kind == Kind::Assign);
        assignment
            .and_then(|assignment| assignment.children.first())
            .is_some_and(|target| target.kind == Kind::Symbol(counter.clone()))
    };
    let is_plain = !body.children.iter().any(declares);
    let step = body.children.pop_if(|last| is_plain && steps(last))?;
    if let [only] = body.children.as_mut_slice()
        && only.kind == Kind::Block
    {
        *body = std::mem::take(only);
    }
    let parts = [std::mem::take(start), std::mem::take(test), step, std::mem::take(body)];
    Some(Node::new(Kind::For, parts.into(), repeat.span.clone()))
}
