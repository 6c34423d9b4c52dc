//! What a file takes from elsewhere, its mappings and its constants.

use binspect_core::yaml::is_default;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::reference::Reference;
use super::scalars::{Note, Owner, Str, stated};
use crate::load::Value;

/// An assembly namespace or a markup file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Dependency {
    /// Where it is.
    pub uri: Str,
    /// Whether it is markup and not an assembly.
    #[serde(default, skip_serializing_if = "is_default")]
    pub markup: bool,
}

/// A type of another file under a name of this one's.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Alias {
    /// The new name.
    pub alias: Str,
    /// Where the type comes from.
    #[serde(default, skip_serializing_if = "is_default")]
    pub owner: Owner,
    /// The name of the type.
    pub target: Str,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A type that the file uses.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TypeImport {
    /// Where the type comes from.
    #[serde(default, skip_serializing_if = "is_default")]
    pub owner: Owner,
    /// Its name.
    pub name: Str,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A constructor that the file calls.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ConstructorImport {
    /// The type that it makes.
    pub r#type: Reference,
    /// The types of its parameters.
    #[serde(default, skip_serializing_if = "is_default")]
    pub parameters: Vec<Reference>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A property or event that the file uses.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MemberImport {
    /// The type that has it.
    pub r#type: Reference,
    /// Its name.
    pub name: Str,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A method that the file calls: by name and parameters, or else by virtual ID.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MethodImport {
    /// The type that has it.
    pub r#type: Reference,
    /// Its name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: Str,
    /// The types of its parameters.
    #[serde(default, skip_serializing_if = "is_default")]
    pub parameters: Vec<Reference>,
    /// Its virtual ID.
    #[serde(default, skip_serializing_if = "is_default")]
    pub virtual_id: Option<i32>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// How a data provider fills a data type.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Mapping {
    /// The data type.
    pub target: Reference,
    /// The name of the provider.
    pub provider: Str,
    /// What goes into each property.
    #[serde(default, skip_serializing_if = "is_default")]
    pub entries: Vec<MappingEntry>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// What goes into a property of a data type.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MappingEntry {
    /// Where the provider reads it.
    pub source: Str,
    /// Where the provider writes it.
    pub target: Str,
    /// The imported property.
    pub property: Reference,
    /// Its value when the source has none.
    #[serde(default, skip_serializing_if = "is_default")]
    pub default: Option<Value>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A constant. It has exactly one of `value`, `text` and `instance`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Constant {
    /// Its type.
    pub r#type: Reference,
    /// The value itself.
    #[serde(default, skip_serializing_if = "is_default")]
    pub value: Option<Value>,
    /// A string that the type converts.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "stated")]
    pub text: Option<Str>,
    /// The name of a canonical instance of the type.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "stated")]
    pub instance: Option<Str>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}
