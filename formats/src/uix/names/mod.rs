//! References by name: `Text.Color` and `sys:String.Substring(sys:Int32)` in place of indices.

mod canonical;
mod collect;
mod difference;
mod parse;
mod prefixes;
mod resolve;
mod spell;
mod symbols;
mod value;

pub(super) use self::canonical::canonical_form;
pub(crate) use self::canonical::{in_one_mode, instruction_text};
pub(super) use self::collect::Collector;
pub(crate) use self::difference::{Differing, Mismatch, differences};
pub(crate) use self::prefixes::{OWN_PREFIX, Prefixes};
pub(super) use self::resolve::resolved;
pub(crate) use self::spell::named;
pub(super) use self::spell::{CodeNames, name};
