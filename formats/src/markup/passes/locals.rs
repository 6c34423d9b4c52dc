//! Gives each local a type. The file states none, but the choice changes the code, so the uses tell.

use std::rc::Rc;

use super::typer::Typer;
use crate::iris::syntax::is_identifier;
use crate::iris::{Key, Member, Reach, Type, World};
use crate::markup::bound::{
    Expr, ExprKind, Node, Part, PartMut, Setting, SettingKind, Stmt, StmtKind, Variable,
};
use crate::record::Offset;

/// A local's type can follow from another's, so each round starts with what the last has found.
const ROUNDS: usize = 3;
/// More demands than this on one local only repeat each other.
const MOST_DEMANDS: usize = 64;

/// What the code around an expression shows of its type.
#[derive(Clone, PartialEq)]
enum Demand {
    Exactly(Type),
    /// It goes where this type is wanted.
    Fits(Type),
    /// It is an argument of a .NET method, where a closer type could choose another overload.
    Argument(Type),
    /// It has this member, which no nearer type hides.
    Has(Rc<Member>),
    /// It is cast to this type without a conversion.
    Related(Type),
    /// It goes into something whose type is not known.
    Unknown,
}

#[derive(Default)]
struct Local {
    chosen: Option<Type>,
    demands: Vec<Demand>,
    /// The types of the values that it gets, but for null.
    values: Vec<Option<Type>>,
    is_nullable: bool,
    /// Whether the code has its type.
    is_stated: bool,
}

struct Round<'a> {
    typer: &'a Typer<'a>,
    locals: Vec<Local>,
    /// The locals in scope, each with its position among all.
    visible: Vec<(Rc<Variable>, usize)>,
    met: usize,
}

pub(in crate::markup) fn run(typer: &Typer<'_>, tree: PartMut<'_>) {
    let lacks_type =
        |part| matches!(part, Part::Stmt(Node { kind: StmtKind::Declare { ty: None, .. }, .. }));
    if !tree.as_part().any(lacks_type) {
        return;
    }
    let mut round = Round { typer, locals: Vec::new(), visible: Vec::new(), met: 0 };
    for _ in 0..ROUNDS {
        round.met = 0;
        round.visit(tree.as_part(), typer.result.as_ref());
        for local in round.locals.iter_mut().filter(|local| !local.is_stated) {
            *local = Local { chosen: local.choose(typer.program.world), ..Local::default() };
        }
    }
    let mut chosen = round.locals.into_iter().filter(|it| !it.is_stated).map(|it| it.chosen);
    tree.walk(&mut |part| {
        if let PartMut::Stmt(Node { kind: StmtKind::Declare { ty: ty @ None, .. }, .. }) = part {
            *ty = chosen.next().flatten();
        }
    });
}

impl Demand {
    fn fitting(wanted: Option<Type>) -> Option<Self> {
        Some(wanted.map_or(Self::Unknown, Self::Fits))
    }

    fn of_object(member: &Rc<Member>) -> Option<Self> {
        Some(if member.owner.is_dotnet() {
            Self::Exactly(member.owner.clone())
        } else {
            Self::Has(Rc::clone(member))
        })
    }

    fn is_met_by(&self, candidate: &Type, world: &World<'_>) -> bool {
        match self {
            Self::Argument(wanted) if wanted.is_like("Object") => {
                let is_plain = candidate.is_like(candidate.name());
                candidate.is_like("Object") || !is_plain
            }
            Self::Fits(wanted) | Self::Argument(wanted) | Self::Exactly(wanted) => {
                world.may_fit(candidate, wanted)
            }
            Self::Has(member) if candidate.is_dotnet() => !member.owner.is("Object"),
            Self::Has(member) => {
                let found = world.members(candidate, Key::Any(&member.name), Reach::Inherited);
                let is_that = |found: Vec<Member>| {
                    found.first().is_some_and(|it| it.owner.is_same(&member.owner))
                };
                *candidate == member.owner || found.is_none_or(is_that)
            }
            Self::Related(other) => {
                world.may_fit(candidate, other) || world.may_fit(other, candidate)
            }
            Self::Unknown => true,
        }
    }
}

