//! Puts into a script what makes it run: `#…#` where the line records show it, or else attributes.

use std::rc::Rc;

use crate::iris::Type;
use crate::markup::bound::{
    Block, Constant, Expr, ExprKind, Literal, Node, Part, PartMut, Stmt, StmtKind,
};
use crate::markup::program::Program;
use crate::record::Offset;
use crate::uix::Origin;

/// When a script runs besides on its triggers.
#[derive(Clone, Copy)]
pub(in crate::markup) struct Runs {
    pub initially: bool,
    pub finally: bool,
}

pub(in crate::markup) fn run(
    program: &Program<'_>,
    script: &mut Block,
    triggers: &[Expr],
    runs: Runs,
) {
    let declared = mark_in_place(program, script, triggers);
    PartMut::Script(script).walk(&mut |part| {
        if let PartMut::Expr(expr @ Node { kind: ExprKind::Event { event: None, .. }, .. }) = part
            && let Some(trigger) = triggers.iter().find(|trigger| is_watched(expr, trigger))
        {
            name_event(expr, trigger);
        }
    });
    let is_local = |expr: &Expr| matches!(&expr.kind, ExprKind::Symbol(it) if it.origin == Origin::ScopedLocal);
    let mut at_top = Vec::new();
    for trigger in declared {
        let declaration = attribute("DeclareTrigger", trigger.clone());
        if Part::Expr(trigger).has_expr(is_local) {
            at_top.extend(put_after_locals(script, declaration));
        } else {
            at_top.push(declaration);
        }
    }
    let runs_initially_anyway = declared.is_empty() && !runs.finally;
    if runs.initially != runs_initially_anyway {
        at_top.extend(flag("InitialEvaluate", runs.initially));
    }
    if runs.finally {
        at_top.extend(flag("FinalEvaluate", true));
    }
    script.kind.splice(..0, at_top);
}

/// Whether `expr` is what `trigger` watches. The code of an event is only that of its object.
fn is_watched(expr: &Expr, trigger: &Expr) -> bool {
    match (&expr.kind, &trigger.kind) {
        (ExprKind::Event { object, .. }, ExprKind::Event { object: watched, .. }) => {
            object == watched
        }
        _ => expr == trigger,
    }
}

fn name_event(expr: &mut Expr, trigger: &Expr) {
    if let (ExprKind::Event { event, .. }, ExprKind::Event { event: watched, .. }) =
        (&mut expr.kind, &trigger.kind)
    {
        event.clone_from(watched);
    }
}

/// Whether `expr` is where `trigger` was written.
fn is_written_at(program: &Program<'_>, expr: &Expr, trigger: &Expr) -> bool {
    let place = || program.place(trigger.span.clone());
    is_watched(expr, trigger) && place().is_some() && program.place(expr.span.clone()) == place()
}

/// Marks the triggers that were written in place, and gives the others.
fn mark_in_place<'a>(
    program: &Program<'_>,
    script: &mut Block,
    triggers: &'a [Expr],
) -> &'a [Expr] {
    // Attributes come first, so only the last triggers can be written in place.
    let occurs =
        |trigger: &&Expr| Part::Script(script).has_expr(|it| is_written_at(program, it, trigger));
    let in_place = triggers.iter().rev().take_while(occurs).count();
    let Some((declared, marked @ [_, ..])) =
        triggers.split_at_checked(triggers.len().minus(in_place))
    else {
        return triggers;
    };
    let (mut trial, mut rest) = (script.clone(), marked.iter().peekable());
    each_read(PartMut::Script(&mut trial), &mut |expr| {
        let Some(trigger) = rest.next_if(|trigger| is_written_at(program, expr, trigger)) else {
            return false;
        };
        name_event(expr, trigger);
        expr.kind = ExprKind::Trigger(expr.clone().into());
        true
    });
    if rest.peek().is_some() {
        return triggers;
    }
    *script = trial;
    declared
}

/// Visits what can be a trigger, in the order in which the compiler numbers those. `visit` tells
/// whether it is one.
fn each_read(mut part: PartMut<'_>, visit: &mut impl FnMut(&mut Expr) -> bool) {
    if let PartMut::Expr(expr) = &mut part
        && visit(expr)
    {
        return;
    }
    match part {
        PartMut::Stmt(Node { kind: StmtKind::Do { body, condition }, .. }) => {
            each_read(PartMut::Expr(condition), visit);
            each_read(PartMut::Block(body), visit);
        }
        PartMut::Expr(Node { kind: ExprKind::Assign { target, value }, .. }) => {
            PartMut::Expr(target).each_child(|operand| each_read(operand, visit));
            each_read(PartMut::Expr(value), visit);
        }
        other => other.each_child(|child| each_read(child, visit)),
    }
}

fn attribute(name: &'static str, argument: Expr) -> Stmt {
    let span = argument.span.clone();
    Node::at(StmtKind::Attribute { name, argument }, span)
}

fn flag(name: &'static str, value: bool) -> Option<Stmt> {
    let literal = Some(Literal::Token(value.to_string()));
    let constant = Constant { ty: Type::built_in("Boolean")?, text: None, literal };
    Some(attribute(name, Node::at(ExprKind::Constant(Rc::new(constant)), 0..0)))
}

/// Puts `attribute` after the last declaration of a local that it uses, or else gives it back.
fn put_after_locals(block: &mut Block, attribute: Stmt) -> Option<Stmt> {
    let declares_one = |part| match part {
        Part::Stmt(Node {
            kind: StmtKind::Declare { local, .. } | StmtKind::ForEach { item: local, .. },
            ..
        }) => Part::Stmt(&attribute)
            .has_expr(|it| matches!(&it.kind, ExprKind::Symbol(used) if used == local)),
        _ => false,
    };
    let Some(position) = block.kind.iter().rposition(|it| Part::Stmt(it).any(declares_one)) else {
        return Some(attribute);
    };
    let mut bodies = Vec::new();
    PartMut::Stmt(block.kind.get_mut(position)?).each_child(|child| {
        if let PartMut::Block(body) = child {
            bodies.push(body);
        }
    });
    let mut rest = attribute;
    for body in bodies.iter_mut().rev() {
        rest = put_after_locals(body, rest)?;
    }
    // The local is that of a declaration, or the item of a loop.
    let (block, start) = match bodies.pop() {
        Some(body) => (body, 0),
        None => (block, position.plus(1)),
    };
    let others = block
        .kind
        .iter()
        .skip(start)
        .take_while(|it| matches!(it.kind, StmtKind::Attribute { .. }));
    block.kind.insert(start.plus(others.count()), rest);
    None
}
