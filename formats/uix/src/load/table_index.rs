//! Indices, and the tables that they refer to.

use binspect_core::{RawSpan, Role};

use crate::layout::{NO_INDEX, OptionalType, Owner, PropertyRef, Str, TypeRef};
use crate::opcodes::Kind;

/// A table that indices refer to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Table {
    Strings,
    Dependencies,
    Types,
    Constructors,
    Properties,
    Methods,
    Events,
    Constants,
}

impl Table {
    pub const ALL: [Self; 8] = [
        Self::Dependencies,
        Self::Types,
        Self::Constructors,
        Self::Properties,
        Self::Methods,
        Self::Events,
        Self::Constants,
        Self::Strings,
    ];

    /// The name of its section.
    pub fn name(self) -> &'static str {
        match self {
            Self::Strings => "strings",
            Self::Dependencies => "dependencies",
            Self::Types => "types",
            Self::Constructors => "constructors",
            Self::Properties => "properties",
            Self::Methods => "methods",
            Self::Events => "events",
            Self::Constants => "constants",
        }
    }
}

/// An index into a table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TableIndex(pub Table, pub i32);

impl TableIndex {
    /// What a field of the tables refers to.
    pub fn in_field(field: &RawSpan) -> Option<Self> {
        if field.role != Role::Reference {
            return None;
        }
        let index: i32 = field.number()?;
        let table = match () {
            () if field.is::<Str>() => Table::Strings,
            () if field.is::<TypeRef>() => Table::Types,
            () if field.is::<OptionalType>() && index != i32::from(NO_INDEX) => Table::Types,
            () if field.is::<PropertyRef>() => Table::Properties,
            () if field.is::<Owner>() && Owner(field.number()?).special().is_none() => {
                Table::Dependencies
            }
            () => return None,
        };
        Some(Self(table, index))
    }

    /// What an operand refers to. Symbols are in no table of the file, but in their export.
    #[inline]
    pub fn in_operand(kind: Kind, index: u16) -> Option<Self> {
        let table = match kind {
            Kind::Type => Table::Types,
            Kind::Constructor => Table::Constructors,
            Kind::Property => Table::Properties,
            Kind::Collection if index != NO_INDEX => Table::Properties,
            Kind::Method => Table::Methods,
            Kind::Constant | Kind::Key => Table::Constants,
            Kind::Watched => Table::Events,
            _ => return None,
        };
        Some(Self(table, index.into()))
    }
}

impl From<Str> for TableIndex {
    fn from(index: Str) -> Self {
        Self(Table::Strings, index.0)
    }
}

impl From<TypeRef> for TableIndex {
    fn from(index: TypeRef) -> Self {
        Self(Table::Types, index.0.into())
    }
}
