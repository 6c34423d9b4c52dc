//! Values that go by a name, and what to say about a name that is not known.

use crate::diagnostic::{Code, Diagnostic, DiagnosticExt, Shown, codes};

/// A closed set of values with a name each.
pub trait Named: Copy + 'static {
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

/// The one of the `known` codes that is called `name`, in any letter case and with `_` for `-`.
pub fn code_named(name: &str, known: &[&'static Code]) -> Result<&'static Code, Diagnostic> {
    let spelt = name.replace('_', "-");
    known.iter().copied().find(|code| code.name.eq_ignore_ascii_case(&spelt)).ok_or_else(|| {
        unknown("diagnostic code", name, known.iter().map(|code| code.name))
            .advising_by_default("docs/diagnostics.md lists the codes".into())
    })
}

/// A finding about a name that may be misspelt.
#[easy_ext::ext(Suggest)]
pub impl Diagnostic {
    /// Makes its remedy the one of `known` that `word` is nearest to, if any is near.
    fn suggesting<'a>(self, word: &str, known: impl Iterator<Item = &'a str>) -> Self {
        match suggestion(word, known) {
            Some(help) => self.advising(help),
            None => self,
        }
    }
}

/// Proposes the known name that is nearest to a misspelt one, if any is near.
pub fn suggestion<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    nearest(word, known).map(proposal)
}

fn proposal(name: &str) -> String {
    format!("did you mean {}?", Shown(name))
}

/// The one of the `known` names that a misspelt `word` most likely means, in any letter case, if any is near.
pub fn nearest<'a>(word: &str, mut known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    nearest_of(word, &mut known)
}

/// Apart from its generic callers, so that it is compiled once.
fn nearest_of<'a>(word: &str, known: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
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
        .map(|(.., name)| name)
}

/// The error that `word` is not a known `what`.
#[cold]
pub fn unknown<'a>(what: &str, word: &str, mut known: impl Iterator<Item = &'a str>) -> Diagnostic {
    unknown_among(what, word, &mut known)
}

fn unknown_among(what: &str, word: &str, known: &mut dyn Iterator<Item = &str>) -> Diagnostic {
    const LISTED: usize = 24;
    let diagnostic = codes::UNKNOWN_NAME.says(format!("unknown {what} {}", Shown(word)));
    let some: Vec<_> = known.take(LISTED).collect();
    match suggestion(word, some.iter().copied().chain(known)) {
        Some(help) => diagnostic.advising(help),
        None if (1..LISTED).contains(&some.len()) => {
            let some: Vec<_> = some.iter().map(|name| Shown(name).to_string()).collect();
            diagnostic.advising(format!("use one of {}", some.join(", ")))
        }
        None => diagnostic,
    }
}

/// Whether assembly reads `text` back as one name without quotes.
pub fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && text.chars().all(|character| character.is_alphanumeric() || "_.".contains(character))
}

/// Whether Windows takes a file of this name for a device, with or without an extension.
pub fn is_device_name(name: &str) -> bool {
    let word = name.split('.').next().unwrap_or(name).to_ascii_uppercase();
    let port = word.strip_suffix(char::is_numeric);
    ["CON", "PRN", "AUX", "NUL"].contains(&word.as_str()) || matches!(port, Some("COM" | "LPT"))
}
