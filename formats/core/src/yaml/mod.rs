//! Documents as YAML and JSON.

mod document_text;
mod events;
mod expected;
mod float;
mod foreign;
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

pub use self::document_text::{DocumentText, read_inline};
pub use self::head::{FormatName, Tag, Version};
pub use self::json::{inline, schema_text, to_json};
pub use self::library::{first_difference, to_yaml};
pub(crate) use self::pieces::lists;
pub use self::raw::{RawBytes, RawBytesExt};
pub(crate) use self::scalar::with_help;
pub use self::scalar::{
    Parse, checked_mapping, is_default, named_serde, raise, scalar, wide_integer,
    wide_integer_schema,
};
