//! What UIX means to Iris, the framework that runs it. Nothing here knows the bytes of a file.
//!
//! A file offers an [`Interface`]. A [`World`] resolves the names in it to [`Type`]s, among the
//! other files, the .NET [assemblies](Assembly) and the [built-in types](BuiltIn), and answers all
//! questions about types and members.
//!
//! This crate is internal: use `binspect-formats`.
#![allow(missing_docs, reason = "it is no API, and a member's name can say all")]

mod builtins;
pub mod codes;
mod model;
mod name;
pub mod syntax;
pub mod uri;
mod value;

pub use self::builtins::{Access, BuiltIn, MemberKind, Range, Trait};
pub use self::model::{
    Alias, Assembly, Category, Class, ClassId, ClassMember, Declaration, DeclaredMember,
    Definition, End, Enumeration, Export, ExportId, ExportTag, File, Fit, Form, Home, Interface,
    Lookup, Meaning, Member, Module, Modules, Reach, Section, Signature, Sought, Symbol, Type,
    TypeId, TypeName, Unresolved, World, unresolved, whence,
};
pub use self::name::Name;
pub use self::uri::Uri;
pub use self::value::{Identity, Interpolation, Value, color_of_parts};
