//! Bytes that a document keeps without understanding them.

use std::borrow::Cow;
use std::fmt::{self, Display};

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::scalar::scalar;
use crate::diagnostic::{Diagnostic, DiagnosticExt, codes};

/// Bytes, written in documents and assembly as a string of hex digits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RawBytes(pub Vec<u8>);

/// Takes bytes from a text or a file.
#[easy_ext::ext(RawBytesExt)]
pub impl RawBytes
where
    Self: Sized,
{
    fn parse(text: &str) -> Result<Self, Diagnostic> {
        hex::decode(text.split_whitespace().collect::<String>()).map(Self).map_err(|_| {
            codes::OPERAND.says("expected bytes as pairs of hex digits").advising("write \"00ff\"")
        })
    }

    /// The bytes of `file` in `range`.
    fn of(file: &[u8], range: std::ops::Range<usize>) -> Self {
        Self(file.get(range).unwrap_or_default().to_vec())
    }

    /// A copy of `bytes`, unless they are the `usual` number of zeros.
    fn unless_zeros(bytes: &[u8], usual: usize) -> Option<Self> {
        (bytes.len() != usual || bytes.iter().any(|&byte| byte != 0)).then(|| Self(bytes.to_vec()))
    }
}

impl Display for RawBytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&hex::encode(&self.0))
    }
}

impl Serialize for RawBytes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for RawBytes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        scalar(deserializer, Self::parse)
    }
}

impl JsonSchema for RawBytes {
    fn schema_name() -> Cow<'static, str> {
        "RawBytes".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "description": "Bytes as pairs of hex digits.",
            "type": "string",
            "pattern": "^( *[0-9a-fA-F]{2})* *$",
        })
    }
}
