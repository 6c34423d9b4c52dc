//! Which names markup can write.

pub const KEYWORDS: &[&str] = &[
    "virtual", "override", "if", "else", "while", "do", "for", "foreach", "in", "break",
    "continue", "return", "this", "base", "new", "typeof", "is", "as", "true", "false", "null",
    "and", "AND", "or", "OR",
];

/// The elements whose text is code.
pub(super) const CODE_ELEMENTS: [&str; 2] = ["Script", "Methods"];

/// Whether it can be the name of a tag, or stand after a dot.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Whether it can stand alone in a script.
pub fn is_word(name: &str) -> bool {
    is_identifier(name) && !KEYWORDS.contains(&name)
}

/// Whether XML can hold it. The `Name` of a tag has no escapes to help with that.
pub fn is_xml_text(text: &str) -> bool {
    text.chars().all(|c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..))
}
