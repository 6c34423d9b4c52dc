//! Groups tokens into the pieces that are compared as wholes.

use std::ops::Range;

use binspect_core::Offset;

use super::token::{Kind, Token};

/// The keywords whose brackets are followed by a statement of their own.
const HEADERS: [&str; 4] = ["if", "while", "for", "foreach"];

/// Where each unit is. One is the start or the end of an element, an attribute, a text, a brace, a
/// simple statement, or the head of another.
pub fn unit_ranges(tokens: &[Token]) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = tokens.get(start..)?;
        let run_of = |kind| rest.iter().skip(1).take_while(|it| it.kind == kind).count().plus(1);
        let length = match rest.first()?.kind {
            Kind::Open | Kind::Close => 1,
            Kind::Attribute | Kind::Value => run_of(Kind::Value),
            Kind::Text => run_of(Kind::Text),
            Kind::Code => statement_length(rest),
        };
        let unit = start.span(length);
        start = unit.end;
        Some(unit)
    })
}

/// The tokens of each [unit](unit_ranges).
pub fn units(tokens: &[Token]) -> Vec<&[Token]> {
    unit_ranges(tokens).filter_map(|unit| tokens.get(unit)).collect()
}

/// Whether a unit of code is followed by a statement that belongs to it.
pub fn is_header(unit: &[Token]) -> bool {
    let is_keyword = |word: &str| HEADERS.contains(&word) || word == "else" || word == "do";
    unit.first().is_some_and(|it| it.kind == Kind::Code && is_keyword(&it.text))
        && unit.last().is_some_and(|it| it.text != ";")
}

fn statement_length(tokens: &[Token]) -> usize {
    let word = |at: usize| tokens.get(at).filter(|it| it.kind == Kind::Code).map(|it| &*it.text);
    let keyword = if word(0) == Some("else") && word(1) == Some("if") { word(1) } else { word(0) };
    let has_brackets = keyword.is_some_and(|it| it == "[" || HEADERS.contains(&it));
    if matches!(keyword, Some("{" | "}" | "else" | "do")) {
        return 1;
    }
    let mut depth = 0_usize;
    for at in 0..tokens.len() {
        let next = at.plus(1);
        match word(at) {
            None | Some("{" | "}") => return at,
            Some(";") if depth == 0 => return next,
            Some("(" | "[") => depth = depth.plus(1),
            Some(")" | "]") => {
                depth = depth.saturating_sub(1);
                if depth == 0 && has_brackets && word(next) != Some(";") {
                    return next;
                }
            }
            _ => {}
        }
    }
    tokens.len()
}
