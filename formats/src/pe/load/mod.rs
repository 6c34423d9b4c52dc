//! Finds the resources and the .NET types of a Windows DLL or program.

mod assembly;
mod members;
mod metadata;
mod resources;
mod types;

pub(crate) use self::assembly::read_assembly;
pub(super) use self::resources::damaged;
pub(crate) use self::resources::is_executable;
pub use self::resources::{Contents, Resource, Resources, has_same_code};
