//! Applies hunks at the lines that they name, as `git apply` does on their original.

use binspect_core::Offset;

use super::hunk::{Hunk, Side, lines_of};

/// `text` with all `hunks`, if each finds its old lines where it says. Unless the text is known to
/// be their `original`, a hunk must also have lines to show that by, and not be applied already.
pub(super) fn applied(hunks: &[Hunk<'_>], text: &str, is_original: bool) -> Option<String> {
    let (lines, mut result, mut from) = (Vec::from_iter(text.lines()), Vec::new(), 0);
    for hunk in hunks {
        let start = hunk.start?;
        let [old, new] = [Side::Old, Side::New].map(|it| Vec::from_iter(lines_of(&hunk.lines, it)));
        let is_there = |wanted: &[&str]| {
            let found = lines.get(start.span(wanted.len()));
            found
                .is_some_and(|it| it.iter().map(|it| bare(it)).eq(wanted.iter().map(|it| bare(it))))
        };
        let is_ambiguous =
            old.iter().all(|it| bare(it).is_empty()) || (new.len() > old.len() && is_there(&new));
        if !is_there(&old) || (is_ambiguous && !is_original) {
            return None;
        }
        result.extend(lines.get(from..start)?);
        result.extend(new.iter().map(|it| it.trim_start_matches(BYTE_ORDER_MARK)));
        from = start.plus(old.len());
    }
    result.extend(lines.get(from..)?);
    Some(result.into_iter().flat_map(|line| [line, "\n"]).collect())
}

/// It is in the first line of a diff of files that have one.
const BYTE_ORDER_MARK: char = '\u{feff}';

fn bare(line: &str) -> &str {
    line.trim_start_matches(BYTE_ORDER_MARK).trim()
}
