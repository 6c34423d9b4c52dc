//! The types that declarations name.

use crate::layout::{DataType, MemberKind};

/// The types that need no declaration. The compiler knows them all, and the VM all but the last.
pub(crate) const BUILT_IN: [(&str, DataType); 11] = [
    ("boolean", DataType::Boolean),
    ("byte", DataType::I8),
    ("short", DataType::I16),
    ("integer", DataType::I32),
    ("long", DataType::I64),
    ("single", DataType::F32),
    ("double", DataType::F64),
    ("u8", DataType::U8),
    ("u32", DataType::U32),
    ("u64", DataType::U64),
    ("object", DataType::Ref),
];

/// A name without its `global.`.
pub(crate) fn local(name: &str) -> &str {
    name.strip_prefix("global.").unwrap_or(name)
}

impl DataType {
    /// How instructions hold a value of a type that needs no declaration.
    pub(crate) fn of_built_in(name: &str) -> Option<Self> {
        if name.starts_with("array.") {
            return Some(Self::Array);
        }
        BUILT_IN.iter().find(|(known, _)| *known == local(name)).map(|&(_, ty)| ty)
    }

    /// The same for a name at the top level that the VM defines.
    pub(crate) fn of_vm(name: &str) -> Option<Self> {
        BUILT_IN.iter().find(|&&(known, ty)| known == name && ty != Self::Ref).map(|&(_, ty)| ty)
    }

    /// How they hold a value of a member of `kind`, if that is a type.
    pub(crate) fn of_declared(kind: MemberKind) -> Option<Self> {
        match kind {
            MemberKind::Record => Some(Self::Record),
            MemberKind::Class | MemberKind::Interface => Some(Self::Ref),
            MemberKind::Enum => Some(Self::U32),
            _ => None,
        }
    }
}

/// The type of the elements of `array.8.global.integer`, or any other name as it is.
pub(crate) fn element(name: &str) -> &str {
    std::iter::successors(Some(name), |name| Some(name.strip_prefix("array.")?.split_once('.')?.1))
        .last()
        .unwrap_or(name)
}
