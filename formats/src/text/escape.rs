//! Writing text from a file so that it stays text.

use std::fmt::{self, Display, Write};

use crate::limits;

/// Whether a character would act on a terminal or reorder a line instead of showing.
pub(crate) fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{fff9}'..='\u{fffb}' | '\u{fffe}' | '\u{ffff}'
        )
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

impl Escaped<'_> {
    /// Whether a character is one of those that are escaped.
    pub fn is_hidden(character: char) -> bool {
        is_hidden(character)
    }
}

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        escape(f, self.0, false)
    }
}

/// Shows a text as a string literal of the assembly languages.
pub(crate) struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        escape(f, self.0, true)?;
        f.write_char('"')
    }
}

/// Shows a word of the input in a message.
pub(crate) struct Shown<'a>(pub &'a str);

impl Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, ellipsis) = clip(self.0);
        write!(f, "`{}{ellipsis}`", Escaped(text))
    }
}

/// As much of `text` as a reference to it shows, and an ellipsis if that is not all.
pub(crate) fn clip(text: &str) -> (&str, &'static str) {
    if text.len() <= limits::QUOTED_LENGTH {
        return (text, "");
    }
    let end = text.char_indices().nth(limits::QUOTED_LENGTH);
    end.and_then(|(end, _)| text.get(..end)).map_or((text, ""), |start| (start, "…"))
}

pub(crate) fn push_display(out: &mut String, value: impl Display) {
    // Writing to a string does not fail.
    let _ = write!(out, "{value}");
}

/// Writes the first `length` bytes of an ASCII text whose own length the compiler knows.
///
/// That is a plain store, where a copy of unknown length is a call and a mispredicted branch.
#[inline(always)]
fn push_start(out: &mut String, padded: &str, length: usize) {
    let end = out.len().saturating_add(length);
    out.push_str(padded);
    out.truncate(end);
}

#[inline(always)]
pub(crate) fn push_number(out: &mut String, number: impl itoa::Integer + TryInto<u8>) {
    const SMALL: &str = concat!(
        "0 1 2 3 4 5 6 7 8 9 10111213141516171819202122232425262728293031323334353637383940414243",
        "4445464748495051525354555657585960616263646566676869707172737475767778798081828384858687",
        "888990919293949596979899",
    );
    let small = number.try_into().ok().map(|small: u8| (small, usize::from(small) << 1));
    match small.and_then(|(small, at)| Some((small, SMALL.get(at..at.saturating_add(2))?))) {
        Some((small, digits)) => push_start(out, digits, if small < 10 { 1 } else { 2 }),
        None => out.push_str(itoa::Buffer::new().format(number)),
    }
}

pub(crate) fn push_quoted(out: &mut String, text: &str) {
    push_display(out, Quoted(text));
}

/// Writes a text that is only referred to: quoted, and cut short if it is long.
pub(crate) fn push_clipped(out: &mut String, text: &str) {
    let (text, ellipsis) = clip(text);
    push_quoted(out, text);
    out.push_str(ellipsis);
}

/// Whether assembly reads `text` back as one name without quotes.
pub(crate) fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && text.chars().all(|character| character.is_alphanumeric() || "_.".contains(character))
}

/// Writes what comes before the operand at `position`.
#[inline(always)]
pub(crate) fn push_separator(out: &mut String, position: usize) {
    if position > 0 { out.push_str(", ") } else { out.push(' ') }
}
