//! The one model of types and members, for the loader's checks, the compiler and the decompiler alike.

mod assembly;
mod dependencies;
mod fit;
mod interface;
mod lineage;
mod managed;
mod member;
mod members;
mod modules;
mod outline;
mod overloads;
mod rules;
mod source;
mod types;
mod unresolved;
mod world;

pub use self::assembly::{Assembly, Category, Class, ClassId, ClassMember, Enumeration, Signature};
pub use self::fit::Fit;
pub use self::interface::{
    Alias, Declaration, DeclaredMember, Definition, ExportId, ExportTag, Home, Interface, Section,
    Symbol, TypeId, TypeName,
};
pub use self::lineage::End;
pub use self::member::Member;
pub use self::members::{Reach, Sought};
pub use self::modules::{Form, Lookup, Module, Modules};
pub use self::types::{Export, File, Meaning, Type};
pub use self::unresolved::{unresolved, whence};
pub use self::world::{Unresolved, World};
