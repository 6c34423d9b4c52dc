//! What the code demands of the types of locals.

use std::rc::Rc;

use binspect_iris::{Member, MemberKind, Type, World};

use super::any_event;

/// The type of an expression, which may depend on those of locals.
#[derive(Clone)]
pub(super) enum Term {
    Known(Type),
    /// That of the local with this number.
    Local(usize),
    /// The one that all others fit, as of the arms of `? :` or the values that a body returns.
    Widest(Rc<[Term]>),
}

impl Term {
    /// What it is if the locals have the types `chosen`. There is none if the compiler finds none.
    pub fn ty(&self, world: &World<'_>, chosen: &[Type]) -> Option<Type> {
        match self {
            Self::Known(ty) => Some(ty.clone()),
            Self::Local(local) => chosen.get(*local).cloned(),
            Self::Widest(all) => {
                let mut types = all.iter().map(|it| it.ty(world, chosen));
                let first = types.next()??;
                types.try_fold(first, |widest, next| world.wider(&widest, &next?))
            }
        }
    }

    /// Visits the known types and the locals that it is made of.
    pub fn each_leaf(&self, visit: &mut impl FnMut(&Self)) {
        match self {
            Self::Widest(all) => all.iter().for_each(|it| it.each_leaf(visit)),
            leaf => visit(leaf),
        }
    }
}

pub(super) enum Demand {
    /// There is such a type.
    Exists(Term),
    Exactly(Term, Type),
    Fits {
        given: Term,
        wanted: Term,
    },
    /// It is cast to this type without a conversion.
    Related(Term, Type),
    Nullable(Term),
    HasEvent(Term),
    /// The name of `member` means that one, for this object and these arguments.
    Finds {
        member: Rc<Member>,
        kind: MemberKind,
        object: Term,
        arguments: Vec<Term>,
    },
}

/// Which overload a call may get.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Overload {
    First,
    /// Any that takes the arguments. Iris prefers one of .NET that the file has called before.
    Any,
}

impl Demand {
    fn terms(&self) -> impl Iterator<Item = &Term> {
        let (first, more) = match self {
            Self::Exists(term)
            | Self::Exactly(term, _)
            | Self::Related(term, _)
            | Self::Nullable(term)
            | Self::HasEvent(term) => (term, &[][..]),
            Self::Fits { given, wanted } => (given, std::slice::from_ref(wanted)),
            Self::Finds { object, arguments, .. } => (object, &arguments[..]),
        };
        [first].into_iter().chain(more)
    }

    /// The locals that it is about, in order.
    pub fn locals(&self) -> Vec<usize> {
        let mut locals = Vec::new();
        for term in self.terms() {
            term.each_leaf(&mut |leaf| {
                if let Term::Local(local) = leaf {
                    locals.push(*local);
                }
            });
        }
        locals.sort_unstable();
        locals.dedup();
        locals
    }

    /// What is not at hand meets every demand.
    pub fn is_met(&self, world: &World<'_>, chosen: &[Type], overload: Overload) -> bool {
        let types: Option<Vec<_>> = self.terms().map(|term| term.ty(world, chosen)).collect();
        let Some((ty, others)) = types.as_deref().and_then(<[_]>::split_first) else {
            return false;
        };
        match self {
            Self::Exists(_) => true,
            Self::Exactly(_, wanted) => ty.is_error() || ty.is_same(wanted),
            Self::Fits { .. } => others.iter().all(|wanted| world.may_fit(ty, wanted)),
            Self::Related(_, to) => ty.casts_unconverted(to, |a, b| world.may_fit(a, b)),
            Self::Nullable(_) => ty.may_be_null() && !ty.is("Null"),
            Self::HasEvent(_) => any_event(world, ty).is_some(),
            Self::Finds { member, kind, .. } => finds(world, (member, *kind), ty, others, overload),
        }
    }
}

fn finds(
    world: &World<'_>,
    (member, kind): (&Member, MemberKind),
    object: &Type,
    arguments: &[Type],
    overload: Overload,
) -> bool {
    let takes = |it: &Member| {
        it.parameters.len() == arguments.len()
            && arguments
                .iter()
                .zip(&it.parameters)
                .all(|(given, wanted)| world.may_fit(given, wanted))
    };
    let is_meant =
        |it: &Rc<Member>| it.owner.is_same(&member.owner) && it.has_parameters_of(member);
    takes(member)
        && match (world.overloads(object, kind, &member.name), overload) {
            (Some(all), Overload::First) => all.iter().find(|it| takes(it)).is_some_and(is_meant),
            (Some(all), Overload::Any) => object.is_same(&member.owner) || all.iter().any(is_meant),
            // A type of .NET owns even the members that it inherits.
            (None, _) if member.owner.is_dotnet() => {
                object.is_error() || object.is_same(&member.owner)
            }
            (None, _) => world.may_fit(object, &member.owner),
        }
}
