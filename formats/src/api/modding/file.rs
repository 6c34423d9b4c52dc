//! A file of a mod, and the resource that it is for.

use std::sync::Arc;

use foldhash::HashSet;

use super::content::Medium;
use super::dll::Dll;
use super::outcome::{Findings, Subject};
use super::source;
use crate::api::installation::Member;
use crate::api::installation::file_names::{language_of, split_extension};
use crate::diagnostic::Report;
use crate::pe::Name;
use crate::text::decode_text;

pub(super) const PATCH_EXTENSION: &str = ".patch";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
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
    pub form: Form,
}

/// What a file becomes in its DLL.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Slot {
    Strings(u16),
    /// The member of the DLL at this position.
    Member(usize),
    New(Name),
}

impl Slot {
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
        let form = match dll.package().find(name) {
            // The DLL can hold a listing, a document or a patch as it is.
            Some(_) => Form::Plain,
            None if source::is_source(name, &bytes) => Form::Source,
            None if is_patch(dll, name, &bytes) => Form::Patch,
            None => Form::Plain,
        };
        Self {
            position,
            mod_name: mod_name.into(),
            dll: dll.clone(),
            name: name.into(),
            bytes,
            form,
        }
    }

    /// The name of its resource, and the extension that the file has after that.
    pub fn split_name(&self) -> (&str, &str) {
        if self.form == Form::Plain { (&self.name, "") } else { split_extension(&self.name) }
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
pub(super) fn slots(files: &[File]) -> Vec<Slot> {
    let is_plain = |file: &File| !file.split_name().0.contains('~');
    let by_suffix: HashSet<_> = files
        .iter()
        .filter(|file| !is_plain(file))
        .filter_map(|file| Some((&file.mod_name, file.dll.name(), file.position_in_dll()?)))
        .collect();
    let slot = |file: &File| match (language_of(file.split_name().0), file.position_in_dll()) {
        (Some(language), _) if file.form != Form::Patch => Slot::Strings(language),
        // Where the usual language has a file with its suffix, the plain name is the first
        // language's, as it is in the folders that earlier releases extracted.
        (_, Some(usual))
            if is_plain(file) && by_suffix.contains(&(&file.mod_name, file.dll.name(), usual)) =>
        {
            Slot::Member(file.dll.package().first_namesake(usual).unwrap_or(usual))
        }
        (_, Some(position)) => Slot::Member(position),
        (_, None) => Slot::New(Name::new(file.split_name().0)),
    };
    files.iter().map(slot).collect()
}
