//! The strings of an installation: where they lie, and what code calls them.

use std::path::{Path, PathBuf};

use binspect_command::paths::has_extension;
use binspect_formats::installation::{Installation, Member};
use foldhash::HashMap;

use super::folder::list;
use super::search::dlls_in_folder;

pub(crate) fn is_translation(path: &Path) -> bool {
    has_extension(path, "mui")
}

/// The `.mui` files in the folders of `installation`, with those of US English first.
pub(super) fn translations(installation: &Path) -> Vec<PathBuf> {
    let mut languages: Vec<_> = list(installation, Path::is_dir).into_iter().collect();
    languages.sort_by_key(|(name, _)| name != "en-us");
    languages.iter().flat_map(|(_, folder)| list(folder, is_translation).into_values()).collect()
}

/// Whether `folder` is that of a program such as the Zune software, and not one that merely has a DLL.
fn is_installation(folder: &Path) -> bool {
    let files = list(folder, Path::is_file);
    let has_zune_dll = ["zuneshell.dll", "zuneshellresources.dll", "uixcontrols.dll"]
        .iter()
        .any(|it| files.contains_key(*it));
    has_zune_dll || !translations(folder).is_empty()
}

/// `named`, with the DLLs of each installation after its folder.
pub(crate) fn with_dlls(named: &[PathBuf]) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for path in named {
        paths.push(path.clone());
        if is_installation(path) {
            paths.extend(translations(path).into_iter().chain(dlls_in_folder(path)));
        }
    }
    paths
}

/// The names of each string, by its number.
#[derive(Default)]
pub(crate) struct StringNames(HashMap<u16, Vec<String>>);

/// One string of a DLL.
pub(crate) struct Wording<'a> {
    pub number: u16,
    pub names: &'a [String],
    pub text: String,
}

impl StringNames {
    pub fn of(installation: &Installation) -> Self {
        let mut names = Self::default();
        for (name, number) in installation.string_names() {
            names.0.entry(number).or_default().push(name);
        }
        names
    }

    pub fn names_of(&self, number: u16) -> &[String] {
        self.0.get(&number).map_or(&[], Vec::as_slice)
    }

    /// The strings of `member`, in the order of the lines of its text.
    pub fn wording<'a>(&'a self, member: &'a Member) -> impl Iterator<Item = Wording<'a>> {
        member.strings().into_iter().flat_map(move |(_, strings)| {
            strings.numbers().map(move |number| Wording {
                number,
                names: self.names_of(number),
                text: strings.text(number).unwrap_or_default(),
            })
        })
    }
}
