//! Uses up the numbers of listeners that no code has.
//!
//! A trigger in a script that gives a value has no code and does nothing, but it takes its numbers.

use std::mem::take;

use binspect_core::Offset;
use binspect_iris::{Fit, Home, Member, Type, World};

use super::triggers::{declaration, locals_of};
use crate::bound::{
    Expr, ExprKind, Literal, Node, Part, PartMut, SettingKind, StmtKind, Tag, Value,
};

/// A wider gap is no trace of such triggers, and is left for the check of the markup to tell of.
const WIDEST_GAP: usize = 256;

/// How many numbers the compiler gives out for a trigger that watches `watched`, and whose code has
/// so many `listeners`. That settles what is read on the way to the value, whatever types are at hand.
pub(crate) fn taken_by(world: &World<'_>, watched: &Expr, listeners: usize) -> usize {
    let on_the_way = std::iter::successors(Some(watched), |expr| match &expr.kind {
        ExprKind::Get { object, .. } | ExprKind::Call { object, .. } => object.as_deref(),
        ExprKind::Event { object, .. } | ExprKind::Cast { value: object, .. } => Some(object),
        _ => None,
    });
    let assumed = on_the_way.filter(|expr| can_be_watched(world, expr) != Fit::No).count();
    most_taken_by(world, watched).minus(assumed).plus(listeners)
}

/// The same by the types alone. A property that may notify counts.
fn most_taken_by(world: &World<'_>, watched: &Expr) -> usize {
    let is_bare = |ty: &Type| *ty.home() == Home::BuiltIn;
    let is_bare_static = |member: &Member| is_bare(&member.owner);
    let mut count = 0_usize;
    Part::Expr(watched).each(|part| {
        let Part::Expr(expr) = part else { return };
        let takes_one = match &expr.kind {
            ExprKind::Get { object: None, property: member }
            | ExprKind::Call { object: None, method: member, .. } => is_bare_static(member),
            ExprKind::Constant(it) => {
                matches!(it.literal, Some(Literal::Instance(_))) && is_bare(&it.ty)
            }
            _ => can_be_watched(world, expr) != Fit::No,
        };
        count = count.plus(takes_one.into());
    });
    count
}

fn can_be_watched(world: &World<'_>, expr: &Expr) -> Fit {
    match &expr.kind {
        ExprKind::Symbol(symbol) => (!symbol.is_read_only()).into(),
        ExprKind::Get { object: Some(_), property } => world.notifies(property),
        ExprKind::Event { .. } => Fit::Yes,
        _ => Fit::No,
    }
}

/// Gives the first value of `tags` that reads something watchable `gap` triggers. Tells whether one has.
pub(crate) fn fill<'t>(
    world: &World<'_>,
    tags: impl Iterator<Item = &'t mut Tag>,
    gap: usize,
) -> bool {
    let mut is_filled = gap == 0 || gap > WIDEST_GAP;
    for tag in tags {
        if is_filled {
            break;
        }
        PartMut::Tag(tag).walk(&mut |part| {
            if let PartMut::Setting(Node {
                kind: SettingKind::Set { value, .. } | SettingKind::Itself(value),
                ..
            }) = part
            {
                is_filled = is_filled || add_triggers(world, value, gap).is_some();
            }
        });
    }
    is_filled
}

fn add_triggers(world: &World<'_>, value: &mut Value, count: usize) -> Option<()> {
    let code = value.part().filter(|part| !matches!(part, Part::Tag(_)))?;
    let watched = code.find_map(&mut |part| match part {
        Part::Expr(it)
            if can_be_watched(world, it) == Fit::Yes
                && most_taken_by(world, it) == 1
                && locals_of(it).is_empty() =>
        {
            Some(Expr { span: 0..0, ..it.clone() })
        }
        _ => None,
    })?;
    let span = value.span();
    let statements = match take(value) {
        Value::Expr(result) => vec![Node::at(StmtKind::Return(Some(result)), span.clone())],
        Value::Script(script) => script.kind,
        Value::Text(_) | Value::Tag(_) => Vec::new(),
    };
    let triggers = std::iter::repeat_n(declaration(watched), count);
    *value = Value::Script(Node::at(triggers.chain(statements).collect(), span));
    Some(())
}
