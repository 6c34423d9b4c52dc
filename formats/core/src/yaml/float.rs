//! Floats in documents.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::scalar::scalar;
use crate::record::{Float, Float32, Float64};
use crate::text::float;

fn write<S: Serializer>(float: impl Float, serializer: S) -> Result<S::Ok, S::Error> {
    // The shortest decimal, as the widest float: the same digits in YAML and JSON.
    match float.to_string().parse::<f64>() {
        Ok(number) if number.is_finite() => serializer.serialize_f64(number),
        _ => serializer.collect_str(&float),
    }
}

fn schema() -> Schema {
    json_schema!({
        "description": "A number, or inf, -inf, nan, or nan:0x… with all bits of a NaN.",
        "type": ["number", "string"],
        "pattern": "^([-+]?\\.?(inf|nan)|nan:0x[0-9a-fA-F]+|[-+.0-9eE]+)$",
    })
}

impl Serialize for Float32 {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(*self, serializer)
    }
}

impl<'de> Deserialize<'de> for Float32 {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        scalar(deserializer, float)
    }
}

impl JsonSchema for Float32 {
    fn schema_name() -> Cow<'static, str> {
        Self::NAME.into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        schema()
    }
}

impl Serialize for Float64 {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(*self, serializer)
    }
}

impl<'de> Deserialize<'de> for Float64 {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        scalar(deserializer, float)
    }
}

impl JsonSchema for Float64 {
    fn schema_name() -> Cow<'static, str> {
        Self::NAME.into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        schema()
    }
}
