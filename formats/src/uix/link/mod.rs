//! A compiled file as an interface, and what the loader of Iris demands of its imports.

mod constants;
mod defaults;
mod interface;
mod own_dependency;
mod resolution;
mod set;

pub(super) use self::constants::{lacks_blob, refuses_text};
pub(super) use self::defaults::load;
pub(super) use self::interface::world_of;
pub(super) use self::own_dependency::own_dependency;
pub(super) use self::resolution::{Resolution, State, unknown_type};
pub use self::set::{Files, Set};
