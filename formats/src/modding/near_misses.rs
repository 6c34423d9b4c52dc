//! What was probably meant by a file that would become a new resource.

use binspect_core::{Diagnostic, DiagnosticExt, Shown, codes, decode_text, is_text};
use binspect_pe::Strings;
use foldhash::HashMap;

use super::content::Medium;
use crate::installation::file_names::{split_extension, strings_file};
use crate::installation::{Member, Package};
use crate::{Document, FileKind, Format};

/// What Explorer, Finder and browsers put after the name of a copy, in any language for the first.
const COPY_MARKS: [&str; 7] = [" - ", " (", "(", " copy", "_copy", "-copy", "~"];
/// What resource editors and compilers export.
const RESOURCE_SCRIPTS: [&str; 4] = [".rc", ".rc2", ".res", ".aps"];
/// A shorter word is too near to too many others.
const SHORTEST_MISSPELT: usize = 5;
/// The languages of the Zune software, by their tags. The first of a language stands for all of it.
const LANGUAGES: [(&str, u16); 21] = [
    ("en-us", 1033),
    ("en-gb", 2057),
    ("cs-cz", 1029),
    ("da-dk", 1030),
    ("de-de", 1031),
    ("el-gr", 1032),
    ("es-es", 3082),
    ("fi-fi", 1035),
    ("fr-fr", 1036),
    ("hu-hu", 1038),
    ("it-it", 1040),
    ("ja-jp", 1041),
    ("ko-kr", 1042),
    ("nb-no", 1044),
    ("nl-nl", 1043),
    ("pl-pl", 1045),
    ("pt-br", 1046),
    ("pt-pt", 2070),
    ("ru-ru", 1049),
    ("sv-se", 1053),
    ("zh-cn", 2052),
];

/// An index of the names of a package, all in lower case.
pub(super) struct NearMisses<'a> {
    package: &'a Package,
    by_stem: HashMap<String, Vec<&'a Member>>,
    /// Two names that are one slip apart are the same once each has lost at most one character.
    by_shortening: HashMap<String, &'a Member>,
}

impl<'a> NearMisses<'a> {
    pub fn of(package: &'a Package) -> Self {
        let (mut by_stem, mut by_shortening) =
            (HashMap::<_, Vec<_>>::default(), HashMap::default());
        for member in package.members() {
            let Some(key) = member.key() else { continue };
            if !member.is_file() {
                by_stem.entry(key.name.to_string()).or_default().push(member);
                continue;
            }
            let name = member.name.to_lowercase();
            by_stem.entry(split_extension(&name).0.to_owned()).or_default().push(member);
            for shortening in shortenings(&name) {
                by_shortening.entry(shortening).or_insert(member);
            }
        }
        Self { package, by_stem, by_shortening }
    }

    /// The lint about adding `bytes` as `name`. `built_from` is the extension that the file has
    /// after that name, if it is built.
    pub fn lint(&self, name: &str, built_from: &str, bytes: &[u8]) -> Option<Diagnostic> {
        let lower = name.to_lowercase();
        let adds = |rest: &str| codes::MISREAD.says(format!("this adds {}{rest}", Shown(name)));
        let rename =
            |meant: &str| format!("call the file {}", Shown(&format!("{meant}{built_from}")));
        if FileKind::by_magic(bytes) == Some(FileKind::Executable) {
            let diagnostic = adds(", which is a DLL or program, as a resource");
            return Some(
                diagnostic.advising("if it is an earlier output, move it out of the folder"),
            );
        }
        if RESOURCE_SCRIPTS.contains(&split_extension(&lower).1) {
            let help = "save each resource as a file of its name, as `extract --all` does";
            return Some(adds(" as it is, and none of the resources that it lists").advising(help));
        }
        if let Some(cause) = misspelt_format(&lower, bytes) {
            let diagnostic = adds(&format!(" as it is, and builds nothing: {}", cause.message()));
            return Some(diagnostic.advising(cause.help()));
        }
        if let Some(language) = self.language_meant(&lower, bytes) {
            let help = format!("for strings, {}", rename(&strings_file(language)));
            return Some(adds(" as raw data, and changes no string").advising(help));
        }
        if let Some(meant) = self.member_meant(&lower) {
            let mut parts =
                lower.split('.').rev().map(|part| if part == "diff" { "patch" } else { part });
            let source = parts.find(|&part| part == "patch" || is_source_extension(part));
            let meant_file =
                source.map_or(meant.name.clone(), |end| format!("{}.{end}", meant.name));
            let diagnostic = adds(&format!(", and leaves {} as it is", Shown(&meant.name)));
            return Some(diagnostic.advising(format!("to replace that, {}", rename(&meant_file))));
        }
        let (stem, last) = split_extension(name);
        let is_doubled = Medium::by_name(name).is_some() || last.eq_ignore_ascii_case(".txt");
        (is_doubled
            && (Medium::by_name(stem).is_some() || FileKind::by_extension(stem.as_ref()).is_some()))
        .then(|| {
            adds(", with both of its extensions")
                .advising(format!("{}, if that is meant", rename(stem)))
        })
    }

