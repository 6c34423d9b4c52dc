//! The bases of a type.

use binspect_core::limits;

use super::assembly::Category;
use super::types::{Export, Meaning, Type};
use super::world::World;
use crate::builtins::BuiltIn;

/// A type and its bases, nearest first. The built-in ones come last, even after a gap.
pub struct Lineage {
    pub types: Vec<Type>,
    pub end: End,
}

/// Why the bases that a file or an assembly states go no further.
#[derive(Clone, PartialEq)]
pub enum End {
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

    /// Whether all that is not at hand is the root of .NET's classes or structs, which adds little.
    pub(super) fn lacks_only_object(&self) -> bool {
        matches!(&self.end, End::Unknown(it) if it.is_system("Object") || it.is_system("ValueType"))
    }

    pub fn exports(&self) -> impl Iterator<Item = &Export> {
        self.types.iter().map_while(Type::as_export)
    }

    pub fn contains(&self, ty: &Type) -> bool {
        self.types.iter().any(|known| known.is_same(ty)) || self.end == End::Unknown(ty.clone())
    }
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
            _ => (self.managed_lineage(ty), None),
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

    fn managed_lineage(&self, first: &Type) -> Lineage {
        let (mut types, mut next) = (Vec::new(), first.clone());
        let end = loop {
            if types.len() > limits::UIX_CHAIN {
                break End::TooLong;
            }
            let base = match next.meaning() {
                Meaning::Managed(it) => match (&it.class.category, &it.class.base) {
                    (Category::Interface, _) => Some(self.core("System.Object")),
                    (_, base) => base.as_ref().map(|base| self.stated(it, base)),
                },
                Meaning::Array(_) => Some(self.core("System.Array")),
                Meaning::Unusable => None,
                _ => break End::Unknown(next),
            };
            types.push(next);
            let Some(base) = base else { break End::Root };
            next = base;
        };
        Lineage { types, end }
    }
}
