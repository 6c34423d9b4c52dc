//! A DLL as a folder: its resources under the names of files.

use std::collections::BTreeMap;
use std::sync::Arc;

use binspect_core::nearest;
use binspect_iris::syntax;
use binspect_pe::{Key, Name, Resource, Strings};
use foldhash::{HashMap, HashSet};

use super::file_names::{FileNames, plain_name, split_extension, strings_file, with_suffix};
use crate::pe::is_uix;

/// The language of a resource in a DLL that has no other.
const NEUTRAL: u16 = 0;

/// What a member stands for.
#[derive(Clone, Debug)]
pub(crate) enum Backing {
    Uix(Key),
    /// Other raw data, such as an image, or a resource of any type that has a text for a name.
    Data(Key),
    /// All the string tables of a language.
    Strings(u16, Strings),
    /// A resource that Windows finds by number, such as the version.
    Numbered(Key),
}

/// A resource, or all strings of a language, as a file.
#[derive(Clone, Debug)]
pub struct Member {
    /// One plain file name on every system.
    pub name: String,
    /// Its content. That of strings is their [text](Strings).
    pub bytes: Arc<[u8]>,
    pub(crate) part: Backing,
}

impl Member {
    /// The type, name and language of its resource. Strings are many resources, and have none.
    pub fn key(&self) -> Option<&Key> {
        match &self.part {
            Backing::Uix(key) | Backing::Data(key) | Backing::Numbered(key) => Some(key),
            Backing::Strings(..) => None,
        }
    }

    /// Its language and its strings, if it is those.
    pub fn strings(&self) -> Option<(u16, &Strings)> {
        let Backing::Strings(language, strings) = &self.part else { return None };
        Some((*language, strings))
    }

    /// Whether it is compiled UIX or markup.
    pub fn is_uix(&self) -> bool {
        matches!(self.part, Backing::Uix(_))
    }

    /// Whether it is UIX by its name or by its content. Markup can have any name.
    pub(crate) fn is_program(&self) -> bool {
        let is_raw_data = self.key().is_some_and(|key| key.kind == Name::RAW_DATA);
        self.is_uix() || (is_raw_data && syntax::starts_as_markup(&self.bytes))
    }

    /// Whether it counts among the files of its DLL. Icons, the version and the like do not, though
    /// [`Package::find`] finds them.
    pub fn is_file(&self) -> bool {
        !matches!(self.part, Backing::Numbered(_))
    }
}

/// The resources of a PE file under the names of files.
#[derive(Clone, Debug, Default)]
pub struct Package {
    members: Vec<Member>,
    /// The positions of the members by all their names, in lower case.
    positions: HashMap<String, usize>,
    /// For a member that has a plain name by its language, the one that comes first in the DLL.
    first_namesakes: HashMap<usize, usize>,
    /// The members that have namesakes in other languages.
    translated: HashSet<usize>,
    pub(crate) usual_language: u16,
}

impl Package {
    /// Names the resources of a file.
    pub fn new(resources: &[Resource<'_>]) -> Self {
        let (members, mut names) = members_of(resources);
        let mut package =
            Self { members, usual_language: usual_language(resources), ..Self::default() };
        let mut aliases = Vec::new();
        for namesakes in package.namesakes() {
            package.name_by_language(&namesakes, &mut names, &mut aliases);
        }
        let members = || package.members.iter().enumerate();
        let own_names = members().map(|(position, member)| (member.name.clone(), position));
        let mut by_resource: Vec<_> = members()
            .filter(|(_, member)| member.is_file())
            .filter_map(|(position, member)| Some((member.key()?.name.to_string(), position)))
            .collect();
        by_resource.sort_by_key(|(_, position)| !package.first_namesakes.contains_key(position));
        let mut positions = HashMap::default();
        for (name, position) in own_names.chain(by_resource).chain(aliases) {
            positions.entry(name.to_lowercase()).or_insert(position);
        }
        Self { positions, ..package }
    }

    /// Its members, with UIX first.
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// The member that has this name, or whose resource has it, in any letter case.
    pub fn find(&self, name: &str) -> Option<&Member> {
        self.members.get(self.position(name)?)
    }

    /// As [`Self::find`], among raw data, which is all that Iris looks at.
    pub fn find_raw_data(&self, name: &str) -> Option<&Member> {
        self.find(name).filter(|member| member.key().is_some_and(|key| key.kind == Name::RAW_DATA))
    }

    /// The file that a `name` which it lacks most likely means. That may have no extension.
    pub fn nearest(&self, name: &str) -> Option<&Member> {
        let files = || self.members.iter().filter(|member| member.is_file());
        let by = |part: fn(&str) -> &str| {
            let near = nearest(part(name), files().map(|member| part(&member.name)))?;
            files().find(|member| part(&member.name) == near)
        };
        by(|whole| whole).or_else(|| by(|whole| split_extension(whole).0))
    }

    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(&name.to_lowercase()).copied()
    }

