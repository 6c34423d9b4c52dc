//! Makes blocks of the places where locals are cleared, and checks what each jump clears.

use std::rc::Rc;

use crate::record::Offset;
use crate::uix::markup::tree::{Kind, Leaving, Node, Outcome, Variable, require};

const DISORDER: &str = "locals are cleared in an order that no blocks give";

pub(in crate::uix::markup) fn run(tree: &mut Node) -> Outcome {
    nest(tree)?;
    Live::default().check(tree)
}

/// A block clears its locals in the order of their declarations, after all blocks inside it.
fn nest(node: &mut Node) -> Outcome {
    node.children.iter_mut().try_for_each(nest)?;
    if !matches!(node.kind, Kind::Block | Kind::Script) {
        return Ok(());
    }
    let (mut done, mut open) = (Vec::<Node>::new(), Vec::<(usize, Rc<Variable>)>::new());
    let mut rest = std::mem::take(&mut node.children).into_iter();
    while let Some(statement) = rest.next() {
        let Kind::Clear(first) = &statement.kind else {
            if let Kind::Declare(local, _) = &statement.kind {
                open.push((done.len(), Rc::clone(local)));
            }
            done.push(statement);
            continue;
        };
        let position = open
            .iter()
            .position(|(_, local)| local == first)
            .ok_or_else(|| statement.fault(DISORDER))?;
        let closed = open.split_off(position);
        let follows = |(_, local): &(_, Rc<Variable>)| {
            rest.next().is_some_and(|next| next.kind == Kind::Clear(Rc::clone(local)))
        };
        require(closed.iter().skip(1).all(follows), statement.span.start, DISORDER)?;
        if rest.len() > 0 {
            let inside = done.split_off(closed.first().map_or(0, |&(start, _)| start));
            done.push(
                Node::new(Kind::Block, inside, statement.span.start.span(closed.len()))
                    .bounded()?,
            );
        }
    }
    // A `return` that jumps although it is last has braces of its own.
    if let Some(last) = done
        .last_mut()
        .filter(|last| node.kind == Kind::Script && matches!(last.kind, Kind::Return(Some(_))))
    {
        last.wrap(Kind::Block);
    }
    *node = Node::new(node.kind.clone(), done, node.span.clone()).bounded()?;
    Ok(())
}

#[derive(Default)]
struct Live {
    /// The locals of each open block of the innermost script.
    blocks: Vec<Vec<Rc<Variable>>>,
    /// How many of those blocks are outside the innermost loop.
    outside_loop: usize,
    script_end: usize,
}

impl Live {
    fn expect(&self, leaving: &Leaving, outside: usize, at: usize) -> Outcome {
        require(self.blocks.iter().skip(outside).rev().flatten().eq(&leaving.clears), at, DISORDER)
    }

    fn check(&mut self, node: &Node) -> Outcome {
        let (at, outer) = (node.span.start, (self.blocks.len(), self.outside_loop));
        match &node.kind {
            Kind::Script => {
                let mut inner =
                    Self { blocks: vec![Vec::new()], outside_loop: 0, script_end: node.span.end };
                let is_misplaced = |node: &Node| {
                    node.kind == Kind::Block
                        && node.children.iter().any(|inner| inner.kind == Kind::Return(None))
                };
                require(!node.children.iter().any(is_misplaced), at, DISORDER)?;
                return node.children.iter().try_for_each(|child| inner.check(child));
            }
            Kind::Block => self.blocks.push(Vec::new()),
            Kind::ForEach(item, _) => {
                self.blocks.push(vec![Rc::clone(item)]);
                self.outside_loop = self.blocks.len();
            }
            Kind::While | Kind::Do => self.outside_loop = self.blocks.len(),
            Kind::Declare(local, _) => {
                self.blocks.last_mut().into_iter().for_each(|block| block.push(Rc::clone(local)))
            }
            Kind::Break(leaving) | Kind::Continue(leaving) => {
                self.expect(leaving, self.outside_loop, at)?
            }
            Kind::Return(Some(leaving)) => {
                require(leaving.target == self.script_end, at, "a jump leads out of its script")?;
                self.expect(leaving, 0, at)?;
            }
            _ => {}
        }
        node.children.iter().try_for_each(|child| self.check(child))?;
        self.blocks.truncate(outer.0);
        self.outside_loop = outer.1;
        Ok(())
    }
}
