//! From a file to its document.

mod code;
mod exports;
mod lifter;
mod named;
mod standalone;
mod strings;
mod tables;

use std::sync::Arc;

use binspect_core::{Diagnostic, LazyCode, Piece};

pub(super) use self::code::{CodeLifter, Lifted};
use self::lifter::Lifter;
pub(super) use self::named::named_skeleton;
pub(super) use self::standalone::{Standalone, imported_uris, standalone};
use super::document::{Document, Instruction};
use super::load::File;
use super::opcodes::Opcode;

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

/// A skeleton of `file`, with its code as one list of runs, or none if there is no code.
pub(super) fn in_runs<'a>(
    file: &File<'_>,
    (mut document, code): (Document, impl Lifted + 'a),
) -> (Document, Vec<Vec<LazyCode<'a>>>) {
    let code = Arc::new(code);
    let run = |piece: Piece| {
        let code = Arc::clone(&code);
        LazyCode::new(piece.indices().len(), move || code.instructions(piece))
    };
    let runs: Vec<_> =
        file.code.outline.pieces().filter(|piece| !piece.indices().is_empty()).map(run).collect();
    // An empty list is not written, so this holds its place.
    document.code.extend(runs.first().map(|_| Instruction::new(Opcode::ReturnVoid, Vec::new())));
    (document, Some(runs).filter(|runs| !runs.is_empty()).into_iter().collect())
}
