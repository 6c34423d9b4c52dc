//! From a document to bytes.

mod code;
mod exports;
mod fields;
mod forms;
mod strings;
mod tables;

use std::io::Cursor;

use binspect_core::{Origins, Report, ReportExt, Sink, wire};
use binspect_iris::uri::file_name;

pub(super) use self::code::CodeBuilder;
use self::exports::Builder;
use self::fields::Outcome;
use super::document::{Document, Gaps, Instruction};
use super::layout::{LineTable, Position, StringTable, Tables};
use super::load::{DataTables, Depths};
use super::names;

pub(super) fn build(
    document: &Document,
    shared: &dyn DataTables,
    report: &mut Report,
) -> (Vec<u8>, Origins) {
    let pour = |sink: &mut dyn Sink<_>| document.code.iter().for_each(|it| sink.take(it));
    if document.has_names() {
        return build_named(document.without_code(), pour, shared, report);
    }
    let mut code = CodeBuilder::default();
    pour(&mut code);
    (build_around(document.without_code(), code, shared, report), Origins::default())
}

/// Builds a document that has names, and whose code `named_code` gives.
pub(super) fn build_named(
    document: Document,
    named_code: impl Fn(&mut dyn Sink<Instruction>),
    shared: &dyn DataTables,
    report: &mut Report,
) -> (Vec<u8>, Origins) {
    let (mut code, mut faults) = (CodeBuilder::default(), Report::default());
    let (document, origins) = names::resolved(document, named_code, &mut code, &mut faults);
    let is_resolved = !faults.is_broken();
    report.merge(faults);
    (if is_resolved { build_around(document, code, shared, report) } else { Vec::new() }, origins)
}

/// Builds a document whose code has been built apart.
pub(super) fn build_around(
    mut document: Document,
    mut code: CodeBuilder,
    shared: &dyn DataTables,
    report: &mut Report,
) -> Vec<u8> {
    let shared = document.data_table.as_deref().and_then(|uri| shared.find(file_name(uri)));
    forms::check(
        &document,
        std::mem::take(&mut code.values),
        shared.as_ref().map(|table| &*table.catalog),
        report,
    );
    let tables = strings::index_strings(&mut document).and_then(|strings| {
        Ok((Builder { labels: code.labels(), report }.tables(&document)?, strings))
    });
    let definitions = tables.iter().flat_map(|(tables, _)| &tables.exports.items);
    let (code, lines) =
        code.finish(&Depths::new(definitions.map(|definition| &definition.value)), report);
    let file = tables
        .and_then(|(tables, strings)| join(tables, strings, &code, &lines, &document.layout.gaps));
    file.map_err(|error| report.add(error)).unwrap_or_default()
}

fn join(
    mut tables: Tables,
    strings: Option<StringTable>,
    code: &[u8],
    lines: &LineTable,
    gaps: &Gaps,
) -> Outcome<Vec<u8>> {
    let mut file = wire::encode(&tables)?;
    let mut append = |gap: &[u8], section: &[u8]| -> Outcome<_> {
        file.extend_from_slice(gap);
        let start = Position(wire::narrow(file.len(), "the size of the file")?);
        file.extend_from_slice(section);
        Ok((start, Position(wire::narrow(file.len(), "the size of the file")?)))
    };
    let header = &mut tables.header;
    if let Some(strings) = strings {
        header.string_table = Some(append(&gaps.strings.0, &wire::encode(&strings)?)?.0);
    }
    (header.code_start, header.code_end) = append(&gaps.code.0, code)?;
    (header.lines_start, header.lines_end) = append(&gaps.lines.0, &wire::encode(lines)?)?;
    append(&gaps.end.0, &[])?;
    let mut file = Cursor::new(file);
    wire::write(&mut file, header)?;
    Ok(file.into_inner())
}