    pub(crate) fn is_translated(&self, position: usize) -> bool {
        self.translated.contains(&position)
    }

    /// The member that has the name of the one at `position` and comes first in the DLL.
    pub(crate) fn first_namesake(&self, position: usize) -> Option<usize> {
        self.first_namesakes.get(&position).copied()
    }

    /// The strings of each language.
    pub(crate) fn strings(&self) -> impl Iterator<Item = (u16, &Strings)> {
        self.members.iter().rev().map_while(Member::strings)
    }

    pub(crate) fn strings_of(&self, language: u16) -> Strings {
        let own = self.strings().find(|&(known, _)| known == language);
        own.map(|(_, strings)| strings.clone()).unwrap_or_default()
    }

    /// The positions and languages of each group of files that differ only in their language.
    fn namesakes(&self) -> Vec<Vec<(usize, u16)>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (position, member) in self.members.iter().enumerate() {
            if let Some(key) = member.key().filter(|_| member.is_file()) {
                groups.entry((&key.kind, &key.name)).or_default().push((position, key.language));
            }
        }
        groups.into_values().filter(|group| group.len() > 1).collect()
    }

    /// Gives the plain name to the usual language, which is the one that most people see, and lets
    /// each namesake also be found by its language.
    fn name_by_language(
        &mut self,
        namesakes: &[(usize, u16)],
        names: &mut FileNames,
        aliases: &mut Vec<(String, usize)>,
    ) {
        let Some(&(first, first_language)) = namesakes.first() else { return };
        let plain = self.members.get(first).map(|member| member.name.clone()).unwrap_or_default();
        let usual = namesakes.iter().find(|&&(_, language)| language == self.usual_language);
        if let Some(&(usual, _)) = usual
            && let Ok([first_member, usual_member]) = self.members.get_disjoint_mut([first, usual])
        {
            first_member.name = names.claim(&plain, Some(first_language));
            aliases.push((std::mem::replace(&mut usual_member.name, plain.clone()), usual));
            self.first_namesakes.insert(usual, first);
        }
        for &(position, language) in namesakes {
            self.translated.insert(position);
            aliases.push((with_suffix(&plain, language.into()), position));
        }
    }
}

fn members_of(resources: &[Resource<'_>]) -> (Vec<Member>, FileNames) {
    let (mut members, mut names) = (Vec::new(), FileNames::default());
    let mut tables = BTreeMap::<_, Strings>::new();
    // The names of UIX do not depend on what else there is, nor those of raw data on other types.
    let mut resources: Vec<_> = resources.iter().collect();
    resources.sort_by_cached_key(|it| (!is_uix(it), it.key.kind != Name::RAW_DATA));
    for resource in resources {
        let (key, language) = (resource.key.clone(), resource.language);
        if key.kind == Name::STRINGS
            && tables.entry(language).or_default().add_resource(&key.name, resource.bytes)
        {
            continue;
        }
        let (name, part) = if is_uix(resource) {
            (names.claim(&plain_name(&resource.name, ".uib"), None), Backing::Uix(key))
        } else if key.kind == Name::RAW_DATA || matches!(key.name, Name::Text(_)) {
            (names.claim(&plain_name(&resource.name, ""), Some(language)), Backing::Data(key))
        } else {
            let kind = plain_name(&key.type_name(), "");
            (format!("{kind} {} ({language})", key.name), Backing::Numbered(key))
        };
        members.push(Member { name, part, bytes: resource.bytes.into() });
    }
    members.extend(tables.into_iter().map(|(language, strings)| Member {
        name: strings_file(language),
        bytes: strings.to_string().as_bytes().into(),
        part: Backing::Strings(language, strings),
    }));
    (members, names)
}

/// The language that most raw data of a DLL has, or else most of its other resources.
fn usual_language(resources: &[Resource<'_>]) -> u16 {
    let mut votes = BTreeMap::<_, usize>::new();
    for resource in resources {
        let votes =
            votes.entry((resource.key.kind == Name::RAW_DATA, resource.language)).or_default();
        *votes = votes.saturating_add(1);
    }
    votes
        .into_iter()
        .max_by_key(|&((is_raw_data, _), votes)| (is_raw_data, votes))
        .map_or(NEUTRAL, |((_, language), _)| language)
}