    fn member_meant(&self, name: &str) -> Option<&'a Member> {
        // A shell makes a file of this name when it is given a resource to write to.
        let name = name.rsplit('!').next().unwrap_or(name);
        let name = name.strip_prefix("copy of ").unwrap_or(name);
        let without_extensions =
            std::iter::successors(Some(name), |name| Some(name.rsplit_once('.')?.0));
        let near = without_extensions.take(4).find_map(|name| self.package.find(&uncopied(name)));
        near.or_else(|| self.namesake(&uncopied(name))).or_else(|| self.misspelt(name))
    }

    /// The member whose name differs only in an extension that is missing or of the same medium.
    fn namesake(&self, name: &str) -> Option<&'a Member> {
        if let Some(members) = self.by_stem.get(name) {
            return members.iter().copied().find(|member| member.is_file());
        }
        let (stem, extension) = split_extension(name);
        let is_markup = [".txt", ".xml", ".xaml"].contains(&extension);
        let medium = Medium::by_name(name).or(is_markup.then_some(Medium::Uix))?;
        let is_alike = |member: &&Member| match member.key() {
            Some(key) if !member.is_file() => {
                let kind = key.type_name().to_lowercase();
                [kind.as_str(), kind.trim_end_matches('e')]
                    .contains(&extension.trim_start_matches('.'))
            }
            _ if member.is_uix() => medium == Medium::Uix,
            _ => Medium::by_name(&member.name) == Some(medium),
        };
        self.by_stem.get(stem)?.iter().copied().find(is_alike)
    }

    fn misspelt(&self, name: &str) -> Option<&'a Member> {
        let mut near =
            shortenings(name).filter_map(|short| self.by_shortening.get(&short).copied());
        near.find(|member| is_slip(name, &member.name.to_lowercase()))
    }

    /// The language of what is meant as a text of strings, by its name or its content.
    fn language_meant(&self, name: &str, bytes: &[u8]) -> Option<u16> {
        let has_strings = || {
            let strings = decode_text(bytes).and_then(|text| Strings::parse(&text));
            strings.is_ok_and(|strings| strings.numbers().len() > 0)
        };
        let is_meant = name.starts_with("strings@") || (is_text(bytes) && has_strings());
        if !is_meant {
            return None;
        }
        let stem = uncopied(name.split('.').next().unwrap_or(name)).replace('_', "-");
        let tag = stem.trim_start_matches("strings").trim_start_matches(['@', '-', ' ']);
        let named =
            LANGUAGES.iter().find(|(known, _)| *known == tag || known.get(..2) == Some(tag));
        let usual = || self.package.strings().max_by_key(|(_, strings)| strings.numbers().len());
        let stated = binspect_core::integer(tag).ok().or(named.map(|&(_, language)| language));
        Some(stated.or_else(|| Some(usual()?.0)).unwrap_or(self.package.usual_language))
    }
}

fn is_source_extension(extension: &str) -> bool {
    matches!(
        FileKind::by_extension(format!("a.{extension}").as_ref()),
        Some(FileKind::Assembly(_) | FileKind::Document)
    )
}

/// A name without the mark of a copy, and without stray blanks.
fn uncopied(name: &str) -> String {
    let (stem, extension) = split_extension(name.trim());
    let (stem, extension) = match extension.split_once(' ') {
        Some((extension, _)) => (stem, extension),
        None => (
            COPY_MARKS.iter().fold(stem, |stem, mark| stem.split(mark).next().unwrap_or(stem)),
            extension,
        ),
    };
    format!("{}{extension}", stem.trim())
}

/// A name, and all that are it without one character.
fn shortenings(name: &str) -> impl Iterator<Item = String> {
    let without =
        |(at, _)| name.char_indices().filter(|&(other, _)| other != at).map(|(_, c)| c).collect();
    [name.to_owned()].into_iter().chain(name.char_indices().map(without))
}

/// Whether two names differ by a slip in one long word or in the extension. Digits and short
/// words are how people tell new files from old ones.
fn is_slip(name: &str, known: &str) -> bool {
    let marks = |name: &str| name.matches(|c: char| !c.is_alphabetic()).collect::<String>();
    let words = |name| str::split(name, |c: char| !c.is_alphabetic());
    let is_in_long_word =
        words(name).zip(words(known)).any(|(a, b)| a != b && b.len() >= SHORTEST_MISSPELT);
    let is_in_extension =
        split_extension(name).0 == split_extension(known).0 && Medium::by_name(name).is_none();
    strsim::osa_distance(name, known) == 1
        && marks(name) == marks(known)
        && (is_in_long_word || is_in_extension)
}

/// Why a JSON file that is evidently meant as a document is none.
fn misspelt_format(name: &str, bytes: &[u8]) -> Option<Diagnostic> {
    let stem = name.strip_suffix(".json")?;
    let text = decode_text(bytes).ok()?;
    let head: serde_json::Map<_, _> = serde_json::from_str(&text).ok()?;
    let is_near = |name: &str| {
        binspect_core::nearest(name, Format::ALL.iter().map(|format| format.name())).is_some()
    };
    let is_meant = matches!(FileKind::by_extension(stem.as_ref()), Some(FileKind::Binary(_)))
        || (head.contains_key("version") && head.get("format")?.as_str().is_some_and(is_near));
    Document::from_yaml(Some(&text).filter(|_| is_meant)?).err()?.diagnostics().first().cloned()
}
