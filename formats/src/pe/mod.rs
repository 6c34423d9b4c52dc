//! The resources of a Windows DLL or program: reading them, and putting others in their place.

mod build;
mod codes;
mod document;
mod load;

pub use self::build::{Packed, pack};
#[cfg(test)]
pub(crate) use self::codes::CODES;
pub use self::document::{Key, Name, Strings};
pub(crate) use self::load::is_executable;
pub use self::load::{Contents, Resource, Resources};
