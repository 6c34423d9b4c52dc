//! Builds a binary of one format, and checks the result.

use super::options::{Options, Settings, Settled};
use crate::diagnostic::{Diagnostic, Report, codes};
use crate::program::{Assembly, Backend, Depth};

/// What building gives. The bytes mean nothing if the report is broken.
pub(super) struct Output {
    pub bytes: Vec<u8>,
    pub report: Report,
    pub settled: Settled,
}

pub(super) fn build<B: Backend<Settings: Settings>>(
    document: &B::Document,
    options: &Options,
    is_checked: bool,
) -> Output {
    let (mut settings, mut report) = (B::Settings::of(options), Report::default());
    B::settle(document, &mut settings);
    let (bytes, origins) = match B::build_named(document, &settings, &mut report) {
        Some((bytes, origins)) => (bytes, Some(origins)),
        None => (B::build(document, &settings, &mut report), None),
    };
    if is_checked {
        check::<B>(&bytes, &settings, options.depth(), &mut report);
    }
    let report = origins.into_iter().fold(report, |report, origins| origins.trace(report));
    Output { bytes, report, settled: settings.settled() }
}

pub(super) fn assemble<B: Backend<Settings: Settings>>(
    source: &mut Assembly<'_>,
    options: &Options,
) -> (Vec<u8>, Settled) {
    let mut settings = B::Settings::of(options);
    if let Some(bytes) = B::assemble(source, &mut settings) {
        check::<B>(&bytes, &settings, options.depth(), &mut source.report);
        return (bytes, settings.settled());
    }
    *source = Assembly::new(source.text);
    let document = B::parse(source, &settings);
    let Output { bytes, report, settled } =
        build::<B>(&document, options, !source.report.is_broken());
    source.report.merge(report);
    (bytes, settled)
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

fn check<B: Backend>(bytes: &[u8], settings: &B::Settings, depth: Depth, report: &mut Report) {
    if !report.is_broken() {
        // A byte range of the new file means nothing to the reader of the text; its path does.
        report.merge(
            load::<B>(bytes, settings, depth).1.without_caveats().map(Diagnostic::without_range),
        );
    }
}
