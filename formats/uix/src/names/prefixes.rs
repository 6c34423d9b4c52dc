//! Short prefixes for the URIs of dependencies.

use foldhash::HashSet;

use crate::document::{Dependency, Owner};

/// The prefix of the file's own types.
pub const OWN_PREFIX: &str = "me";

/// The word that says most about a URI, such as `button` for `res://UIXControls!Button.uix`.
fn gist(uri: &str) -> String {
    let is_telling = |word: &&str| {
        (2..32).contains(&word.len())
            && !["uix", "uib", "xml", "schema"].iter().any(|dull| dull.eq_ignore_ascii_case(word))
    };
    let word = uri.rsplit(|c: char| !c.is_ascii_alphabetic()).find(is_telling).unwrap_or("ns");
    if word == "System" { "sys".into() } else { word.to_ascii_lowercase() }
}

/// Gives out prefixes, each once.
pub struct Prefixes(HashSet<String>);

impl Prefixes {
    /// None of them will be `reserved`, or a word of the syntax.
    pub fn avoiding(reserved: &[&str]) -> Self {
        let special = Owner::names().map(|(name, _)| name).chain([OWN_PREFIX, "null", "none"]);
        Self(special.chain(reserved.iter().copied()).map(str::to_owned).collect())
    }

    /// A new prefix that recalls `uri`.
    pub fn next(&mut self, uri: &str) -> String {
        let word = gist(uri);
        // No word has a digit or an underscore, and the count only grows.
        let unique = format!("{word}_{}", self.0.len());
        let prefix = [word.clone(), format!("{word}2")]
            .into_iter()
            .find(|prefix| !self.0.contains(prefix))
            .unwrap_or(unique);
        self.0.insert(prefix.clone());
        prefix
    }
}

/// A prefix for each of `dependencies`.
pub(super) fn prefixes(dependencies: &[Dependency]) -> Vec<String> {
    let mut prefixes = Prefixes::avoiding(&[]);
    dependencies
        .iter()
        .map(|dependency| prefixes.next(dependency.uri.text().unwrap_or_default()))
        .collect()
}
