//! Writes text from the file so that Iris reads the same text.

use binspect_iris::syntax::escape::is_plain;

/// `units` with escapes, also for each character that `is_special` at its position.
fn escaped(units: &[u16], is_special: impl Fn(&str, char) -> bool) -> String {
    let mut out = String::new();
    for decoded in char::decode_utf16(units.iter().copied()) {
        match decoded {
            Ok('\\') => out.push_str("\\\\"),
            Ok('\n') => out.push_str("\\n"),
            Ok('\r') => out.push_str("\\r"),
            Ok('\t') => out.push_str("\\t"),
            Ok(plain) if is_plain(plain) && !is_special(&out, plain) => out.push(plain),
            Ok(other) => out.extend(
                other.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04X}")),
            ),
            Err(half) => out.push_str(&format!("\\u{:04X}", half.unpaired_surrogate())),
        }
    }
    out
}

/// A string in a script. There `\"` would end it.
pub(super) fn literal(units: &[u16]) -> String {
    format!(
        "\"{}\"",
        escaped(units, |before, next| next == '"' || (next == '>' && before.ends_with("]]")))
    )
}

/// A text in which Iris may expand no escapes, such as a name.
pub(super) fn verbatim(text: &str) -> String {
    if text.starts_with(['@', '{']) || text.contains('\\') {
        format!("@{text}")
    } else {
        text.into()
    }
}

/// The text of an attribute.
pub(super) fn attribute(units: &[u16]) -> String {
    let plain = String::from_utf16(units).ok().filter(|text| text.chars().all(is_plain));
    match plain {
        Some(text) if text != "$Required" => verbatim(&text),
        _ => escaped(units, |before, next| before.is_empty() && "@{$".contains(next)),
    }
}

/// The text of an element, around which blanks do not count.
pub(super) fn content(units: &[u16]) -> String {
    let text = escaped(units, |before, next| {
        (before.is_empty() && ("@{$".contains(next) || next.is_whitespace()))
            || (next == '>' && before.ends_with("]]"))
    });
    match text.chars().next_back().filter(|last| last.is_whitespace()) {
        Some(last) => {
            format!("{}\\u{:04X}", text.strip_suffix(last).unwrap_or_default(), u32::from(last))
        }
        None => text,
    }
}
