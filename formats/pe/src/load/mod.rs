//! Finds the resources and the .NET types of a Windows DLL or program.

mod assembly;
mod members;
mod metadata;
mod resources;
mod types;

pub use self::assembly::read_assembly;
pub(super) use self::resources::damaged;
pub use self::resources::{Resource, has_same_code, read_resources};
