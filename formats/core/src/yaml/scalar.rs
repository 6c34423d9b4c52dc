//! Reading single values from their text, with errors that keep their remedy.

use std::fmt;
use std::marker::PhantomData;

use schemars::{Schema, SchemaGenerator, json_schema};
use serde::de::{self, DeserializeSeed, Visitor};
use serde::{Deserialize, Deserializer};

use crate::diagnostic::{Diagnostic, DiagnosticExt, codes};
use crate::text::integer;

/// Separates a message from its remedy while serde carries them as one string.
pub(super) const HELP: &str = "; help: ";

/// A diagnostic as the error of a deserializer, which adds the place.
pub fn raise<E: de::Error>(diagnostic: Diagnostic) -> E {
    E::custom(with_help(&diagnostic))
}

/// A diagnostic as the one string that an error of serde holds.
pub(crate) fn with_help(diagnostic: &Diagnostic) -> String {
    format!("{}{HELP}{}", diagnostic.message(), diagnostic.help())
}

/// The diagnostic that an error of serde carries.
pub(super) fn carried(error: impl fmt::Display) -> Diagnostic {
    let message = error.to_string();
    match message.rsplit_once(HELP) {
        Some((problem, help)) => codes::OPERAND.says(problem).advising(help),
        None => codes::LOSSY.says(message),
    }
}

/// Reads a scalar from its text as written, whatever YAML would take it for.
///
/// This is what keeps `no`, `1e3` and `0x10` the strings they are.
pub fn scalar<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    parse: impl FnOnce(&str) -> Result<T, Diagnostic>,
) -> Result<T, D::Error> {
    struct Scalar<F>(F);

    impl<T, F: FnOnce(&str) -> Result<T, Diagnostic>> Visitor<'_> for Scalar<F> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a single value")
        }

        fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
            self.0(text).map_err(raise)
        }
    }

    deserializer.deserialize_str(Scalar(parse))
}

/// Reads a scalar with a closure, whose error gets the scalar's place.
pub struct Parse<F>(pub F);

impl<'de, T, F: FnOnce(&str) -> Result<T, Diagnostic>> DeserializeSeed<'de> for Parse<F> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        scalar(deserializer, self.0)
    }
}

/// Reads a mapping as a `W` and converts it. Unlike serde's `try_from`, this gives an error the
/// place of the mapping and not of the list around it.
pub fn checked_mapping<'de, W, T, D>(deserializer: D) -> Result<T, D::Error>
where
    W: Deserialize<'de> + TryInto<T, Error = Diagnostic>,
    D: Deserializer<'de>,
{
    struct Checked<W, T>(PhantomData<(W, T)>);

    impl<'de, W: Deserialize<'de> + TryInto<T, Error = Diagnostic>, T> Visitor<'de> for Checked<W, T> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a mapping")
        }

        fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
            W::deserialize(de::value::MapAccessDeserializer::new(map))?.try_into().map_err(raise)
        }
    }

    deserializer.deserialize_map(Checked::<W, T>(PhantomData))
}

/// Whether a field can be left out of a document.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Makes [`Named`](crate::Named) types go by their names in documents.
#[macro_export]
macro_rules! named_serde {
    ($($type:ident $what:literal),*) => {$(
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str($crate::Named::name(*self))
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::yaml::scalar(deserializer, |name| $crate::Named::named($what, name))
            }
        }

        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                let names: Vec<_> = <Self as $crate::Named>::names().collect();
                schemars::json_schema!({ "enum": names })
            }
        }
    )*};
}

pub use named_serde;

/// Reads a 64-bit integer, which may be in quotes to keep it from tools that would round it.
pub fn wide_integer<'de, D: Deserializer<'de>, T: TryFrom<i128>>(
    deserializer: D,
) -> Result<T, D::Error> {
    scalar(deserializer, |text| match text.split_once("0b") {
        // YAML has binary numbers, and assembly does not.
        Some((sign, digits)) => integer(
            &i128::from_str_radix(&format!("{sign}{digits}"), 2)
                .map_or(text.into(), |number| number.to_string()),
        ),
        None => integer(text),
    })
}

/// The schema of what [`wide_integer`] reads.
pub fn wide_integer_schema(_: &mut SchemaGenerator) -> Schema {
    json_schema!({ "type": ["integer", "string"], "pattern": "^-?[0-9]+$" })
}
