//! Short prefixes for the URIs of dependencies.

use foldhash::HashSet;

use crate::uix::document::{Dependency, Owner};

/// The prefix of the file's own types.
pub(in crate::uix) const OWN_PREFIX: &str = "me";

/// The word that says most about a URI, such as `button` for `res://UIXControls!Button.uix`.
fn gist(uri: &str) -> String {
    let is_telling = |word: &&str| {
        (2..32).contains(&word.len()) && !["uix", "uib", "xml", "schema"].iter().any(|dull| dull.eq_ignore_ascii_case(word))
    };
    let word = uri.rsplit(|c: char| !c.is_ascii_alphabetic()).find(is_telling).unwrap_or("ns");
    if word == "System" { "sys".into() } else { word.to_ascii_lowercase() }
}

/// A prefix for each of `dependencies` that none of the others has, and that is not `reserved`.
pub(in crate::uix) fn prefixes(dependencies: &[Dependency], reserved: &[&str]) -> Vec<String> {
    let special = Owner::names().map(|(name, _)| name).chain([OWN_PREFIX, "null", "none"]);
    let mut taken: HashSet<String> = special.chain(reserved.iter().copied()).map(str::to_owned).collect();
    let prefix = |(position, dependency): (usize, &Dependency)| {
        let word = gist(dependency.uri.text().unwrap_or_default());
        // No word has a digit, and no two dependencies have one position.
        let second = format!("{word}2");
        let free = [word.clone(), second].into_iter().find(|prefix| taken.insert(prefix.clone()));
        free.unwrap_or_else(|| format!("{word}_{position}"))
    };
    dependencies.iter().enumerate().map(prefix).collect()
}
