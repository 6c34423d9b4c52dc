//! A program, its instructions and their arguments.

use binspect_core::Float64;
use binspect_core::yaml::{
    FormatName, RawBytes, Tag, Version, is_default, wide_integer, wide_integer_schema,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::unusual::Layout;
use crate::layout::Numbering;
use crate::opcodes::Operation;

/// An AIL program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Document {
    pub(crate) format: Tag<Ail>,
    pub(crate) version: Version,
    /// The numbers of its opcodes and types, where they are not binspect's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub numbering: Option<Numbering>,
    /// How the file differs from one that binspect would write anew.
    #[serde(default, skip_serializing_if = "is_default")]
    pub layout: Layout,
    /// The instructions, in program order.
    pub instructions: Vec<Instruction>,
}

/// An AIL instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instruction {
    /// What it does.
    pub op: Operation,
    /// Its arguments, in the order of its assembly form.
    pub arguments: Vec<Argument>,
    /// Its rank in the file, where it does not follow the instruction before it.
    pub position: Option<usize>,
    /// The bytes after it, where they are not zeros up to a multiple of 16.
    pub padding: Option<RawBytes>,
}

impl Instruction {
    /// An instruction in its usual place.
    pub fn new(op: impl Into<Operation>, arguments: Vec<Argument>) -> Self {
        Self { op: op.into(), arguments, position: None, padding: None }
    }
}

/// An argument of an AIL instruction.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Argument {
    /// An integer.
    #[serde(deserialize_with = "wide_integer")]
    #[schemars(schema_with = "wide_integer_schema")]
    Integer(i64),
    /// A float.
    Float(Float64),
    /// A string, which goes into the literal table.
    String(String),
    /// A value by its ID.
    #[serde(deserialize_with = "wide_integer")]
    #[schemars(schema_with = "wide_integer_schema")]
    Value(u64),
    /// A field of a context.
    Reference(Reference),
    /// An argument of a type that binspect does not know.
    Unknown(UnknownArgument),
}

/// A field of a context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Reference {
    /// The context.
    #[serde(deserialize_with = "wide_integer")]
    #[schemars(schema_with = "wide_integer_schema")]
    pub context: u64,
    /// The field.
    #[serde(deserialize_with = "wide_integer")]
    #[schemars(schema_with = "wide_integer_schema")]
    pub field: u64,
}

/// An argument of a type that binspect does not know.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct UnknownArgument {
    /// The number of its type.
    pub r#type: u32,
    /// Its payload.
    pub bytes: RawBytes,
    /// The bytes after the payload, where they are not zeros.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub padding: Option<RawBytes>,
}

/// Stands for the format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ail;

impl FormatName for Ail {
    const NAME: &str = "ail";
}
