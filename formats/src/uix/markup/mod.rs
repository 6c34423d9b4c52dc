//! Source markup.

mod xml;

pub use self::xml::check_markup;
