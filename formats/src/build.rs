//! Builds a binary of one format, and checks the result.

use binspect_core::{
    AssemblyText, Backend, Depth, Diagnostic, DiagnosticExt, Origins, Report, ReportExt, codes,
    corruption,
};

use super::options::{Options, Settings};

/// A binary that has not been checked yet. Its bytes mean nothing if its report is broken.
pub(super) struct Output {
    pub bytes: Vec<u8>,
    /// What the builder found, by paths in the binary.
    pub report: Report,
    pub origins: Origins,
    pub settled: Options,
}

pub(super) fn build<B: Backend<Settings: Settings>>(
    document: &B::Document,
    options: &Options,
) -> Output {
    let (mut settings, mut report) = (B::Settings::of(options), Report::default());
    B::settle(document, &mut settings);
    let (bytes, origins) = B::build(document, &settings, &mut report);
    Output { bytes, report, origins, settled: Options::settled(&settings) }
}

pub(super) fn assemble<B: Backend<Settings: Settings>>(
    source: &mut AssemblyText<'_>,
    options: &Options,
) -> Output {
    let mut settings = B::Settings::of(options);
    if let Some(bytes) = B::assemble(source, &mut settings) {
        let (report, origins) = (Report::default(), Origins::default());
        return Output { bytes, report, origins, settled: Options::settled(&settings) };
    }
    *source = AssemblyText::new(source.text);
    build::<B>(&B::parse(source, &settings), options)
}

/// Opens `bytes`, and gives what is wrong with them in file order.
pub(super) fn load<'a, B: Backend>(
    bytes: &'a [u8],
    settings: &B::Settings,
    depth: Depth,
) -> (B::File<'a>, Report) {
    let mut report = Report::default();
    let file = B::load(bytes, settings, depth, &mut report);
    if bytes.is_empty() {
        report = codes::EMPTY.says("the file has no bytes and no instructions").into();
    }
    (file, report.sorted())
}

/// As [`load`], with the likely cause of what breaks them.
pub(super) fn open<'a, B: Backend<Settings: Settings>>(
    bytes: &'a [u8],
    options: &Options,
) -> (B::File<'a>, Report) {
    let settings = Settings::of(options);
    let (file, mut report) = load::<B>(bytes, &settings, options.depth());
    if report.is_broken() {
        let cause = corruption::cause(bytes, |restored| {
            !load::<B>(restored, &settings, Depth::Structure).1.is_broken()
        });
        report = report.caused_by(cause);
    }
    (file, report)
}

/// What is wrong with bytes that were built from a text.
pub(super) fn check<B: Backend<Settings: Settings>>(bytes: &[u8], options: &Options) -> Report {
    let (_, report) = load::<B>(bytes, &B::Settings::of(options), options.depth());
    // A byte range of the new file means nothing to the reader of the text; its path does.
    report.without_caveats().map(Diagnostic::without_range)
}
