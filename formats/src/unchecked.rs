//! A binary that has been built once, and can be checked in any surroundings.

use binspect_core::{AssemblyText, Backend, Diagnostic, DiagnosticExt, Report, ReportExt, yaml};

use super::build::{Output, assemble, check};
use super::format::{Document, Format, with_backend};
use super::options::{Options, Settings};

/// What a binary was built from.
pub(super) enum BuiltFrom<'a> {
    /// A document that a program has made, whose findings keep their paths.
    None,
    /// YAML or JSON, and what reading it found.
    Document(yaml::DocumentText<'a>, Report),
    Assembly(AssemblyText<'a>),
}

pub(super) struct Unchecked<'a> {
    pub format: Format,
    pub output: Output,
    pub document: Option<Document>,
    text: BuiltFrom<'a>,
}

impl<'a> Unchecked<'a> {
    pub fn of_document(document: &Document, text: BuiltFrom<'a>, options: &Options) -> Self {
        Self { format: document.format(), output: document.build(options), document: None, text }
    }

    fn of_read(document: Document, text: BuiltFrom<'a>, options: &Options) -> Self {
        let unchecked = Self::of_document(&document, text, options);
        Self { document: options.keep_document.then_some(document), ..unchecked }
    }

    pub fn of_yaml(text: &'a str, options: &Options) -> Result<Self, Report> {
        let source = yaml::DocumentText::new(text)?;
        let (document, lints) = read_document(&source, text.len())?;
        Ok(Self::of_read(document, BuiltFrom::Document(source, lints), options))
    }

    pub fn of_assembly(text: &'a str, format: Format, options: &Options) -> Self {
        let mut source = AssemblyText::new(text);
        if options.keep_document {
            let document =
                with_backend!(format, B => B::parse(&mut source, &Settings::of(options)).into());
            return Self::of_read(document, BuiltFrom::Assembly(source), options);
        }
        let output = with_backend!(format, B => assemble::<B>(&mut source, options));
        Self { format, output, document: None, text: BuiltFrom::Assembly(source) }
    }

    /// All that is wrong with it under `options`, at the places of its text.
    pub fn check(&self, options: &Options) -> Report {
        let Output { bytes, report, origins, settled } = &self.output;
        let mut report = report.clone();
        let is_misread =
            matches!(&self.text, BuiltFrom::Assembly(source) if source.report.is_broken());
        if !is_misread && !report.is_broken() {
            let options = settled.over(options);
            report.merge(with_backend!(self.format, B => check::<B>(bytes, &options)));
        }
        let report = origins.trace(report);
        match &self.text {
            BuiltFrom::None => report,
            BuiltFrom::Document(source, lints) => {
                let mut all = lints.clone();
                all.merge(source.locate(report));
                all.sorted()
            }
            BuiltFrom::Assembly(source) => source.conclude(report),
        }
    }

    /// Moves findings about its bytes to their places in its text.
    pub fn locate(&self, report: Report) -> Report {
        let report = self.output.origins.trace(report.map(Diagnostic::without_range));
        match &self.text {
            BuiltFrom::None => report,
            BuiltFrom::Document(source, _) => source.locate(report),
            BuiltFrom::Assembly(source) => source.map.locate(source.text, report),
        }
    }

    /// As [`Self::check`], for which a broken binary is an error.
    pub fn check_unbroken(&self, options: &Options) -> Result<Report, Report> {
        let report = self.check(options);
        if report.is_broken() { Err(report) } else { Ok(report) }
    }
}

/// The document of a text of `size` bytes, and the lints about it.
pub(super) fn read_document(
    source: &yaml::DocumentText<'_>,
    size: usize,
) -> Result<(Document, Report), Report> {
    with_backend!(source.format::<Format>()?, B => {
        let (document, report) = (B::text_forms().read)(source, size)?;
        Ok((B::after_reading(document).into(), report))
    })
}
