//! Reads `types.txt`, which states each built-in type and its members.

use std::fmt;
use std::sync::{LazyLock, OnceLock};

use binspect_core::{Offset, integer};
use foldhash::{HashMap, HashSet};
use nom::Offset as _;

use super::member::{BuiltInMember, MemberKind, split_off};
use crate::syntax::Operator;

static TYPES: LazyLock<Vec<BuiltIn>> = LazyLock::new(|| {
    let text = include_str!("types.txt");
    let rest = |line: &str| text.get(text.offset(line).plus(line.len())..).unwrap_or_default();
    let heads = text.lines().filter(|line| line.starts_with(char::is_alphabetic));
    heads.map(|line| BuiltIn::parse(line, rest(line))).collect()
});

/// The first words of the lines that list something other than a member.
const LISTS: [&str; 4] = ["is ", "from ", "operators ", "texts "];

/// What is true of a type as a whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trait {
    Nullable,
    /// Its values can be constants, and no script sets their properties.
    Immutable,
    /// It has a blob.
    Binary,
    Enum,
    /// A value can combine members.
    Flags,
    /// Its instances are found in any letter case.
    AnyCase,
}

impl Trait {
    fn word(self) -> &'static str {
        match self {
            Self::Nullable => "nullable",
            Self::Immutable => "immutable",
            Self::Binary => "binary",
            Self::Enum => "enum",
            Self::Flags => "flags",
            Self::AnyCase => "any-case",
        }
    }
}

/// A type that Iris has without any import.
pub struct BuiltIn {
    pub name: &'static str,
    /// Its other name, such as `int`.
    pub keyword: Option<&'static str>,
    base: Option<&'static str>,
    traits: Vec<&'static str>,
    /// The table from the end of its line on. Most runs need the members of few types.
    rest: &'static str,
    members: OnceLock<Vec<BuiltInMember>>,
    instances: OnceLock<Vec<(&'static str, Option<i32>)>>,
    sources: OnceLock<HashSet<&'static str>>,
}

impl BuiltIn {
    pub fn all() -> &'static [Self] {
        &TYPES
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        static BY_NAME: LazyLock<HashMap<&str, &BuiltIn>> =
            LazyLock::new(|| TYPES.iter().map(|known| (known.name, known)).collect());
        BY_NAME.get(name).copied()
    }

