//! Text on its way in: decoding, lexing, suggestions, and the places of things in it.

mod decode;
mod lexer;
mod lines;
mod look_alikes;
mod names;
mod number;
mod quoted;
mod source_map;
mod token;

pub use self::decode::decode_text;
pub(crate) use self::decode::{CTRL_Z, decode_unmarked_as, is_text};
pub(crate) use self::lexer::Lexer;
pub(crate) use self::lines::{Statement, statements};
pub(crate) use self::look_alikes::{escaped_utf8, look_alike, review};
pub use self::names::nearest;
pub(crate) use self::names::{Named, is_word, suggestion, unknown};
pub(crate) use self::number::{boolean, float, integer, is_hex_float};
pub(crate) use self::quoted::{unclosed_string, unknown_escape};
pub(crate) use self::source_map::SourceMap;
pub(crate) use self::token::{Syntax, Token};
