//! A resource as the mods make it.

use std::sync::Arc;

use binspect_core::Report;
use binspect_pe::{Key, Name};
use binspect_uix::is_markup;

use super::built_text::BuiltText;
use super::content::{self, Medium};
use super::dll::Dll;
use super::file::{File, Placement};
use super::outcome::{Change, Findings, Subject, Way};
use super::uix_file::UixFile;
use crate::installation::Member;
use crate::{FileKind, Format, Markup};

/// Where the bytes of a resource come from.
pub(super) enum MadeFrom<'a> {
    /// They are those of a file.
    Copied,
    Built(Box<BuiltText<'a>>),
    Patched,
    Merged,
    /// They are the markup of a compiled user of a changed file, which is to be compiled again.
    Decompiled,
}

pub(super) struct Made<'a> {
    pub dll: &'a Dll,
    pub placement: Placement,
    pub key: Key,
    pub bytes: Arc<[u8]>,
    /// What is stored in their place, once they have been compiled.
    pub compiled: Option<Arc<[u8]>>,
    pub origin: MadeFrom<'a>,
    /// The files that have a part in it.
    pub files: Vec<&'a File>,
}

impl<'a> Made<'a> {
    /// `slot` is not that of strings.
    pub fn new(dll: &'a Dll, placement: Placement, bytes: Arc<[u8]>, origin: MadeFrom<'a>) -> Self {
        let key = placement.member(dll).and_then(Member::key).cloned().unwrap_or_else(|| Key {
            kind: Name::RAW_DATA,
            name: if let Placement::New(name) = &placement { name.clone() } else { Name::new("") },
            language: dll.package().usual_language,
        });
        Self { dll, placement, key, bytes, compiled: None, origin, files: Vec::new() }
    }

    /// What the DLL has in its place.
    pub fn original(&self) -> Option<&'a Member> {
        self.placement.member(self.dll)
    }

    /// Its name as a file.
    pub fn name(&self) -> String {
        self.original().map_or_else(|| self.key.name.to_string(), |it| it.name.clone())
    }

    pub fn stored(&self) -> &[u8] {
        self.compiled.as_ref().unwrap_or(&self.bytes)
    }

    pub fn is_changed(&self) -> bool {
        self.original().is_none_or(|it| *it.bytes != *self.stored())
    }

    /// Whether it is UIX, or takes the place of some.
    pub fn is_program(&self) -> bool {
        self.original().is_some_and(Member::is_program)
            || self.is_markup()
            || FileKind::by_magic(&self.bytes) == Some(FileKind::Binary(Format::Uix))
    }

    pub fn program(&self) -> UixFile {
        let (module, bytes) = (Arc::clone(&self.dll.module), Arc::clone(&self.bytes));
        UixFile { module, name: self.name(), bytes }
    }

    /// Whether its bytes are meant as markup, well-formed or not.
    pub fn is_markup(&self) -> bool {
        let is_uix = Medium::by_name(&self.name()) == Some(Medium::Uix)
            || self.original().is_some_and(Member::is_program);
        !matches!(self.origin, MadeFrom::Built(_))
            && ((is_uix && is_markup(&self.bytes)) || Markup::is_in(&self.bytes))
    }

    /// `report`, which is about its file, or about its markup if no file has that.
    pub fn findings(&self, is_in_text: bool, report: Report) -> Findings {
        match (&self.origin, self.files.first()) {
            (MadeFrom::Copied | MadeFrom::Built(_), Some(file)) => {
                file.findings(is_in_text, report)
            }
            _ => {
                let files = self.files.iter().map(|it| it.position).collect();
                let subject =
                    Subject::Markup { module: self.dll.name().into(), name: self.name(), files };
                Findings { subject, bytes: Arc::clone(&self.bytes), is_in_text, report }
            }
        }
    }

    pub fn change(&self) -> Change {
        if !self.is_changed() {
            return Change::None;
        }
        let old = self.original();
        let pixels =
            old.and_then(|old| content::pixels(&old.bytes)).zip(content::pixels(&self.bytes));
        let is_translated =
            matches!(self.placement, Placement::Member(at) if self.dll.package().is_translated(at));
        Change::Resource {
            name: self.name(),
            way: match self.origin {
                MadeFrom::Patched => Way::Patched,
                MadeFrom::Merged => Way::Merged,
                _ if old.is_none() => Way::Added,
                _ => Way::Replaced,
            },
            language: is_translated.then_some(self.key.language),
            size: self.stored().len(),
            pixels: pixels.filter(|(old, new)| old != new).map(Into::into),
        }
    }
}
