//! Writing text from a file so that it stays text.

use std::fmt::{self, Display, Write};
use std::ops::RangeInclusive;

use crate::diagnostic::limits;

/// The private-use characters that stand for the surrogates, where UTF-16 has one alone.
pub const STAND_INS: RangeInclusive<char> = '\u{10d800}'..='\u{10dfff}';

/// Whether a character would act on a terminal or reorder a line instead of showing.
#[inline]
pub fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{fff9}'..='\u{fffb}' | '\u{fffe}' | '\u{ffff}' )
        || STAND_INS.contains(&character)
}

fn escape(out: &mut impl Write, text: &str, quoted: bool) -> fmt::Result {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
        return out.write_str(text);
    }
    text.chars().try_for_each(|character| match character {
        '"' | '\\' if quoted => write!(out, "\\{character}"),
        '\n' => out.write_str("\\n"),
        '\r' => out.write_str("\\r"),
        '\t' => out.write_str("\\t"),
        _ if is_hidden(character) => write!(out, "\\u{{{:x}}}", u32::from(character)),
        _ => out.write_char(character),
    })
}

/// Shows a text with its control characters and direction overrides escaped.
#[derive(Clone, Copy, Debug)]
pub struct Escaped<'a>(pub &'a str);

/// Adds what [`Escaped`] shows, without the cost of a formatter.
pub fn push_escaped(out: &mut String, text: &str) {
    // Writing to a string does not fail.
    let _ = escape(out, text, false);
}

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        escape(f, self.0, false)
    }
}

/// Shows a text as a string literal of the assembly languages.
pub struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        quote(f, self.0)
    }
}

/// Adds what [`Quoted`] shows, without the cost of a formatter.
pub fn push_quoted(out: &mut String, text: &str) {
    // Writing to a string does not fail.
    let _ = quote(out, text);
}

fn quote(out: &mut impl Write, text: &str) -> fmt::Result {
    out.write_char('"')?;
    escape(out, text, true)?;
    out.write_char('"')
}

/// Shows a word of the input in a message.
pub struct Shown<'a>(pub &'a str);

impl Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, ellipsis) = clip(self.0);
        write!(f, "`{}{ellipsis}`", Escaped(text))
    }
}

/// As much of `text` as a reference to it shows, and an ellipsis if that is not all.
pub fn clip(text: &str) -> (&str, &'static str) {
    if text.len() <= limits::QUOTED_LENGTH {
        return (text, "");
    }
    let end = text.char_indices().nth(limits::QUOTED_LENGTH);
    end.and_then(|(end, _)| text.get(..end)).map_or((text, ""), |start| (start, "…"))
}
