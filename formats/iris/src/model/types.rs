//! A type whose name has been resolved.

use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashMap;

use super::assembly::{Assembly, Category, Class, Enumeration};
use super::interface::{Declaration, Definition, ExportId, ExportTag, Home, Interface, TypeName};
use crate::builtins::{BuiltIn, Trait};
use crate::name::Name;
use crate::syntax::tree::Tag;
use crate::uri::CORE_ASSEMBLY;

/// A file that has been reached, and how the file at the centre of its world would name it.
#[derive(Clone)]
pub struct File {
    pub interface: Arc<Interface>,
    pub(super) home: Home,
    /// The module that it was found in, unless it lies with the file at the centre.
    pub module: Option<Name>,
}

/// A type that markup declares.
#[derive(Clone)]
pub struct Export {
    pub file: File,
    pub id: ExportId,
}

impl Export {
    fn declaration(&self) -> Option<&Declaration> {
        self.file.interface.exports.get(self.id.0)
    }

    pub fn name(&self) -> Name {
        self.declaration().map(|it| it.name.clone()).unwrap_or_default()
    }

    pub fn kind(&self) -> ExportTag {
        self.declaration().map_or(ExportTag::Class, |it| it.kind)
    }

    pub fn definition(&self) -> Option<&Definition> {
        self.declaration()?.definition.as_ref()
    }

    /// Its markup, unless its file is compiled.
    pub fn tag(&self) -> Option<&Tag> {
        let source = self.file.interface.source.as_ref()?;
        source.tree.definitions.get(*source.exports.get(self.id.0)?)
    }
}

impl PartialEq for Export {
    fn eq(&self, other: &Self) -> bool {
        // The file at the centre can also have been read as a neighbour.
        let (this, that) = (&self.file.interface, &other.file.interface);
        self.id == other.id
            && (Arc::ptr_eq(this, that)
                || (this.file_name.is_some()
                    && this.file_name == that.file_name
                    && self.file.module == other.file.module))
    }
}

/// A class of an assembly, with the arguments of a generic one.
#[derive(Clone)]
pub struct Instance {
    pub assembly: Arc<Assembly>,
    pub class: Arc<Class>,
    pub(super) arguments: Vec<Type>,
}

impl PartialEq for Instance {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.class, &other.class)
            && self.arguments.len() == other.arguments.len()
            && self.arguments.iter().zip(&other.arguments).all(|(a, b)| a.is_same(b))
    }
}

/// What is known about a type besides its name.
#[derive(Clone, PartialEq)]
pub enum Meaning {
    BuiltIn(&'static BuiltIn),
    Markup(Export),
    Managed(Instance),
    /// A .NET array, and the type of its elements.
    Array(Type),
    /// A .NET type that no value of markup has, such as that of an `out` parameter.
    Unusable,
    /// It is in a .NET assembly that is not at hand.
    Foreign,
    /// It is in a file that is not at hand.
    Absent,
    /// Its name leads nowhere. It may be anything, so that one wrong name gives one finding.
    Error,
}

/// The types of .NET's `System` that stand for the built-in ones of their names.
pub(super) const TWINS: [&str; 10] =
    ["Object", "Void", "Boolean", "Byte", "Char", "Int32", "Int64", "Single", "Double", "String"];

/// Two types are equal if they are written alike. [`Type::is_same`] also sees through aliases.
#[derive(Clone)]
pub struct Type(Rc<(TypeName, Meaning)>);

impl Type {
    pub fn new(name: TypeName, meaning: Meaning) -> Self {
        Self(Rc::new((name, meaning)))
    }

