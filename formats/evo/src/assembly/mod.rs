//! The text form, `.ebil`: the draft's S-expressions, with more for what they cannot state.

mod bodies;
mod clauses;
mod instruction;
mod parse;
mod print;
mod words;

pub(super) use self::bodies::InPlace;
pub(super) use self::parse::parse;
pub(super) use self::print::{functions, listing};
