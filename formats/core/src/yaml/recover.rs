//! Finds the further errors in a document's shape, since serde stops at the first.
//!
//! The entry with an error is overwritten with spaces, so that all else keeps its place, and the text
//! is read again.

use std::ops::{ControlFlow, Range};

use super::events::{Parent, walk};
use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, ReportExt, clip, codes, limits};
use crate::record::Offset;

/// An entry of a mapping, or an item of a list.
struct Entry {
    /// From its key or dash up to the next entry.
    range: Range<usize>,
    is_keyed: bool,
    value: usize,
    parent: Option<usize>,
    path: String,
    is_blank: bool,
    /// Whether something inside it has been blanked, so that it may seem to lack that.
    is_holed: bool,
}

/// `first` and the errors that `read` has behind it.
pub(super) fn all_errors(
    text: &str,
    first: Diagnostic,
    read: &dyn Fn(&str) -> Option<Diagnostic>,
) -> Report {
    /// How much text may be read again, besides a few times its own size.
    const PATIENCE: usize = 32 << 20;
    let rounds =
        PATIENCE.checked_div(text.len()).unwrap_or(0).clamp(3, limits::DIAGNOSTICS.times(3));
    let mut report = Report::from(first.clone());
    let mut entries = if first.is(codes::SYNTAX) { Vec::new() } else { entries(text) };
    let (mut text, mut error) = (text.to_owned(), first);
    for round in 0..rounds {
        let is_about_key =
            error.message().starts_with("unknown key") || error.message().starts_with("merge keys");
        let Some(index) =
            error.range().and_then(|range| culprit(&entries, range.start, is_about_key))
        else {
            break;
        };
        let Some(entry) = entries.get_mut(index) else { break };
        entry.is_blank = true;
        let (range, is_new, mut parent) =
            (entry.range.clone(), round > 0 && !entry.is_holed, entry.parent);
        if is_new {
            // With items gone, serde counts wrongly.
            let owner = if is_about_key { parent } else { Some(index) };
            report.add(match owner.and_then(|owner| entries.get(owner)) {
                Some(owner) => error.in_field(clip(&owner.path).0),
                None => error,
            });
        }
        while let Some(outer) = parent.and_then(|parent| entries.get_mut(parent)) {
            (outer.is_holed, parent) = (true, outer.parent);
        }
        let Some(old) = text.get(range.clone()) else { break };
        let blank: String = old
            .bytes()
            .map(|byte| if matches!(byte, b'\n' | b'\r') { byte.into() } else { ' ' })
            .collect();
        text.replace_range(range, &blank);
        match read(&text).filter(|next| !next.is(codes::SYNTAX) && !report.is_full()) {
            Some(next) => error = next,
            None => break,
        }
    }
    report
}

/// The entry that an error at `offset` is about.
fn culprit(entries: &[Entry], offset: usize, is_about_key: bool) -> Option<usize> {
    let is_around =
        |entry: &Entry| !entry.is_blank && (entry.range.start..=entry.range.end).contains(&offset);
    let index = entries.iter().rposition(is_around)?;
    let entry = entries.get(index)?;
    // An error about a whole mapping is placed at its first key.
    let is_about_mapping =
        entry.is_keyed && entry.range.start == offset && entry.value != offset && !is_about_key;
    if is_about_mapping { entry.parent } else { Some(index) }
}

fn entries(text: &str) -> Vec<Entry> {
    // The latest entry of each open collection.
    let (mut entries, mut latest) = (Vec::<Entry>::new(), Vec::<usize>::new());
    walk(text, |node| {
        let (depth, parent) = (node.parents.len(), node.parents.last());
        let before = text.get(..parent.map_or(0, |parent| parent.entry)).unwrap_or_default();
        let start = match parent.filter(|_| !node.is_end()) {
            // A block ends where the next token does, and that may be the dash of an item.
            None if node.is_end() && node.range.is_empty() => {
                let before = text.get(..node.range.start).unwrap_or_default().trim_end();
                let dashed =
                    before.strip_suffix('-').filter(|rest| rest.ends_with(char::is_whitespace));
                dashed.map_or(node.range.start, str::len)
            }
            Some(Parent { key: None, .. }) => {
                before.trim_end().strip_suffix('-').unwrap_or(before).len()
            }
            Some(_) => before.len(),
            None => node.range.start,
        };
        let kept = if node.is_end() { depth } else { depth.max(1).minus(1) };
        for closed in latest.split_off(kept.min(latest.len())) {
            entries
                .get_mut(closed)
                .into_iter()
                .for_each(|entry| entry.range.end = start.max(entry.range.start));
        }
        if let Some(parent) = parent.filter(|_| !node.is_end()) {
            let (is_keyed, path, value) =
                (parent.key.is_some(), node.path.to_owned(), node.range.start);
            entries.push(Entry {
                range: start..text.len(),
                is_keyed,
                value,
                parent: latest.last().copied(),
                path,
                is_blank: false,
                is_holed: false,
            });
            latest.push(entries.len().minus(1));
        }
        ControlFlow::Continue(())
    });
    entries
}
