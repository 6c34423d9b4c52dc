//! The types that are built into Iris.

mod enums;

pub(super) use self::enums::Enum;
