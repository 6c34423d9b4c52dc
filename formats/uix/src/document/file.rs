//! A whole file.

use std::collections::BTreeMap;

use binspect_core::yaml::{FormatName, Tag, Version, is_default};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::export::Export;
use super::imports::{
    Alias, Constant, ConstructorImport, Dependency, Mapping, MemberImport, MethodImport, TypeImport,
};
use super::instruction::Instruction;
use super::unusual::Layout;

/// A compiled UIX file. Types, members and constants are referred to by their positions, or by name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Document {
    pub(crate) format: Tag<Uix>,
    pub(crate) version: Version,
    /// The URI of the shared data table. With one, the file has no dependencies, imports or
    /// constants of its own, and its strings are indices.
    #[serde(default, skip_serializing_if = "is_default")]
    pub data_table: Option<String>,
    /// The URI that each prefix in a name stands for.
    #[serde(default, skip_serializing_if = "is_default")]
    pub namespaces: BTreeMap<String, String>,
    /// The assemblies and markup files that types come from.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dependencies: Vec<Dependency>,
    /// What the file defines.
    #[serde(default, skip_serializing_if = "is_default")]
    pub exports: Vec<Export>,
    /// Types of other files that it offers under names of its own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub aliases: Vec<Alias>,
    /// The types that it uses.
    #[serde(default, skip_serializing_if = "is_default")]
    pub types: Vec<TypeImport>,
    /// The constructors that it calls.
    #[serde(default, skip_serializing_if = "is_default")]
    pub constructors: Vec<ConstructorImport>,
    /// The properties that it uses.
    #[serde(default, skip_serializing_if = "is_default")]
    pub properties: Vec<MemberImport>,
    /// The methods that it calls.
    #[serde(default, skip_serializing_if = "is_default")]
    pub methods: Vec<MethodImport>,
    /// The events that it listens to.
    #[serde(default, skip_serializing_if = "is_default")]
    pub events: Vec<MemberImport>,
    /// How data providers fill data types.
    #[serde(default, skip_serializing_if = "is_default")]
    pub mappings: Vec<Mapping>,
    /// The constants.
    #[serde(default, skip_serializing_if = "is_default")]
    pub constants: Vec<Constant>,
    /// The instructions of all exports.
    #[serde(default, skip_serializing_if = "is_default")]
    pub code: Vec<Instruction>,
    /// How the file differs from one that the compiler would write from the rest.
    #[serde(default, skip_serializing_if = "is_default")]
    pub layout: Layout,
}

/// Stands for the format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Uix;

impl FormatName for Uix {
    const NAME: &str = "uix";
}
