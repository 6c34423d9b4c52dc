//! Replaces the references and the line ends in the text of XML.

use std::ops::Range;

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Shown, codes};
use xmlparser::XmlCharExt;

use crate::syntax::text::Text;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::syntax) enum Context {
    Content,
    /// Each line end and tab there is a space.
    Attribute,
    /// A CDATA section, which has no references.
    Section,
}

/// The text at `span` of `file`, and its first fault. An `&` that starts no reference is kept.
pub(in crate::syntax) fn text(
    file: &str,
    span: Range<usize>,
    place: Context,
) -> (Text, Option<Diagnostic>) {
    let is_special = |character| match character {
        '&' => place != Context::Section,
        '\n' | '\t' => place == Context::Attribute,
        _ => character == '\r',
    };
    let (mut rest, mut fault) = (file.get(span.clone()).unwrap_or_default(), None);
    let mut text = Text { value: String::with_capacity(rest.len()), span, anchors: Vec::new() };
    while let Some((plain, special)) =
        rest.find(is_special).and_then(|at| rest.split_at_checked(at))
    {
        let line_end = if place == Context::Attribute { ' ' } else { '\n' };
        let (character, length) = match special.strip_prefix('&').map(reference) {
            Some(Some(found)) => found,
            Some(None) => {
                fault.get_or_insert_with(|| unknown(special, text.span.end.minus(special.len())));
                ('&', 1)
            }
            None => (line_end, if special.starts_with("\r\n") { 2 } else { 1 }),
        };
        text.value.push_str(plain);
        text.value.push(character);
        rest = special.get(length..).unwrap_or_default();
        if length != character.len_utf8() {
            text.anchors.push((text.value.len(), text.span.end.minus(rest.len())));
        }
    }
    text.value.push_str(rest);
    (text, fault)
}

/// What stands between an `&` and its `;`.
fn name(after: &str) -> Option<&str> {
    let end = after.find(|it: char| !it.is_ascii_alphanumeric() && it != '#')?;
    let (name, rest) = after.split_at_checked(end)?;
    rest.starts_with(';').then_some(name)
}

/// The character of the reference whose `&` comes before `after`, and its whole length.
fn reference(after: &str) -> Option<(char, usize)> {
    let name = name(after)?;
    let character = match name {
        "lt" => '<',
        "gt" => '>',
        "amp" => '&',
        "quot" => '"',
        "apos" => '\'',
        _ => {
            let digits = name.strip_prefix('#')?;
            let (digits, radix) = digits.strip_prefix('x').map_or((digits, 10), |hex| (hex, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?).filter(char::is_xml_char)?
        }
    };
    Some((character, name.len().plus("&;".len())))
}

fn unknown(special: &str, at: usize) -> Diagnostic {
    match special.get(1..).and_then(name) {
        Some(name) => codes::SYNTAX
            .says(format!("{} is no character of XML", Shown(&format!("&{name};"))))
            .advising("write the character itself, or an escape of markup such as \\u00A0")
            .at(at.span(name.len().plus("&;".len()))),
        None => codes::SYNTAX
            .says("XML takes a raw `&` for the start of a reference")
            .advising("write `&amp;`, or put a script inside <![CDATA[ ]]>")
            .at(at.span(1)),
    }
}
