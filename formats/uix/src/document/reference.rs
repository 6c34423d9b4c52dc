//! How a document refers to an entry of a table.

use std::borrow::Cow;
use std::fmt::{self, Display};

use binspect_core::{Diagnostic, integer, yaml};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize};

/// An entry of a table, or a symbol. `N` is the type of its field in the file.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(untagged)]
pub enum Reference<N = u16> {
    /// Its position.
    Index(N),
    /// Its name, such as `Text.Color`. Building adds to the tables what they lack.
    Name(String),
}

impl<N: Copy> Reference<N> {
    /// The position, unless it is a name.
    pub fn index(&self) -> Option<N> {
        match self {
            Self::Index(index) => Some(*index),
            Self::Name(_) => None,
        }
    }

    /// The entry of `table` at its position.
    pub fn entry<'a, T>(&self, table: &'a [T]) -> Option<&'a T>
    where
        N: TryInto<usize>,
    {
        table.get(self.index()?.try_into().ok()?)
    }

    pub(crate) fn is_name(&self) -> bool {
        matches!(self, Self::Name(_))
    }
}

impl<N: TryFrom<i128>> Reference<N> {
    pub(super) fn parse(text: &str) -> Result<Self, Diagnostic> {
        if is_number(text) { integer(text).map(Self::Index) } else { Ok(Self::Name(text.into())) }
    }
}

/// Whether `text` is meant as a number and not as a name.
pub(crate) fn is_number(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || "+-".contains(first))
}

impl<N: Default> Default for Reference<N> {
    fn default() -> Self {
        Self::Index(N::default())
    }
}

impl<N> From<N> for Reference<N> {
    fn from(index: N) -> Self {
        Self::Index(index)
    }
}

impl<N: Display> Display for Reference<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Index(index) => index.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

impl<'de, N: TryFrom<i128>> Deserialize<'de> for Reference<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        yaml::scalar(deserializer, Self::parse)
    }
}

impl JsonSchema for Reference {
    fn schema_name() -> Cow<'static, str> {
        "Reference".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let name = json_schema!({ "type": "string", "pattern": "^[^0-9+-]" });
        json_schema!({
            "description": "A position in a table, or the name of what would be there.",
            "anyOf": [generator.subschema_for::<u16>(), name],
        })
    }
}

/// In this wider field, any negative number refers to nothing.
impl JsonSchema for Reference<i32> {
    fn schema_name() -> Cow<'static, str> {
        "OptionalReference".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({ "anyOf": [generator.subschema_for::<i32>(), generator.subschema_for::<Reference>()] })
    }
}
