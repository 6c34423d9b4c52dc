//! A type whose name has been resolved.

use std::rc::Rc;
use std::sync::Arc;

use super::interface::{Declaration, Definition, ExportId, Home, Interface, Kind, TypeName};
use crate::iris::builtins::{BuiltIn, Trait};
use crate::iris::name::Name;
use crate::iris::uri;

/// A file that has been reached, and how the file at the centre of its world would name it.
#[derive(Clone)]
pub(crate) struct File {
    pub interface: Arc<Interface>,
    pub(super) home: Home,
}

#[derive(Clone)]
pub(crate) struct Export {
    pub file: File,
    pub(super) id: ExportId,
}

impl Export {
    fn declaration(&self) -> Option<&Declaration> {
        self.file.interface.exports.get(self.id.0)
    }

    pub fn name(&self) -> Name {
        self.declaration().map(|it| it.name.clone()).unwrap_or_default()
    }

    pub fn kind(&self) -> Kind {
        self.declaration().map_or(Kind::Class, |it| it.kind)
    }

    pub fn definition(&self) -> Option<&Definition> {
        self.declaration()?.definition.as_ref()
    }
}

impl PartialEq for Export {
    fn eq(&self, other: &Self) -> bool {
        // The file at the centre can also have been read as a neighbour.
        let (this, that) = (&self.file.interface, &other.file.interface);
        self.id == other.id
            && (Arc::ptr_eq(this, that)
                || (this.file_name.is_some() && this.file_name == that.file_name))
    }
}

/// What is known about a type besides its name.
#[derive(Clone, PartialEq)]
pub(crate) enum Meaning {
    BuiltIn(&'static BuiltIn),
    Markup(Export),
    /// It is in a .NET assembly.
    Foreign,
    /// It is in a file that is not at hand.
    Absent,
    /// Its name leads nowhere. It may be anything, so that one wrong name gives one finding.
    Error,
}

/// The types of .NET's `System` that stand for the built-in ones of their names.
const TWINS: [&str; 10] =
    ["Object", "Void", "Boolean", "Byte", "Char", "Int32", "Int64", "Single", "Double", "String"];

/// Two types are equal if they are written alike. [`Type::is_same`] also sees through aliases.
#[derive(Clone)]
pub(crate) struct Type(Rc<(TypeName, Meaning)>);

impl Type {
    pub fn new(name: TypeName, meaning: Meaning) -> Self {
        Self(Rc::new((name, meaning)))
    }

    /// The built-in type of that name.
    pub fn built_in(name: &str) -> Option<Self> {
        BuiltIn::named(name).map(Self::from)
    }

    pub fn name(&self) -> &Name {
        &self.0.0.name
    }

    pub fn home(&self) -> &Home {
        &self.0.0.home
    }

    pub fn meaning(&self) -> &Meaning {
        &self.0.1
    }

    pub fn as_built_in(&self) -> Option<&'static BuiltIn> {
        if let Meaning::BuiltIn(known) = self.meaning() { Some(known) } else { None }
    }

    pub fn as_export(&self) -> Option<&Export> {
        if let Meaning::Markup(export) = self.meaning() { Some(export) } else { None }
    }

    pub fn is_foreign(&self) -> bool {
        *self.meaning() == Meaning::Foreign
    }

    /// Whether its members and bases can be looked at.
    pub fn is_known(&self) -> bool {
        matches!(self.meaning(), Meaning::BuiltIn(_) | Meaning::Markup(_))
    }

    /// Whether it is the built-in type called `name`.
    pub fn is(&self, name: &str) -> bool {
        self.as_built_in().is_some_and(|known| known.name == name)
    }

    /// The built-in type that it is, or whose twin in .NET it is.
    pub fn twin(&self) -> Option<&'static BuiltIn> {
        match self.home() {
            Home::Uri(uri) if uri::is_system(uri) && TWINS.contains(&&**self.name()) => {
                BuiltIn::named(self.name())
            }
            _ => self.as_built_in(),
        }
    }

    /// Whether it is the built-in type called `name`, or the type of that name in `System`.
    pub fn is_like(&self, name: &str) -> bool {
        self.is(name)
            || (*self.name() == name
                && matches!(self.home(), Home::Uri(uri) if uri::is_system(uri)))
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self == other || (self.is_known() && self.meaning() == other.meaning())
    }

    /// Whether it can be null, or is not known not to.
    pub fn may_be_null(&self) -> bool {
        self.twin().is_none_or(|known| known.is(Trait::Nullable))
    }

    /// The other name of a built-in type, such as `int`.
    pub fn keyword(&self) -> Option<&'static str> {
        self.as_built_in().filter(|_| *self.home() == Home::BuiltIn)?.keyword
    }
}

impl From<&'static BuiltIn> for Type {
    fn from(known: &'static BuiltIn) -> Self {
        Self::new(
            TypeName { home: Home::BuiltIn, name: known.shared_name() },
            Meaning::BuiltIn(known),
        )
    }
}

impl From<Export> for Type {
    fn from(export: Export) -> Self {
        let name = TypeName { home: export.file.home.clone(), name: export.name() };
        Self::new(name, Meaning::Markup(export))
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        self.0.0 == other.0.0
    }
}
