//! Carries a modder's comments over to other forms of the markup.

use binspect_core::Offset;
use binspect_iris::syntax::flat::{Flat, Kind, Token, unit_ranges, units};
use foldhash::HashSet;

use super::align::{Change, changes};

/// Puts the comments of `source` before `token`, which stays at the start of its line if both were.
fn add(token: &mut Token, source: &Token) {
    let comments = source.blank.trim_end();
    let is_possible = token.is_in_code() == source.is_in_code()
        && matches!(token.kind, Kind::Open | Kind::Close | Kind::Code);
    if !is_possible || token.blank.contains(comments.trim_start()) {
        return;
    }
    let after = source.blank.get(comments.len()..).unwrap_or_default();
    let stays = after.contains('\n') && token.blank.trim_start_matches(' ').starts_with('\n');
    let own = if token.has_comment() || stays { &token.blank } else { "" };
    token.blank = [comments, if stays { "" } else { after }, own].concat();
}

/// Gives the `laid_out` units those comments of the `edited` ones that are above a line with one of
/// the `changes`, in it, or at its end.
pub(super) fn keep(laid_out: &mut [Vec<Token>], edited: &[&[Token]], changes: &[Change]) {
    let mut is_changed = vec![false; edited.len()];
    for Change { new, .. } in changes {
        let own_or_next = is_changed.iter_mut().skip(new.start).take(new.len().max(1));
        own_or_next.for_each(|it| *it = true);
    }
    let firsts = laid_out.iter_mut().zip(edited).zip(is_changed);
    let mut firsts: Vec<_> = firsts
        .filter_map(|((own, source), is_changed)| {
            Some((own.first_mut()?, source.first()?, is_changed))
        })
        .collect();
    let mut follows_change = false;
    for line in firsts.chunk_by_mut(|_, (next, ..)| !next.blank.contains('\n')) {
        let has_change = line.iter().any(|&(.., is_changed)| is_changed);
        for (token, source, _) in line {
            let ends_line_before =
                source.blank.lines().next().is_some_and(|it| !it.trim().is_empty());
            if has_change || (follows_change && ends_line_before) {
                add(token, source);
            }
            follows_change = false;
        }
        follows_change = has_change;
    }
}

/// `plain` with the comments that `commented` has added to `original`, each at the unit that is most
/// nearly its own.
pub fn with_comments_of(mut plain: Flat, commented: &Flat, original: &Flat) -> Flat {
    let old: HashSet<_> = original.tokens.iter().map(|it| it.blank.trim()).collect();
    let is_new = |it: &&Token| it.has_comment() && !old.contains(it.blank.trim());
    if !commented.tokens.iter().any(|it| is_new(&it)) {
        return plain;
    }
    let starts = Vec::from_iter(unit_ranges(&plain.tokens));
    let theirs = units(&commented.tokens);
    let changes = changes(&units(&plain.tokens), &theirs);
    // From the end, since each comment goes before those that its token has.
    for (at, unit) in theirs.iter().enumerate().rev() {
        let Some(source) = unit.iter().find(is_new) else { continue };
        let before = changes.partition_point(|it| it.new.start <= at).checked_sub(1);
        let position = match before.and_then(|it| changes.get(it)) {
            None => at,
            Some(Change { old, new }) if at >= new.end => old.end.plus(at.minus(new.end)),
            Some(Change { old, new }) => old.start.plus(at.minus(new.start)).min(old.end),
        };
        if let Some(token) = starts.get(position).and_then(|it| plain.tokens.get_mut(it.start)) {
            add(token, source);
        }
    }
    plain
}
