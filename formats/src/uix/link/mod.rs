//! Names across the files of a set, resolved as the loader of Iris resolves them.

mod members;
mod module;
mod resolution;
mod set;
mod types;

pub(super) use self::module::{Export, Module, own_dependency};
pub(super) use self::resolution::{Resolution, State};
pub use self::set::{Files, Set};
pub(super) use self::types::{ChainEnd, LONGEST_CHAIN, Linker, Type};
