//! The types that are built into Iris.

mod conversion;
mod table;
mod values;

pub(super) use self::conversion::color_of_parts;
pub(super) use self::table::{BuiltIn, Member, MemberKind, Trait};
