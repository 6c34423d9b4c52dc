//! Carries out a patch, in the surest way that it and the file allow.

use std::ops::Range;

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Severity};
use binspect_iris::syntax::flat::{Flat, Import, Token};

use super::align::distance;
use super::hunk::{Hunk, Reading, Side, lines_of};
use super::layout::like_original;
use super::locate::{HunkMatch, TokenIndex};
use super::merge::{Conflict, merge};
use super::outline::{Outline, Rebuilt};
use super::unified::{Diff, Patch};
use super::{fingerprint, lines};
use crate::codes::{HUNK_AMBIGUOUS, HUNK_APPLIED, HUNK_MISFIT};

pub struct Patched {
    pub file: Flat,
    pub text: String,
    /// A note for each hunk that the file had already.
    pub report: Report,
}

/// What is known of a file, for a patch that has no fingerprint of its original.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Baseline {
    /// No mod has changed it, so the number of a line tells twins apart.
    Pristine,
    /// Nothing.
    Unknown,
}

/// `file`, which was read from `text`, with all of `patch`.
pub fn apply(
    patch: &Patch<'_>,
    text: &str,
    file: &Flat,
    state: Baseline,
) -> Result<Patched, Report> {
    let mut patched = Patched { file: file.clone(), text: text.into(), report: Report::default() };
    for diff in &patch.diffs {
        let next = patched.text_with(diff, state)?;
        patched.file = Flat::read(&next).map_err(|faults| ill_formed(Some(&faults)))?;
        patched.text = next;
    }
    let hunks = patch.diffs.iter().map(|it| it.hunks.len()).fold(0, usize::plus);
    if patch.diffs.len() > 1 && (1..hunks).contains(&patched.report.count(Severity::Note)) {
        // A commit that takes back a later one looks the same, so the order would be wrong.
        let diagnostic =
            HUNK_MISFIT.says("the resource has only some of this series of diffs already");
        return Err(diagnostic
            .advising("write one diff from the first version to the last")
            .into());
    }
    // The text may declare an encoding that it will not be stored in.
    patched.text = patched.file.write().ok_or_else(|| ill_formed(None))?;
    Ok(patched)
}

fn ill_formed(faults: Option<&Report>) -> Diagnostic {
    let cause =
        faults.and_then(|it| it.diagnostics().first()).map(|it| format!(": {}", it.message()));
    HUNK_MISFIT
        .says(format!(
            "with this patch, the tags of the resource would not nest{}",
            cause.unwrap_or_default()
        ))
        .advising("check that each tag which it opens or removes is also closed or removed")
}

fn already_applied(hunk: &Hunk<'_>) -> Diagnostic {
    HUNK_APPLIED.says("this hunk is already applied").at(hunk.span.clone())
}

impl Patched {
    fn text_with(
        &mut self,
        Diff { hunks, original, outline }: &Diff<'_>,
        state: Baseline,
    ) -> Result<String, Report> {
        let is_original = original.map(|id| fingerprint::names(id, &self.text));
        let by_lines = |text: &str| lines::applied(hunks, text, is_original == Some(true));
        let known = known_imports(hunks, &self.file);
        let has_twins = || {
            let index = TokenIndex::of(&self.text, &self.file, &known);
            hunks.iter().any(|it| index.has_twin(it))
        };
        let exact = match is_original {
            Some(true) => by_lines(&self.text),
            Some(false) => None,
            None if state == Baseline::Unknown && has_twins() => None,
            // Patches without a fingerprint count the lines of somebody's markup as we write it.
            None => by_lines(&self.text).or_else(|| by_lines(&self.file.write()?)),
        };
        if let Some(text) = exact {
            return Ok(text);
        }
        let (tokens, readings) = match outline.as_ref().filter(|_| is_original == Some(false)) {
            Some(outline) => self.merged(outline, hunks, &known)?,
            None => self.located(hunks, &known)?,
        };
        let named = hunks.iter().flat_map(|it| &it.imports).chain(&known);
        let result =
            with_imports(Flat { imports: self.file.imports.clone(), tokens }, &readings, named);
        if outline.is_some() && distance(&self.file, &result) == 0 {
            self.report.extend(hunks.iter().map(already_applied));
        }
        result.write().ok_or_else(|| ill_formed(None).into())
    }

