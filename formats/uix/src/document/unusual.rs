//! What a document says only about an unusual file.

use binspect_core::Repeat;
use binspect_core::yaml::{RawBytes, is_default};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::scalars::Str;
use crate::layout::ExportKind;

/// How a file differs from one that the compiler would write from the rest of its document.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Layout {
    /// The string table, where it is not each string once in order of first use. New strings
    /// are added after these, so files that share the table keep their meaning.
    #[serde(default, skip_serializing_if = "is_default")]
    pub strings: Vec<Str>,
    /// The positions of strings that are in UTF-16 although Latin-1 would do.
    #[serde(default, skip_serializing_if = "is_default")]
    pub utf16: Vec<usize>,
    /// The same for the URI of the shared table.
    #[serde(default, skip_serializing_if = "is_default")]
    pub data_table_utf16: bool,
    /// Whether U+10D800 to U+10DFFF in the strings stand for the lone surrogates D800 to DFFF.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lone_surrogates: bool,
    /// The uses of a second copy of a string.
    #[serde(default, skip_serializing_if = "is_default")]
    pub repeats: Vec<Repeat>,
    /// Bytes that belong to no section.
    #[serde(default, skip_serializing_if = "is_default")]
    pub gaps: Gaps,
    /// Tables that could not be read without another file.
    #[serde(default, skip_serializing_if = "is_default")]
    pub opaque: Option<Opaque>,
}

/// Bytes that belong to no section, by what they come before.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Gaps {
    /// Before the string table.
    #[serde(default, skip_serializing_if = "is_default")]
    pub strings: RawBytes,
    /// Before the code.
    #[serde(default, skip_serializing_if = "is_default")]
    pub code: RawBytes,
    /// Before the line table.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lines: RawBytes,
    /// At the end of the file.
    #[serde(default, skip_serializing_if = "is_default")]
    pub end: RawBytes,
}

/// The tables from a default of unknown type up to the constants, as bytes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Opaque {
    /// The exports whose definitions are in the bytes, followed there by all mappings.
    #[serde(default, skip_serializing_if = "is_default")]
    pub exports: Vec<Declaration>,
    /// How many mappings are in the bytes, if no export is.
    #[serde(default, skip_serializing_if = "is_default")]
    pub mappings: u16,
    /// The bytes.
    pub bytes: RawBytes,
}

/// An export without its definition.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Declaration {
    /// Its name.
    pub name: Str,
    /// What it is.
    pub kind: ExportKind,
}
