//! The text form, `.nka`.

mod parse;
mod print;

pub(super) use self::parse::parse;
pub(super) use self::print::{excerpt, listing};
