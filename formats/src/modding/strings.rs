//! The texts of mods that hold strings.

use std::cell::LazyCell;
use std::cmp::Reverse;
use std::collections::BTreeMap;

use binspect_core::{
    Diagnostic, DiagnosticExt, Report, ReportExt, Shown, Suggest, codes, decode_text,
};
use binspect_pe::{Key, Name, Strings, StringsExt};
use foldhash::HashMap;

use super::codes::{CONFLICT, NO_STRINGS};
use super::combine::both;
use super::dll::Dll;
use super::file::File;
use super::outcome::{Change, Findings};
use crate::installation::{Installation, STRING_NAMES};

#[derive(Default)]
pub(super) struct StringTables<'a> {
    pub resources: Vec<(&'a Dll, Key, Vec<u8>)>,
    /// What each file does, by its position.
    pub changes: Vec<(usize, Change)>,
    pub has_gaps: bool,
}

/// The new strings of one language of one DLL, and the file that each is from.
struct Language<'a> {
    dll: &'a Dll,
    strings: Strings,
    sources: HashMap<u16, &'a File>,
}

/// The string tables that `files` make, each of which is of a language.
pub(super) fn tables<'a>(
    files: &[(&'a File, u16)],
    installation: &Installation,
    findings: &mut Vec<Findings>,
) -> StringTables<'a> {
    let names = LazyCell::new(|| installation.string_names().into_iter().collect());
    let (mut tables, mut languages) = (StringTables::default(), BTreeMap::new());
    for &(file, language) in files {
        let (strings, sources) = Default::default();
        let all = languages.entry((file.dll.name(), language)).or_insert(Language {
            dll: &file.dll,
            strings,
            sources,
        });
        let report = match all.add(file, language, &|name| number_of(name, &names)) {
            Ok(change) => {
                let is_unread =
                    change != Change::None && file.dll.package().strings().next().is_none();
                tables.changes.push((file.position, change));
                if is_unread {
                    NO_STRINGS.says(NO_STRINGS.summary).into()
                } else {
                    Report::default()
                }
            }
            Err(report) => report,
        };
        tables.has_gaps |= report.has_errors();
        findings.push(file.findings(true, report));
    }
    for ((_, language), Language { dll, strings, .. }) in languages {
        let keyed = |(name, bytes)| (dll, Key { kind: Name::STRINGS, name, language }, bytes);
        tables
            .resources
            .extend(strings.to_resources(&shown_until_now(dll, language)).into_iter().map(keyed));
    }
    tables
}

fn number_of(name: &str, names: &HashMap<String, u16>) -> Result<u16, Diagnostic> {
    let (module, enumeration) = STRING_NAMES;
    let known = names.get(name).or_else(|| names.get(&name.to_uppercase()));
    known.copied().ok_or_else(|| match names.is_empty() {
        true => codes::UNKNOWN_NAME
            .says(format!("the names of strings are in the enum `{enumeration}` of {module}.dll, which is not at hand"))
            .advising(format!("add --with {module}.dll, or write the number of the string")),
        false => codes::UNKNOWN_NAME
            .says(format!("`{enumeration}` has no member {}", Shown(name)))
            .advising("`binspect grep` finds the name of a string by its words")
            .suggesting(name, names.keys().map(String::as_str)),
    })
}

/// Windows falls back to another language a block at a time, so a new block with gaps would blank
/// the strings that were shown until now.
fn shown_until_now(dll: &Dll, language: u16) -> Strings {
    let (mut shown, mut others) =
        (dll.package().strings_of(language), dll.package().strings().collect::<Vec<_>>());
    others.sort_by_key(|&(known, strings)| (Reverse(strings.numbers().len()), known));
    others.iter().for_each(|(_, other)| shown.borrow_blocks(other));
    shown
}

impl<'a> Language<'a> {
    /// Takes the strings of `file` that differ from those of the DLL.
    fn add(
        &mut self,
        file: &'a File,
        language: u16,
        number_of: &dyn Fn(&str) -> Result<u16, Diagnostic>,
    ) -> Result<Change, Report> {
        let (given, places) = Strings::parse_with_names(&decode_text(&file.bytes)?, number_of)?;
        let (old, mut conflicts) = (self.dll.package().strings_of(language), Report::default());
        let new = given.changing(&old, &shown_until_now(self.dll, language));
        for number in new.numbers() {
            let first = *self.sources.entry(number).or_insert(file);
            if !self.strings.adopt(number, &new) {
                let message =
                    format!("{} give the string {number} different texts", both(first, file));
                let diagnostic =
                    CONFLICT.says(message).advising("remove that line from one of the two");
                conflicts.add(diagnostic.at(places.get(&number).cloned().unwrap_or_default()));
            }
        }
        let replaced = new.numbers().filter(|&number| old.has(number)).count();
        match new.numbers().len() {
            _ if conflicts.has_errors() => Err(conflicts),
            0 => Ok(Change::None),
            all => Ok(Change::Strings { language, replaced, added: all.saturating_sub(replaced) }),
        }
    }
}
