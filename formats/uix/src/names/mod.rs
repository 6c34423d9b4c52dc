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
pub use self::canonical::{CanonicalLine, in_one_mode, instruction_text};
pub(super) use self::collect::Collector;
pub use self::collect::Members;
pub use self::difference::{Differing, Mismatch, differences};
pub use self::prefixes::{OWN_PREFIX, Prefixes};
pub(super) use self::resolve::resolved;
pub use self::spell::named;
pub(super) use self::spell::{CodeNames, name};
