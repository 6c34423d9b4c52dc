//! The types that are built into Iris.

mod instances;
mod member;
mod table;

pub use self::member::{Access, MemberKind, Range};
pub use self::table::{BuiltIn, Trait};
