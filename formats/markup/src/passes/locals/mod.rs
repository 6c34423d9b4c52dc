//! Gives each local a type. The file states none, but the choice changes the code.
//!
//! So each use of a local is a demand, that the compiler's rules give the instruction which the
//! file has, and a search finds types that meet them all.

mod candidates;
mod demand;
mod gather;
mod search;

use std::rc::Rc;

use binspect_iris::{Member, MemberKind, Type, World};

use self::gather::Gathered;
use super::typer::Typer;
use crate::bound::{ExprKind, Node, Part, PartMut, StmtKind};

pub(crate) fn run(typer: &Typer<'_>, tree: PartMut<'_>) {
    let lacks_something = |part| {
        matches!(
            part,
            Part::Stmt(Node { kind: StmtKind::Declare { ty: None, .. }, .. })
                | Part::Expr(Node { kind: ExprKind::Event { event: None, .. }, .. })
        )
    };
    if !tree.as_part().any(lacks_something) {
        return;
    }
    let world = typer.program.world;
    let Gathered { locals, events, demands } = gather::all(typer, tree.as_part());
    let chosen = search::solve(world, locals.len(), &demands);
    tree.walk(&mut |part| match part {
        PartMut::Stmt(Node { kind: StmtKind::Declare { ty: ty @ None, .. }, span, .. }) => {
            *ty = locals.get(&span.end).and_then(|&local| chosen.get(local).cloned());
        }
        PartMut::Expr(Node { kind: ExprKind::Event { event: event @ None, .. }, span, .. }) => {
            *event = events.get(&span.end).and_then(|it| any_event(world, &it.ty(world, &chosen)?));
        }
        _ => {}
    });
}

/// The code of `a.Event;` is only that of `a`, so each of its events is as good as another.
fn any_event(world: &World<'_>, owner: &Type) -> Option<Rc<Member>> {
    let lineage = world.lineage(owner);
    let name = lineage.types.iter().find_map(|it| it.member_names(MemberKind::Event).next())?;
    world.overloads(owner, MemberKind::Event, &name.into())?.first().cloned()
}
