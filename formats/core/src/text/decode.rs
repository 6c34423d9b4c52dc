//! From a text file as people save it to a string.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, codes};

/// DOS programs end a text file with it.
pub const CTRL_Z: char = '\x1a';

/// Whether `bytes` start like a text file, even one that [`decode_text`] refuses.
pub fn is_text(bytes: &[u8]) -> bool {
    const SAMPLE: usize = 256;
    let start = UTF_8.decode(bytes.get(..SAMPLE).unwrap_or(bytes)).0;
    let is_binary = |it: char| it < ' ' && !matches!(it, '\t' | '\n' | '\r');
    lacks_mark(&start) || !without_end_mark(&start).contains(is_binary)
}

/// Whether a text that has been read as UTF-8 starts as English does in UTF-16.
fn lacks_mark(text: &str) -> bool {
    const SAMPLE: usize = 8;
    let is_letter = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let Some(start) = text.as_bytes().first_chunk::<SAMPLE>() else { return false };
    let pairs = || start.as_chunks().0.iter();
    pairs().all(|&[low, high]| is_letter(low) && high == 0)
        || pairs().all(|&[high, low]| is_letter(low) && high == 0)
}

fn without_end_mark(text: &str) -> &str {
    let content = text.trim_end_matches(['\n', '\r', CTRL_Z]);
    let end = text.get(content.len()..).and_then(|rest| rest.find(CTRL_Z));
    end.and_then(|end| text.get(..content.len().saturating_add(end))).unwrap_or(text)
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
    if lacks_mark(&text) {
        return refuse(codes::ENCODING.says("line 1 is in UTF-16 with no byte-order mark"));
    }
    if is_malformed {
        return refuse(malformed(encoding, bytes, text.len()));
    }
    Ok(match text {
        Cow::Borrowed(text) => without_end_mark(text).into(),
        Cow::Owned(mut text) => {
            text.truncate(without_end_mark(&text).len());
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