    /// The built-in type of that name.
    pub fn built_in(name: &str) -> Option<Self> {
        thread_local! {
            static BY_NAME: HashMap<&'static str, Type> = BuiltIn::all().iter().map(|it| {
                let name = TypeName { home: Home::BuiltIn, name: it.name.into() };
                (it.name, Type::new(name, Meaning::BuiltIn(it)))
            }).collect();
        }
        BY_NAME.with(|types| types.get(name).cloned())
    }

    /// The built-in type of a name that the code states, and so is known to be one.
    pub fn of(name: &'static str) -> Self {
        Self::built_in(name).unwrap_or_else(Self::error)
    }

    /// The type of something that has been reported.
    pub fn error() -> Self {
        Self::new(TypeName { home: Home::BuiltIn, name: "?".into() }, Meaning::Error)
    }

    pub fn is_error(&self) -> bool {
        *self.meaning() == Meaning::Error
    }

    /// How the file at the centre of its world writes it.
    pub fn written(&self) -> &TypeName {
        &self.0.0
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

    pub fn as_instance(&self) -> Option<&Instance> {
        if let Meaning::Managed(instance) = self.meaning() { Some(instance) } else { None }
    }

    pub fn category(&self) -> Option<&Category> {
        Some(&self.as_instance()?.class.category)
    }

    pub fn as_enumeration(&self) -> Option<&Enumeration> {
        if let Category::Enum(enumeration) = self.category()? { Some(enumeration) } else { None }
    }

    pub fn is_interface(&self) -> bool {
        matches!(self.category(), Some(Category::Interface))
    }

    /// Whether it is declared in markup that has not been compiled.
    pub fn is_source(&self) -> bool {
        self.as_export().is_some_and(|it| it.file.interface.source.is_some())
    }

    pub fn is_shared(&self) -> bool {
        self.as_export().and_then(Export::definition).is_some_and(|it| it.is_shared)
    }

    /// Whether a new instance of it needs `INIT`.
    pub fn needs_initializing(&self) -> bool {
        self.as_export().is_some() && !self.is_shared()
    }

    /// Whether it is a type of .NET, at hand or not.
    pub fn is_dotnet(&self) -> bool {
        use Meaning::*;
        matches!(self.meaning(), Managed(_) | Array(_) | Unusable | Foreign)
    }

    /// Whether its members and bases can be looked at.
    pub fn is_known(&self) -> bool {
        !matches!(self.meaning(), Meaning::Foreign | Meaning::Absent | Meaning::Error)
    }

    /// What its assembly calls a .NET type, even if it was reached through an alias.
    pub(super) fn declared_name(&self) -> &TypeName {
        match self.as_instance() {
            Some(instance) if instance.arguments.is_empty() => &instance.class.name,
            _ => &self.0.0,
        }
    }

    pub(super) fn is_in_core(&self) -> bool {
        self.declared_name().namespace().is_some_and(|(assembly, _)| assembly == CORE_ASSEMBLY)
    }

    /// Whether it is the type `name` of .NET's `System`.
    pub fn is_system(&self, name: &str) -> bool {
        self.declared_name().is_system(name)
    }

    /// Whether it is the built-in type called `name`.
    pub fn is(&self, name: &str) -> bool {
        self.as_built_in().is_some_and(|known| known.name == name)
    }

    /// The built-in type that it is, or whose twin in .NET it is.
    pub fn twin(&self) -> Option<&'static BuiltIn> {
        let twin = || TWINS.into_iter().find(|name| self.is_system(name)).and_then(BuiltIn::named);
        self.as_built_in().or_else(twin)
    }

    /// Whether it is the built-in type called `name`, or the type of that name in `System`.
    pub fn is_like(&self, name: &str) -> bool {
        self.is(name) || self.is_system(name)
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self == other || (self.is_known() && self.meaning() == other.meaning())
    }

    /// Whether it can be null, or is not known not to.
    pub fn may_be_null(&self) -> bool {
        match self.twin() {
            Some(known) => known.is(Trait::Nullable),
            None => !matches!(self.category(), Some(Category::Struct | Category::Enum(_))),
        }
    }

    /// Whether it is known to have a binary form.
    pub fn has_blob(&self) -> bool {
        self.twin().is_some_and(|known| known.is(Trait::Binary))
            || self.is_system("Guid")
            || self.as_enumeration().is_some_and(|it| it.over == "Int32")
    }

    /// The other name of a built-in type, such as `int`.
    pub fn keyword(&self) -> Option<&'static str> {
        self.as_built_in().filter(|_| *self.home() == Home::BuiltIn)?.keyword
    }
}

impl From<&'static BuiltIn> for Type {
    fn from(known: &'static BuiltIn) -> Self {
        Self::of(known.name)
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
