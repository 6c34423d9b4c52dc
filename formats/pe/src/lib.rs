//! A Windows DLL or program: reading its resources and .NET types, and putting other resources in it.
//!
//! This crate is internal: use `binspect-formats`.

mod build;
mod codes;
mod document;
mod layout;
mod load;

pub use self::build::{Packed, pack};
pub use self::codes::CODES;
pub use self::document::{Strings, StringsExt};
pub use self::layout::{Key, Name};
pub use self::load::{Resource, has_same_code, read_assembly, read_resources};
