//! The types of values, and which of them can stand for each other.

use crate::layout::DataType;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Type {
    pub data: DataType,
    /// Which record or array it is, if it is one and that is known.
    pub of: Option<CompositeId>,
}

/// A record or an array type of a [`Scope`](super::scope::Scope).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CompositeId(pub u32);

/// A signature of a scope. Functions that are called alike share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SignatureId(pub u32);

/// A type, unless it is declared in a package that is not at hand.
pub(crate) type Declared = Option<Type>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Option<Declared>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Parameter {
    pub ty: Declared,
    pub is_by_reference: bool,
}

impl Parameter {
    /// The type of what the caller pushes.
    pub fn passed(self) -> Declared {
        if self.is_by_reference { Some(DataType::Ref.into()) } else { self.ty }
    }
}

impl From<DataType> for Type {
    #[inline]
    fn from(data: DataType) -> Self {
        Self { data, of: None }
    }
}

impl Type {
    /// Whether a value of one can be used as the other.
    #[inline]
    pub fn fits(self, other: Self) -> bool {
        class(self.data) == class(other.data)
            && (self.of == other.of || self.of.is_none() || other.of.is_none())
    }
}

#[inline]
pub(super) fn fit(a: Declared, b: Declared) -> bool {
    a.zip(b).is_none_or(|(a, b)| a.fits(b))
}

/// The one type that stands for all that the compiler mixes with `data`: the integers of a width,
/// with booleans among the bytes and references among the longest.
#[inline]
pub(crate) fn class(data: DataType) -> DataType {
    use DataType::*;
    match data {
        U8 | Boolean => I8,
        U16 => I16,
        U32 => I32,
        U64 | Ref => I64,
        other => other,
    }
}

impl DataType {
    /// How many bytes the VM gives a value that is no record or array.
    pub(crate) fn size(self) -> usize {
        match class(self) {
            Self::I8 => 1,
            Self::I16 => 2,
            Self::I32 | Self::F32 => 4,
            _ => 8,
        }
    }

    pub(super) fn is_integer(self) -> bool {
        use DataType::*;
        matches!(self, I8 | I16 | I32 | I64 | U8 | U16 | U32 | U64)
    }

    /// Whether the VM has no code to move or compute values of it.
    pub(super) fn is_ignored_by_the_vm(self) -> bool {
        self == Self::Character || !(self.is_scalar() || self.is_composite())
    }
}
