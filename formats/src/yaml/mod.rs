//! Documents as YAML and JSON.

mod document_text;
mod events;
mod expected;
mod float;
mod head;
mod json;
mod library;
mod lints;
mod measure;
mod pieces;
mod properties;
mod quoting;
mod raw;
mod recover;
mod scalar;
mod survey;

pub(crate) use self::document_text::{DocumentText, read_inline};
pub(crate) use self::head::{FormatName, Tag, Version};
pub(crate) use self::json::{inline, schema_text, to_json};
pub(crate) use self::library::to_yaml;
pub(crate) use self::pieces::lists;
pub use self::raw::RawBytes;
pub(crate) use self::scalar::{
    Parse, checked_mapping, is_default, named_serde, raise, scalar, wide_integer,
    wide_integer_schema, with_help,
};
