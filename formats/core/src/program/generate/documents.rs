//! What the formats' generators of valid documents share.

use arbitrary::{Result, Unstructured};

use crate::record::{Float32, Float64};
use crate::text::Named;

/// Texts that YAML, JSON or assembly could take for something else.
const AWKWARD: &[&str] = &[
    "",
    " ",
    " x ",
    "no",
    "null",
    "~",
    "1e3",
    "0x10",
    "010",
    "1:30",
    "2001-01-01",
    "a: b",
    "# c",
    "- d",
    "\"",
    "\\",
    "'",
    "\n",
    "a\r\nb",
    "\t",
    "\u{85}",
    "\u{2028}",
    "\u{202e}",
    "\u{feff}",
    "é",
    "🎵",
    "; e",
    ")",
    "public",
    "byref",
    "a.b",
    ".",
    "&a *a",
    "[",
    "{",
];

/// Any value of a closed set.
pub fn pick<T: Named>(u: &mut Unstructured<'_>) -> Result<T> {
    u.choose(T::ALL).copied()
}

/// A list with a number of items in `length`. `item` gets the position of each.
pub fn list<'a, T>(
    u: &mut Unstructured<'a>,
    length: std::ops::RangeInclusive<usize>,
    mut item: impl FnMut(&mut Unstructured<'a>, usize) -> Result<T>,
) -> Result<Vec<T>> {
    (0..u.int_in_range(length)?).map(|position| item(u, position)).collect()
}

/// What `make` gives, or none.
pub fn maybe<'a, T>(
    u: &mut Unstructured<'a>,
    make: impl FnOnce(&mut Unstructured<'a>) -> Result<T>,
) -> Result<Option<T>> {
    u.arbitrary::<bool>()?.then(|| make(u)).transpose()
}

/// Any text that a document can hold.
pub fn text(u: &mut Unstructured<'_>) -> Result<String> {
    match u.int_in_range(0..=2)? {
        0 => Ok((*u.choose(AWKWARD)?).to_owned()),
        1 => list(u, 0..=8, |u, _| u.int_in_range(0..=0x7f_u8).map(char::from))
            .map(String::from_iter),
        _ => list(u, 0..=4, |u, _| u.arbitrary::<char>()).map(String::from_iter),
    }
}

/// Any 32-bit float.
pub fn single(u: &mut Unstructured<'_>) -> Result<Float32> {
    Ok(Float32(f32::from_bits(u.arbitrary()?)))
}

/// Any 64-bit float.
pub fn double(u: &mut Unstructured<'_>) -> Result<Float64> {
    Ok(Float64(f64::from_bits(u.arbitrary()?)))
}

/// The label of the instruction at `position`. Generators give one to every instruction.
pub fn label(position: usize) -> String {
    format!("at{position}")
}
