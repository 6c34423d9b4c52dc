//! Reads a package, and works out what its names and branches mean.

mod file;
mod names;
mod shape;

pub(super) use self::file::{File, Site};
pub(super) use self::names::expand;
pub use self::shape::Quirk;
pub(super) use self::shape::Shape;
