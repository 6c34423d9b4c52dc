//! Gives an edited file the layout of its original, so that only changed lines differ.

use binspect_core::{Offset, limits};
use binspect_iris::syntax::flat::{Flat, Kind, Token, is_header, units};

use super::align::changes;
use super::comments;

const TAG_INDENT: usize = 2;
const CODE_INDENT: usize = 4;

/// The tokens of `edited` with the layout and the prefixes of `original`. What is new is laid out
/// as the decompiler would. Of the comments of `edited`, those at the lines that change are kept.
pub(super) fn like_original(original: &Flat, edited: &Flat) -> Flat {
    let (old, new) = (units(&original.tokens), units(&edited.tokens));
    let mut result: Vec<_> =
        new.iter().zip(usual_blanks(&new)).map(|(unit, blank)| fresh(unit, blank)).collect();
    let changes = changes(&old, &new);
    let (mut kept_old, mut kept_new) = (0, 0);
    for change in changes.iter().map(Some).chain([None]) {
        let end = change.as_ref().map_or(new.len(), |it| it.new.start);
        for (at, own) in (kept_new..end).zip(old.iter().skip(kept_old)) {
            // A tag or a script on one line is opened up, where something is added to it.
            let is_beside_change =
                (at == kept_new && at > 0) || (at.plus(1) == end && change.is_some());
            keep(result.get_mut(at), own, is_beside_change);
        }
        let Some(change) = change else { break };
        for (at, replaced) in
            change.new.clone().zip(old.get(change.old.clone()).unwrap_or_default())
        {
            if let Some((first, replaced)) =
                result.get_mut(at).and_then(|it| it.first_mut()).zip(replaced.first())
                && first.kind == Kind::Attribute
                && replaced.kind == Kind::Attribute
            {
                first.blank.clone_from(&replaced.blank);
            }
        }
        (kept_old, kept_new) = (change.old.end, change.new.end);
    }
    comments::keep(&mut result, &new, &changes);
    let mut flat = Flat { imports: original.imports.clone(), tokens: result.concat() };
    flat.change_imports(edited.imports_beyond(original), &original.imports_beyond(edited));
    flat
}

fn keep(slot: Option<&mut Vec<Token>>, own: &[Token], is_beside_change: bool) {
    let Some(slot) = slot else { return };
    let usual = slot.first().map(|it| it.blank.clone()).unwrap_or_default();
    *slot = own.to_vec();
    if let Some(first) = slot.first_mut().filter(|it| is_beside_change && it.blank.is_empty()) {
        first.blank = usual;
    }
}

/// `unit` after `blank`, with a comment or at most a space between its tokens.
fn fresh(unit: &[Token], blank: String) -> Vec<Token> {
    let mut blanks = [blank].into_iter();
    let space = |token: &Token| match token.blank.is_empty() || token.has_comment() {
        true => token.blank.clone(),
        false => " ".into(),
    };
    unit.iter()
        .map(|it| Token { blank: blanks.next().unwrap_or_else(|| space(it)), ..it.clone() })
        .collect()
}

/// What the decompiler writes before each of `units`.
fn usual_blanks(units: &[&[Token]]) -> Vec<String> {
    let kind = |at: usize| units.get(at).and_then(|unit| unit.first()).map(|it| it.kind);
    let is_only_code = |at: usize| {
        [at.minus(1), at, at.plus(1)].map(kind) == [Kind::Open, Kind::Code, Kind::Close].map(Some)
    };
    let (mut depth, mut braces, mut headers) = (0_usize, 0_usize, 0_usize);
    let line = |depth: usize, levels: usize| {
        format!("\n{}", " ".repeat(depth.times(TAG_INDENT).plus(levels.times(CODE_INDENT))))
    };
    let mut blanks = Vec::new();
    for (at, unit) in units.iter().enumerate() {
        let Some(first) = unit.first() else { continue };
        blanks.push(match first.kind {
            Kind::Open => {
                depth = depth.plus(1);
                match depth {
                    1 => String::new(),
                    2 => format!("\n{}", line(1, 0)),
                    _ => line(depth.minus(1), 0),
                }
            }
            Kind::Close => {
                (depth, braces, headers) = (depth.saturating_sub(1), 0, 0);
                let before = at.minus(1);
                let is_inline =
                    matches!(kind(before), Some(Kind::Text | Kind::Open | Kind::Attribute));
                if is_inline || is_only_code(before) { String::new() } else { line(depth, 0) }
            }
            Kind::Attribute => " ".into(),
            Kind::Code if !is_only_code(at) => {
                let is_brace = first.text == "{" || first.text == "}";
                braces = braces.saturating_sub((first.text == "}").into());
                let blank = line(depth, braces.plus(if is_brace { 0 } else { headers }));
                // Past this depth a file does not compile, and its indentation only takes room.
                braces = braces.plus((first.text == "{").into()).min(limits::SOURCE_NESTING);
                headers =
                    if is_header(unit) { headers.plus(1).min(limits::SOURCE_NESTING) } else { 0 };
                blank
            }
            Kind::Code | Kind::Value | Kind::Text => String::new(),
        });
    }
    blanks
}
