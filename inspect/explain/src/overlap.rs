//! Shows each byte once, where peeks and pointers have read it more often.

use std::ops::Range;

use binspect_core::Offset;
use fixedbitset::FixedBitSet;

use crate::ledger::{Entry, Form, Kind, Ledger, Name, Note, Rank, Tape};

/// The bytes that the spans up to a rank have.
pub fn covered(ledger: &Ledger, size: usize, weakest: Rank) -> FixedBitSet {
    let mut covered = FixedBitSet::with_capacity(size);
    let counts =
        |entry: &Entry<'_>| ledger.kinds.get(entry.kind).is_some_and(|it| it.rank <= weakest);
    ledger.tape.entries(0).filter(counts).for_each(|entry| covered.insert_range(entry.range));
    covered
}

/// Puts the spans of a file of `size` bytes in its order, with no two on one byte.
pub fn resolve(ledger: &mut Ledger, size: usize) {
    if !ledger.tape.has_gone_back {
        return;
    }
    let claimed = ledger.tape.entries(0).fold(0, |sum, entry| sum.plus(entry.range.len()));
    if claimed > covered(ledger, size, Rank::Padding).count_ones(..) {
        let old = std::mem::take(&mut ledger.tape);
        let mut shown = FixedBitSet::with_capacity(size);
        for rank in [Rank::Value, Rank::Blob, Rank::Peek, Rank::Padding] {
            copy(&old, rank, ledger, &mut shown);
        }
    }
    ledger.tape.sort();
}

/// Copies the spans of one rank, as far as their bytes are not `shown` yet.
fn copy(old: &Tape, rank: Rank, ledger: &mut Ledger, shown: &mut FixedBitSet) {
    let (mut entries, mut indices) = (old.entries(0), Vec::new());
    while let Some(entry) = entries.next() {
        let Some(&kind) = ledger.kinds.get(entry.kind).filter(|kind| kind.rank == rank) else {
            continue;
        };
        if indices != entries.indices {
            indices.clone_from(&entries.indices);
            ledger.tape.forget_indices();
        }
        match kind.form {
            _ if shown.contains_all_in_range(entry.range.clone()) => {}
            Form::Numbers(scalar) if shown.contains_any_in_range(entry.range.clone()) => {
                for start in entry.range.clone().step_by(scalar.size()) {
                    let item = Entry { range: start.span(scalar.size()), ..entry.clone() };
                    copy_unshown(item, kind, &indices, ledger, shown);
                    indices.last_mut().into_iter().for_each(|index| *index = index.plus(1));
                    ledger.tape.forget_indices();
                }
            }
            _ => copy_unshown(entry, kind, &indices, ledger, shown),
        }
    }
}

fn copy_unshown(
    entry: Entry<'_>,
    kind: Kind,
    indices: &[usize],
    ledger: &mut Ledger,
    shown: &mut FixedBitSet,
) {
    let whole = entry.range.clone();
    if shown.contains_any_in_range(whole.clone()) {
        // A part of a number or a text is only bytes.
        let meaning = Name(if kind.rank == Rank::Padding { "" } else { "(a part of it)" });
        let kind = ledger.kinds.intern(Kind { form: Form::Bytes, meaning, ..kind });
        for range in unshown(whole.clone(), shown) {
            ledger.tape.push(Entry { range, kind, note: Note::default() }, indices);
        }
    } else {
        ledger.tape.push(entry, indices);
    }
    shown.insert_range(whole);
}

fn unshown(mut rest: Range<usize>, shown: &FixedBitSet) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let start = rest.find(|&offset| !shown.contains(offset))?;
        Some(start..rest.find(|&offset| shown.contains(offset)).unwrap_or(rest.end))
    })
}
