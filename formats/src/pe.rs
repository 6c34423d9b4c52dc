//! A Windows DLL or program: reading its resources, and putting others in it.

pub use binspect_pe::{Key, Name, Packed, Resource, Strings, pack};

use binspect_core::{Backend, Report};
use binspect_uix::Uix;

/// The UIX that a PE file holds. A [`Module`](crate::installation::Module) has all of its resources.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Resources<'a> {
    /// The UIX resources.
    pub uix: Vec<Resource<'a>>,
    /// How many other raw-data resources there are, such as images and fonts.
    pub others: usize,
    /// What could not be read.
    pub report: Report,
}

impl<'a> Resources<'a> {
    /// Reads the raw data of a PE32 or PE32+ file as far as it goes.
    pub fn read(bytes: &'a [u8]) -> Self {
        let (all, report) = binspect_pe::read_resources(bytes, Some(&Name::RAW_DATA));
        let (uix, others): (_, Vec<_>) = all.into_iter().partition(is_uix);
        Self { uix, others: others.len(), report }
    }
}

/// Whether a resource is compiled UIX or UIX markup, by its magic or its name.
pub fn is_uix(resource: &Resource<'_>) -> bool {
    let is_named = Uix::INFO.is_binary_name(resource.name.as_ref());
    resource.key.kind == Name::RAW_DATA && (is_named || Uix::INFO.has_magic(resource.bytes))
}
