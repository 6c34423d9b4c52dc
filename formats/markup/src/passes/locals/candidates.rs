//! The types that are worth trying for each local, with those that read best first.

use binspect_iris::syntax::is_identifier;
use binspect_iris::{Meaning, Type, World};

use super::demand::{Demand, Term};

/// More types than this for one local only repeat each other.
const MOST: usize = 64;

/// The types that the code around one local mentions.
#[derive(Clone, Default)]
struct Hints {
    exact: Option<Type>,
    /// What it is given.
    values: Vec<Term>,
    /// What it is used as.
    uses: Vec<Type>,
}

/// Adds `ty`, if a local can have it.
fn add(all: &mut Vec<Type>, ty: &Type) {
    let is_usable = !(ty.is_error()
        || ty.is("Null")
        || ty.is_like("Void")
        || *ty.meaning() == Meaning::Unusable);
    if is_usable && all.len() < MOST && !all.contains(ty) {
        all.push(ty.clone());
    }
}

struct Notes(Vec<Hints>);

impl Notes {
    fn each_local(&mut self, term: &Term, mut note: impl FnMut(&mut Hints)) {
        term.each_leaf(&mut |leaf| {
            if let Term::Local(local) = leaf {
                self.0.get_mut(*local).into_iter().for_each(&mut note);
            }
        });
    }

    fn used_as(&mut self, term: &Term, ty: &Type) {
        self.each_local(term, |hints| add(&mut hints.uses, ty));
    }

    /// Notes each known type in `other` as one that the locals of `term` are used as.
    fn used_with(&mut self, term: &Term, other: &Term) {
        let mut types = Vec::new();
        other.each_leaf(&mut |leaf| {
            if let Term::Known(ty) = leaf {
                add(&mut types, ty);
            }
        });
        types.iter().for_each(|ty| self.used_as(term, ty));
    }

    fn take(&mut self, demand: &Demand) {
        match demand {
            Demand::Exactly(term @ Term::Local(_), ty) => {
                self.each_local(term, |it| it.exact = Some(ty.clone()))
            }
            Demand::Exactly(term, ty) | Demand::Related(term, ty) => self.used_as(term, ty),
            Demand::Exists(term) => self.used_with(term, term),
            Demand::Fits { given, wanted } => {
                self.used_with(given, wanted);
                self.used_with(given, given);
                self.each_local(wanted, |hints| hints.values.push(given.clone()));
            }
            Demand::Finds { member, object, arguments, .. } => {
                self.used_as(object, &member.owner);
                arguments
                    .iter()
                    .zip(&member.parameters)
                    .for_each(|(term, ty)| self.used_as(term, ty));
            }
            Demand::HasEvent(term) => self.used_as(term, &Type::of("Command")),
            Demand::Nullable(_) => {}
        }
    }
}

/// For each local, the types of its values and then those of its uses.
pub(super) fn near(count: usize, demands: &[Demand]) -> Vec<Vec<Type>> {
    let (mut notes, mut all) = (Notes(vec![Hints::default(); count]), Vec::<Vec<Type>>::new());
    demands.iter().for_each(|demand| notes.take(demand));
    for Hints { exact, values, mut uses } in notes.0 {
        let (mut given, mut is_unknown) = (Vec::new(), false);
        for value in &values {
            value.each_leaf(&mut |leaf| match leaf {
                Term::Known(ty) if ty.is_error() => is_unknown = true,
                Term::Known(ty) => add(&mut given, ty),
                Term::Local(other) => {
                    all.get(*other).into_iter().flatten().take(1).for_each(|ty| add(&mut given, ty))
                }
                Term::Widest(_) => {}
            });
        }
        uses.sort_by_key(|ty| ty.is_like("Object"));
        // A value of a type that is not at hand may fit nothing narrower than the uses.
        let (first, second) = if is_unknown { (uses, given) } else { (given, uses) };
        let mut own = Vec::new();
        for ty in first.iter().chain(&second).chain([&Type::of("Object")]) {
            ty.twin().into_iter().for_each(|twin| add(&mut own, &twin.into()));
            add(&mut own, ty);
        }
        // Any other name needs an alias.
        own.sort_by_key(|ty| !is_identifier(ty.name()));
        all.push(exact.map_or(own, |exact| vec![exact]));
    }
    all
}

/// Adds the bases of each candidate, and the candidates of the other locals of `group`.
pub(super) fn widen(world: &World<'_>, all: &mut [Vec<Type>], group: &[usize]) {
    let mut shared = Vec::new();
    group.iter().filter_map(|&local| all.get(local)).flatten().for_each(|ty| add(&mut shared, ty));
    let bases: Vec<_> = shared.iter().flat_map(|ty| world.lineage(ty).types).collect();
    for &local in group {
        if let Some(own) = all.get_mut(local) {
            bases.iter().for_each(|ty| add(own, ty));
            own.sort_by_key(|ty| !is_identifier(ty.name()));
        }
    }
}
