//! From the bytes of markup to its text.

use std::borrow::Cow;

use binspect_core::{
    CTRL_Z, Diagnostic, DiagnosticExt, Offset, Report, Shown, codes, decode_unmarked_as,
};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use nom::Offset as _;

use super::xml::declared_encoding;
use crate::codes::{DECLARED_ENCODING, END_MARK};

/// The text, and a finding if Iris would not get that from the bytes.
///
/// A byte-order mark counts for more than the declaration, which editors leave as it is when they save.
pub fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Diagnostic>), Report> {
    let head = bytes.split_inclusive(|&byte| byte == b'>').next().unwrap_or_default();
    let declared = declaration(&String::from_utf8_lossy(head)).and_then(encoding_of);
    // A declaration that reads as ASCII is not in UTF-16, whatever it says.
    let unmarked = declared.map_or(UTF_8, Encoding::output_encoding);
    let text = decode_unmarked_as(unmarked, bytes)?;
    let actual = match Encoding::for_bom(bytes) {
        Some((marked, _)) => marked,
        // Text in a code page is hardly ever valid UTF-8 too, unless it is all ASCII.
        None if str::from_utf8(bytes).is_ok() => UTF_8,
        None => unmarked,
    };
    let lint = stray_mark(&text, bytes).or_else(|| lint(&text, actual));
    Ok((text, lint))
}

/// Whether a file starts as XML whose first tag is `UIX`, in any letter case.
pub fn starts_as_markup(bytes: &[u8]) -> bool {
    // Most resources are images, which are not worth decoding.
    let mut start = bytes.iter().filter(|byte| (b'!'..=b'~').contains(byte));
    if start.next() != Some(&b'<') {
        return false;
    }
    let text = UTF_8.decode(bytes).0.replace('\0', "");
    let mut rest = Some(text.trim_start_matches(['\u{feff}', '\u{fffd}']).trim_start())
        .filter(|it| it.starts_with('<'))
        .unwrap_or_default();
    while let Some((_, tag)) = rest.split_once('<') {
        rest = match tag.strip_prefix("!--") {
            Some(comment) => comment.split_once("-->").map_or(comment, |(_, after)| after),
            None if tag.starts_with(['?', '!']) => tag,
            None => {
                return tag
                    .split(|it: char| !it.is_alphanumeric())
                    .next()
                    .is_some_and(|it| it.eq_ignore_ascii_case("UIX"));
            }
        };
    }
    false
}

/// The name of the encoding that a file declares.
fn declaration(text: &str) -> Option<&str> {
    text.get(declared_encoding(text).ok()??)
}

/// What editors leave around a text, and Iris does not pass over.
fn stray_mark(text: &str, bytes: &[u8]) -> Option<Diagnostic> {
    if text.starts_with('\u{feff}') {
        let fault = codes::SYNTAX.says("the file has two byte-order marks");
        return Some(
            fault.advising("remove one, or save it without any").at(0..'\u{feff}'.len_utf8()),
        );
    }
    let last = bytes.iter().rfind(|byte| !matches!(byte, 0 | b'\r' | b'\n'));
    (last == Some(&CTRL_Z)).then(|| END_MARK.at(text.len().span(0)))
}

fn encoding_of(label: &str) -> Option<&'static Encoding> {
    Encoding::for_label(label.as_bytes())
}

fn lint(text: &str, actual: &'static Encoding) -> Option<Diagnostic> {
    let label = declaration(text)?;
    let name =
        |it: &'static Encoding| if it == UTF_16LE || it == UTF_16BE { "UTF-16" } else { it.name() };
    let is_alike = |it: &'static Encoding| {
        name(it) == name(actual) || (text.is_ascii() && it.is_ascii_compatible() && actual == UTF_8)
    };
    if encoding_of(label).is_some_and(is_alike) {
        return None;
    }
    let message =
        format!("the file declares the encoding {}, and is in {}", Shown(label), name(actual));
    Some(DECLARED_ENCODING.says(message).at(text.offset(label).span(label.len())))
}
