//! The small values of a document that have a written form of their own.

use std::borrow::Cow;

use binspect_core::yaml;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::reference::Reference;
use crate::layout;

/// A string of the string table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, JsonSchema)]
#[serde(untagged)]
pub enum Str {
    /// The null string.
    #[default]
    Null,
    /// The text, in a self-contained file.
    Text(String),
    /// The position in the shared table, in a file that has one.
    Index(i32),
}

impl Str {
    /// The text, if it stands in place.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }
}

impl From<&str> for Str {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

/// Everything is read as text. Only the whole document tells whether numbers are indices.
impl<'de> Deserialize<'de> for Str {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Option::deserialize(deserializer)?.map_or(Self::Null, Self::Text))
    }
}

/// Reads an optional key whose value can itself be null.
pub(crate) fn stated<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Str>, D::Error> {
    Str::deserialize(deserializer).map(Some)
}

/// A remark for the reader. It has no bearing on the file, so all notes are equal.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
#[serde(transparent)]
pub struct Note(pub String);

impl Note {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl PartialEq for Note {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<'de> Deserialize<'de> for Note {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        serde::de::IgnoredAny::deserialize(deserializer).map(|_| Self::default())
    }
}

/// Where a type comes from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Owner {
    /// The types built into UIX.
    #[default]
    BuiltIn,
    /// The file's own exports.
    ThisFile,
    /// A dependency, by its position or its prefix.
    Dependency(Reference),
}

impl From<layout::Owner> for Owner {
    fn from(owner: layout::Owner) -> Self {
        match owner {
            layout::Owner::BUILT_IN => Self::BuiltIn,
            layout::Owner::THIS_FILE => Self::ThisFile,
            layout::Owner(index) => Self::Dependency(index.into()),
        }
    }
}

impl Owner {
    pub(crate) fn encode(&self) -> layout::Owner {
        match self {
            Self::BuiltIn => layout::Owner::BUILT_IN,
            Self::ThisFile => layout::Owner::THIS_FILE,
            Self::Dependency(dependency) => layout::Owner(dependency.index().unwrap_or_default()),
        }
    }

    pub(crate) fn names() -> impl Iterator<Item = (&'static str, Self)> + Clone {
        [Self::BuiltIn, Self::ThisFile]
            .into_iter()
            .filter_map(|owner| Some((owner.encode().special()?, owner)))
    }
}

impl Serialize for Owner {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Dependency(dependency) => dependency.serialize(serializer),
            special => special.encode().special().unwrap_or_default().serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Owner {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        yaml::scalar(deserializer, |text| {
            let special = Self::names().find(|(name, _)| name.eq_ignore_ascii_case(text));
            Ok(match (special, Reference::parse(text)?) {
                (Some((_, special)), _) => special,
                (None, Reference::Index(index)) => layout::Owner(index).into(),
                (None, prefix) => Self::Dependency(prefix),
            })
        })
    }
}

impl JsonSchema for Owner {
    fn schema_name() -> Cow<'static, str> {
        "Owner".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let names: Vec<_> = Self::names().map(|(name, _)| name).collect();
        json_schema!({ "anyOf": [{ "enum": names }, generator.subschema_for::<Reference>()] })
    }
}
