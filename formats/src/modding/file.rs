//! A file of a mod, and the resource that it is for.

use std::sync::Arc;

use binspect_core::{Report, decode_text};
use binspect_pe::Name;
use foldhash::HashSet;

use super::built_text;
use super::content::Medium;
use super::dll::Dll;
use super::outcome::{Findings, Subject};
use crate::installation::Member;
use crate::installation::file_names::{language_of, split_extension};

pub(super) const PATCH_EXTENSION: &str = ".patch";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FileRole {
    /// It is the resource of its name.
    Plain,
    /// A listing or a document, which builds the resource of its name's stem.
    Source,
    /// It changes the resource of its name's stem.
    Patch,
}

#[derive(Debug)]
pub(super) struct File {
    /// Its position among all files of the target.
    pub position: usize,
    pub mod_name: String,
    pub dll: Dll,
    pub name: String,
    pub bytes: Arc<[u8]>,
    pub role: FileRole,
}

/// What a file becomes in its DLL.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Placement {
    Strings(u16),
    /// The member of the DLL at this position.
    Member(usize),
    New(Name),
}

impl Placement {
    pub fn member<'d>(&self, dll: &'d Dll) -> Option<&'d Member> {
        let Self::Member(position) = self else { return None };
        dll.package().members().get(*position)
    }
}

/// The resource that the header of a diff names, as Git's files do that are called after their commits.
pub(super) fn named_in_diff<'d>(dll: &'d Dll, bytes: &[u8]) -> Option<&'d Member> {
    let text = decode_text(bytes).ok()?;
    let mut paths = text.lines().filter_map(|line| line.strip_prefix("+++ ")?.split('\t').next());
    paths.find_map(|path| dll.package().find(path.trim_end().rsplit(['/', '\\']).next()?))
}

/// Whether a file is meant as a patch. One of something else than UIX can be data like any other.
fn is_patch(dll: &Dll, name: &str, bytes: &[u8]) -> bool {
    let (stem, extension) = split_extension(name);
    let is_stem_of_uix =
        |extension| dll.package().find(&format!("{stem}.{extension}")).is_some_and(Member::is_uix);
    [PATCH_EXTENSION, ".diff"].iter().any(|it| extension.eq_ignore_ascii_case(it))
        && (dll.package().find(stem).is_some()
            || Medium::by_name(stem) == Some(Medium::Uix)
            || split_extension(stem).1.eq_ignore_ascii_case(".xml")
            || ["uix", "uib", "xml"].into_iter().any(is_stem_of_uix)
            || named_in_diff(dll, bytes).is_some())
}

impl File {
    pub fn new(position: usize, mod_name: &str, dll: &Dll, name: &str, bytes: Arc<[u8]>) -> Self {
        let role = match dll.package().find(name) {
            // The DLL can hold a listing, a document or a patch as it is.
            Some(_) => FileRole::Plain,
            None if built_text::is_source(name, &bytes) => FileRole::Source,
            None if is_patch(dll, name, &bytes) => FileRole::Patch,
            None => FileRole::Plain,
        };
        Self {
            position,
            mod_name: mod_name.into(),
            dll: dll.clone(),
            name: name.into(),
            bytes,
            role,
        }
    }

    /// The name of its resource, and the extension that the file has after that.
    pub fn split_name(&self) -> (&str, &str) {
        if self.role == FileRole::Plain { (&self.name, "") } else { split_extension(&self.name) }
    }

    pub fn findings(&self, is_in_text: bool, report: Report) -> Findings {
        let bytes = Arc::clone(&self.bytes);
        Findings { subject: Subject::File(self.position), bytes, is_in_text, report }
    }

    fn position_in_dll(&self) -> Option<usize> {
        self.dll.package().position(self.split_name().0)
    }
}

/// The slot of each file.
pub(super) fn placements(files: &[File]) -> Vec<Placement> {
    let is_plain = |file: &File| !file.split_name().0.contains('~');
    let by_suffix: HashSet<_> = files
        .iter()
        .filter(|file| !is_plain(file))
        .filter_map(|file| Some((&file.mod_name, file.dll.name(), file.position_in_dll()?)))
        .collect();
    let placement = |file: &File| match (language_of(file.split_name().0), file.position_in_dll()) {
        (Some(language), _) if file.role != FileRole::Patch => Placement::Strings(language),
        // Where the usual language has a file with its suffix, the plain name is the first
        // language's, as it is in the folders that earlier releases extracted.
        (_, Some(usual))
            if is_plain(file) && by_suffix.contains(&(&file.mod_name, file.dll.name(), usual)) =>
        {
            Placement::Member(file.dll.package().first_namesake(usual).unwrap_or(usual))
        }
        (_, Some(position)) => Placement::Member(position),
        (_, None) => Placement::New(Name::new(file.split_name().0)),
    };
    files.iter().map(placement).collect()
}
