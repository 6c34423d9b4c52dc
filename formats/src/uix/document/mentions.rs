//! Names in the fields that otherwise hold an index.
//!
//! Those fields are numbers in the public API, so a name is kept in a list of the document, and its
//! field gets one of the highest numbers.

use std::borrow::Cow;
use std::cell::RefCell;

use foldhash::{HashMap, HashSet};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::diagnostic::{Diagnostic, codes};
use crate::text::integer;
use crate::uix::layout::Owner;
use crate::yaml::{Names, Numbers, read_reference, write_reference};

/// The number of the first name. Those above it mean "none" or a special owner.
const FIRST: u16 = 0xfff0;
/// How many names there can be.
const MOST: u16 = 0x8000;

/// The newtype of a reference, and of one that can also be a word for a special owner.
const REFERENCE: &str = "$binspect::Reference";
const OWNER: &str = "$binspect::Owner";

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
}

impl Names for Mentions {
    fn name(&self, number: u16) -> Option<&str> {
        self.names.get(usize::from(FIRST.checked_sub(number)?)).map(String::as_str)
    }
}

/// Collects the names of a text as it is read.
#[derive(Default)]
pub(in crate::uix) struct MentionReader {
    mentions: RefCell<Mentions>,
    /// The indices in the text that a name could also get for its number.
    high_indices: RefCell<HashSet<u16>>,
}

fn ambiguous(index: u16) -> Diagnostic {
    let message = format!("the index {index} is too high for a text that also has names");
    codes::OPERAND.says(message).advising("write the name of what it means")
}

impl MentionReader {
    pub fn finish(self) -> Mentions {
        self.mentions.into_inner()
    }

    /// Takes an index that the text states.
    pub fn index(&self, index: u16) -> Result<u16, Diagnostic> {
        if index > FIRST - MOST {
            self.high_indices.borrow_mut().insert(index);
        }
        if self.mentions.borrow().name(index).is_some() { Err(ambiguous(index)) } else { Ok(index) }
    }
}

impl Numbers for MentionReader {
    fn number<'a>(&self, kind: &str, text: &'a str) -> Result<Cow<'a, str>, Diagnostic> {
        if is_number(text) {
            // The field itself says what is wrong with any other number.
            integer(text).ok().map(|index| self.index(index)).transpose()?;
            return Ok(text.into());
        }
        if kind == OWNER && special_owner(text).is_some() {
            return Ok(text.into());
        }
        let number = self.mentions.borrow_mut().number(text)?;
        if self.high_indices.borrow().contains(&number) {
            return Err(ambiguous(number));
        }
        Ok(number.to_string().into())
    }
}

fn special_owner(text: &str) -> Option<Owner> {
    let is_meant = |owner: &Owner| owner.special().is_some_and(|it| it.eq_ignore_ascii_case(text));
    [Owner::BUILT_IN, Owner::THIS_FILE].into_iter().find(is_meant)
}

pub(super) fn read_owner<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Owner, D::Error> {
    let parse = |text: &str| special_owner(text).map_or_else(|| integer(text).map(Owner), Ok);
    read_reference(deserializer, OWNER, parse)
}

/// Whether `text` is meant as a number and not as a name.
pub(in crate::uix) fn is_number(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || "+-".contains(first))
}

/// An index, or the number of a name, in its written form.
#[derive(Clone, Copy)]
pub(in crate::uix) struct Mention(pub u16);

impl Serialize for Mention {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write_reference(self.0, serializer)
    }
}

impl<'de> Deserialize<'de> for Mention {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read_reference(deserializer, REFERENCE, integer).map(Self)
    }
}

impl JsonSchema for Mention {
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
        read_reference(deserializer, REFERENCE, integer).map(Self)
    }
}

impl JsonSchema for WideMention {
    fn schema_name() -> Cow<'static, str> {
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
