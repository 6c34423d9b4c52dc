//! The text form, `.uixa`: ZuneDev's syntax, with more directives for what that cannot state.

mod alignment;
mod base;
mod imports;
mod listing;
mod parse;
mod print;
mod stated;
mod syntax;

pub(super) use self::listing::{listing, named_listing};
use self::stated::Stated;
use super::build::{CodeBuilder, build_around};
use super::document::Document;
use super::load::DataTables;
use crate::diagnostic::Report;
use crate::program::Assembly;

/// The document of a listing. What it does not state comes from `original`.
pub(super) fn document(
    source: &mut Assembly<'_>,
    original: Option<&[u8]>,
    tables: Option<&dyn DataTables>,
) -> Document {
    let mut code = Vec::new();
    let mut stated = parse::parse(source, &mut code);
    stated.document.code = code;
    match original {
        Some(original) => source.report.extend(base::complete(&mut stated, original, tables).err()),
        None => stated.check_stated(&mut source.report),
    }
    settled(stated, &mut source.report)
}

/// Builds a listing that has no original, each instruction as it is parsed, unless it has names.
pub(super) fn assemble(
    source: &mut Assembly<'_>,
    tables: Option<&dyn DataTables>,
) -> Option<Vec<u8>> {
    let mut code = CodeBuilder::default();
    let mut stated = parse::parse(source, &mut code);
    if stated.has_names {
        return None;
    }
    stated.check_stated(&mut source.report);
    let document = settled(stated, &mut source.report);
    Some(build_around(document, code, tables, &mut source.report))
}

fn settled(mut stated: Stated, report: &mut Report) -> Document {
    stated.check_entry_labels(report);
    let mut document = stated.document;
    imports::type_constants(&mut document);
    document.read_indices();
    document
}
