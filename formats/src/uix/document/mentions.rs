//! Names in the fields that otherwise hold an index.
//!
//! Those fields are numbers in the public API, so a name is kept in a list of the document, and its
//! field gets one of the highest numbers. serde gives a field no way to reach its document, so the
//! list is lent to the thread while the document is read or written.

use std::cell::RefCell;

use foldhash::HashMap;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::diagnostic::{Diagnostic, codes};
use crate::text::integer;
use crate::yaml;

/// The number of the first name. Those above it mean "none" or a special owner.
const FIRST: u16 = 0xfff0;
/// How many names there can be.
const MOST: u16 = 0x8000;

thread_local! {
    static LENT: RefCell<Option<Mentions>> = const { RefCell::new(None) };
}

/// The names that the tables of a document use.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::uix) struct Mentions {
    names: Vec<String>,
    numbers: HashMap<String, u16>,
}

impl Mentions {
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// The number that stands for `name`.
    pub fn number(&mut self, name: &str) -> Result<u16, Diagnostic> {
        if let Some(&known) = self.numbers.get(name) {
            return Ok(known);
        }
        let position = u16::try_from(self.names.len()).ok().filter(|&position| position < MOST);
        let number = position.and_then(|position| FIRST.checked_sub(position));
        let number = number.ok_or_else(|| {
            codes::LIMIT.says(format!("the tables use more than {MOST} different names"))
        })?;
        self.names.push(name.to_owned());
        self.numbers.insert(name.to_owned(), number);
        Ok(number)
    }

    /// The name that `number` stands for, unless it is an index.
    pub fn name(&self, number: u16) -> Option<&str> {
        self.names.get(usize::from(FIRST.checked_sub(number)?)).map(String::as_str)
    }

    /// Lets the fields that are read or written during `work` use these names.
    pub fn lend<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let outer = LENT.replace(Some(std::mem::take(self)));
        let result = work();
        *self = LENT.replace(outer).unwrap_or_default();
        result
    }
}

/// Whether `text` is meant as a number and not as a name.
pub(in crate::uix) fn is_number(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || "+-".contains(first))
}

/// An index, or the number of a name, in its written form.
#[derive(Clone, Copy)]
pub(in crate::uix) struct Mention(pub u16);

impl Mention {
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        let named = LENT
            .with_borrow_mut(|lent| Some(lent.as_mut().filter(|_| !is_number(text))?.number(text)));
        named.unwrap_or_else(|| integer(text)).map(Self)
    }

    fn name(self) -> Option<String> {
        LENT.with_borrow(|lent| lent.as_ref()?.name(self.0).map(str::to_owned))
    }
}

impl Serialize for Mention {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.name() {
            Some(name) => serializer.serialize_str(&name),
            None => serializer.serialize_u16(self.0),
        }
    }
}

impl<'de> Deserialize<'de> for Mention {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if LENT.with_borrow(Option::is_none) {
            return u16::deserialize(deserializer).map(Self);
        }
        yaml::scalar(deserializer, Self::parse)
    }
}

impl JsonSchema for Mention {
    fn schema_name() -> std::borrow::Cow<'static, str> {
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

/// A field that holds one index, several, or perhaps none.
pub(in crate::uix) trait Indices: Sized {
    type Written: Serialize + for<'de> Deserialize<'de>;

    fn written(&self) -> Self::Written;
    fn of(written: Self::Written) -> Self;
}

impl Indices for u16 {
    type Written = Mention;

    fn written(&self) -> Mention {
        Mention(*self)
    }

    fn of(written: Mention) -> Self {
        written.0
    }
}

impl Indices for Option<u16> {
    type Written = Option<Mention>;

    fn written(&self) -> Self::Written {
        self.map(Mention)
    }

    fn of(written: Self::Written) -> Self {
        written.map(u16::of)
    }
}

impl Indices for Vec<u16> {
    type Written = Vec<Mention>;

    fn written(&self) -> Self::Written {
        self.iter().map(u16::written).collect()
    }

    fn of(written: Self::Written) -> Self {
        written.into_iter().map(u16::of).collect()
    }
}

/// The index of a symbol in a field where any negative number is none.
pub(in crate::uix) struct WideMention(i32);

impl Serialize for WideMention {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.try_into() {
            Ok(index) => Mention(index).serialize(serializer),
            Err(_) => self.0.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for WideMention {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let parse = |text: &str| {
            if is_number(text) {
                integer(text)
            } else {
                Mention::parse(text).map(|name| name.0.into())
            }
        };
        yaml::scalar(deserializer, parse).map(Self)
    }
}

impl JsonSchema for WideMention {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "OptionalReference".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({ "anyOf": [generator.subschema_for::<i32>(), generator.subschema_for::<Mention>()] })
    }
}

impl Indices for i32 {
    type Written = WideMention;

    fn written(&self) -> WideMention {
        WideMention(*self)
    }

    fn of(written: WideMention) -> Self {
        written.0
    }
}

pub(in crate::uix) fn serialize<T: Indices, S: Serializer>(
    field: &T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    field.written().serialize(serializer)
}

pub(in crate::uix) fn deserialize<'de, T: Indices, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    T::Written::deserialize(deserializer).map(T::of)
}
