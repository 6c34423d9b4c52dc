//! From the bytes of markup to its text.

use std::borrow::Cow;

use binspect_core::{
    CTRL_Z, Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Shown, codes, decode_unmarked_as,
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
    let head = String::from_utf8_lossy(head);
    let marked = Encoding::for_bom(bytes).map(|(marked, _)| marked);
    let label = declaration(&head).filter(|_| marked.is_none());
    // The web takes ASCII for windows-1252, which would garble any other code page.
    let declared = label.filter(|it| !it.to_lowercase().ends_with("ascii")).and_then(encoding_of);
    // A declaration that reads as ASCII is not in UTF-16, whatever it says.
    let actual = marked.unwrap_or(declared.map_or(UTF_8, Encoding::output_encoding));
    let with_remedy = |fault: Diagnostic| match label.filter(|&it| encoding_of(it) != Some(UTF_8)) {
        Some(label) => fault.advising(format!(
            "save the file as UTF-8, and declare `utf-8` in place of {}",
            Shown(label)
        )),
        None => fault,
    };
    let text = decode_unmarked_as(actual, bytes).map_err(|report| report.map(with_remedy))?;
    // An editor has most likely saved it as UTF-8, and the declared code page would garble it.
    if actual != UTF_8 && !bytes.is_ascii() && str::from_utf8(bytes).is_ok() {
        let line = text.lines().take_while(|line| line.is_ascii()).count().plus(1);
        let message = format!("line {line} is one text in UTF-8, and another in {}", actual.name());
        return Err(with_remedy(codes::ENCODING.says(message)).into());
    }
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
