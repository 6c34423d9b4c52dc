//! Writes single fields of a binary, by the paths that its dump shows.

mod find;
mod value;

use std::ops::Range;

use binspect_core::{Diagnostic, DiagnosticExt, Report, ReportExt, Role, Shown, codes};

use self::find::{Field, find};
use super::binary::Binary;

impl Binary<'_> {
    /// Its bytes, with each field of `changes` set to the value beside its path. No other byte
    /// changes, so the file can be damaged before and after.
    ///
    /// A path is looked for in the file as it is, and then as the changes before it have left it.
    /// A field whose type those have changed takes a value of the new one.
    /// Where several fields have one path, `@` and an offset after it tell which is meant.
    ///
    /// ```
    /// use binspect_formats::{Binary, Format, Options};
    ///
    /// let options = Options::default();
    /// let log = Binary::open(b"\x19\x05\0", Format::Noke, &options);
    /// assert_eq!(log.with_fields(&[("instructions[0].value", "$7")])?, b"\x19\x07\0");
    /// # Ok::<(), binspect_formats::Report>(())
    /// ```
    ///
    /// # Errors
    /// A path is unknown, a value does not fit its field, or two changes are to the same bytes.
    pub fn with_fields(&self, changes: &[(&str, &str)]) -> Result<Vec<u8>, Report> {
        let (mut bytes, mut report) = (self.bytes().to_vec(), Report::default());
        let mut written = Vec::<(&str, Range<usize>)>::new();
        let mut has_new_tags = false;
        for &(path, text) in changes {
            let as_changed = || find(&self.reopen(&bytes), path);
            let found = match find(self, path) {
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
                let new = value::encode(&field, text, self).map_err(|error| field.place(error))?;
                bytes.splice(field.range.clone(), new);
                has_new_tags |= matches!(field.role, Role::Opcode | Role::Tag);
                written.push((path, field.range));
                Ok(())
            });
            report.extend(outcome.err());
        }
        if report.has_errors() { Err(report) } else { Ok(bytes) }
    }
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
