//! What UIX means to Iris, the framework that runs it. Nothing here knows the bytes of a file.
//!
//! A file offers an [`Interface`]. A [`World`] resolves the names in it to [`Type`]s, among the
//! other files and the [built-in types](BuiltIn), and answers all questions about types and members.

mod builtins;
mod model;
mod name;
pub(crate) mod syntax;
pub(crate) mod uri;
mod value;

pub(crate) use self::builtins::{BuiltIn, MemberKind, Trait};
pub(crate) use self::model::{
    Alias, Declaration, DeclaredMember, Definition, End, Export, ExportId, Home, Interface, Key,
    Kind, Meaning, Member, Modules, Reach, Type, TypeId, TypeName, Unresolved, World,
};
pub(crate) use self::name::Name;
pub(crate) use self::uri::Uri;
pub(crate) use self::value::{Interpolation, Value, color_of_parts};
