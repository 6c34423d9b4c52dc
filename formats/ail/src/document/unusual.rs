//! What a document says only about an unusual file.

use binspect_core::Repeat;
use binspect_core::yaml::{RawBytes, is_default};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::layout::{Alignment, ArgumentLengths, Lengths, LiteralForm, Table, TableStart};

/// How a file differs from one that binspect would write anew.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct Layout {
    /// What the length of an instruction counts.
    #[serde(skip_serializing_if = "is_default")]
    pub lengths: Lengths,
    /// What the length of an argument counts.
    #[serde(skip_serializing_if = "is_default")]
    pub argument_lengths: ArgumentLengths,
    /// From where instructions are aligned.
    #[serde(skip_serializing_if = "is_default")]
    pub alignment: Alignment,
    /// From where the header counts the start of the instruction table.
    #[serde(skip_serializing_if = "is_default")]
    pub table_start: TableStart,
    /// The 24 reserved bytes of the header, where they are not zeros.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reserved: Option<RawBytes>,
    /// The order of the tables. Those left out follow in their usual order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub order: Vec<Table>,
    /// The tables that have 0 for a start as long as they are empty.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub absent: Vec<Table>,
    /// Bytes that belong to nothing.
    #[serde(skip_serializing_if = "is_default")]
    pub gaps: Gaps,
    /// How a literal tells where its text ends.
    #[serde(skip_serializing_if = "is_default")]
    pub literal_form: LiteralForm,
    /// What literals are padded to a multiple of, where it is not 8: 4, or 1 for no padding.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub literal_alignment: Option<usize>,
    /// The literal table, where it is not each string once in order of first use.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub literals: Vec<String>,
    /// The padding of each literal, where any is not the usual zeros.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub literal_padding: Vec<RawBytes>,
    /// The string arguments that use a second copy of their text.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub repeats: Vec<Repeat>,
}

/// Bytes that belong to nothing, by what they come before.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct Gaps {
    /// Before the offset table.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offsets: Option<RawBytes>,
    /// Before the instruction table, in place of zeros up to a multiple of 16.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instructions: Option<RawBytes>,
    /// Inside the instruction table, before its first instruction.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_instruction: Option<RawBytes>,
    /// Before the literal table.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub literals: Option<RawBytes>,
    /// At the end of the file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<RawBytes>,
}
