//! What the attribute notes of a declaration.

use std::fmt::{self, Display};

use binrw::Endian;
use binspect_core::Value;

use crate::scalar::{Class, Scalar};

/// A type that has the attribute [`#[explain]`](macro@crate::explain), which implements this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not explained",
    note = "put `#[explain]` above its binrw attributes"
)]
pub trait Explain {
    #[doc(hidden)]
    const TYPE: &'static Type;
}

pub struct Type {
    pub name: &'static str,
    pub magic: Option<Magic>,
    pub variants: &'static [Variant],
    /// Whether it is an enum whose variants have no fields, so that its tag is all of it.
    pub is_tag: bool,
}

impl Type {
    /// One that is read by hand.
    pub const UNDECLARED: &Self = &Self { name: "", magic: None, variants: &[], is_tag: false };

    /// The field that the tag of a variant is shown as.
    pub fn tag_name(&self) -> &'static str {
        if self.is_tag { "" } else { "tag" }
    }
}

pub struct Variant {
    pub name: &'static str,
    /// Its magic or discriminant.
    pub tag: Option<Magic>,
    /// Whether a `pre_assert` selects it.
    pub has_condition: bool,
}

/// Bytes that are known before they are read.
#[derive(Clone, Copy)]
pub enum Magic {
    Bytes(&'static [u8]),
    /// A number, with its most significant byte first.
    Number(Class, &'static [u8]),
}

impl Magic {
    #[inline]
    pub fn size(self) -> usize {
        let (Self::Bytes(bytes) | Self::Number(_, bytes)) = self;
        bytes.len()
    }

    #[inline]
    pub fn scalar(self) -> Option<Scalar> {
        match self {
            Self::Bytes(_) => None,
            Self::Number(class, bytes) => Scalar::new(class, bytes.len()),
        }
    }

    /// Its bytes as a file has them.
    pub fn encoded(self, is_big: bool) -> Vec<u8> {
        match self {
            Self::Number(_, bytes) if !is_big => bytes.iter().rev().copied().collect(),
            Self::Number(_, bytes) | Self::Bytes(bytes) => bytes.to_vec(),
        }
    }

    /// Whether `found` is it with the most significant byte first, if it is it at all. Where both
    /// orders give the same bytes, the answer is `is_big`.
    #[inline]
    pub fn order_in(self, found: &[u8], is_big: bool) -> Option<bool> {
        match self {
            Self::Bytes(bytes) => (bytes == found).then_some(is_big),
            Self::Number(_, bytes) => {
                match (bytes.iter().eq(found), bytes.iter().rev().eq(found)) {
                    (true, true) => Some(is_big),
                    (false, false) => None,
                    (as_big, _) => Some(as_big),
                }
            }
        }
    }

    /// `found` in its notation.
    pub fn show(self, found: &[u8], is_big: bool) -> String {
        match self.scalar().filter(|scalar| scalar.size() == found.len()) {
            Some(scalar) => match scalar.decode(found, is_big) {
                Value::Unsigned(number) if number > u8::MAX.into() => format!("{number:#x}"),
                value => value.to_string(),
            },
            None => format!("\"{}\"", found.escape_ascii()),
        }
    }
}

impl Display for Magic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.show(&self.encoded(true), true))
    }
}

/// How the bytes of a field get to its type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// By the type's own `BinRead`, so its bytes are laid out as the type says.
    Plain,
    /// Through a parser or a stream of which nothing is known.
    Custom,
    UntilEof,
    /// By a parser of `FilePtr`'s.
    Pointer,
}

/// The directives of a field that bear on its spans.
pub struct Directives {
    pub magic: Option<Magic>,
    pub endian: Option<Endian>,
    pub reading: Reading,
    /// Whether it is read through `take_seek`, which stops before the end of a whole file is found.
    pub is_bounded: bool,
    /// `repr`
    pub is_converted: bool,
    /// `try`
    pub may_fail: bool,
    /// `restore_position`
    pub returns: bool,
    /// `seek_before`
    pub seeks: bool,
    pub pads_before: bool,
    pub pads_after: bool,
}

impl Directives {
    pub const CUSTOM: &Self = &Self {
        magic: None,
        endian: None,
        reading: Reading::Custom,
        is_bounded: false,
        is_converted: false,
        may_fail: false,
        returns: false,
        seeks: false,
        pads_before: false,
        pads_after: false,
    };

    pub const NONE: &Self = &Self { reading: Reading::Plain, ..*Self::CUSTOM };

    /// Whether the field is read as its type, with nothing before it.
    #[inline]
    pub fn is_bare(&self) -> bool {
        self.reading == Reading::Plain && self.magic.is_none() && !self.is_converted
    }
}