    /// The tokens of the file with the changes of the hunks, each on the node that it was made for.
    fn merged(
        &self,
        outline: &Outline<'_>,
        hunks: &[Hunk<'_>],
        known: &[Import],
    ) -> Result<(Vec<Token>, Vec<Reading>), Report> {
        if outline.results_in(&self.file, hunks) {
            return Ok((self.file.tokens.clone(), Vec::new()));
        }
        let Rebuilt { old, new, readings } = outline.rebuild(&self.file, hunks, known).ok_or_else(|| {
            HUNK_MISFIT
                .says("the resource is not the original of this patch, and the outline at its end is not that of its hunks")
                .advising("pack all mods into the original at once, or make the patch again")
        })?;
        let mut all = Flat { imports: self.file.imports.clone(), tokens: Vec::new() };
        all.change_imports(
            hunks.iter().flat_map(|it| &it.imports).chain(known).cloned().collect(),
            &[],
        );
        let [old, new] = [old, new].map(|tokens| Flat { tokens, ..all.clone() });
        let misfit = |conflict: Conflict| {
            let message = format!(
                "the resource has another change at the place of this hunk{}",
                conflict.within()
            );
            HUNK_MISFIT
                .says(message)
                .at(hunks.get(conflict.offset).map_or(0..0, |it| it.span.clone()))
        };
        match merge(&old, &[&self.file, &new]) {
            Ok((merged, _)) => Ok((like_original(&self.file, &merged).tokens, readings)),
            Err(conflicts) => {
                let mut report = Report::default();
                report.extend(conflicts.into_iter().map(misfit));
                Err(report)
            }
        }
    }

    /// The tokens of the file with each hunk at the one place where it fits.
    fn located(
        &mut self,
        hunks: &[Hunk<'_>],
        known: &[Import],
    ) -> Result<(Vec<Token>, Vec<Reading>), Report> {
        let index = TokenIndex::of(&self.text, &self.file, known);
        let (mut edits, mut readings, mut faults) = (Vec::new(), Vec::new(), Report::default());
        for hunk in hunks {
            let fault = match index.fit(hunk) {
                HunkMatch::At(place, reading) => {
                    edits.push(Edit::new(hunk, place, &reading));
                    readings.push(reading);
                    continue;
                }
                HunkMatch::Anywhere(reading) => {
                    readings.push(reading);
                    continue;
                }
                HunkMatch::Applied => {
                    self.report.add(already_applied(hunk));
                    continue;
                }
                HunkMatch::Nowhere
                    if lines_of(&hunk.lines, Side::Old).all(|it| it.trim().is_empty()) =>
                {
                    HUNK_AMBIGUOUS.says("this hunk has no context, so it would fit anywhere")
                }
                HunkMatch::Nowhere => HUNK_MISFIT.says("this hunk fits nowhere in the resource"),
                HunkMatch::Several(count) => {
                    HUNK_AMBIGUOUS.says(format!("this hunk fits in {count} places alike"))
                }
                HunkMatch::Ambiguous(cause) => {
                    HUNK_AMBIGUOUS.says(format!("this hunk fits in one place, but {cause}"))
                }
            };
            faults.add(fault.at(hunk.span.clone()));
            if faults.is_full() {
                break;
            }
        }
        if faults.has_errors() {
            return Err(faults);
        }
        Ok((spliced(&self.file.tokens, edits)?, readings))
    }
}

/// What a prefix means if its hunk does not say: first what the lines of any hunk declare, then
/// what the file does.
pub(super) fn known_imports(hunks: &[Hunk<'_>], file: &Flat) -> Vec<Import> {
    let readings: Vec<_> = hunks.iter().flat_map(|hunk| hunk.readings(&hunk.lines, &[])).collect();
    let sides = readings.iter().map(|it| &it.old).chain(readings.iter().map(|it| &it.new));
    sides.chain([file]).flat_map(|it| &it.imports).cloned().collect()
}

/// `file` with the `xmlns` lines that `readings` add and remove, and those `named` ones that it needs.
fn with_imports<'i>(
    mut file: Flat,
    readings: &[Reading],
    named: impl Iterator<Item = &'i Import>,
) -> Flat {
    let (mut added, mut removed) = (Vec::new(), Vec::new());
    for Reading { old, new, .. } in readings {
        added.extend(new.imports_beyond(old));
        removed.extend(old.imports_beyond(new));
    }
    // A prefix that stays and gets another URI takes its names along.
    for home in file.tokens.iter_mut().filter_map(|it| it.home.as_mut()) {
        let gone = removed.iter().find(|it| it.uri == *home);
        if let Some(successor) =
            gone.and_then(|gone| added.iter().find(|it| it.prefix == gone.prefix))
        {
            *home = successor.uri.clone();
        }
    }
    let homes = file.homes();
    added.extend(named.filter(|it| homes.contains(&it.uri)).cloned());
    file.change_imports(added, &removed);
    file
}

/// What one hunk does to the tokens of a file.
struct Edit {
    span: Range<usize>,
    old: Range<usize>,
    new: Vec<Token>,
    /// The layout of the token after it, if the hunk has that.
    next_blank: Option<String>,
}

impl Edit {
    /// It has none of the tokens that both sides start and end with, which keep the file's layout.
    fn new(hunk: &Hunk<'_>, place: Range<usize>, Reading { old, new, .. }: &Reading) -> Self {
        let (old, new) = (&old.tokens, &new.tokens);
        let is_untouched = |(a, b): &(&Token, &Token)| a.matches(b) && a.blank == b.blank;
        let before = old.iter().zip(new).take_while(is_untouched).count();
        let from_end = old.iter().skip(before).rev().zip(new.iter().skip(before).rev());
        let after = from_end.take_while(is_untouched).count();
        let end = new.len().minus(after);
        Self {
            span: hunk.span.clone(),
            old: place.start.plus(before)..place.end.minus(after),
            new: new.get(before..end).unwrap_or_default().to_vec(),
            next_blank: new.get(end).map(|it| it.blank.clone()),
        }
    }
}

fn spliced(tokens: &[Token], mut edits: Vec<Edit>) -> Result<Vec<Token>, Diagnostic> {
    edits.sort_by_key(|it| (it.old.start, it.old.end));
    if let Some([_, second]) = edits
        .windows(2)
        .find(|pair| matches!(pair, [a, b] if b.old.start < a.old.end || a.old == b.old))
    {
        let diagnostic = HUNK_MISFIT.says("this hunk changes the same place as another one");
        return Err(diagnostic.advising("join the two").at(second.span.clone()));
    }
    let (mut tokens, mut result, mut from) = (tokens.to_vec(), Vec::new(), 0);
    for Edit { old, new, next_blank, .. } in edits {
        result.extend_from_slice(tokens.get(from..old.start).unwrap_or_default());
        result.extend(new);
        from = old.end;
        // A comment of the file stays, and two words must not run together.
        match (tokens.get_mut(from).filter(|it| !it.has_comment()), next_blank) {
            (Some(next), Some(blank)) => next.blank = blank,
            (Some(next), None) if next.is_in_code() && next.blank.is_empty() => {
                next.blank.push(' ')
            }
            _ => {}
        }
    }
    result.extend_from_slice(tokens.get(from..).unwrap_or_default());
    Ok(result)
}
