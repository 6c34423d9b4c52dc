//! What comes of applying a mod.

use std::sync::Arc;

use binspect_core::Report;
use binspect_pe::Packed;

/// The result of a step, or the findings that keep the next from being taken.
pub(super) type StepResult<T> = Result<T, Vec<Findings>>;

/// The DLLs of a target with the mods in them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Applied {
    /// Each DLL that has changed, with its name, unless a file could not be made into a resource.
    /// They are there even if the findings have other errors.
    pub packed: Option<Vec<(String, Packed)>>,
    /// What each file does, in the order in which they were added.
    pub changes: Vec<Change>,
    /// The compiled files that were built again for a change to what they import: the name of the DLL, and their own.
    pub rebuilt: Vec<(String, String)>,
    /// What is wrong or doubtful, less what the DLLs had wrong before.
    pub findings: Vec<Findings>,
}

/// A mod in the form in which it can be shared.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shared {
    /// What becomes of each file, in the order in which they were added, unless the findings have errors.
    pub parts: Option<Vec<Part>>,
    /// What is wrong or doubtful.
    pub findings: Vec<Findings>,
}

/// What a file of a mod becomes when the mod is shared.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// It changes nothing, and is left out.
    None,
    /// It stays as it is.
    Copy,
    /// A patch takes its place.
    #[non_exhaustive]
    Patch {
        /// The name of the patch as a file.
        name: String,
        /// The unified diff.
        text: String,
    },
}

/// How a resource has come to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Way {
    /// The DLL had none of its name.
    Added,
    /// A file has taken its place.
    Replaced,
    /// A patch has changed it.
    Patched,
    /// The files of several mods have changed it.
    Merged,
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
        /// How the file has changed it.
        way: Way,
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
    /// The file that was added at this position.
    File(usize),
    /// A whole DLL, by its name.
    Dll(String),
    /// A resource of a DLL, or a file of another module of the installation.
    #[non_exhaustive]
    Resource {
        /// The name of the module.
        module: String,
        /// The name of the resource as a file.
        name: String,
    },
    /// Markup that is in no file: that of a resource, decompiled, patched or merged.
    #[non_exhaustive]
    Markup {
        /// The name of the module.
        module: String,
        /// The name of the resource as a file.
        name: String,
        /// The positions of the files whose changes are in it.
        files: Vec<usize>,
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
