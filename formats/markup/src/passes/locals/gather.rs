//! Collects what a tree demands of its locals. Each rule here is one of `bind`, read backwards.

use std::rc::Rc;

use binspect_iris::{Member, MemberKind, Name, Type};
use binspect_uix::Origin;
use foldhash::HashMap;

use super::demand::{Demand, Term};
use crate::bound::{Block, Expr, ExprKind, Part, Setting, SettingKind, Stmt, StmtKind, Variable};
use crate::passes::typer::Typer;

/// Declarations and expressions are known by where their code ends.
#[derive(Default)]
pub(super) struct Gathered {
    /// The number of each local that needs a type.
    pub locals: HashMap<usize, usize>,
    /// The object of each event that needs a name.
    pub events: HashMap<usize, Term>,
    pub demands: Vec<Demand>,
}

struct Gatherer<'a> {
    typer: &'a Typer<'a>,
    found: Gathered,
    /// No local hides another, so a name means its latest declaration.
    latest: HashMap<Name, Term>,
    returned: Vec<Term>,
}

pub(super) fn all(typer: &Typer<'_>, tree: Part<'_>) -> Gathered {
    let (found, latest, returned) = Default::default();
    let mut gatherer = Gatherer { typer, found, latest, returned };
    gatherer.visit(tree, typer.result.as_ref());
    gatherer.found
}

