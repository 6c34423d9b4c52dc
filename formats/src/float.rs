//! Floats that print short and keep every bit, a NaN's payload included.

use std::borrow::Cow;
use std::fmt::{self, Display};

use binrw::{BinRead, BinWrite};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::diagnostic::Diagnostic;
use crate::text::{Shown, integer};
use crate::{codes, yaml};

macro_rules! float {
    ($(#[$attribute:meta])* $name:ident($float:ident, $bits:ident), $quiet_nan:literal) => {
        $(#[$attribute])*
        ///
        /// Two are equal when their bits are. The text of a NaN other than the usual one gives
        /// them all, as in `nan:0x7fc00001`.
        #[derive(BinRead, BinWrite, Clone, Copy, Debug, Default)]
        pub struct $name(pub $float);

        impl $name {
            pub(crate) fn parse(text: &str) -> Result<Self, Diagnostic> {
                let lower = text.to_ascii_lowercase();
                let unsigned = lower.trim_start_matches(['+', '-']);
                // YAML spells the special values with a dot.
                let special = matches!(unsigned.trim_start_matches('.'), "inf" | "infinity" | "nan");
                let value = match lower.strip_prefix("nan:") {
                    Some(bits) => Some($float::from_bits(integer(bits)?)).filter(|nan| nan.is_nan()),
                    None if special && unsigned.ends_with("nan") => Some($float::from_bits($quiet_nan)),
                    None if special => lower.replace('.', "").parse().ok(),
                    None if unsigned.starts_with("0x") => Some(integer::<i64>(text)? as $float),
                    None => lower.parse().ok().filter(|value: &$float| value.is_finite()),
                };
                value.map(Self).ok_or_else(|| {
                    let bits = $bits::BITS;
                    codes::OPERAND.says(format!("{} is not a {bits}-bit float", Shown(text)))
                })
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.0.to_bits() == other.0.to_bits()
            }
        }

        impl Eq for $name {}

        impl Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0.to_bits() {
                    $quiet_nan => f.write_str("nan"),
                    bits if self.0.is_nan() => write!(f, "nan:{bits:#x}"),
                    _ => write!(f, "{:?}", self.0),
                }
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                // The shortest decimal, as the widest float: the same digits in YAML and JSON.
                match self.to_string().parse::<f64>() {
                    Ok(number) if number.is_finite() => serializer.serialize_f64(number),
                    _ => serializer.collect_str(self),
                }
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                yaml::scalar(deserializer, Self::parse)
            }
        }

        impl JsonSchema for $name {
            fn schema_name() -> Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!({
                    "description": "A number, or inf, -inf, nan, or nan:0x… with all bits of a NaN.",
                    "type": ["number", "string"],
                    "pattern": "^([-+]?\\.?(inf|nan)|nan:0x[0-9a-fA-F]+|[-+.0-9eE]+)$",
                })
            }
        }
    };
}

float!(
    /// A 32-bit float.
    Float32(f32, u32),
    0x7fc0_0000
);
float!(
    /// A 64-bit float.
    Float64(f64, u64),
    0x7ff8_0000_0000_0000
);
