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

pub use self::decode::{CTRL_Z, decode_text, decode_unmarked_as, is_text};
pub use self::lexer::Lexer;
pub use self::lines::{Statement, statements};
pub use self::look_alikes::review;
pub(crate) use self::look_alikes::{escaped_utf8, look_alike};
pub use self::names::{
    Named, Suggest, code_named, is_device_name, is_word, nearest, suggestion, unknown,
};
pub(crate) use self::number::integer_bytes;
pub use self::number::{boolean, float, integer, is_hex_float};
pub use self::quoted::{unclosed_string, unknown_escape};
pub use self::source_map::SourceMap;
pub use self::token::{Syntax, Token};
