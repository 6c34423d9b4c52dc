//! The types that are built into Iris.

mod instances;
mod member;
mod table;

pub(crate) use self::member::{Access, MemberKind, Range};
pub(crate) use self::table::{BuiltIn, Trait};
