//! What a format provides for reading and building its files.

use std::path::Path;

use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::assembly_text::AssemblyText;
use super::loaded::{Lift, Loaded};
use super::origins::Origins;
use crate::diagnostic::{Diagnostic, Report};
use crate::yaml::{DocumentText, FormatName};

/// What a format's crate provides.
pub trait Backend: FormatName {
    const INFO: FormatInfo;
    /// The key under which its documents have instructions.
    const CODE_KEY: &str;

    /// What its bytes or text do not say themselves.
    type Settings;
    type Document: Serialize + DeserializeOwned + JsonSchema + 'static;
    type Instruction: DeserializeOwned + PartialEq + Send + Sync;
    type File<'a>: Loaded + Lift<Self::Document> + 'a;

    /// Its documents as text.
    fn text_forms() -> &'static TextForms<Self::Document>;

    /// Decodes and checks as much of `bytes` as it can.
    fn load<'a>(
        bytes: &'a [u8],
        settings: &Self::Settings,
        depth: Depth,
        report: &mut Report,
    ) -> Self::File<'a>;

    /// The lists of instructions of a document, in the order in which they are written.
    fn code_of(document: &mut Self::Document) -> Vec<&mut Vec<Self::Instruction>>;

    /// The bytes of a document, and where it names the entries that building adds. The bytes mean
    /// nothing if `report` gets an error.
    fn build(
        document: &Self::Document,
        settings: &Self::Settings,
        report: &mut Report,
    ) -> (Vec<u8>, Origins);

    /// The document of assembly text, less the statements that get errors.
    fn parse(source: &mut AssemblyText<'_>, settings: &Self::Settings) -> Self::Document;

    /// Builds each instruction as it is parsed. `settings` is changed as by [`Self::settle`].
    /// There are no bytes if the text turns out to need all of its document at once.
    fn assemble(source: &mut AssemblyText<'_>, settings: &mut Self::Settings) -> Option<Vec<u8>>;

    /// Settles what the text of a YAML document leaves open until all of it is read.
    fn after_reading(document: Self::Document) -> Self::Document {
        document
    }

    /// The lint about a scalar that a document has under `key`.
    fn lint(_key: &str, _text: &str) -> Option<Diagnostic> {
        None
    }

    /// Makes the settings those under which the document's bytes mean what the document does.
    fn settle(_: &Self::Document, _: &mut Self::Settings) {}

    /// What to say about text that is this format's source, perhaps named like its binaries.
    fn explain_text(_text: &str, _has_extension: bool) -> Option<Diagnostic> {
        None
    }
}

/// Reads and writes a `D` as YAML and JSON. Each format keeps one in a static, so that serde's code
/// for it is compiled in the format's crate, and not again wherever it is called.
pub struct TextForms<D> {
    /// Reads a text of some size.
    pub read: fn(&DocumentText<'_>, usize) -> Reading<D>,
    pub to_yaml: fn(&D) -> Result<String, Diagnostic>,
    pub to_json: fn(&D) -> Result<String, Diagnostic>,
}

/// A document and the warnings about how it was read, or why there is none.
pub(super) type Reading<D> = Result<(D, Report), Report>;

/// How far a file is checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// As far as every command needs.
    Structure,
    /// Also for what would go wrong when it runs, unless it is broken.
    Verified,
}

/// How a format is named and recognised.
pub struct FormatInfo {
    pub title: &'static str,
    pub magics: &'static [&'static [u8]],
    pub binary_extensions: &'static [&'static str],
    pub assembly_extension: &'static str,
    /// How many bytes nearly all of its instructions fit in, if they are short enough for a row each.
    pub instruction_width: Option<usize>,
}

impl FormatInfo {
    pub fn has_magic(&self, bytes: &[u8]) -> bool {
        self.magics.iter().any(|magic| bytes.starts_with(magic))
    }

    /// Whether `name` ends like one of its binaries, in any letter case.
    pub fn is_binary_name(&self, name: &Path) -> bool {
        let extension = name.extension().unwrap_or_default();
        self.binary_extensions.iter().any(|known| extension.eq_ignore_ascii_case(known))
    }
}
