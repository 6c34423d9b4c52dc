//! The written form of markup, which holds no types.

mod operator;
mod words;
mod xml;

pub(crate) use self::operator::{Operator, Precedence};
pub(crate) use self::words::{KEYWORDS, is_identifier, is_word, is_xml_text};
pub use self::xml::check_markup;
