//! The resources of a Windows DLL or program.

mod codes;
mod load;

#[cfg(test)]
pub(crate) use self::codes::CODES;
pub(crate) use self::load::is_executable;
pub use self::load::{Resource, Resources};
