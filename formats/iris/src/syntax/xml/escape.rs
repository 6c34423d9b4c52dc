//! Writes text so that a reader of XML gets the same text back.

use binspect_core::is_hidden;

use crate::syntax::words::is_xml_text;

pub const SECTION_START: &str = "<![CDATA[";
pub const SECTION_END: &str = "]]>";

/// Whether XML can hold a character, which also does nothing to a terminal.
pub fn is_plain(character: char) -> bool {
    !is_hidden(character)
}

/// Whether `text` reads better in a CDATA section than with references.
pub fn wants_section(text: &str) -> bool {
    text.contains(['&', '<', '>'])
}

/// `text` with a reference for each character that does not show. One that XML cannot hold is lost.
fn visible(text: &str) -> String {
    let mut written = String::new();
    for character in text.chars() {
        match character {
            plain if is_plain(plain) => written.push(plain),
            hidden if is_xml_text(&hidden.to_string()) => {
                written.push_str(&format!("&#x{:X};", u32::from(hidden)));
            }
            _ => written.push(char::REPLACEMENT_CHARACTER),
        }
    }
    written
}

/// The value of an attribute, with its quotes.
pub fn quoted(value: &str) -> String {
    let value = visible(&value.replace('&', "&amp;").replace('<', "&lt;"));
    match value.contains('"') && !value.contains('\'') {
        true => format!("'{value}'"),
        false => format!("\"{}\"", value.replace('"', "&quot;")),
    }
}

/// The text of an element, on one line and in no section.
pub fn content(text: &str) -> String {
    visible(&text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;"))
}
