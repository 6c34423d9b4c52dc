//! The resources of a Windows DLL or program: reading them, and putting others in their place.

mod build;
mod codes;
mod document;
mod layout;
mod load;

pub use self::build::{Packed, pack};
pub(crate) use self::codes::CODES;
pub use self::document::Strings;
pub use self::layout::{Key, Name};
pub(crate) use self::load::is_executable;
pub use self::load::{Contents, Resource, Resources};
