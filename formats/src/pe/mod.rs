//! A Windows DLL or program: reading its resources and .NET types, and putting other resources in it.

mod build;
mod codes;
mod document;
mod layout;
mod load;

pub use self::build::{Packed, pack};
pub(crate) use self::codes::CODES;
pub use self::document::Strings;
pub use self::layout::{Key, Name};
pub use self::load::{Contents, Resource, Resources, has_same_code};
pub(crate) use self::load::{is_executable, read_assembly};
