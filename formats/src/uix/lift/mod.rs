//! From a file to its document.

mod code;
mod exports;
mod lifter;
mod standalone;
mod strings;
mod tables;

pub(super) use self::code::CodeLifter;
use self::lifter::Lifter;
pub(super) use self::standalone::{Standalone, standalone};
use super::document::Document;
use super::load::File;
use crate::diagnostic::Diagnostic;

pub(super) fn document(file: &File<'_>) -> Result<Document, Diagnostic> {
    let (mut document, code) = skeleton(file)?;
    document.code = file.code.outline.pieces().flat_map(|piece| code.instructions(piece)).collect();
    Ok(document)
}

/// The document without its code, and what gives the code.
pub(super) fn skeleton<'a>(file: &'a File<'_>) -> Result<(Document, CodeLifter<'a>), Diagnostic> {
    let lifter = Lifter::new(file);
    let mut document = lifter.document();
    if file.shared_uri().is_none() {
        strings::put_strings_in_place(&mut document, file)?;
    }
    Ok((document, CodeLifter::new(file, lifter.budget.get())))
}
