//! A DLL as a folder: its raw data and string tables under the names of files.

use std::collections::BTreeMap;
use std::sync::Arc;

use binspect_formats::pe::{Contents, Key, Name, Resource, Strings};
use foldhash::{HashMap, HashSet};

use crate::paths::is_device;

/// Well below what file systems allow, with room for a suffix.
const LONGEST_NAME: usize = 120;

/// What a member stands for.
#[derive(Clone)]
pub(crate) enum Part {
    Uix(Key),
    /// Raw data that is not UIX, such as an image.
    Data(Key),
    /// All the string tables of a language.
    Strings(Strings),
    /// A resource that is no file, such as the version.
    Other,
}

#[derive(Clone)]
pub(crate) struct Member {
    /// One plain file name on every system.
    pub name: String,
    pub part: Part,
    pub bytes: Arc<[u8]>,
}

impl Member {
    /// The name of its resource, which is untrusted text.
    pub fn resource_name(&self) -> Option<String> {
        match &self.part {
            Part::Uix(key) | Part::Data(key) => Some(key.name.to_string()),
            Part::Strings(_) | Part::Other => None,
        }
    }

    pub fn is_file(&self) -> bool {
        !matches!(self.part, Part::Other)
    }
}

pub(crate) struct Package {
    pub members: Vec<Member>,
    /// The positions of the members by their names and those of their resources, in lower case.
    positions: HashMap<String, usize>,
}

impl Package {
    pub fn of(resources: &[Resource<'_>]) -> Self {
        let (mut members, mut taken) = (Vec::new(), HashSet::default());
        let mut tables = BTreeMap::<_, Strings>::new();
        // UIX comes first, so that its names do not depend on what else there is.
        let (uix, others): (Vec<_>, Vec<_>) =
            resources.iter().partition(|resource| resource.is_uix());
        for resource in uix.into_iter().chain(others) {
            let (key, language) = (resource.key.clone(), resource.language);
            let (name, part) = match key.kind {
                _ if resource.is_uix() => (file_name(resource, &mut taken), Part::Uix(key)),
                Name::RAW_DATA => (file_name(resource, &mut taken), Part::Data(key)),
                Name::STRINGS
                    if tables
                        .entry(language)
                        .or_default()
                        .add_resource(&key.name, resource.bytes) =>
                {
                    continue;
                }
                _ => (format!("{} {} ({language})", key.type_name(), key.name), Part::Other),
            };
            members.push(Member { name, part, bytes: resource.bytes.into() });
        }
        members.extend(tables.into_iter().map(|(language, strings)| Member {
            name: format!("{STRINGS_PREFIX}{language}{STRINGS_SUFFIX}"),
            bytes: strings.to_string().as_bytes().into(),
            part: Part::Strings(strings),
        }));
        let files = || members.iter().enumerate().filter(|(_, member)| member.is_file());
        let names = files().map(|(position, member)| (member.name.clone(), position));
        let aliases =
            files().filter_map(|(position, member)| Some((member.resource_name()?, position)));
        let mut positions = HashMap::default();
        for (name, position) in names.chain(aliases) {
            positions.entry(name.to_lowercase()).or_insert(position);
        }
        Self { members, positions }
    }

    pub fn read(bytes: &[u8]) -> Self {
        Self::of(&Contents::read(bytes).resources)
    }

    /// The member of that name, in any letter case.
    pub fn find(&self, name: &str) -> Option<&Member> {
        self.members.get(*self.positions.get(&name.to_lowercase())?)
    }
}

const STRINGS_PREFIX: &str = "strings@";
const STRINGS_SUFFIX: &str = ".txt";

/// The language whose strings a file of this name holds.
pub(crate) fn language_of(name: &str) -> Option<u16> {
    name.to_lowercase().strip_prefix(STRINGS_PREFIX)?.strip_suffix(STRINGS_SUFFIX)?.parse().ok()
}

/// A name for the resource that is one plain file name on every system, and not yet `taken`.
fn file_name(resource: &Resource<'_>, taken: &mut HashSet<String>) -> String {
    let plain = |c: char| if c.is_alphanumeric() || "._-".contains(c) { c } else { '_' };
    let mut name: String = resource.name.chars().map(plain).collect();
    name.drain(
        ..name
            .char_indices()
            .find(|(at, _)| name.len().abs_diff(*at) <= LONGEST_NAME)
            .map_or(0, |(at, _)| at),
    );
    let name = name.trim_matches('.');
    let (stem, extension) = match name.rfind('.').and_then(|dot| name.split_at_checked(dot)) {
        Some(both) => both,
        None => (name, if resource.is_uix() { ".uib" } else { "" }),
    };
    let stem =
        if is_device(stem) || stem.is_empty() { format!("_{stem}") } else { stem.to_owned() };
    // No plain name has a tilde.
    let mut name = format!("{stem}{extension}");
    let language = (!resource.is_uix()).then_some(usize::from(resource.language));
    let mut suffixes = language.into_iter().chain(taken.len()..);
    while taken.contains(&name.to_lowercase())
        && let Some(suffix) = suffixes.next()
    {
        name = format!("{stem}~{suffix}{extension}");
    }
    taken.insert(name.to_lowercase());
    name
}
