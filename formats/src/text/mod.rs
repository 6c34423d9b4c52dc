//! Text on its way in and out: decoding, lexing, quoting and suggestions.

mod decode;
mod escape;
mod lexer;
mod lines;
mod names;
mod source_map;

pub use self::decode::decode_text;
pub(crate) use self::decode::is_text;
pub use self::escape::Escaped;
pub(crate) use self::escape::{
    Quoted, Shown, clip, is_hidden, is_word, push_clipped, push_display, push_number, push_quoted,
    push_separator,
};
pub(crate) use self::lexer::{Lexer, Syntax, Token, boolean, integer};
pub(crate) use self::lines::{Statement, statements};
pub(crate) use self::names::{Named, named_serde, suggestion, unknown};
pub(crate) use self::source_map::SourceMap;
