//! Adding to a line of text, without the cost of `format!`.

use std::fmt::{Display, Write};

use crate::diagnostic::{clip, push_quoted};

/// Writes anything, at the cost of a formatter.
pub fn push_display(out: &mut String, value: impl Display) {
    // Writing to a string does not fail.
    let _ = write!(out, "{value}");
}

/// Writes a text that is only referred to: quoted, and cut short if it is long.
pub fn push_clipped(out: &mut String, text: &str) {
    let (text, ellipsis) = clip(text);
    push_quoted(out, text);
    out.push_str(ellipsis);
}

/// Writes what comes before the operand at `position`.
#[inline(always)]
pub fn push_separator(out: &mut String, position: usize) {
    if position > 0 { out.push_str(", ") } else { out.push(' ') }
}

/// Writes an integer in decimal.
#[inline]
pub fn push_number(out: &mut String, number: impl itoa::Integer + TryInto<u32>) {
    // Most are one digit, and itoa is not inlined into another crate.
    match number.try_into().ok().and_then(|number| char::from_digit(number, 10)) {
        Some(digit) => out.push(digit),
        None => out.push_str(itoa::Buffer::new().format(number)),
    }
}

/// Writes so many spaces.
pub fn push_spaces(out: &mut String, count: usize) {
    const SPACES: &str = "                                                                ";
    match SPACES.get(..count) {
        Some(spaces) => out.push_str(spaces),
        None => out.extend(std::iter::repeat_n(' ', count)),
    }
}
