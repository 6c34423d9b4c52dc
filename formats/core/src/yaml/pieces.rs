//! Hands the long lists of a document to serde_yaml in pieces, since it holds all events of a text at once.

use std::ops::Range;

use foldhash::HashSet;

use crate::diagnostic::piece_size;
use crate::record::Offset;

/// About how much text is read at once.
const PIECE_SIZE: usize = piece_size(128 << 10, 256);

/// A list under a key, in block style or empty.
pub struct Sequence {
    /// The column of its dashes.
    pub indent: usize,
    /// Where it is, from just after the colon to the end of its last line.
    pub place: Range<usize>,
    /// Runs of whole items. The first has one item.
    pub pieces: Vec<Range<usize>>,
}

/// The lists that `text` seems to have under `key`. Text inside a scalar can look like one.
pub(crate) fn lists(text: &str, key: &str) -> Vec<Sequence> {
    let (mut lists, mut open, mut end) = (Vec::new(), None::<Sequence>, 0);
    for line in text.split_inclusive('\n') {
        let (start, content) = (end, line.trim_start_matches(' '));
        let indent = line.len().minus(content.len());
        end = start.plus(line.len());
        if let Some(list) = &mut open {
            let is_item = content.starts_with("- ")
                && (indent == list.indent || (list.pieces.is_empty() && indent > list.indent));
            let goes_on = content.trim().is_empty()
                || content.starts_with('#')
                || (indent > list.indent && !list.pieces.is_empty());
            if is_item
                && (list.pieces.len() < 2
                    || list.pieces.last().is_some_and(|last| last.len() > PIECE_SIZE))
            {
                list.indent = indent;
                list.pieces.push(start..end);
            }
            if is_item || goes_on {
                list.pieces.last_mut().into_iter().for_each(|last| last.end = end);
                list.place.end = end;
                continue;
            }
        }
        lists.extend(open.take());
        let entry = content.trim_start_matches("- ");
        let rest = entry.strip_prefix(key).and_then(|rest| rest.strip_prefix(':'));
        open = rest.filter(|rest| ["", "[]"].contains(&rest.trim())).map(|rest| Sequence {
            indent: line.len().minus(entry.len()),
            place: end.span_before(rest.len()),
            pieces: Vec::new(),
        });
    }
    lists.extend(open);
    lists
}

/// Whether an alias may refer to an anchor, which could be in another piece.
pub(super) fn has_aliases(text: &str) -> bool {
    let names = |mark| {
        let rests = text.match_indices(mark).filter_map(|(at, _)| text.get(at.plus(1)..));
        rests
            .filter_map(|rest| {
                rest.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-').next()
            })
            .filter(|name| !name.is_empty())
    };
    let anchors: HashSet<_> = names('&').collect();
    !anchors.is_empty() && names('*').any(|alias| anchors.contains(alias))
}

/// `text` with only the first item of each of `lists`.
pub(super) fn abridged(text: &str, lists: &[Sequence]) -> Option<String> {
    let (mut short, mut done) = (String::new(), 0);
    for list in lists {
        short.push_str(text.get(done..list.pieces.first()?.end)?);
        done = list.place.end;
    }
    Some(short + text.get(done..)?)
}
