//! A .NET assembly as UIX sees it, with the names of types not yet resolved.

use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use super::interface::TypeName;
use crate::builtins::{Access, MemberKind};
use crate::name::Name;

/// A position among the classes of an assembly.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ClassId(pub usize);

/// A type as an assembly states it.
pub enum Signature {
    Own(ClassId),
    Named(TypeName),
    Array(Box<Self>),
    /// A generic type, and its arguments.
    Instance(Box<Self>, Vec<Self>),
    /// A type parameter of the class, by its position.
    Parameter(usize),
    MethodParameter(usize),
    /// A pointer, a reference or a matrix, by the mark after its name. Markup has no such value.
    Unusable(Box<Self>, &'static str),
}

/// What kind of type a [`Class`] is.
pub enum Category {
    Class,
    Interface,
    Struct,
    Enum(Enumeration),
}

/// The members of a .NET enum.
pub struct Enumeration {
    /// The type of its numbers, in `System`.
    pub over: &'static str,
    pub members: Vec<(Name, i128)>,
    /// Made on first use. The names of the Zune's strings are an enum of thousands.
    numbers: OnceLock<HashMap<Name, i128>>,
}

impl Enumeration {
    pub fn new(over: &'static str, members: Vec<(Name, i128)>) -> Self {
        Self { over, members, numbers: OnceLock::new() }
    }

    /// The number of the first member called `name`.
    pub fn number_of(&self, name: &Name) -> Option<i128> {
        self.numbers.get_or_init(|| self.members.iter().rev().cloned().collect()).get(name).copied()
    }
}

/// A type that an assembly defines.
pub struct Class {
    /// One that lies within another is `Outer+Inner`.
    pub name: TypeName,
    pub is_public: bool,
    pub category: Category,
    pub base: Option<Signature>,
    pub interfaces: Vec<Signature>,
    /// The public ones that it declares, each kind in the order of the metadata.
    pub members: Vec<ClassMember>,
}

/// A member as its assembly states it.
pub struct ClassMember {
    pub kind: MemberKind,
    /// That of a constructor is empty.
    pub name: Name,
    pub access: Access,
    pub parameters: Vec<Signature>,
    /// The type of a property, or of a method's result.
    pub ty: Option<Signature>,
}

/// What an assembly has under a name.
pub(super) enum TypeEntry {
    Class(ClassId),
    Forwarded(TypeName),
}

/// The types that a .NET assembly defines or forwards.
pub struct Assembly {
    pub name: String,
    pub(super) classes: Vec<Arc<Class>>,
    /// By their names with their namespaces.
    entries: HashMap<String, TypeEntry>,
}

impl Assembly {
    pub fn new(name: &str, classes: Vec<Class>, forwarded: Vec<TypeName>) -> Self {
        let forwarded =
            forwarded.into_iter().map(|name| (name.dotted(), TypeEntry::Forwarded(name)));
        let own =
            (0..).zip(&classes).map(|(at, it)| (it.name.dotted(), TypeEntry::Class(ClassId(at))));
        let entries = forwarded.chain(own).collect();
        Self {
            name: name.to_owned(),
            classes: classes.into_iter().map(Arc::new).collect(),
            entries,
        }
    }

    pub(super) fn entry(&self, dotted: &str) -> Option<&TypeEntry> {
        self.entries.get(dotted)
    }

    pub fn public_classes(&self) -> impl Iterator<Item = &Class> + Clone {
        self.classes.iter().map(|class| &**class).filter(|class| class.is_public)
    }
}
