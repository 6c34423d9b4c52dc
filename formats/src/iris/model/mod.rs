//! The one model of types and members, for the loader's checks and the decompiler alike.

mod assembly;
mod fit;
mod interface;
mod lineage;
mod managed;
mod members;
mod modules;
mod outline;
mod types;
mod world;

pub(crate) use self::assembly::{
    Assembly, Category, Class, ClassId, ClassMember, Enumeration, Signature,
};
pub(crate) use self::interface::{
    Alias, Declaration, DeclaredMember, Definition, ExportId, Home, Interface, Kind, TypeId,
    TypeName,
};
pub(crate) use self::lineage::End;
pub(crate) use self::members::{Key, Member, Reach};
pub(crate) use self::modules::{Lookup, Module, Modules};
pub(crate) use self::types::{Export, Meaning, Type};
pub(crate) use self::world::{Unresolved, World};
