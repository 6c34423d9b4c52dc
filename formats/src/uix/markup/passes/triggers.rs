//! Puts into a script what makes it run: `#…#` where the line records show it, or else markers.

use std::rc::Rc;

use crate::record::Offset;
use crate::uix::layout::Origin;
use crate::uix::markup::program::Program;
use crate::uix::markup::tree::{Constant, Kind, Literal, Node};

/// When a script runs besides on its triggers.
#[derive(Clone, Copy)]
pub(in crate::uix::markup) struct Runs {
    pub initially: bool,
    pub finally: bool,
}

/// Whether `node` is what `trigger` watches. The code of an event is only that of its object.
fn is_watched(node: &Node, trigger: &Node) -> bool {
    match (&node.kind, &trigger.kind) {
        (Kind::Event(_), Kind::Event(_)) => node.children == trigger.children,
        _ => node == trigger,
    }
}

/// Visits the nodes that can be triggers, in the order in which the compiler numbers those.
fn each_read(node: &mut Node, visit: &mut impl FnMut(&mut Node) -> bool) {
    if visit(node) {
        return;
    }
    match (&node.kind, node.children.as_mut_slice()) {
        (Kind::Do, [body, test]) => {
            [test, body].into_iter().for_each(|part| each_read(part, visit))
        }
        (Kind::Assign, [target, value]) => {
            target.children.iter_mut().chain([value]).for_each(|part| each_read(part, visit))
        }
        (_, children) => children.iter_mut().for_each(|child| each_read(child, visit)),
    }
}

/// Marks `triggers` in `script` in their order, and tells whether all were found.
fn mark(program: &Program<'_>, script: &mut Node, triggers: &[Node]) -> bool {
    let mut rest = triggers.iter().peekable();
    each_read(script, &mut |node| {
        let found =
            rest.next_if(|trigger| is_watched(node, trigger) && is_at(program, node, trigger));
        found
            .map(|trigger| {
                node.kind = trigger.kind.clone();
                node.wrap(Kind::Trigger);
            })
            .is_some()
    });
    rest.peek().is_none()
}

fn is_at(program: &Program<'_>, node: &Node, trigger: &Node) -> bool {
    let place = program.place(trigger.span.clone());
    place.is_some() && program.place(node.span.clone()) == place
}

fn marker(name: &'static str, argument: Node) -> Node {
    let span = argument.span.clone();
    Node::new(Kind::Marker(name), vec![argument], span)
}

/// Puts `marker` after the last declaration of a local that it uses, or else gives it back.
fn after_locals(block: &mut Node, marker: Node) -> Option<Node> {
    let is_used = |statement: &Node| match &statement.kind {
        Kind::Declare(local, _) | Kind::ForEach(local, _) => {
            marker.find(&|node| node.kind == Kind::Symbol(Rc::clone(local))).is_some()
        }
        _ => false,
    };
    let Some(position) = block.children.iter().rposition(|child| child.find(&is_used).is_some())
    else {
        return Some(marker);
    };
    let markers =
        |rest: &[Node]| rest.iter().take_while(|next| matches!(next.kind, Kind::Marker(_))).count();
    let (statement, rest) = block.children.get_mut(position..)?.split_first_mut()?;
    if matches!(statement.kind, Kind::Declare(..)) {
        let at = position.plus(1).plus(markers(rest));
        block.children.insert(at, marker);
    } else if let Some(marker) = after_locals(statement, marker) {
        statement
            .children
            .last_mut()
            .into_iter()
            .for_each(|body| body.children.insert(markers(&body.children), marker.clone()));
    }
    None
}

pub(in crate::uix::markup) fn run(
    program: &Program<'_>,
    script: &mut Node,
    triggers: &[Node],
    runs: Runs,
) {
    // Markers come first, so only the last triggers can be written in place.
    let occurs = |trigger: &&Node| {
        script.find(&|node| is_watched(node, trigger) && is_at(program, node, trigger)).is_some()
    };
    let in_place = triggers.iter().rev().take_while(occurs).count();
    let (mut declared, marked) =
        triggers.split_at_checked(triggers.len().minus(in_place)).unwrap_or_default();
    let plain = (in_place > 0).then(|| script.clone());
    if let Some(plain) = plain.filter(|_| !mark(program, script, marked)) {
        (*script, declared) = (plain, triggers);
    }
    script.each_mut(&mut |node| {
        if node.kind == Kind::Event(None)
            && let Some(trigger) = triggers.iter().find(|trigger| is_watched(node, trigger))
        {
            node.kind = trigger.kind.clone();
        }
    });
    let uses_local = |trigger: &Node| {
        trigger.find(&|node| matches!(&node.kind, Kind::Symbol(local) if local.origin == Origin::ScopedLocal)).is_some()
    };
    let mut markers = Vec::new();
    for trigger in declared {
        let marker = marker("DeclareTrigger", trigger.clone());
        markers.extend(if uses_local(trigger) {
            after_locals(script, marker)
        } else {
            Some(marker)
        });
    }
    let flag = |name, value: bool| {
        let constant = Constant {
            r#type: program.built_in("Boolean")?,
            text: None,
            literal: Some(Literal::Token(value.to_string())),
        };
        Some(marker(name, Node::leaf(Kind::Constant(Rc::new(constant)), 0..0)))
    };
    let runs_initially_anyway = declared.is_empty() && !runs.finally;
    markers.extend(
        flag("InitialEvaluate", runs.initially).filter(|_| runs.initially != runs_initially_anyway),
    );
    markers.extend(flag("FinalEvaluate", true).filter(|_| runs.finally));
    script.children.splice(..0, markers);
}
