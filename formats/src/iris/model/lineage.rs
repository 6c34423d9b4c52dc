//! The bases of a type, and which types fit each other.

use super::types::{Export, Meaning, Type};
use super::world::World;
use crate::diagnostic::limits;
use crate::iris::builtins::BuiltIn;

/// A type and its bases, nearest first. The built-in ones come last, even after a gap.
pub(crate) struct Lineage {
    pub types: Vec<Type>,
    pub end: End,
}

/// Why the bases that are written in markup go no further.
#[derive(Clone, PartialEq)]
pub(crate) enum End {
    Root,
    /// This type is not at hand, cannot be read, or can be no base.
    Unknown(Type),
    Cycle,
    /// There are more than [`limits::UIX_CHAIN`].
    TooLong,
}

impl Lineage {
    pub fn is_whole(&self) -> bool {
        self.end == End::Root
    }

    pub fn exports(&self) -> impl Iterator<Item = &Export> {
        self.types.iter().map_while(Type::as_export)
    }

    pub fn contains(&self, ty: &Type) -> bool {
        self.types.iter().any(|known| known.is_same(ty)) || self.end == End::Unknown(ty.clone())
    }
}

/// Whether a value of one type can stand where another is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fit {
    Yes,
    No,
    Unknown,
}

impl World<'_> {
    pub fn lineage(&self, ty: &Type) -> Lineage {
        let (mut lineage, first_built_in) = match ty.meaning() {
            Meaning::BuiltIn(known) => {
                (Lineage { types: Vec::new(), end: End::Root }, Some(*known))
            }
            Meaning::Markup(export) => {
                (self.markup_lineage(ty), BuiltIn::named(export.kind().root()))
            }
            _ => (Lineage { types: Vec::new(), end: End::Unknown(ty.clone()) }, None),
        };
        lineage.types.extend(std::iter::successors(first_built_in, |it| it.base()).map(Type::from));
        lineage
    }

    fn markup_lineage(&self, first: &Type) -> Lineage {
        let (mut types, mut next) = (Vec::<Type>::new(), first.clone());
        let end = loop {
            let Some(export) = next.as_export() else { break End::Unknown(next) };
            if types.iter().any(|known| known.as_export() == Some(export)) {
                break End::Cycle;
            }
            if types.len() > limits::UIX_CHAIN {
                break End::TooLong;
            }
            types.push(next.clone());
            let Some(definition) = export.definition() else { break End::Unknown(next) };
            let Some(base) = definition.base else { break End::Root };
            next = self.import_of(&export.file, base);
        };
        Lineage { types, end }
    }

    /// View items, input handlers and the elements of effects have no base, and so are no Objects.
    pub fn fits(&self, given: &Type, wanted: &Type) -> Fit {
        // A twin in `System` goes wherever its built-in type does, and back.
        let [given, wanted] = [given, wanted].map(|ty| match ty.twin() {
            Some(twin) if ty.is_foreign() => twin.into(),
            _ => ty.clone(),
        });
        let is_error = |ty: &Type| *ty.meaning() == Meaning::Error;
        if given.is_same(&wanted) || (given.is_foreign() && wanted.is("Object")) {
            return Fit::Yes;
        }
        if given.is("Object") && !is_error(&wanted) {
            return Fit::No;
        }
        if !given.is_known() || !wanted.is_known() {
            return Fit::Unknown;
        }
        let lineage = self.lineage(&given);
        if lineage.contains(&wanted) || (given.is("Null") && wanted.may_be_null()) {
            Fit::Yes
        } else if lineage.is_whole() {
            Fit::No
        } else {
            Fit::Unknown
        }
    }

    /// Whether `given` is not known not to fit `wanted`.
    pub fn may_fit(&self, given: &Type, wanted: &Type) -> bool {
        self.fits(given, wanted) != Fit::No
    }
}
