//! Names for resources that are one plain file name on every system.

use binspect_core::is_device_name;
use foldhash::HashSet;

/// Well below what file systems allow, with room for a suffix.
const LONGEST_NAME: usize = 120;

const STRINGS_PREFIX: &str = "strings@";
const STRINGS_SUFFIX: &str = ".txt";

/// The file that holds the strings of a language.
pub(crate) fn strings_file(language: u16) -> String {
    format!("{STRINGS_PREFIX}{language}{STRINGS_SUFFIX}")
}

/// The language whose strings a file of this name holds.
pub(crate) fn language_of(name: &str) -> Option<u16> {
    name.to_lowercase().strip_prefix(STRINGS_PREFIX)?.strip_suffix(STRINGS_SUFFIX)?.parse().ok()
}

/// The stem of a name, and its last extension with the dot.
pub(crate) fn split_extension(name: &str) -> (&str, &str) {
    name.rfind('.').and_then(|dot| name.split_at_checked(dot)).unwrap_or((name, ""))
}

/// A name that leaves no folder and is no device. It gets `extension` if it has none.
pub(super) fn plain_name(untrusted: &str, extension: &str) -> String {
    let plain = |c: char| if c.is_alphanumeric() || "._-".contains(c) { c } else { '_' };
    let name: String = untrusted.chars().map(plain).collect();
    let end = name
        .char_indices()
        .find_map(|(at, _)| name.get(at..).filter(|end| end.len() <= LONGEST_NAME));
    let (stem, own) = split_extension(end.unwrap_or_default().trim_matches('.'));
    let guard = if is_device_name(stem) || stem.is_empty() { "_" } else { "" };
    format!("{guard}{stem}{}", if own.is_empty() { extension } else { own })
}

/// No plain name has a tilde, so this is none.
pub(super) fn with_suffix(name: &str, suffix: usize) -> String {
    let (stem, extension) = split_extension(name);
    format!("{stem}~{suffix}{extension}")
}

/// The names that are taken, in lower case.
#[derive(Default)]
pub(super) struct FileNames(HashSet<String>);

impl FileNames {
    /// Takes `plain`, or else that with the `language` or another number as a suffix.
    pub fn claim(&mut self, plain: &str, language: Option<u16>) -> String {
        let suffixes = language.map(usize::from).into_iter().chain(self.0.len()..);
        let mut names =
            [plain.to_owned()].into_iter().chain(suffixes.map(|suffix| with_suffix(plain, suffix)));
        names.find(|name| self.0.insert(name.to_lowercase())).unwrap_or_default()
    }
}
