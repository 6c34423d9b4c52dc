//! References by name: `Text.Color` and `sys:String.Substring(sys:Int32)` in place of indices.

mod collect;
mod difference;
mod essence;
mod parse;
mod prefixes;
mod resolve;
mod spell;
mod symbols;
mod value;

pub(super) use self::collect::Collector;
pub(crate) use self::difference::{Difference, Subject, differences};
pub(super) use self::essence::essence;
pub(crate) use self::essence::{in_one_mode, instruction_text};
pub(crate) use self::prefixes::{OWN_PREFIX, Prefixes};
pub(super) use self::resolve::resolved;
pub(crate) use self::spell::named;
pub(super) use self::spell::{CodeNames, name};
