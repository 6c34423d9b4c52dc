//! A numbering as YAML: in a file of its own, in a document and in a listing.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use binspect_core::yaml::{self, Parse, raise};
use binspect_core::{DiagnosticExt, Report, codes, integer};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::layout::{Numbered, Numbering, Numbers, Opcodes, Types};

impl Numbering {
    /// Reads a numbering file, which is YAML or JSON.
    ///
    /// # Errors
    /// A name is unknown, a number is used twice, or the text gives none. Ranges are those of `text`.
    pub fn from_yaml(text: &str) -> Result<Self, Report> {
        let (stated, _) = yaml::DocumentText::new(text)?.read::<Stated>(|_, _| None)?;
        if stated.opcodes.is_none() && stated.types.is_none() {
            let diagnostic = codes::EMPTY.says("the numbering has neither `opcodes` nor `types`");
            return Err(diagnostic
                .advising("`binspect numbering` prints one to start from")
                .into());
        }
        Ok(stated.into())
    }

    /// The text of a numbering file.
    ///
    /// # Errors
    /// Only if the YAML emitter fails, which no known numbering makes it do.
    pub fn to_yaml(&self) -> Result<String, Report> {
        Ok(yaml::to_yaml(self)?)
    }

    /// The JSON Schema of numbering files.
    pub fn schema() -> String {
        yaml::schema_text::<Self>("binspect numbering: AIL")
    }

    /// Itself, if a document or listing must state it to build the same bytes.
    pub(crate) fn if_unusual(self) -> Option<Self> {
        (self != Self::default() && self != Self::NONE).then_some(self)
    }
}

/// The numbers that a compiler or VM gives to AIL's opcodes and argument types. A name that is left
/// out keeps binspect's number, unless another name has taken that.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a numbering: a mapping with `opcodes` and `types`")]
struct Stated {
    /// The number of each opcode, by its mnemonic.
    opcodes: Option<Opcodes>,
    /// The number of each argument type, by its name.
    types: Option<Types>,
}

impl From<Stated> for Numbering {
    fn from(Stated { opcodes, types }: Stated) -> Self {
        Self { opcodes: opcodes.unwrap_or_default(), types: types.unwrap_or_default() }
    }
}

impl Serialize for Numbering {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stated { opcodes: Some(self.opcodes), types: Some(self.types) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Numbering {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stated::deserialize(deserializer).map(Self::from)
    }
}

impl JsonSchema for Numbering {
    fn schema_name() -> Cow<'static, str> {
        "Numbering".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        Stated::json_schema(generator)
    }
}

impl<T: Numbered, const COUNT: usize> Serialize for Numbers<T, COUNT> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter().map(|(item, number)| (item.name(), number)))
    }
}

impl<'de, T: Numbered, const COUNT: usize> Deserialize<'de> for Numbers<T, COUNT> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(PhantomData)).map(|stated| Self::completing(&stated))
    }
}

/// Reads names with their numbers, each of which may occur only once.
struct Entries<T>(PhantomData<T>);

impl<'de, T: Numbered> Visitor<'de> for Entries<T> {
    type Value = Vec<(T, u32)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a mapping from the name of each {} to its number", T::NOUN)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut stated = Self::Value::new();
        while let Some(item) = map.next_key_seed(Parse(T::parse))? {
            if stated.iter().any(|&(earlier, _)| earlier == item) {
                let message = format!("`{}` is given twice", item.name());
                return Err(raise(
                    codes::DUPLICATE.says(message).advising("remove one of the two"),
                ));
            }
            let unless_taken = |text: &str| {
                let number = integer(text)?;
                let Some((earlier, _)) = stated.iter().find(|&&(_, taken)| taken == number) else {
                    return Ok(number);
                };
                let message = format!(
                    "`{}` and `{}` both have the number {number}",
                    earlier.name(),
                    item.name()
                );
                Err(codes::DUPLICATE.says(message).advising("give each a number of its own"))
            };
            stated.push((item, map.next_value_seed(Parse(unless_taken))?));
        }
        Ok(stated)
    }
}

impl<T: Numbered, const COUNT: usize> JsonSchema for Numbers<T, COUNT> {
    fn schema_name() -> Cow<'static, str> {
        format!("{}s", T::NOUN).into()
    }

    fn inline_schema() -> bool {
        true
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        let number = json_schema!({ "type": "integer", "minimum": 0, "maximum": u32::MAX });
        let names = T::names().map(|name| (name.to_owned(), number.clone().into()));
        let names: serde_json::Map<_, _> = names.collect();
        json_schema!({ "type": "object", "properties": names, "additionalProperties": false })
    }
}
