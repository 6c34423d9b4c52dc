//! The views that know of formats, DLLs or the command line. All others are in `binspect-view`.

mod dll_page;
mod interface;
pub(crate) mod matches;
mod overview;
mod resources;
pub mod stable;

pub(crate) use self::dll_page::{Catalogue, dll_page};
pub(crate) use self::interface::{markup_json, markup_text};
pub use self::overview::Overview;
pub use self::resources::resources;
pub(crate) use self::resources::resources_json;
