//! Findings that any layout can have.

use std::fmt::LowerHex;
use std::ops::Range;

use super::cursor::fault;
use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, ReportExt, codes};

/// The finding that `bytes` do not start with as much of `magic` as they have room for.
pub fn check_magic(bytes: &[u8], magic: &[u8]) -> Option<Diagnostic> {
    let found = bytes.get(..magic.len()).unwrap_or(bytes);
    (!magic.starts_with(found)).then(|| {
        let [expected, shown] = [magic, found].map(|bytes| format!("\"{}\"", bytes.escape_ascii()));
        codes::MAGIC.at(0..found.len()).in_field("header.magic").versus(expected, shown)
    })
}

/// A read that was cut short by the start of `next` has not met the end of the file.
pub fn overrun(report: Report, next: &str) -> Report {
    report.map(|diagnostic| match diagnostic.range() {
        Some(range) if diagnostic.is(codes::TRUNCATED) => codes::OVERLAP
            .says(format!("a field runs into {next}"))
            .advising("correct a count or length before it, or the offset of what follows")
            .in_field(diagnostic.path().unwrap_or_default())
            .versus(
                diagnostic.expected().unwrap_or_default(),
                diagnostic.found().unwrap_or_default(),
            )
            .at(range),
        _ => diagnostic,
    })
}

/// The finding that bytes which should be zero are not.
#[inline]
pub fn check_zeros(file: &[u8], range: Range<usize>, what: &str) -> Option<Diagnostic> {
    let found = *file.get(range.clone())?.iter().find(|&&byte| byte != 0)?;
    Some(not_zero(found, range, what))
}

#[cold]
fn not_zero(found: u8, range: Range<usize>, what: &str) -> Diagnostic {
    let diagnostic = codes::STRAY_BYTES.says(format!("{what} is not zero")).at(range);
    diagnostic.versus("zeros", format_args!("{found:#04x}"))
}

/// The fault that the tag in `range` is none of those that are `expected`.
#[cold]
pub fn unknown_tag(range: Range<usize>, expected: &[&str], found: &dyn LowerHex) -> binrw::Error {
    fault(codes::BAD_VALUE.at(range).versus(expected.join(", "), format_args!("{found:#04x}")))
}

/// The error that a layout is to be written with a length that is not that of its `content`.
#[cold]
pub fn stale_length(content: &str) -> Diagnostic {
    codes::LENGTH
        .says(format!("the stated length is not that of the {content}"))
        .advising("set the length after the edit, or edit a document, whose lengths follow")
}
