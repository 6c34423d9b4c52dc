//! From documents and assembly text to bytes.

use crate::diagnostic::Report;
use crate::format::{Backend, Document, Format, with_backend};
use crate::text::SourceMap;
use crate::{Binary, Options, yaml};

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
}

impl Built {
    /// Builds a YAML or JSON document.
    ///
    /// # Errors
    /// The text is no document, or its binary would be broken. Ranges are those of `text`.
    pub fn from_yaml(text: &str, options: &Options) -> Result<Self, Report> {
        Document::from_yaml(text)?.build_with(options, |report| yaml::locate(text, report))
    }

    /// Builds assembly text.
    ///
    /// # Errors
    /// The text has errors, or its binary would be broken. Ranges are those of `text`.
    pub fn from_assembly(text: &str, format: Format, options: &Options) -> Result<Self, Report> {
        let (mut options, mut map, mut report) =
            (options.clone(), SourceMap::default(), Report::default());
        let bytes =
            with_backend!(format, B => B::assemble(text, &mut options, &mut map, &mut report));
        Self::checked(bytes, format, &options, report, |report| map.locate(text, report))
    }

    fn checked(
        bytes: Vec<u8>,
        format: Format,
        options: &Options,
        mut report: Report,
        locate: impl FnOnce(Report) -> Report,
    ) -> Result<Self, Report> {
        if !report.is_broken() {
            // A byte range of the new file means nothing to the reader of the text; its path does.
            let found = Binary::open(&bytes, format, options).into_report().without_caveats();
            report.merge(found.map(crate::Diagnostic::without_range));
        }
        let report = locate(report);
        if report.is_broken() { Err(report) } else { Ok(Self { format, bytes, report }) }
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
        let source = yaml::Source::new(text)?;
        Ok(with_backend!(source.format()?, B => B::after_reading(source.read()?).into()))
    }

    /// Reads assembly text, and keeps its labels.
    ///
    /// # Errors
    /// As for [`Built::from_assembly`].
    pub fn from_assembly(text: &str, format: Format, options: &Options) -> Result<Self, Report> {
        Built::from_assembly(text, format, options)?;
        let (mut map, mut report) = (SourceMap::default(), Report::default());
        Ok(with_backend!(format, B => B::parse(text, options, &mut map, &mut report).into()))
    }

    /// The document as YAML.
    ///
    /// # Errors
    /// Only if the YAML emitter fails, which no known document makes it do.
    pub fn to_yaml(&self) -> Result<String, Report> {
        Ok(yaml::to_yaml(self)?)
    }

    /// The document as JSON.
    ///
    /// # Errors
    /// As for [`Self::to_yaml`].
    pub fn to_json(&self) -> Result<String, Report> {
        Ok(yaml::to_json(self)?)
    }

    /// Builds the binary.
    ///
    /// # Errors
    /// A label is undefined, a value does not fit, or the binary would be broken.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Report> {
        Ok(self.build_with(&Options::default(), |report| report)?.bytes)
    }

    fn build_with(
        &self,
        options: &Options,
        locate: impl FnOnce(Report) -> Report,
    ) -> Result<Built, Report> {
        let (mut options, mut report) = (options.clone(), Report::default());
        let bytes = self.build(&mut options, &mut report);
        Built::checked(bytes, self.format(), &options, report, locate)
    }
}