    /// The type that markup means by `name`, which may be its keyword.
    pub fn spelt(name: &str) -> Option<&'static Self> {
        Self::named(name).or_else(|| TYPES.iter().find(|known| known.keyword == Some(name)))
    }

    pub fn base(&self) -> Option<&'static Self> {
        Self::named(self.base?)
    }

    pub fn is(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted.word())
    }

    /// The members that it declares itself.
    pub fn members(&self) -> &[BuiltInMember] {
        let is_member = |line: &&str| !LISTS.iter().any(|start| line.starts_with(start));
        self.members
            .get_or_init(|| self.lines().filter(is_member).map(BuiltInMember::parse).collect())
    }

    /// Those of them that have `name`, and are of `kind` if that is given.
    pub fn members_named(
        &self,
        kind: MemberKind,
        name: &str,
    ) -> impl Iterator<Item = &BuiltInMember> {
        self.members().iter().filter(move |it| it.name == name && it.kind == kind)
    }

    /// Its canonical instances, or the members of an enum, each with its number if it has one.
    pub fn instances(&self) -> &[(&'static str, Option<i32>)] {
        let instance = |word| {
            let (name, number) = split_off(word, "=");
            (name, number.and_then(|number| integer::<i64>(number).ok()).map(|it| it as i32))
        };
        self.instances.get_or_init(|| self.list("is ").map(instance).collect())
    }

    /// Whether Iris converts a value of the type called `source` to it.
    pub fn converts_from(&self, source: &str) -> bool {
        if self.is(Trait::Enum) {
            return ["Int32", "String"].contains(&source);
        }
        self.sources.get_or_init(|| self.list("from ").collect()).contains(source)
            || (self.name == "Int32" && Self::enum_named(source).is_some())
    }

    /// Whether it defines `operator` itself.
    pub fn has_operator(&self, operator: Operator) -> bool {
        let sign = if operator == Operator::Negate { "negate" } else { operator.sign() };
        let is_equality = matches!(operator, Operator::Equal | Operator::NotEqual);
        (is_equality && self.is(Trait::Enum)) || self.list("operators ").any(|it| it == sign)
    }

    /// The only texts that convert to it, if it has such a list.
    pub(crate) fn texts(&self) -> impl Iterator<Item = &'static str> {
        self.list("texts ")
    }

    fn list(&self, start: &'static str) -> impl Iterator<Item = &'static str> {
        self.lines().filter_map(move |line| line.strip_prefix(start)).flat_map(|it| it.split(' '))
    }

    fn lines(&self) -> impl Iterator<Item = &'static str> {
        self.rest.lines().skip(1).map_while(|line| line.strip_prefix("  "))
    }

    fn parse(line: &'static str, rest: &'static str) -> Self {
        let (line, traits) = split_off(line, ": ");
        let (line, base) = split_off(line, " < ");
        let (name, keyword) = split_off(line.trim_end_matches(')'), " (");
        let traits = traits.unwrap_or_default().split_terminator(' ').collect();
        let (members, instances, sources) = Default::default();
        Self { name, keyword, base, traits, rest, members, instances, sources }
    }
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
            let mentioned =
                members.flat_map(|it| it.parameters.iter().chain(&it.ty).chain(&it.items));
            for name in mentioned.chain(&known.base).copied().chain(known.list("from ")) {
                assert!(BuiltIn::named(name).is_some(), "{name} in {}", known.name);
            }
        }
        let panel = BuiltIn::named("Panel").unwrap().members();
        let children = panel.iter().find(|member| member.name == "Children").unwrap();
        assert_eq!((children.ty, children.items), (Some("List"), Some("ViewItem")));
        assert_eq!(BuiltIn::spelt("int").unwrap().base().unwrap().name, "Object");
    }

    mod samples {
        use super::*;

        fn has_row(known: &BuiltIn, row: [&str; 5]) -> bool {
            let [kind, name, parameters, result, flags] = row;
            let is_flagged = |member: &BuiltInMember, flag: &str| {
                let (access, rest) = split_off(member.flags, " ");
                match flag {
                    "read" | "write" | "notifies" => flag.starts_with(|it| access.contains(it)),
                    "default" => true,
                    _ => rest.unwrap_or(access).split(' ').any(|it| it == flag),
                }
            };
            let mut flags = flags.split_terminator(',');
            match kind {
                "type" => {
                    known.base.unwrap_or("") == result && flags.all(|it| known.traits.contains(&it))
                }
                "instance" => known.instance(name).is_some(),
                "text" => known.texts().any(|text| text.eq_ignore_ascii_case(name)),
                "conversion" => known.converts_from(parameters),
                "operator" => {
                    known.has_operator(Operator::numbered(parameters.parse().unwrap()).unwrap())
                }
                _ => known.members().iter().any(|it| {
                    // For a list, that column has the type of its items.
                    let listed = it.items.map_or_else(|| it.parameters.join(","), str::to_owned);
                    (it.kind.noun(), it.name, &*listed) == (kind, name, parameters)
                        && (it.kind == MemberKind::Event
                            || flags.clone().all(|flag| is_flagged(it, flag)))
                }),
            }
        }

        #[test]
        #[ignore = "needs BINSPECT_SAMPLES"]
        fn the_table_has_all_that_iris_lists() {
            let samples = std::env::var("BINSPECT_SAMPLES").unwrap();
            let listed = std::fs::read_to_string(samples + "/../specs/uix-builtins.tsv").unwrap();
            for line in listed.lines().skip(1) {
                let (name, row) = line.split_once('\t').unwrap();
                let row = row.split('\t').collect::<Vec<_>>().try_into().unwrap();
                assert!(has_row(BuiltIn::named(name).unwrap(), row), "{line}");
            }
        }
    }
}
