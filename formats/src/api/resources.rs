//! Opens PE files, and tells the UIX among their resources.

use super::corruption;
use super::detect::FileKind;
use super::format::Format;
use crate::pe::{Contents, Name, Resource, Resources};

fn explained<'a>(bytes: &'a [u8], only: Option<&Name>) -> Contents<'a> {
    let mut contents = Contents::load(bytes, only);
    if contents.report.is_broken() {
        let is_sound = |restored: &[u8]| !Contents::load(restored, only).report.is_broken();
        contents.report = contents.report.caused_by(corruption::cause(bytes, is_sound));
    }
    contents
}

impl<'a> Contents<'a> {
    /// Reads a PE32 or PE32+ file as far as it goes.
    pub fn read(bytes: &'a [u8]) -> Self {
        explained(bytes, None)
    }
}

impl<'a> Resources<'a> {
    /// Reads the raw data of a PE32 or PE32+ file as far as it goes.
    pub fn read(bytes: &'a [u8]) -> Self {
        let Contents { resources, report } = explained(bytes, Some(&Name::RAW_DATA));
        let (uix, others): (_, Vec<_>) = resources.into_iter().partition(Resource::is_uix);
        Self { uix, others: others.len(), report }
    }
}

impl Resource<'_> {
    /// Whether it is compiled UIX or UIX markup, by its magic or its name.
    pub fn is_uix(&self) -> bool {
        let kinds = [FileKind::by_magic(self.bytes), FileKind::by_extension(self.name.as_ref())];
        self.key.kind == Name::RAW_DATA && kinds.contains(&Some(FileKind::Binary(Format::Uix)))
    }
}
