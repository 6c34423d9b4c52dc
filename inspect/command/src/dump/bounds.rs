//! The argument of `--range`.

use std::ops::Range;

const USAGE: &str = "expected offsets such as 64..128, 0x40..0x80, 7+4 or 7";

#[derive(Clone, PartialEq)]
pub(super) struct Bounds {
    pub range: Range<usize>,
    /// The range in hex, if it looks like offsets from the dump and was read as decimal.
    pub meant: Option<String>,
}

/// Reads a start and an end, a start and a length, or the offset of one byte.
pub(super) fn parse(text: &str) -> Result<Bounds, String> {
    let text = text.to_ascii_lowercase();
    let separator = ["..", "+"].into_iter().find(|separator| text.contains(separator));
    let sides: Vec<_> = text.splitn(2, separator.unwrap_or("..")).map(str::trim).collect();
    let meant = sides.iter().any(|side| looks_like_hex(side)).then(|| {
        sides
            .iter()
            .map(|side| in_hex(side))
            .collect::<Vec<_>>()
            .join(separator.unwrap_or_default())
    });
    let or = |side: &str, default| if side.is_empty() { Some(default) } else { number(side) };
    let range = match (separator, sides.as_slice()) {
        (Some(".."), [start, end]) => or(start, 0).zip(or(end, usize::MAX)),
        (_, [start, length]) => number(start)
            .zip(number(length))
            .map(|(start, length)| (start, start.saturating_add(length))),
        _ => number(text.trim()).map(|start| (start, start.saturating_add(1))),
    };
    match (range, meant) {
        (Some((start, end)), meant) if start < end => Ok(Bounds { range: start..end, meant }),
        (_, Some(meant)) => {
            Err(format!("offsets without 0x are decimal; for those of the dump, write {meant}"))
        }
        (Some(_), None) => Err("the end must come after the start".into()),
        (None, None) => Err(USAGE.into()),
    }
}

fn number(text: &str) -> Option<usize> {
    match text.strip_prefix("0x") {
        Some(hex) => usize::from_str_radix(hex, 16).ok(),
        None => text.parse().ok(),
    }
}

fn looks_like_hex(side: &str) -> bool {
    side.bytes().all(|digit| digit.is_ascii_hexdigit())
        && ((side.len() > 1 && side.starts_with('0')) || side.contains(char::is_alphabetic))
}

fn in_hex(side: &str) -> String {
    usize::from_str_radix(side, 16).map_or(side.to_owned(), |offset| format!("{offset:#x}"))
}
