//! Documents as YAML and JSON.

mod float;
mod head;
mod json;
mod library;
mod quoting;
mod raw;
mod scalar;
mod survey;

pub(crate) use self::head::{FormatName, Tag, Version};
pub(crate) use self::json::{inline, to_json};
pub(crate) use self::library::{Source, read_inline, to_yaml};
pub use self::raw::RawBytes;
pub(crate) use self::scalar::{checked_mapping, is_default, named_serde, raise, scalar};
pub(crate) use self::survey::locate;
