//! The XML declaration, which the tokenizer only knows if a space follows its first word.

use std::ops::Range;

use binspect_core::{Diagnostic, DiagnosticExt, Shown, codes};
use xmlparser::{Token, Tokenizer};

use super::faults;

const START: &str = "<?xml";

/// Checks the declaration that `text` starts with, and gives the place of the encoding that it names.
pub(in crate::syntax) fn declared_encoding(text: &str) -> Result<Option<Range<usize>>, Diagnostic> {
    let bom = if text.starts_with('\u{feff}') { "\u{feff}" } else { "" };
    let rest = text.get(bom.len()..).and_then(|rest| rest.strip_prefix(START)).unwrap_or_default();
    let Some(rest) = rest.strip_prefix([' ', '\t', '\r', '\n', '?']) else { return Ok(None) };
    // This keeps every offset as it is.
    let spaced = format!("{bom}{START} {}", rest.split_inclusive("?>").next().unwrap_or_default());
    let (version, encoding) = match Tokenizer::from(spaced.as_str()).next() {
        Some(Ok(Token::Declaration { version, encoding, .. })) => (version, encoding),
        Some(Err(error)) => return Err(faults::describe(&spaced, error).0),
        _ => return Ok(None),
    };
    if version.as_str() != "1.0" {
        let fault = codes::SYNTAX.says("Iris reads only XML 1.0");
        return Err(fault.advising("write version=\"1.0\"").at(version.range()));
    }
    if let Some(name) =
        encoding.filter(|name| !name.starts_with(|it: char| it.is_ascii_alphabetic()))
    {
        let fault = codes::SYNTAX.says(format!("{} is no name of an encoding", Shown(&name)));
        return Err(fault.advising("write encoding=\"utf-8\"").at(name.range()));
    }
    Ok(encoding.map(|name| name.range()))
}
