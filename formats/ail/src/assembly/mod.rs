//! The text form, `.aila`.

mod parse;
mod print;

pub(super) use self::parse::parse;
pub(super) use self::print::listing;
