//! Bytes that a document keeps without understanding them.

use std::borrow::Cow;
use std::fmt::{self, Display};

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::diagnostic::Diagnostic;
use crate::{codes, yaml};

/// Bytes, written in documents and assembly as a string of hex digits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RawBytes(pub Vec<u8>);

impl RawBytes {
    pub(crate) fn parse(text: &str) -> Result<Self, Diagnostic> {
        hex::decode(text.split_whitespace().collect::<String>()).map(Self).map_err(|_| {
            codes::OPERAND.says("expected bytes as pairs of hex digits").advising("write \"00ff\"")
        })
    }

    /// The bytes of `file` in `range`.
    pub(crate) fn of(file: &[u8], range: std::ops::Range<usize>) -> Self {
        Self(file.get(range).unwrap_or_default().to_vec())
    }

    /// Itself, unless it is the `usual` number of zeros.
    pub(crate) fn unless_zeros(self, usual: usize) -> Option<Self> {
        (self.0.len() != usual || self.0.iter().any(|&byte| byte != 0)).then_some(self)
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
        yaml::scalar(deserializer, Self::parse)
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

/// The finding that bytes which should be zero are not.
pub(crate) fn check_zeros(
    file: &[u8],
    range: std::ops::Range<usize>,
    what: &str,
) -> Option<Diagnostic> {
    let found = *file.get(range.clone())?.iter().find(|&&byte| byte != 0)?;
    let diagnostic = codes::STRAY_BYTES.says(format!("{what} is not zero")).at(range);
    Some(diagnostic.versus("zeros", format_args!("{found:#04x}")))
}
