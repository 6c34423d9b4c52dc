//! The one interface behind which every format sits.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::listing::Listing;
use super::origins::Origins;
use crate::diagnostic::{Diagnostic, Report};
use crate::record::{Emitter, IndirectJump};
use crate::text::{SourceMap, review};
use crate::yaml::FormatName;

/// What a format's folder provides.
pub(crate) trait Backend: FormatName {
    const INFO: FormatInfo;
    /// The key under which its documents have instructions.
    const CODE_KEY: &str;

    /// What its bytes or text do not say themselves.
    type Settings;
    type Document: Serialize + DeserializeOwned + JsonSchema;
    type Instruction: DeserializeOwned + PartialEq + Send;
    type File<'a>: Loaded + Lift<Self::Document> + 'a;

    /// Decodes and checks as much of `bytes` as it can.
    fn load<'a>(
        bytes: &'a [u8],
        settings: &Self::Settings,
        depth: Depth,
        report: &mut Report,
    ) -> Self::File<'a>;

    /// The lists of instructions of a document, in the order in which they are written.
    fn code_of(document: &mut Self::Document) -> Vec<&mut Vec<Self::Instruction>>;

    /// The bytes of a document. They mean nothing if `report` gets an error.
    fn build(document: &Self::Document, settings: &Self::Settings, report: &mut Report) -> Vec<u8>;

    /// The document of assembly text, less the statements that get errors.
    fn parse(source: &mut AssemblyText<'_>, settings: &Self::Settings) -> Self::Document;

    /// Builds each instruction as it is parsed. `settings` is changed as by [`Self::settle`].
    /// There are no bytes if the text turns out to need all of its document at once.
    fn assemble(source: &mut AssemblyText<'_>, settings: &mut Self::Settings) -> Option<Vec<u8>>;

    /// As [`Self::build`], for a document that has names in place of indices. Any other gets nothing.
    fn build_named(
        _: &Self::Document,
        _: &Self::Settings,
        _: &mut Report,
    ) -> Option<(Vec<u8>, Origins)> {
        None
    }

    /// Whether a document has names that only the named form of its binary would show again.
    fn has_names(_: &Self::Document) -> bool {
        false
    }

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

/// How far a file is checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    /// As far as every command needs.
    Structure,
    /// Also for what would go wrong when it runs, unless it is broken.
    Verified,
}

/// The part of a listing that is wanted.
pub(crate) struct Excerpt {
    /// The offsets of its instructions in the file.
    pub instructions: FixedBitSet,
    pub has_names: bool,
}

/// How a format is named and recognised.
pub(crate) struct FormatInfo {
    pub title: &'static str,
    pub magics: &'static [&'static [u8]],
    pub binary_extensions: &'static [&'static str],
    pub assembly_extension: &'static str,
    pub instruction_width: Option<usize>,
    /// Whether its assembly can leave things to an original.
    pub takes_base: bool,
}

/// Assembly text, and what is learnt about it.
pub(crate) struct AssemblyText<'a> {
    pub text: &'a str,
    pub map: SourceMap,
    pub origins: Origins,
    pub report: Report,
}

impl<'a> AssemblyText<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            map: SourceMap::default(),
            origins: Origins::default(),
            report: Report::default(),
        }
    }

    /// Its own findings and the `later` ones, each at its place in the text.
    pub fn conclude(&self, later: Report) -> Report {
        let mut report = self.report.clone();
        report.merge(later);
        review(self.text, self.map.locate(self.text, self.origins.trace(report)))
    }
}

/// A binary that its format has decoded.
pub(crate) trait Loaded: Send + Sync {
    /// Emits its records in file order.
    fn walk(&self, out: &mut Emitter<'_>);

    fn facts(&self) -> Vec<(&'static str, String)>;

    /// Its assembly. This is only asked of a file that is not broken.
    fn listing(&self) -> Result<Listing<'_>, Diagnostic>;

    /// The YAML of its document. This is only asked of a file that is not broken.
    fn yaml(&self) -> Result<Listing<'_>, Diagnostic>;

    /// Its assembly with names for the indices that [`Self::listing`] has as numbers.
    fn named_listing(&self) -> Result<Listing<'_>, Diagnostic> {
        self.listing()
    }

    /// The same for its YAML.
    fn named_yaml(&self) -> Result<Listing<'_>, Diagnostic> {
        self.yaml()
    }

    /// The lines of its assembly for some instructions, and for the functions that they are in.
    fn excerpt(&self, _: Excerpt) -> Result<Listing<'_>, Diagnostic> {
        self.listing()
    }

    /// What the verifier knows after each instruction that it reaches, in words and by offset.
    fn states(&self) -> Vec<(usize, String)> {
        Vec::new()
    }

    /// Text of which an edit changes as few lines as can be. It need not build.
    fn stable_listing(&self) -> Result<Listing<'_>, Diagnostic> {
        self.listing()
    }

    /// The calls and jumps whose addresses are in registers, as far as they can be told.
    fn indirect_jumps(&self) -> Vec<IndirectJump> {
        Vec::new()
    }

    /// The offset of each instruction that loads an address as a plain number, and that address.
    fn loaded_addresses(&self) -> Vec<(usize, usize)> {
        Vec::new()
    }

    /// The number that an instruction has in this file, if it has one.
    fn opcode_number(&self, mnemonic: &str) -> Result<Option<u32>, Diagnostic>;

    /// What makes it the program that it is, if its format leaves more than the layout free.
    fn canonical_form(&self) -> Option<Result<Vec<CanonicalLine>, Diagnostic>> {
        None
    }

    /// Offsets inside a section at which a walk can start without reading what comes before.
    /// This is only asked of a file that is not broken.
    fn seams(&self) -> Vec<usize>;
}

/// A binary that has a document of type `D`.
pub(crate) trait Lift<D> {
    /// This is only asked of a file that is not broken.
    fn document(&self) -> Result<D, Diagnostic>;

    /// The same with a label only where the bytes have an address, and not a number that is used as one.
    fn literal_document(&self) -> Result<D, Diagnostic> {
        self.document()
    }

    /// The same with names, as in [`Loaded::named_listing`].
    fn named_document(&self) -> Result<D, Diagnostic> {
        self.document()
    }
}

/// Source text that compiles to the same program as a binary.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Source {
    /// The text.
    pub text: String,
    /// For each of its lines, the bytes of the instructions that it stands for. Those of a tag or
    /// a method include all that is inside it, so an instruction belongs to its narrowest line.
    pub lines: Vec<Option<Range<usize>>>,
    /// The same for each attribute, declaration and statement, in the order of the text.
    pub places: Vec<SourcePlace>,
    /// An error for each part of the file that the text does not compile to, and a warning if that
    /// could not be checked.
    pub report: Report,
}

/// A piece of a [`Source`], and the code that it compiles to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SourcePlace {
    /// Where it is in the text.
    pub text: Range<usize>,
    /// Where its instructions are in the binary.
    pub bytes: Range<usize>,
}

/// One thing that is true of a program, however its file is laid out.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct CanonicalLine {
    /// The export or table that it is about.
    pub scope: String,
    /// What it says, on one line that is safe to print.
    pub text: String,
}
