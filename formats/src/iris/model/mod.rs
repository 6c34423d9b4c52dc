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

pub(crate) use self::assembly::{
    Assembly, Category, Class, ClassId, ClassMember, Enumeration, Signature,
};
pub(crate) use self::fit::Fit;
pub(crate) use self::interface::{
    Alias, Declaration, DeclaredMember, Definition, ExportId, ExportTag, Home, Interface, Section,
    Symbol, TypeId, TypeName,
};
pub(crate) use self::lineage::End;
pub(crate) use self::member::Member;
pub(crate) use self::members::{Reach, Sought};
pub(crate) use self::modules::{Form, Lookup, Module, Modules};
pub(crate) use self::types::{Export, File, Meaning, Type};
pub(crate) use self::unresolved::{unresolved, whence};
pub(crate) use self::world::{Unresolved, World};