impl Local {
    fn choose(&self, world: &World<'_>) -> Option<Type> {
        let mut bounds = Vec::new();
        for demand in &self.demands {
            match demand {
                Demand::Exactly(exact) => return Some(exact.clone()),
                Demand::Fits(bound) | Demand::Argument(bound) => bounds.push(bound.clone()),
                Demand::Has(member) => bounds.push(member.owner.clone()),
                Demand::Related(_) | Demand::Unknown => {}
            }
        }
        // A value whose type is not known may fit nothing narrower than what the uses demand.
        let trusts_values =
            self.values.iter().all(Option::is_some) || self.demands.contains(&Demand::Unknown);
        let values =
            self.values.iter().flatten().filter(|_| trusts_values).take(MOST_DEMANDS).cloned();
        bounds.sort_by_key(|bound| bound.is_like("Object"));
        let candidates: Vec<_> =
            values.chain(bounds.iter().cloned()).chain(Type::built_in("Object")).collect();
        let is_possible = |candidate: &&Type| {
            is_identifier(candidate.name())
                && (!self.is_nullable || candidate.may_be_null())
                && self.values.iter().flatten().all(|value| world.may_fit(value, candidate))
                && self.demands.iter().all(|demand| demand.is_met_by(candidate, world))
        };
        candidates.iter().find(is_possible).or(bounds.first()).or(candidates.last()).cloned()
    }

    fn demand(&mut self, demand: Demand) {
        let has_room = self.demands.len() < MOST_DEMANDS || matches!(demand, Demand::Exactly(_));
        if has_room && !self.demands.contains(&demand) {
            self.demands.push(demand);
        }
    }
}

