//! From documents and assembly text to bytes.

use binspect_core::{Report, yaml};

use super::binary::Binary;
use super::detect::FileKind;
use super::format::{Document, Format};
use super::options::Options;
use super::unchecked::{BuiltFrom, Unchecked, read_document};

/// A binary that has been built from text, and checked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Built {
    /// Its format.
    pub format: Format,
    /// Its bytes.
    pub bytes: Vec<u8>,
    /// What the checks found, with places in the text. It is never [broken](Report::is_broken).
    pub report: Report,
    /// The program as the text has it, with its own labels, if [`Options::keep_document`] asks for it.
    pub document: Option<Document>,
    pub(super) settled: Options,
}

impl Built {
    /// Builds a YAML or JSON document.
    ///
    /// # Errors
    /// The text is no document, or its binary would be broken. Ranges are those of `text`.
    pub fn from_yaml(text: &str, options: &Options) -> Result<Self, Report> {
        Self::checked(Unchecked::of_yaml(text, options)?, options)
    }

    /// Builds assembly text.
    ///
    /// # Errors
    /// The text has errors, or its binary would be broken. Ranges are those of `text`.
    pub fn from_assembly(text: &str, format: Format, options: &Options) -> Result<Self, Report> {
        Self::checked(Unchecked::of_assembly(text, format, options), options)
    }

    /// `given`, with the dialect or the numbering under which the bytes mean what the text does.
    pub fn options(&self, given: &Options) -> Options {
        self.settled.over(given)
    }

    fn checked(unchecked: Unchecked<'_>, options: &Options) -> Result<Self, Report> {
        let report = unchecked.check_unbroken(options)?;
        let Unchecked { format, output, document, .. } = unchecked;
        Ok(Self { format, bytes: output.bytes, report, document, settled: output.settled })
    }
}

impl FileKind {
    /// Moves findings about a binary, such as the failure of its run, to their places in the `text` of
    /// this kind that it was [built](Built) from.
    pub fn locate(self, text: &str, options: &Options, report: Report) -> Report {
        let unchecked = match self {
            Self::Assembly(format) => Some(Unchecked::of_assembly(text, format, options)),
            Self::Document => Unchecked::of_yaml(text, options).ok(),
            _ => None,
        };
        match unchecked {
            Some(unchecked) => unchecked.locate(report),
            None => report,
        }
    }
}

impl Document {
    /// Reads a YAML or JSON document of any format.
    ///
    /// Use this and not a deserializer of your own: it enforces the [limits](crate::limits), and
    /// keeps strings such as `1e3` as they are written.
    ///
    /// # Errors
    /// The text is no document. Ranges are those of `text`.
    pub fn from_yaml(text: &str) -> Result<Self, Report> {
        Ok(read_document(&yaml::DocumentText::new(text)?, text.len())?.0)
    }

    /// The document as YAML.
    ///
    /// # Errors
    /// An instruction has more or fewer operands than its opcode takes.
    pub fn to_yaml(&self) -> Result<String, Report> {
        Ok(self.to_text(false)?)
    }

    /// The document as JSON. An integer beyond 2^53 is in quotes, since jq and JavaScript would round it.
    ///
    /// # Errors
    /// As for [`Self::to_yaml`].
    pub fn to_json(&self) -> Result<String, Report> {
        Ok(self.to_text(true)?)
    }

    /// Builds the binary.
    ///
    /// # Errors
    /// A label is undefined, a value does not fit, or the binary would be broken.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Report> {
        Ok(self.built()?.bytes)
    }

    pub(super) fn built(&self) -> Result<Built, Report> {
        let options = Options::default();
        Built::checked(Unchecked::of_document(self, BuiltFrom::None, &options), &options)
    }

    /// The document as assembly text, which builds the same program. Its labels get new names.
    ///
    /// # Errors
    /// As for [`Self::to_bytes`].
    pub fn to_assembly(&self) -> Result<String, Report> {
        let built = self.built()?;
        let options = built.options(&Options::default());
        let binary = Binary::open(&built.bytes, built.format, &options);
        #[cfg(feature = "uix")]
        #[allow(irrefutable_let_patterns, reason = "UIX can be the only format")]
        if let Self::Uix(document) = self
            && let Some(uix) = binary.as_uix().filter(|_| document.has_names())
        {
            return Ok(uix.to_named_assembly()?.to_string());
        }
        Ok(binary.to_assembly()?.to_string())
    }
}
