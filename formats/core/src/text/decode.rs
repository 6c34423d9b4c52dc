//! From a text file as people save it to a string.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, codes};

/// DOS programs end a text file with it.
pub const CTRL_Z: u8 = 0x1a;

/// Whether `bytes` start like a text file, even one that [`decode_text`] refuses.
pub fn is_text(bytes: &[u8]) -> bool {
    const SAMPLE: usize = 256;
    let start = bytes.get(..SAMPLE).unwrap_or(bytes);
    let marked = Encoding::for_bom(start).map(|(encoding, _)| encoding.decode(start).0);
    let start = marked.as_deref().map_or(start, str::as_bytes);
    let is_binary = |&byte: &u8| byte < b' ' && !b"\t\n\r".contains(&byte);
    lacks_mark(start) || !start.iter().take(size_without_end_mark(start)).any(is_binary)
}

/// Whether `bytes` start as English does in UTF-16. That only gets them a better refusal.
fn lacks_mark(bytes: &[u8]) -> bool {
    let is_letter = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    matches!(*bytes, [a, 0, b, 0, c, 0, d, 0, ..] | [0, a, 0, b, 0, c, 0, d, ..] if [a, b, c, d].into_iter().all(is_letter))
}

fn size_without_end_mark(text: &[u8]) -> usize {
    let end = text
        .iter()
        .enumerate()
        .rev()
        .take_while(|(_, byte)| matches!(**byte, b'\n' | b'\r' | CTRL_Z));
    end.filter(|&(_, &byte)| byte == CTRL_Z).last().map_or(text.len(), |(at, _)| at)
}

/// Decodes a text file by its byte-order mark, or else as UTF-8. A Ctrl-Z at its end is dropped.
///
/// # Errors
/// It does not decode. The error has the line at which that shows.
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>, Report> {
    decode_unmarked_as(UTF_8, bytes)
}

/// As [`decode_text`], with `unmarked` in place of UTF-8.
pub fn decode_unmarked_as<'a>(
    unmarked: &'static Encoding,
    bytes: &'a [u8],
) -> Result<Cow<'a, str>, Report> {
    let (text, encoding, is_malformed) = unmarked.decode(bytes);
    let refuse = |cause: Diagnostic| Err(cause.advising("save the file as UTF-8").into());
    if lacks_mark(text.as_bytes()) {
        return refuse(codes::ENCODING.says("line 1 is in UTF-16 with no byte-order mark"));
    }
    if is_malformed {
        return refuse(malformed(encoding, bytes, text.len()));
    }
    let size = size_without_end_mark(text.as_bytes());
    Ok(match text {
        Cow::Borrowed(text) => text.get(..size).unwrap_or(text).into(),
        Cow::Owned(mut text) => {
            text.truncate(size);
            text.into()
        }
    })
}

/// The first fault in `bytes`, whose text has `size`. A replacement character would not tell the
/// place, since a sound line can have one.
fn malformed(encoding: &'static Encoding, bytes: &[u8], size: usize) -> Diagnostic {
    // The decoder stops early unless it has room for the longest character.
    let mut before = String::with_capacity(size.saturating_add(size_of::<char>()));
    _ = encoding.new_decoder().decode_to_string_without_replacement(bytes, &mut before, true);
    let message = format!("line {} is not {}", before.split('\n').count(), encoding.name());
    match bytes.get(Encoding::utf8_valid_up_to(bytes)).filter(|_| encoding == UTF_8) {
        Some(byte) => codes::ENCODING
            .says(format!("{message}: the file seems to be in a legacy code page"))
            .versus("UTF-8 or UTF-16", format_args!("the byte {byte:#04x}")),
        None => codes::ENCODING.says(message),
    }
}