impl Gatherer<'_> {
    fn demand(&mut self, demand: Demand) {
        if !demand.locals().is_empty() {
            self.found.demands.push(demand);
        }
    }

    fn fits(&mut self, given: &Term, wanted: &Type) {
        self.demand(Demand::Fits { given: given.clone(), wanted: Term::Known(wanted.clone()) });
    }

    /// `wanted` is what a script here must give.
    fn visit(&mut self, part: Part<'_>, wanted: Option<&Type>) {
        match part {
            Part::Expr(expr) => _ = self.expression(expr),
            Part::Stmt(statement) => self.statement(statement),
            Part::Script(script) => self.script(script, wanted),
            Part::Setting(setting) => self.setting(setting, wanted),
            Part::Tag(tag) => part.each_child(|child| self.visit(child, tag.ty.as_ref())),
            Part::Block(_) => part.each_child(|child| self.visit(child, None)),
        }
    }

    fn setting(&mut self, setting: &Setting, of_tag: Option<&Type>) {
        let wanted = match &setting.kind {
            SettingKind::Set { property, .. } => property.ty.as_ref(),
            SettingKind::Itself(_) => of_tag,
            _ => None,
        };
        Part::Setting(setting).each_child(|value| self.visit(value, wanted));
    }

    fn script(&mut self, script: &Block, wanted: Option<&Type>) {
        script.kind.iter().for_each(|statement| self.statement(statement));
        let result = Term::Widest(self.returned.drain(..).collect());
        self.fits(&result, &wanted.cloned().unwrap_or_else(Type::error));
    }

    fn statement(&mut self, statement: &Stmt) {
        let wanted = match &statement.kind {
            StmtKind::Declare { local, ty, value } => {
                return self.declaration(local, ty.as_ref(), value.as_ref(), statement.span.end);
            }
            StmtKind::Return(Some(value)) => {
                let value = self.object(value);
                return self.returned.push(value);
            }
            StmtKind::ForEach { item, ty, .. } => {
                self.latest.insert(item.name.clone(), Term::Known(ty.clone()));
                Type::built_in("List")
            }
            StmtKind::If { .. } | StmtKind::While { .. } | StmtKind::Do { .. } => {
                Type::built_in("Boolean")
            }
            _ => None,
        };
        Part::Stmt(statement).each_child(|child| match (child, &wanted) {
            (Part::Expr(head), Some(wanted)) => _ = self.expecting(head, wanted),
            _ => self.visit(child, None),
        });
    }

    fn declaration(
        &mut self,
        local: &Variable,
        stated: Option<&Type>,
        value: Option<&Expr>,
        end: usize,
    ) {
        let (next, locals) = (self.found.locals.len(), &mut self.found.locals);
        let wanted = stated
            .cloned()
            .map_or_else(|| Term::Local(*locals.entry(end).or_insert(next)), Term::Known);
        self.latest.insert(local.name.clone(), wanted.clone());
        let demand = match value {
            Some(value) => Demand::Fits { given: self.expression(value), wanted },
            None => Demand::Nullable(wanted),
        };
        self.demand(demand);
    }

    fn expecting(&mut self, expr: &Expr, wanted: &Type) -> Term {
        let given = self.expression(expr);
        self.fits(&given, wanted);
        given
    }

    /// An argument or a result, which cannot be a view item.
    fn object(&mut self, expr: &Expr) -> Term {
        self.expecting(expr, &Type::of("Object"))
    }

    fn exactly(&mut self, expr: &Expr, ty: &Type) {
        let term = self.expression(expr);
        self.demand(Demand::Exactly(term, ty.clone()));
    }

    fn expression(&mut self, expr: &Expr) -> Term {
        use ExprKind::*;
        match &expr.kind {
            Symbol(local) if local.origin == Origin::ScopedLocal => {
                return self.latest.get(&local.name).cloned().unwrap_or(Term::Known(Type::error()));
            }
            Trigger(watched) => return self.expression(watched),
            Assign { target, value } => return self.assignment(target, value),
            Coalesce { value, fallback } => {
                let (wanted, given) = (self.expression(value), self.expression(fallback));
                self.demand(Demand::Nullable(wanted.clone()));
                self.demand(Demand::Fits { given, wanted: wanted.clone() });
                return wanted;
            }
            Conditional { condition, then, otherwise } => {
                self.expecting(condition, &Type::of("Boolean"));
                let result =
                    Term::Widest([self.expression(then), self.expression(otherwise)].into());
                self.demand(Demand::Exists(result.clone()));
                return result;
            }
            _ => self.operands(expr),
        }
        Term::Known(self.typer.type_of(expr).unwrap_or_else(Type::error))
    }

    /// Of an expression whose own type depends on no local.
    fn operands(&mut self, expr: &Expr) {
        use ExprKind::*;
        match &expr.kind {
            Get { object, property } => {
                _ = self.member(object.as_deref(), MemberKind::Property, property, [])
            }
            Call { object, method, arguments } => {
                self.member(object.as_deref(), MemberKind::Method, method, arguments);
            }
            Index { object, accessor, indices } => {
                _ = self.member(Some(object), MemberKind::Method, accessor, indices)
            }
            New { constructor: Some(constructor), arguments, .. } => {
                self.member(None, MemberKind::Constructor, constructor, arguments);
            }
            Event { object, event: Some(event) } => {
                _ = self.member(Some(object), MemberKind::Event, event, [])
            }
            Event { object, event: None } => {
                let object = self.expression(object);
                self.demand(Demand::HasEvent(object.clone()));
                self.found.events.insert(expr.span.end, object);
            }
            Unary { ty, operand: value, .. } | Cast { from: Some(ty), value, .. } => {
                self.exactly(value, ty)
            }
            Cast { value, to, from: None } => {
                let value = self.expression(value);
                self.demand(Demand::Related(value, to.clone()));
            }
            Binary { ty, left, right, .. } => {
                self.exactly(left, ty);
                let given = self.expression(right);
                self.demand(match ty.is("Null") {
                    true => Demand::Nullable(given),
                    false => Demand::Fits { given, wanted: Term::Known(ty.clone()) },
                });
            }
            _ => Part::Expr(expr).each_child(|operand| self.visit(operand, None)),
        }
    }

    fn assignment(&mut self, target: &Expr, value: &Expr) -> Term {
        if let ExprKind::Index { object, accessor, indices } = &target.kind {
            let last = self.member(
                Some(object),
                MemberKind::Method,
                accessor,
                indices.iter().chain([value]),
            );
            return last.unwrap_or(Term::Known(Type::error()));
        }
        let (wanted, given) = (self.expression(target), self.expression(value));
        self.demand(Demand::Fits { given, wanted: wanted.clone() });
        wanted
    }

    /// Gives the type of the last argument.
    fn member<'e>(
        &mut self,
        object: Option<&Expr>,
        kind: MemberKind,
        member: &Rc<Member>,
        arguments: impl IntoIterator<Item = &'e Expr>,
    ) -> Option<Term> {
        let object = object.map_or(Term::Known(member.owner.clone()), |it| self.expression(it));
        let arguments: Vec<_> = arguments.into_iter().map(|it| self.object(it)).collect();
        let last = arguments.last().cloned();
        if member.virtual_id.is_some() {
            // `base` has only the one method.
            arguments
                .iter()
                .zip(&member.parameters)
                .for_each(|(given, wanted)| self.fits(given, wanted));
        } else {
            self.demand(Demand::Finds { member: Rc::clone(member), kind, object, arguments });
        }
        last
    }
}
