//! Gives each local a type. The file states none, but the choice changes the code, so the uses tell.

use std::rc::Rc;

use crate::uix::layout::Origin;
use crate::uix::markup::program::Program;
use crate::uix::markup::tree::{Kind, Member, Node, Type, Variable, is_identifier};
use crate::uix::opcodes::Opcode;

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

/// What the types of a unit's expressions depend on.
pub(in crate::uix::markup) struct Typer<'a> {
    pub program: &'a Program<'a>,
    pub this: Type,
    pub parameters: &'a [(Type, String)],
    pub result: Option<Type>,
}

struct Round<'a> {
    typer: &'a Typer<'a>,
    locals: Vec<Local>,
    /// The locals in scope, each with its position among all.
    visible: Vec<(Rc<Variable>, usize)>,
    met: usize,
}

impl Typer<'_> {
    pub fn run(&self, tree: &mut Node) {
        if tree.find(&|node| matches!(node.kind, Kind::Declare(_, None))).is_none() {
            return;
        }
        let mut round = Round { typer: self, locals: Vec::new(), visible: Vec::new(), met: 0 };
        for _ in 0..ROUNDS {
            round.met = 0;
            round.visit(tree, None, self.result.as_ref());
            for local in round.locals.iter_mut().filter(|local| !local.is_stated) {
                *local = Local { chosen: self.choose(local), ..Local::default() };
            }
        }
        let mut chosen =
            round.locals.into_iter().filter(|local| !local.is_stated).map(|local| local.chosen);
        tree.each_mut(&mut |node| {
            if let Kind::Declare(_, r#type @ None) = &mut node.kind {
                *r#type = chosen.next().flatten();
            }
        });
    }

    /// The static type of an expression, if it is known. `local` gives those of locals.
    pub fn type_of(
        &self,
        node: &Node,
        local: &impl Fn(&Rc<Variable>) -> Option<Type>,
    ) -> Option<Type> {
        use Opcode::*;
        let operand = |position| self.type_of(node.children.get(position)?, local);
        match &node.kind {
            Kind::Constant(constant) => Some(constant.r#type.clone()),
            Kind::This => Some(self.this.clone()),
            Kind::TypeOf(_) => self.program.built_in("Type"),
            Kind::Symbol(variable) if variable.origin == Origin::ScopedLocal => local(variable),
            Kind::Symbol(variable) => {
                let parameter = self.parameters.iter().find(|(_, name)| {
                    variable.origin == Origin::Parameter && *name == variable.name
                });
                parameter.map(|(r#type, _)| r#type).or(variable.r#type.as_ref()).cloned()
            }
            Kind::Index(setter) if setter.name == "set_Item" => setter.parameters.last().cloned(),
            Kind::Get(member)
            | Kind::Call(member)
            | Kind::StaticCall(member)
            | Kind::Index(member) => member.r#type.clone(),
            Kind::New(r#type, _)
            | Kind::Cast(r#type, _)
            | Kind::As(r#type)
            | Kind::Object(Some(r#type)) => Some(r#type.clone()),
            Kind::Operator(Add | Subtract | Multiply | Divide | Modulo | Negate, r#type) => {
                Some(r#type.clone()).filter(|known| !known.is_like("DateTime"))
            }
            Kind::Operator(..) | Kind::Is(_) => self.program.built_in("Boolean"),
            Kind::Assign | Kind::Trigger | Kind::Coalesce => operand(0),
            Kind::Conditional => operand(1).filter(|first| {
                node.children.get(2).is_some_and(|last| last.kind == Kind::Null)
                    || operand(2).as_ref() == Some(first)
            }),
            _ => None,
        }
    }

    fn meets(&self, candidate: &Type, demand: &Demand) -> bool {
        let accepts = |wanted, given| self.program.accepts(wanted, given) != Some(false);
        match demand {
            Demand::Argument(wanted) if wanted.is_like("Object") => {
                candidate.is_like("Object") || !candidate.is_like(&candidate.name)
            }
            Demand::Fits(wanted) | Demand::Argument(wanted) | Demand::Exactly(wanted) => {
                accepts(wanted, candidate)
            }
            Demand::Has(member) if candidate.is_foreign() => !member.owner.is("Object"),
            Demand::Has(member) => {
                *candidate == member.owner
                    || self
                        .program
                        .declarer(candidate, &member.name)
                        .is_none_or(|found| found.as_ref() == Some(&member.owner.linked))
            }
            Demand::Related(other) => accepts(other, candidate) || accepts(candidate, other),
            Demand::Unknown => true,
        }
    }

    fn choose(&self, local: &Local) -> Option<Type> {
        let mut bounds = Vec::new();
        for demand in &local.demands {
            match demand {
                Demand::Exactly(exact) => return Some(exact.clone()),
                Demand::Fits(bound) | Demand::Argument(bound) => bounds.push(bound.clone()),
                Demand::Has(member) => bounds.push(member.owner.clone()),
                Demand::Related(_) | Demand::Unknown => {}
            }
        }
        // A value whose type is not known may fit nothing narrower than what the uses demand.
        let trusts_values =
            local.values.iter().all(Option::is_some) || local.demands.contains(&Demand::Unknown);
        let values =
            local.values.iter().flatten().filter(|_| trusts_values).take(MOST_DEMANDS).cloned();
        bounds.sort_by_key(|bound| bound.is_like("Object"));
        let candidates: Vec<_> =
            values.chain(bounds.iter().cloned()).chain(self.program.built_in("Object")).collect();
        let is_possible = |candidate: &&Type| {
            is_identifier(&candidate.name)
                && (!local.is_nullable || self.program.is_nullable(candidate))
                && local
                    .values
                    .iter()
                    .flatten()
                    .all(|value| self.program.accepts(candidate, value) != Some(false))
                && local.demands.iter().all(|demand| self.meets(candidate, demand))
        };
        candidates.iter().find(is_possible).or(bounds.first()).or(candidates.last()).cloned()
    }
}

impl Round<'_> {
    fn position(&self, variable: &Rc<Variable>) -> Option<usize> {
        self.visible
            .iter()
            .rev()
            .find(|(known, _)| known == variable)
            .map(|&(_, position)| position)
    }

    fn local_mut(&mut self, node: &Node) -> Option<&mut Local> {
        let (Kind::Symbol(variable) | Kind::Declare(variable, _)) = &node.kind else { return None };
        self.position(variable).and_then(|position| self.locals.get_mut(position))
    }

    fn type_of(&self, node: &Node) -> Option<Type> {
        self.typer
            .type_of(node, &|variable| self.locals.get(self.position(variable)?)?.chosen.clone())
    }

    fn assign(&mut self, target: &Node, value: Option<&Node>, result: Option<&Type>) {
        let value = value.filter(|value| value.kind != Kind::Null);
        let (given, wanted) = (value.map(|value| self.type_of(value)), self.type_of(target));
        let wanted = wanted.or_else(|| self.local_mut(target)?.chosen.clone());
        if let Some(local) = self.local_mut(target) {
            local.is_nullable |= given.is_none();
            local.values.extend(given);
        }
        if let Some(value) = value {
            self.visit(value, Some(wanted.map_or(Demand::Unknown, Demand::Fits)), result);
        }
    }

    /// What `node` demands of its child at `position`, if `outer` is demanded of itself.
    fn demand(
        &self,
        node: &Node,
        position: usize,
        outer: Option<&Demand>,
        result: Option<&Type>,
    ) -> Option<Demand> {
        let boolean = || self.typer.program.built_in("Boolean").map(Demand::Fits);
        let argument = |member: &Member, position: usize| {
            member.parameters.get(position).cloned().map(if member.owner.is_foreign() {
                Demand::Argument
            } else {
                Demand::Fits
            })
        };
        let known =
            |r#type: Option<&Type>| Some(r#type.cloned().map_or(Demand::Unknown, Demand::Fits));
        match (&node.kind, position.checked_sub(1)) {
            (
                Kind::Get(member)
                | Kind::Call(member)
                | Kind::Index(member)
                | Kind::Event(Some(member)),
                None,
            ) => Some(if member.owner.is_foreign() {
                Demand::Exactly(member.owner.clone())
            } else {
                Demand::Has(member.clone())
            }),
            (Kind::Call(member) | Kind::Index(member), Some(position)) => {
                argument(member, position)
            }
            (Kind::StaticCall(member) | Kind::New(_, Some(member)), _) => {
                argument(member, position)
            }
            (Kind::Operator(_, exact) | Kind::Cast(_, Some(exact)), None) => {
                Some(Demand::Exactly(exact.clone()))
            }
            (Kind::Operator(_, left), Some(_)) => Some(Demand::Fits(left.clone())),
            (Kind::Cast(other, None) | Kind::Is(other) | Kind::As(other), _) => {
                Some(Demand::Related(other.clone()))
            }
            (Kind::If | Kind::While | Kind::Conditional, None) | (Kind::Do, Some(_)) => boolean(),
            (Kind::Conditional | Kind::Coalesce | Kind::Trigger, _) => outer.cloned(),
            (Kind::Return(_), _) => known(result),
            (Kind::Set(property), _) => known(property.r#type.as_ref()),
            (Kind::Item(property, _), _) => {
                known(property.as_ref().and_then(|property| property.items.as_ref()))
            }
            _ => None,
        }
    }

    fn visit(&mut self, node: &Node, demand: Option<Demand>, result: Option<&Type>) {
        let outer = self.visible.len();
        match (&node.kind, node.children.as_slice()) {
            (Kind::Symbol(_), _) => {
                if let Some((local, demand)) = self.local_mut(node).zip(demand) {
                    let is_new = !local.demands.contains(&demand)
                        && (local.demands.len() < MOST_DEMANDS
                            || matches!(demand, Demand::Exactly(_)));
                    local.demands.extend(is_new.then_some(demand));
                }
                return;
            }
            (Kind::Declare(variable, stated), value) => {
                self.declare(variable, stated.as_ref());
                return self.assign(node, value.first(), result);
            }
            (Kind::Assign, [target, value]) => {
                self.visit(
                    target,
                    demand.filter(|demand| matches!(demand, Demand::Exactly(_))),
                    result,
                );
                return self.assign(target, Some(value), result);
            }
            (Kind::ForEach(item, r#type), _) => self.declare(item, Some(r#type)),
            _ => {}
        }
        let wanted = if let (Kind::Script, Some(Demand::Fits(wanted))) = (&node.kind, &demand) {
            Some(wanted)
        } else {
            result
        };
        for (position, child) in node.children.iter().enumerate() {
            self.visit(child, self.demand(node, position, demand.as_ref(), wanted), wanted);
        }
        self.visible.truncate(outer);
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
        self.met = self.met.saturating_add(1);
    }
}
