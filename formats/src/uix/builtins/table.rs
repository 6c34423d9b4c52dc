//! Reads `types.txt`, which states each built-in type and its members.

use std::fmt;
use std::sync::{LazyLock, OnceLock};

use nom::Offset as _;

use crate::record::Offset;
use crate::text::integer;

static TYPES: LazyLock<Vec<BuiltIn>> = LazyLock::new(|| {
    let (text, mut types) = (include_str!("types.txt"), Vec::<BuiltIn>::new());
    for line in text.lines().filter(|line| line.starts_with(char::is_alphabetic)) {
        let rest = text.get(text.offset(line).plus(line.len())..).unwrap_or_default();
        types.push(BuiltIn::parse(line, rest));
    }
    types.sort_by_key(|known| known.name);
    types
});

/// What is true of a type as a whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::uix) enum Trait {
    Nullable,
    /// It has a blob.
    Binary,
    Enum,
    /// A value can combine members.
    Flags,
    /// It converts from a String.
    Text,
    /// Its instances are found in any letter case.
    AnyCase,
}

impl Trait {
    fn named(word: &str) -> Option<Self> {
        Some(match word {
            "nullable" => Self::Nullable,
            "binary" => Self::Binary,
            "enum" => Self::Enum,
            "flags" => Self::Flags,
            "text" => Self::Text,
            "any-case" => Self::AnyCase,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::uix) enum MemberKind {
    Constructor,
    Property,
    Method,
    Event,
}

impl MemberKind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Constructor => "constructor",
            Self::Property => "property",
            Self::Method => "method",
            Self::Event => "event",
        }
    }
}

#[derive(Debug)]
pub(in crate::uix) struct Member {
    pub kind: MemberKind,
    /// That of a constructor is empty.
    pub name: &'static str,
    pub parameters: Vec<&'static str>,
    /// The type of a property, or of a method's result.
    pub r#type: &'static str,
    /// The type of the items of a list.
    pub items: Option<&'static str>,
}

pub(in crate::uix) struct BuiltIn {
    pub name: &'static str,
    /// Its other name, such as `int`.
    pub alias: Option<&'static str>,
    base: Option<&'static str>,
    traits: Vec<Trait>,
    /// The table from the end of its line on. Most runs need the members of few types.
    rest: &'static str,
    members: OnceLock<Vec<Member>>,
    instances: OnceLock<Vec<(&'static str, Option<i32>)>>,
}

impl BuiltIn {
    pub fn all() -> &'static [Self] {
        &TYPES
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        TYPES.get(TYPES.binary_search_by_key(&name, |known| known.name).ok()?)
    }

    /// The type that markup means by `name`, which may be its other name.
    pub fn spelt(name: &str) -> Option<&'static Self> {
        Self::named(name).or_else(|| TYPES.iter().find(|known| known.alias == Some(name)))
    }

    pub fn base(&self) -> Option<&'static Self> {
        Self::named(self.base?)
    }

    pub fn is(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    /// The members that it declares itself.
    pub fn members(&self) -> &[Member] {
        self.members.get_or_init(|| {
            self.lines().filter(|line| !line.starts_with("is ")).map(Member::parse).collect()
        })
    }

    /// Its canonical instances, or the members of an enum, each with its number if it has one.
    pub fn instances(&self) -> &[(&'static str, Option<i32>)] {
        let instance = |word: &'static str| match word.split_once('=') {
            Some((name, number)) => (name, integer::<i64>(number).ok().map(|number| number as i32)),
            None => (word, None),
        };
        let words = || {
            self.lines()
                .filter_map(|line| line.strip_prefix("is "))
                .flat_map(|line| line.split(' '))
        };
        self.instances.get_or_init(|| words().map(instance).collect())
    }

    fn lines(&self) -> impl Iterator<Item = &'static str> {
        self.rest.lines().skip(1).map_while(|line| line.strip_prefix("  "))
    }

    fn parse(line: &'static str, rest: &'static str) -> Self {
        let (line, traits) = split_off(line, ": ");
        let (line, base) = split_off(line, " < ");
        let (name, alias) = split_off(line.trim_end_matches(')'), " (");
        let traits = traits.unwrap_or_default().split(' ').filter_map(Trait::named).collect();
        let (members, instances) = Default::default();
        Self { name, alias, base, traits, rest, members, instances }
    }
}

impl Member {
    fn parse(line: &'static str) -> Self {
        let (head, rest) = split_off(line, ": ");
        let (r#type, _) = split_off(rest.unwrap_or_default(), " ");
        let (r#type, items) = split_off(r#type.trim_end_matches('>'), "<");
        let (kind, name, parameters) = match split_off(head.trim_end_matches(')'), "(") {
            ("new", Some(parameters)) => (MemberKind::Constructor, "", parameters),
            (name, Some(parameters)) => (MemberKind::Method, name, parameters),
            (name, None) => name
                .strip_prefix("event ")
                .map_or((MemberKind::Property, name, ""), |name| (MemberKind::Event, name, "")),
        };

        let parameters = parameters.split_terminator(", ").collect();
        Self { kind, name, parameters, r#type, items }
    }
}

fn split_off(text: &'static str, mark: &str) -> (&'static str, Option<&'static str>) {
    text.split_once(mark).map_or((text, None), |(before, after)| (before, Some(after)))
}

impl PartialEq for BuiltIn {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for BuiltIn {}

impl fmt::Debug for BuiltIn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_type_that_the_table_mentions_is_in_it() {
        assert_eq!(BuiltIn::all().len(), 243);
        for known in BuiltIn::all() {
            let members = known.members().iter();
            let mentioned = members.flat_map(|member| {
                member.parameters.iter().chain([&member.r#type]).chain(&member.items)
            });
            for name in mentioned.chain(&known.base).filter(|name| !name.is_empty()) {
                assert!(BuiltIn::named(name).is_some(), "{name} in {}", known.name);
            }
        }
        let children = BuiltIn::named("Panel")
            .unwrap()
            .members()
            .iter()
            .find(|member| member.name == "Children")
            .unwrap();
        assert_eq!((children.r#type, children.items), ("List", Some("ViewItem")));
        assert_eq!(BuiltIn::spelt("int").unwrap().base().unwrap().name, "Object");
    }
}
