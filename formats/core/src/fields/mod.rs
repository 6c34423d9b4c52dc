//! Writes single fields of a file, by the paths that its dump shows.

mod field;
mod find;
mod value;

use std::ops::Range;

pub use self::field::{Editable, Field};
pub use self::find::find;
pub use self::value::EDIT_A_DOCUMENT;
use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, ReportExt, Shown, codes};
use crate::record::Role;

/// The bytes of `editable`, with each field of `changes` set to the value beside its path.
pub fn with_fields(editable: &dyn Editable, changes: &[(&str, &str)]) -> Result<Vec<u8>, Report> {
    let (mut bytes, mut report) = (editable.file().bytes().to_vec(), Report::default());
    let mut written = Vec::<(&str, Range<usize>)>::new();
    let mut has_new_tags = false;
    for &(path, text) in changes {
        let as_changed = || editable.find_in(&bytes, path);
        let found = match find(editable, path) {
            Err(_) if !written.is_empty() => as_changed(),
            // A new opcode or tag can give the field after it another type.
            Ok(old) if has_new_tags => Ok(as_changed()
                .ok()
                .filter(|new| new.range.start == old.range.start)
                .unwrap_or(old)),
            found => found,
        };
        let outcome = found.and_then(|field| {
            refuse_overlap(&field, &written)?;
            let new = editable.encode(&bytes, &field, text).map_err(|error| field.place(error))?;
            bytes.splice(field.range.clone(), new);
            has_new_tags |= matches!(field.role, Role::Opcode | Role::Tag);
            written.push((path, field.range));
            Ok(())
        });
        report.extend(outcome.err());
    }
    if report.has_errors() { Err(report) } else { Ok(bytes) }
}

fn refuse_overlap(field: &Field, written: &[(&str, Range<usize>)]) -> Result<(), Diagnostic> {
    let overlaps =
        |other: &Range<usize>| other.start < field.range.end && field.range.start < other.end;
    let Some((earlier, _)) = written.iter().find(|(_, range)| overlaps(range)) else {
        return Ok(());
    };
    let message = format!("these bytes have already been set as {}", Shown(earlier));
    Err(field.place(codes::DUPLICATE.says(message).advising("give each field one value")))
}
