//! A member of a type, with the types in it resolved.

use std::rc::Rc;

use binspect_core::clip;

use super::types::Type;
use crate::builtins::{Access, Range};
use crate::name::Name;

/// The members of one name, unless the type is not known well enough to tell.
pub(crate) type Overloads = Option<Rc<[Rc<Member>]>>;

/// A property, method, constructor or event.
#[derive(Clone, PartialEq)]
pub struct Member {
    pub owner: Type,
    pub name: Name,
    pub parameters: Vec<Type>,
    /// The type of a property or of a method's result, if it is known.
    pub ty: Option<Type>,
    /// The type of the items of a list, if it is known.
    pub items: Option<Type>,
    pub range: Option<Range>,
    pub access: Access,
    /// It has one if it was looked for by that.
    pub virtual_id: Option<i32>,
}

impl Member {
    /// One of which only the name is known.
    pub fn named(owner: Type, name: Name) -> Self {
        Self {
            owner,
            name,
            parameters: Vec::new(),
            ty: None,
            items: None,
            range: None,
            access: Access::empty(),
            virtual_id: None,
        }
    }

    /// The types of its parameters in brackets, for a message.
    pub fn parameter_list(&self) -> String {
        const SHOWN: usize = 16;
        let names = self.parameters.iter().take(SHOWN).map(|it| clip(it.name()).0);
        format!("({})", names.collect::<Vec<_>>().join(", "))
    }

    /// Whether its parameters have the very types of those of `other`.
    pub fn has_parameters_of(&self, other: &Self) -> bool {
        self.parameters.len() == other.parameters.len()
            && self.parameters.iter().zip(&other.parameters).all(|(a, b)| a.is_same(b))
    }

    /// Whether a call of it pushes nothing. One of a void .NET method pushes null.
    pub fn is_void(&self) -> bool {
        self.ty.as_ref().is_some_and(|ty| ty.is("Void"))
    }
}
