//! Reads a package, and works out what its names and branches mean.

mod file;
mod names;
mod shape;
mod types;

pub(super) use self::file::{File, MemberSite};
pub(super) use self::names::expand;
pub use self::shape::Quirk;
pub(super) use self::shape::Shape;
pub(super) use self::types::{BUILT_IN, element, local};
