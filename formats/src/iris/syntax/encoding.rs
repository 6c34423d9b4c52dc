//! From the bytes of markup to its text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use nom::Offset as _;

use super::xml::declared_encoding;
use crate::diagnostic::{Diagnostic, Report, Shown, codes};
use crate::iris::codes::{DECLARED_ENCODING, END_MARK, UNDECLARED_ENCODING};
use crate::record::Offset;
use crate::text::{CTRL_Z, decode_text, is_utf16};

/// The text, and a finding if Iris would not get that from the bytes.
///
/// The bytes count for more than the declaration, which editors leave as it is when they save.
pub(crate) fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Diagnostic>), Report> {
    let (text, actual) = match decode_text(bytes) {
        Ok(text) => (text, if is_utf16(bytes) { UTF_16LE } else { UTF_8 }),
        Err(report) if is_utf16(bytes) || Encoding::for_bom(bytes).is_some() => return Err(report),
        Err(_) => {
            let start = String::from_utf8_lossy(bytes);
            let declared = declaration(&start).and_then(encoding_of);
            let legacy = declared.filter(|it| it.is_ascii_compatible() && *it != UTF_8);
            let legacy = legacy.unwrap_or(WINDOWS_1252);
            (legacy.decode_without_bom_handling(bytes).0, legacy)
        }
    };
    let doubt = stray_mark(&text, bytes).or_else(|| doubt(&text, actual));
    Ok((text, doubt))
}

/// Whether a file starts as XML whose first tag is `UIX`, in any letter case.
pub(crate) fn starts_as_markup(bytes: &[u8]) -> bool {
    // Most resources are images, which are not worth decoding.
    let mut start = bytes.iter().filter(|byte| (b'!'..=b'~').contains(byte));
    if start.next() != Some(&b'<') {
        return false;
    }
    let text = decode(bytes)
        .map_or_else(|_| String::from_utf8_lossy(bytes).replace('\0', "").into(), |(text, _)| text);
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
    Encoding::for_label(label.as_bytes()).map(|it| if it == UTF_16BE { UTF_16LE } else { it })
}

fn doubt(text: &str, actual: &'static Encoding) -> Option<Diagnostic> {
    let Some(label) = declaration(text) else {
        let (at, first) =
            text.char_indices().find(|(_, it)| actual == WINDOWS_1252 && !it.is_ascii())?;
        return Some(UNDECLARED_ENCODING.at(at.span(first.len_utf8())));
    };
    let is_alike = |it: &'static Encoding| {
        it == actual || (text.is_ascii() && it.is_ascii_compatible() && actual == UTF_8)
    };
    if encoding_of(label).is_some_and(is_alike) {
        return None;
    }
    let name = if actual == UTF_16LE { "UTF-16" } else { actual.name() };
    let message = format!("the file declares the encoding {}, and is in {name}", Shown(label));
    Some(DECLARED_ENCODING.says(message).at(text.offset(label).span(label.len())))
}