impl Round<'_> {
    /// `result` is the type that a `return` must fit.
    fn visit(&mut self, part: Part<'_>, result: Option<&Type>) {
        let outer = self.visible.len();
        match part {
            Part::Expr(expr) => self.expression(expr, None),
            Part::Stmt(statement) => return self.statement(statement, result),
            Part::Setting(setting) => self.setting(setting, result),
            Part::Block(_) | Part::Script(_) | Part::Tag(_) => {
                part.each_child(|child| self.visit(child, result))
            }
        }
        self.visible.truncate(outer);
    }

    fn setting(&mut self, setting: &Setting, result: Option<&Type>) {
        let wanted = match &setting.kind {
            SettingKind::Set { property, .. } => property.ty.as_ref(),
            SettingKind::Item { property: Some(property), .. } => property.items.as_ref(),
            _ => None,
        };
        // No local is visible in a value, unless that is a script.
        Part::Setting(setting).each_child(|value| match value {
            Part::Script(_) => self.visit(value, wanted.or(result)),
            _ => self.visit(value, result),
        });
    }

    fn statement(&mut self, statement: &Stmt, result: Option<&Type>) {
        let outer = self.visible.len();
        let demand = match &statement.kind {
            StmtKind::Declare { local, ty, value } => {
                self.declare(local, ty.as_ref());
                let chosen = self.local(local).and_then(|it| it.chosen.clone());
                return self.assign(Some(local), chosen, value.as_ref());
            }
            StmtKind::ForEach { item, ty, enumerate, .. } => {
                self.declare(item, Some(ty));
                Demand::of_object(enumerate)
            }
            StmtKind::If { .. } | StmtKind::While { .. } | StmtKind::Do { .. } => {
                Demand::fitting(Type::built_in("Boolean"))
            }
            StmtKind::Return(_) => Demand::fitting(result.cloned()),
            _ => None,
        };
        Part::Stmt(statement).each_child(|child| match child {
            Part::Expr(expr) => self.expression(expr, demand.clone()),
            _ => self.visit(child, result),
        });
        self.visible.truncate(outer);
    }

    fn expression(&mut self, expr: &Expr, demand: Option<Demand>) {
        use ExprKind::*;
        match &expr.kind {
            Constant(_) | Null | This | TypeOf(_) | New { constructor: None, .. } => {}
            Symbol(variable) => {
                if let Some((local, demand)) = self.local(variable).zip(demand) {
                    local.demand(demand);
                }
            }
            Assign { target, value } => {
                self.expression(target, demand.filter(|it| matches!(it, Demand::Exactly(_))));
                let variable =
                    if let Symbol(variable) = &target.kind { Some(variable) } else { None };
                self.assign(variable, self.type_of(target), Some(value));
            }
            Get { object, property } => self.member_use(object.as_deref(), property, &[]),
            Call { object, method, arguments } => {
                self.member_use(object.as_deref(), method, arguments)
            }
            Index { object, accessor, indices } => self.member_use(Some(object), accessor, indices),
            Event { object, event } => {
                self.expression(object, event.as_ref().and_then(Demand::of_object))
            }
            New { constructor: Some(constructor), arguments, .. } => {
                self.member_use(None, constructor, arguments)
            }
            Unary { ty, operand: value, .. } | Cast { from: Some(ty), value, .. } => {
                self.expression(value, Some(Demand::Exactly(ty.clone())));
            }
            Binary { ty, left, right, .. } => {
                self.expression(left, Some(Demand::Exactly(ty.clone())));
                self.expression(right, Some(Demand::Fits(ty.clone())));
            }
            Cast { value, to: ty, from: None } | Is { value, ty } | As { value, ty } => {
                self.expression(value, Some(Demand::Related(ty.clone())));
            }
            Conditional { condition, then, otherwise } => {
                self.expression(condition, Demand::fitting(Type::built_in("Boolean")));
                self.expression(then, demand.clone());
                self.expression(otherwise, demand);
            }
            Coalesce { value, fallback } => {
                self.expression(value, demand.clone());
                self.expression(fallback, demand);
            }
            Trigger(watched) => self.expression(watched, demand),
        }
    }

    fn member_use(&mut self, object: Option<&Expr>, member: &Rc<Member>, arguments: &[Expr]) {
        if let Some(object) = object {
            self.expression(object, Demand::of_object(member));
        }
        let demand = if member.owner.is_dotnet() { Demand::Argument } else { Demand::Fits };
        for (argument, parameter) in arguments.iter().zip(&member.parameters) {
            self.expression(argument, Some(demand(parameter.clone())));
        }
    }

    /// Notes that `value` goes into a place of the type `wanted`, which may be `variable`.
    fn assign(
        &mut self,
        variable: Option<&Rc<Variable>>,
        wanted: Option<Type>,
        value: Option<&Expr>,
    ) {
        let value = value.filter(|value| value.kind != ExprKind::Null);
        let given = value.map(|value| self.type_of(value));
        if let Some(local) = variable.and_then(|variable| self.local(variable)) {
            local.is_nullable |= given.is_none();
            local.values.extend(given);
        }
        if let Some(value) = value {
            self.expression(value, Demand::fitting(wanted));
        }
    }

    fn declare(&mut self, variable: &Rc<Variable>, stated: Option<&Type>) {
        if self.met == self.locals.len() {
            self.locals.push(Local {
                chosen: stated.cloned(),
                is_stated: stated.is_some(),
                ..Local::default()
            });
        }
        self.visible.push((Rc::clone(variable), self.met));
        self.met = self.met.plus(1);
    }

    fn position(&self, variable: &Rc<Variable>) -> Option<usize> {
        self.visible
            .iter()
            .rev()
            .find(|(known, _)| known == variable)
            .map(|&(_, position)| position)
    }

    fn local(&mut self, variable: &Rc<Variable>) -> Option<&mut Local> {
        self.position(variable).and_then(|position| self.locals.get_mut(position))
    }

    fn type_of(&self, expr: &Expr) -> Option<Type> {
        self.typer
            .type_of(expr, &|variable| self.locals.get(self.position(variable)?)?.chosen.clone())
    }
}
