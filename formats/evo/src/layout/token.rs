//! The token table, which holds all names.

use std::io::{Read, Seek};

use binrw::{BinRead, BinResult, BinWrite};
use binspect_core::wire::{self, Field, Trace, UntilZero, layout, scalars};
use binspect_core::{Role, Value};

use super::sequences::{Tagged, While};
use super::tags::{End, TokenKind, TokenTag};

layout! {
    /// An entry of the token table.
    #[bw(assert(!text.contains(&0), "a zero byte would end the text of a token early"))]
    pub record Token at range {
        /// Whether it is a text or a path.
        kind: TokenKind,
        /// Its position in the table.
        index: TokenNumber,
        /// The UTF-8 of a text.
        #[br(if(kind == TokenKind::Text))]
        text: Vec<u8> as UntilZero,
        /// The parts of a path, whose names are joined by dots.
        #[br(if(kind == TokenKind::Path))]
        parts: Vec<TokenRef> as While<TokenRef>,
        /// Ends the text or the parts.
        end: End,
    }
}

scalars! {
    /// The position of a token in the table, which the token states itself.
    TokenNumber(u64): Size;
}

impl Tagged for Token {
    fn starts_with(byte: u8) -> bool {
        TokenKind::from_number(byte).is_some()
    }
}

/// A reference to a token.
#[derive(BinRead, BinWrite, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TokenRef {
    /// Says that a token follows.
    pub tag: TokenTag,
    /// The position of the token in the table.
    pub index: u64,
}

impl TokenRef {
    pub(crate) const SIZE: usize = size_of::<u8>() + size_of::<u64>();

    pub(crate) fn new(index: usize) -> Self {
        Self { tag: TokenTag::Tag, index: index as u64 }
    }
}

/// The dump shows both fields as one span.
impl Field for TokenRef {
    type Args<'a> = ();

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (): (),
    ) -> BinResult<Self> {
        let (start, quiet) = (wire::position(reader)?, Trace::SILENT);
        let token = Self { tag: quiet.read(reader, ())?, index: quiet.read(reader, ())? };
        trace.span::<Self>(
            start..wire::position(reader)?,
            Role::Reference,
            Value::Unsigned(token.index),
            "",
        );
        Ok(token)
    }
}

impl Tagged for TokenRef {
    fn starts_with(byte: u8) -> bool {
        TokenTag::from_number(byte).is_some()
    }
}
