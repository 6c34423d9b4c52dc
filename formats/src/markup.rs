//! The source of UIX, to check and to compile.

use std::borrow::Cow;

use binspect_core::{Diagnostic, DiagnosticExt, Report, ReportExt};
use binspect_iris::syntax;
use binspect_markup as markup;
use binspect_uix::{self as uix, SummaryExt};

use super::build::build;
use super::convert::Built;
use super::format::Format;
use super::options::{Options, Settings};

/// UIX markup.
///
/// Its imports come from [`Options::neighbours`] and [`Options::installation`], as markup, compiled files
/// or .NET assemblies. [`Options::name`] tells which of its neighbours it is itself.
///
/// ```
/// use binspect_formats::{Markup, Options};
///
/// let text = r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix">
///   <UI Name="Hello"><Content><Text Content="Hello" Color="Whyte"/></Content></UI>
/// </UIX>"#;
/// let report = Markup::new(text).check(&Options::default());
/// assert_eq!(report.diagnostics()[0].help(), "did you mean `White`?");
///
/// let built = Markup::new(&text.replace("Whyte", "White")).compile(&Options::default())?;
/// assert!(built.bytes.starts_with(b"UIB"));
/// # Ok::<(), binspect_formats::Report>(())
/// ```
#[derive(Clone, Debug)]
pub struct Markup<'a> {
    text: Cow<'a, str>,
    /// The warning about its encoding.
    lint: Option<Diagnostic>,
}

impl<'a> Markup<'a> {
    /// Markup that is text already. The encoding that it declares does not count.
    pub fn new(text: &'a str) -> Self {
        Self { text: text.into(), lint: None }
    }

    /// Reads a file by its byte-order mark, else in the encoding that it declares, else as UTF-8.
    ///
    /// # Errors
    /// It does not decode. The error has the line at which that shows.
    pub fn decode(bytes: &'a [u8]) -> Result<Self, Report> {
        syntax::decode(bytes).map(|(text, lint)| Self { text, lint })
    }

    /// Whether `bytes` are meant as markup, whatever their name: XML whose first tag is `UIX`.
    pub fn is_in(bytes: &[u8]) -> bool {
        uix::is_markup(bytes) && syntax::starts_as_markup(bytes)
    }

    /// The text, which the ranges of all findings are of.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its exports and imports, as far as it can be read.
    pub fn summary(&self) -> uix::Summary {
        uix::Summary::of_source(&self.text)
    }

    /// All that Iris would refuse. What depends on a module that is not at hand is
    /// [unchecked](Report::unchecked).
    pub fn check(&self, options: &Options) -> Report {
        self.with_lint(markup::check(&self.text, &uix::Settings::of(options).environment))
    }

    /// Compiles it to a file that needs no shared table.
    ///
    /// # Errors
    /// It has errors, or depends on a module that is not at hand.
    pub fn compile(&self, options: &Options) -> Result<Built, Report> {
        let compiled = markup::compile(&self.text, &uix::Settings::of(options).environment);
        let (document, report) = compiled.map_err(|report| self.with_lint(report))?;
        let (output, mut report) = (build::<uix::Uix>(&document, options), self.with_lint(report));
        // Only a limit of the format can be met here, and its path means nothing in the source.
        report.merge(output.report.map(Diagnostic::without_path));
        match report.has_errors() {
            true => Err(report),
            false => Ok(Built {
                format: Format::Uix,
                bytes: output.bytes,
                report,
                document: options.keep_document.then(|| document.into()),
                settled: output.settled,
            }),
        }
    }

    fn with_lint(&self, mut report: Report) -> Report {
        report.extend(self.lint.clone());
        report.sorted()
    }
}
