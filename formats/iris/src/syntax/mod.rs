//! The written form of markup, which holds no types.
//!
//! Parsing never fails. It gives a [`tree`] and findings, and marks in the tree what could not be
//! read, so that nothing later reports the same mistake again.

mod encoding;
mod expressions;
pub mod flat;
mod operator;
mod parser;
mod paths;
mod statements;
mod tags;
mod text;
mod tokens;
pub mod tree;
mod words;
mod xml;

pub use self::encoding::{decode, starts_as_markup};
pub use self::operator::{Operator, Precedence};
pub use self::tags::{NAMESPACE, OWN_URI, parse};
pub use self::text::{Text, Units};
pub use self::words::{KEYWORDS, is_identifier, is_word, is_xml_text};
pub use self::xml::escape;
