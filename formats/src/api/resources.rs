//! Tells the UIX among the resources of a PE file.

use super::detect::FileKind;
use super::format::Format;
use super::transit;
use crate::pe::Resources;
use crate::record::Offset;

impl<'a> Resources<'a> {
    /// Reads a PE32 or PE32+ file as far as it goes.
    pub fn read(bytes: &'a [u8]) -> Self {
        let mut resources = Self::read_raw_data(bytes);
        let (all, uix) = (resources.uix.len(), Some(FileKind::Binary(Format::Uix)));
        resources.uix.retain(|resource| {
            FileKind::by_magic(resource.bytes) == uix
                || FileKind::by_extension(resource.name.as_ref()) == uix
        });
        resources.others = all.minus(resources.uix.len());
        if resources.report.is_broken() {
            let cause = transit::cause(bytes, |restored| {
                !Resources::read_raw_data(restored).report.is_broken()
            });
            resources.report = transit::explained(cause, resources.report);
        }
        resources
    }
}
