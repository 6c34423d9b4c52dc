//! From a text file as people save it to a string.

use std::borrow::Cow;

use crate::diagnostic::{Diagnostic, Report, codes};

/// DOS programs end a text file with it.
pub(crate) const CTRL_Z: u8 = 0x1a;

enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// The encoding that the first bytes show, and the bytes after any byte-order mark.
fn sniff(bytes: &[u8]) -> (Encoding, &[u8]) {
    let (little, big) = (Encoding::Utf16(u16::from_le_bytes), Encoding::Utf16(u16::from_be_bytes));
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => (Encoding::Utf8, rest),
        [0xff, 0xfe, rest @ ..] => (little, rest),
        [0xfe, 0xff, rest @ ..] => (big, rest),
        [1..0x80, 0, 1..0x80, 0, ..] => (little, bytes),
        [0, 1..0x80, 0, 1..0x80, ..] => (big, bytes),
        _ => (Encoding::Utf8, bytes),
    }
}

/// As [`sniff`], and without a [`CTRL_Z`] at the end.
fn content(bytes: &[u8]) -> (Encoding, &[u8]) {
    let (encoding, mut rest) = sniff(bytes);
    let mut end = rest;
    loop {
        let last = match encoding {
            Encoding::Utf8 => end.split_last().map(|(&last, before)| (before, last.into())),
            Encoding::Utf16(unit) => {
                end.split_last_chunk().map(|(before, &last)| (before, unit(last)))
            }
        };
        match last {
            Some((before, unit)) if unit == u16::from(CTRL_Z) => (rest, end) = (before, before),
            Some((before, 0x0a | 0x0d)) => end = before,
            // `copy a + b` ends even UTF-16 with a single byte.
            _ if end.len() % 2 == 1 && end.ends_with(&[CTRL_Z]) => {
                rest = end.split_last().map_or(end, |(_, before)| before);
                end = rest;
            }
            _ => return (encoding, rest),
        }
    }
}

fn units(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().map(move |&pair| unit(pair))
}

/// Whether `bytes` start like a text file in UTF-16.
pub(crate) fn is_utf16(bytes: &[u8]) -> bool {
    matches!(sniff(bytes), (Encoding::Utf16(_), _))
}

/// Whether `bytes` start like a text file, in any encoding.
pub(crate) fn is_text(bytes: &[u8]) -> bool {
    const SAMPLE: usize = 256;
    let is_binary = |unit: u16| unit < 0x20 && !matches!(unit, 0x09 | 0x0a | 0x0d);
    !match content(bytes) {
        (Encoding::Utf8, rest) => rest.iter().take(SAMPLE).any(|&byte| is_binary(byte.into())),
        (Encoding::Utf16(unit), rest) => units(rest, unit).take(SAMPLE).any(is_binary),
    }
}

/// Decodes a text file: UTF-8 or UTF-16 of either byte order, with or without a byte-order mark.
/// A Ctrl-Z at its end is dropped.
///
/// # Errors
/// Any other encoding is refused, with the line at which it shows.
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>, Report> {
    match content(bytes) {
        (Encoding::Utf8, rest) => str::from_utf8(rest).map(Cow::Borrowed).map_err(|error| {
            let (before, bad) = rest.split_at_checked(error.valid_up_to()).unwrap_or_default();
            let found = format!("the byte {:#04x}", bad.first().copied().unwrap_or_default());
            let cause = "UTF-8: the file seems to be in a legacy code page";
            refusal(before, cause).versus("UTF-8 or UTF-16", found).into()
        }),
        (Encoding::Utf16(unit), rest) => {
            let mut text = String::with_capacity(rest.len() / 2);
            for character in char::decode_utf16(units(rest, unit)) {
                let cause = "UTF-16: it has half of a surrogate pair";
                text.push(character.map_err(|_| refusal(text.as_bytes(), cause))?);
            }
            if rest.len() % 2 == 1 {
                return Err(refusal(text.as_bytes(), "UTF-16: it ends in half a character").into());
            }
            Ok(text.into())
        }
    }
}

fn refusal(before: &[u8], cause: &str) -> Diagnostic {
    let line = before.split(|&byte| byte == b'\n').count();
    codes::ENCODING.says(format!("line {line} is not {cause}")).advising("save the file as UTF-8")
}
