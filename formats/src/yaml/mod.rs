//! Documents as YAML and JSON. Every call to serde_yaml is in this file.

mod instruction;
mod json;
mod quoting;
mod survey;

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

pub(crate) use self::instruction::{Mapping, instruction_serde, read_instruction, schema};
pub(crate) use self::json::{inline, to_json};
pub(crate) use self::survey::locate;
use crate::codes;
use crate::diagnostic::Diagnostic;
use crate::format::{Backend, Format};
use crate::text::{self, Named};

/// The version of the documents that are written, and the newest that is read.
const VERSION: u64 = 1;

/// Separates a message from its remedy while serde carries them as one string.
const HELP: &str = "; help: ";

pub(crate) fn to_yaml(document: &impl Serialize) -> Result<String, Diagnostic> {
    let marked = serde_yaml::to_string(&quoting::Marked(document));
    marked.map(|text| quoting::finish(&text)).map_err(|error| codes::LOSSY.says(error.to_string()))
}

/// A document's text, within the limits and ready to be read.
pub(crate) struct Source<'a>(json::Adapted<'a>);

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Result<Self, Diagnostic> {
        survey::check_limits(text)?;
        Ok(Self(json::Adapted::new(text)))
    }

    /// The format that the document names, if it is of a version that can be read.
    pub fn format(&self) -> Result<Format, Diagnostic> {
        #[derive(Deserialize)]
        #[serde(expecting = "a document: a mapping with `format` and `version`")]
        struct Head {
            format: Format,
            #[serde(rename = "version")]
            _version: Version,
        }
        // Reading two lines first saves parsing a large document twice.
        let text = self.0.text();
        let line = |key| text.lines().find(|line| line.starts_with(key));
        let lines = line("format:").zip(line("version:"));
        let quick = lines.and_then(|(a, b)| serde_yaml::from_str(&format!("{a}\n{b}")).ok());
        let head: Head = quick.map_or_else(|| self.read(), Ok)?;
        Ok(head.format)
    }

    pub fn read<T: DeserializeOwned>(&self) -> Result<T, Diagnostic> {
        let text = self.0.text();
        let deserializer = serde_yaml::Deserializer::from_str(text);
        serde_yaml::with::singleton_map_recursive::deserialize(deserializer).map_err(|error| {
            let start = error.location().map_or(0, |location| location.index());
            let word = text
                .get(start..)
                .and_then(|rest| rest.split([':', ',', '}', ']', '\n', '\r']).next());
            let end = start.saturating_add(word.map_or(0, |word| word.trim_end().len()));
            explain(&error.to_string()).at(self.0.original(start)..self.0.original(end))
        })
    }
}

/// Reads a part of a document that assembly text holds.
pub(crate) fn read_inline<T: DeserializeOwned>(text: &str) -> Result<T, Diagnostic> {
    Source::new(text)?.read()
}

/// Turns serde_yaml's message, `path: problem at line 1 column 2`, into a diagnostic.
fn explain(message: &str) -> Diagnostic {
    let message = message.rsplit_once(" at line ").map_or(message, |(message, _)| message);
    let (path, problem) = match message.split_once(": ") {
        Some((path, problem)) if !path.contains(' ') => (Some(path), problem),
        _ => (None, message),
    };
    let diagnostic = if let Some((problem, help)) = problem.rsplit_once(HELP) {
        let code =
            if problem.starts_with("unknown ") { codes::UNKNOWN_NAME } else { codes::OPERAND };
        code.says(problem).advising(help)
    } else if problem.starts_with("unknown field") || problem.starts_with("unknown variant") {
        let mut quoted = problem.split('`').skip(1).step_by(2);
        text::unknown("key", quoted.next().unwrap_or_default(), quoted)
    } else {
        let of_value =
            ["invalid ", "missing ", "duplicate "].iter().any(|s| problem.starts_with(s));
        let (problem, ellipsis) = text::clip(problem);
        if of_value { codes::OPERAND } else { codes::SYNTAX }.says(format!("{problem}{ellipsis}"))
    };
    match path {
        Some(path) => diagnostic.in_field(text::clip(path).0),
        None => diagnostic,
    }
}

/// A diagnostic as the error of a deserializer, which adds the place.
pub(crate) fn raise<E: de::Error>(diagnostic: Diagnostic) -> E {
    E::custom(format_args!("{}{HELP}{}", diagnostic.message(), diagnostic.help()))
}

/// Reads a scalar from its text as written, whatever YAML would take it for.
///
/// This is what keeps `no`, `1e3` and `0x10` the strings they are.
pub(crate) fn scalar<'de, D: Deserializer<'de>, T>(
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

/// Reads a mapping as a `W` and converts it. Unlike serde's `try_from`, this gives an error the
/// place of the mapping and not of the list around it.
pub(crate) fn checked_mapping<'de, W, T, D>(deserializer: D) -> Result<T, D::Error>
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
pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The `version` key of a document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Version;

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

/// The `format` key of a document of `B`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tag<B>(PhantomData<B>);

impl<B: Backend> Serialize for Tag<B> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        B::FORMAT.serialize(serializer)
    }
}

impl<'de, B: Backend> Deserialize<'de> for Tag<B> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        scalar(deserializer, |name| match Format::from_name(name) {
            Some(format) if format == B::FORMAT => Ok(Self(PhantomData)),
            _ => Err(text::unknown("format", name, std::iter::once(B::FORMAT.name()))),
        })
    }
}

impl<B: Backend> schemars::JsonSchema for Tag<B> {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Format".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "const": B::FORMAT.name() })
    }
}
