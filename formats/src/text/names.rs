//! Values that go by a name, and what to say about a name that is not known.

use super::Shown;
use crate::codes;
use crate::diagnostic::Diagnostic;

/// A closed set of values with a name each.
pub(crate) trait Named: Copy + 'static {
    const ALL: &'static [Self];

    fn name(self) -> &'static str;

    fn names() -> impl Iterator<Item = &'static str> + Clone {
        Self::ALL.iter().map(|value| value.name())
    }

    /// The value of this name, in any letter case.
    fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.name().eq_ignore_ascii_case(name))
    }

    /// The value of this name, or the error that it is not a known `what`.
    fn named(what: &str, name: &str) -> Result<Self, Diagnostic> {
        Self::from_name(name).ok_or_else(|| unknown(what, name, Self::names()))
    }
}

/// Makes [`Named`] types go by their names in documents.
macro_rules! named_serde {
    ($($type:ident $what:literal),*) => {$(
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str($crate::text::Named::name(*self))
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::yaml::scalar(deserializer, |name| $crate::text::Named::named($what, name))
            }
        }

        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                let names: Vec<_> = <Self as $crate::text::Named>::names().collect();
                schemars::json_schema!({ "enum": names })
            }
        }
    )*};
}
pub(crate) use named_serde;

/// Proposes the known name that is nearest to a misspelt one, if any is near.
pub(crate) fn suggestion<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    // These bound the work on files with very long or very many names.
    const LONGEST: usize = 64;
    const CANDIDATES: usize = 20_000;
    if word.len() > LONGEST {
        return None;
    }
    let (word, tolerance) = (word.to_lowercase(), word.len().div_ceil(3));
    known
        .take(CANDIDATES)
        .filter(|name| name.len().abs_diff(word.len()) <= tolerance)
        .map(|name| {
            let distance = strsim::osa_distance(&word, &name.to_lowercase());
            (distance, name.len().abs_diff(word.len()), name)
        })
        .min()
        .filter(|&(distance, ..)| distance <= tolerance)
        .map(|(.., name)| format!("did you mean {}?", Shown(name)))
}

/// The error that `word` is not a known `what`.
#[cold]
pub(crate) fn unknown<'a>(
    what: &str,
    word: &str,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Diagnostic {
    const LISTED: usize = 24;
    let diagnostic = codes::UNKNOWN_NAME.says(format!("unknown {what} {}", Shown(word)));
    let some: Vec<_> = known.clone().take(LISTED).map(|name| Shown(name).to_string()).collect();
    match suggestion(word, known) {
        Some(help) => diagnostic.advising(help),
        None if (1..LISTED).contains(&some.len()) => {
            diagnostic.advising(format!("use one of {}", some.join(", ")))
        }
        None => diagnostic,
    }
}
