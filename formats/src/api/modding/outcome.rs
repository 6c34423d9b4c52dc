//! What comes of applying a mod.

use std::sync::Arc;

use crate::diagnostic::Report;
use crate::pe::Packed;

/// A DLL with a mod in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Applied {
    /// The new DLL, unless a file could not be made into a resource. It is there even if the
    /// findings have other errors.
    pub packed: Option<Packed>,
    /// What each file does, in the order in which they were added.
    pub changes: Vec<Change>,
    /// What is wrong or doubtful, less what the DLL had wrong before.
    pub findings: Vec<Findings>,
}

/// What one file of a mod does to the DLL.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// The DLL has it already.
    None,
    /// It is one resource.
    #[non_exhaustive]
    Resource {
        /// The name of the resource as a file.
        name: String,
        /// Whether it is added, and replaces nothing.
        is_new: bool,
        /// Its language, if the DLL has its name in several.
        language: Option<u16>,
        /// Its size in bytes.
        size: usize,
        /// The old and the new width and height of an image, if they differ.
        pixels: Option<[(usize, usize); 2]>,
    },
    /// It has strings of one language.
    #[non_exhaustive]
    Strings {
        /// The language.
        language: u16,
        /// How many of them that language had in another form.
        replaced: usize,
        /// How many of them it did not have.
        added: usize,
    },
}

/// What some findings are about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// The file of the mod that was added at this position.
    File(usize),
    /// A resource that the mod leaves as it is, by its name as a file.
    Resource(String),
    /// A file of another module of the installation.
    Importer {
        /// The name of that module.
        module: String,
        /// The name of the file.
        name: String,
    },
}

/// The findings about one file or resource.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    /// What they are about.
    pub subject: Subject,
    /// Its bytes.
    pub bytes: Arc<[u8]>,
    /// Whether their ranges are those of the [decoded](crate::Markup::decode) text of the bytes.
    pub is_in_text: bool,
    /// The findings.
    pub report: Report,
}
