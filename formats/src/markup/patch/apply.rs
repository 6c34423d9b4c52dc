//! Carries out the hunks of a patch.

use std::ops::Range;

use super::locate::{Fit, Index, Reading};
use super::unified::{Hunk, Patch, Side};
use crate::diagnostic::{Diagnostic, Report};
use crate::iris::Uri;
use crate::iris::syntax::flat::{Flat, Import, Kind, Token};
use crate::markup::codes::{HUNK_AMBIGUOUS, HUNK_APPLIED, HUNK_MISFIT};
use crate::record::Offset;

pub(crate) struct Patched {
    pub file: Flat,
    pub text: String,
    /// A note for each hunk that the file had already.
    pub report: Report,
}

/// What one hunk does to the tokens of a file.
struct Edit<'p> {
    hunk: &'p Hunk<'p>,
    old: Range<usize>,
    new: Vec<Token>,
    /// The layout of the token after it, so that the two do not run together, if the hunk has that.
    next_blank: Option<String>,
}

#[derive(Default)]
struct ImportChanges {
    added: Vec<Import>,
    removed: Vec<Import>,
    /// The old and the new URI of a prefix that stays.
    moved: Vec<(Uri, Uri)>,
}

impl ImportChanges {
    fn note(&mut self, Reading { old, new, .. }: &Reading) {
        let (added, removed) = (new.imports_beyond(old), old.imports_beyond(new));
        for gone in &removed {
            let successor = added.iter().find(|it| it.prefix == gone.prefix);
            self.moved.extend(successor.map(|it| (gone.uri.clone(), it.uri.clone())));
        }
        self.added.extend(added);
        self.removed.extend(removed);
    }
}

/// `file` with all of `patch`, or an error for each hunk that has not just one place in it.
pub(crate) fn apply(patch: &Patch<'_>, file: &Flat) -> Result<Patched, Report> {
    let (known, index) = (known_imports(patch, file), Index::of(file));
    let (mut edits, mut imports, mut report) =
        (Vec::new(), ImportChanges::default(), Report::default());
    for hunk in &patch.hunks {
        let (whole, bare) =
            (Reading::all(hunk, &known), Reading::all(&hunk.without_context(), &known));
        let fit = match (index.fit(&whole, hunk.definition), hunk.is_unique) {
            // Another mod may have changed the lines around it.
            (Fit::Nowhere, true) => index.fit(&bare, hunk.definition),
            (fit, _) => fit,
        };
        let fault = match fit {
            Fit::At(place, reading) => {
                imports.note(reading);
                edits.push(edit(hunk, place, reading));
                continue;
            }
            Fit::Anywhere(reading) => {
                imports.note(reading);
                continue;
            }
            Fit::Applied => HUNK_APPLIED.says("this hunk is already applied"),
            Fit::Nowhere if hunk.text(Side::Old).trim().is_empty() => {
                HUNK_AMBIGUOUS.says("this hunk has no context, so it would fit anywhere")
            }
            Fit::Nowhere => HUNK_MISFIT.says("this hunk fits nowhere in the resource"),
            Fit::Several(count) => {
                HUNK_AMBIGUOUS.says(format!("this hunk fits in {count} places alike"))
            }
        };
        report.add(fault.at(hunk.span.clone()));
    }
    if report.has_errors() {
        return Err(report);
    }
    let mut result = Flat { imports: file.imports.clone(), tokens: spliced(&file.tokens, edits)? };
    for home in result.tokens.iter_mut().filter_map(|it| it.home.as_mut()) {
        if let Some((_, new)) = imports.moved.iter().find(|(old, _)| old == home) {
            *home = new.clone();
        }
    }
    let (homes, named) = (result.homes(), patch.hunks.iter().flat_map(|it| &it.imports));
    imports.added.extend(named.chain(&known).filter(|it| homes.contains(&it.uri)).cloned());
    result.change_imports(imports.added, &imports.removed);
    let text = result.write().ok_or_else(|| {
        let diagnostic =
            HUNK_MISFIT.says("with this patch, the tags of the resource would not nest");
        diagnostic
            .advising("check that each tag which it opens or removes is also closed or removed")
    })?;
    Ok(Patched { file: result, text, report })
}

/// What a prefix means if its hunk does not say: first what the lines of any hunk declare, then
/// what the file does.
fn known_imports(patch: &Patch<'_>, file: &Flat) -> Vec<Import> {
    let readings: Vec<_> = patch.hunks.iter().flat_map(|hunk| Reading::all(hunk, &[])).collect();
    let sides = readings.iter().map(|it| &it.old).chain(readings.iter().map(|it| &it.new));
    sides.chain([file]).flat_map(|it| &it.imports).cloned().collect()
}

/// The edit without the tokens that both sides start and end with, which keep the file's layout.
fn edit<'p>(
    hunk: &'p Hunk<'p>,
    place: Range<usize>,
    Reading { old, new, .. }: &Reading,
) -> Edit<'p> {
    let (old, new) = (&old.tokens, &new.tokens);
    let is_untouched = |(a, b): &(&Token, &Token)| a.matches(b) && a.blank == b.blank;
    let before = old.iter().zip(new).take_while(is_untouched).count();
    let from_end = old.iter().skip(before).rev().zip(new.iter().skip(before).rev());
    let after = from_end.take_while(is_untouched).count();
    let end = new.len().minus(after);
    Edit {
        hunk,
        old: place.start.plus(before)..place.end.minus(after),
        new: new.get(before..end).unwrap_or_default().to_vec(),
        next_blank: new.get(end).map(|it| it.blank.clone()),
    }
}

fn spliced(tokens: &[Token], mut edits: Vec<Edit<'_>>) -> Result<Vec<Token>, Diagnostic> {
    edits.sort_by_key(|it| (it.old.start, it.old.end));
    if let Some([_, second]) = edits
        .windows(2)
        .find(|pair| matches!(pair, [a, b] if b.old.start < a.old.end || a.old == b.old))
    {
        let diagnostic = HUNK_MISFIT.says("this hunk changes the same place as another one");
        return Err(diagnostic.advising("join the two").at(second.hunk.span.clone()));
    }
    let (mut result, mut from) = (Vec::new(), 0);
    // That of the edit before, if there is one.
    let mut next_blank = None::<Option<String>>;
    for edit in edits.into_iter().map(Some).chain([None]) {
        let until = edit.as_ref().map_or(tokens.len(), |it| it.old.start);
        let mut kept = tokens.get(from..until).unwrap_or_default().to_vec();
        match (kept.first_mut(), next_blank) {
            // A comment of the file stays.
            (Some(first), Some(Some(blank))) if first.blank.trim().is_empty() => {
                first.blank = blank
            }
            (Some(first), Some(None)) if first.kind == Kind::Code && first.blank.is_empty() => {
                first.blank = " ".into()
            }
            _ => {}
        }
        result.extend(kept);
        let Some(edit) = edit else { break };
        result.extend(edit.new);
        (from, next_blank) = (edit.old.end, Some(edit.next_blank));
    }
    Ok(result)
}
