//! The two keys that every document starts with.

use std::marker::PhantomData;

use serde::{Deserialize, Deserializer, Serialize};

use super::scalar::scalar;
use crate::diagnostic::{DiagnosticExt, codes};
use crate::text;

/// The version of the documents that are written, and the newest that is read.
const VERSION: u64 = 1;

/// The `version` key of a document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Version;

impl Serialize for Version {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u64(VERSION)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        scalar(deserializer, |text| match text::integer(text)? {
            VERSION => Ok(Self),
            other => Err(codes::VERSION
                .says(format!("this is a document of version {other}, not {VERSION}"))
                .advising("open it with the binspect that wrote it, or a later one")),
        })
    }
}

impl schemars::JsonSchema for Version {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Version".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "description": "The version of the document.", "const": VERSION })
    }
}

/// Stands for a format in the type of its documents.
pub trait FormatName {
    /// Its name in documents and on the command line.
    const NAME: &str;
}

/// The `format` key of a document of `B`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tag<B>(PhantomData<B>);

impl<B: FormatName> Serialize for Tag<B> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        B::NAME.serialize(serializer)
    }
}

impl<'de, B: FormatName> Deserialize<'de> for Tag<B> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        scalar(deserializer, |name| match name.eq_ignore_ascii_case(B::NAME) {
            true => Ok(Self(PhantomData)),
            false => Err(text::unknown("format", name, std::iter::once(B::NAME))),
        })
    }
}

impl<B: FormatName> schemars::JsonSchema for Tag<B> {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Format".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "const": B::NAME })
    }
}
