//! A compiled file as an interface, and what the loader of Iris demands of its imports.

mod constants;
mod defaults;
mod environment;
mod interface;
mod own_dependency;
mod resolution;
mod set;
mod shared_tables;
mod summary;

pub(super) use self::constants::{lacks_blob, lacks_default, refuses_text};
pub(super) use self::defaults::load;
pub use self::environment::Environment;
pub(super) use self::own_dependency::own_dependency;
pub(super) use self::resolution::{Resolution, Status};
pub use self::set::{Set, is_markup};
pub use self::shared_tables::SharedTables;
pub use self::summary::{Exported, Summary, SummaryExt};
