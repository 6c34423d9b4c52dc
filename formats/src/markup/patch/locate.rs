//! Finds where a hunk fits.

use std::ops::Range;

use foldhash::HashMap;

use super::unified::{Hunk, Side};
use crate::iris::syntax::flat::{Flat, Import, Start, Token, unit_ranges};
use crate::record::Offset;

/// The tokens of the two sides of a hunk, if its lines start at `start`.
pub(super) struct Reading {
    start: Start,
    pub old: Flat,
    pub new: Flat,
}

impl Reading {
    /// The lines of a hunk do not say whether they start in a tag or a script, so each is tried.
    pub fn all(hunk: &Hunk<'_>, known: &[Import]) -> Vec<Self> {
        let known = [&hunk.imports, known].concat();
        let [old, new] = [Side::Old, Side::New].map(|side| hunk.text(side));
        let read = |start| {
            let [old, new] = [&old, &new].map(|text| Flat::read_fragment(text, start, &known));
            Some(Self { start, old: old?, new: new? })
        };
        Start::ALL.into_iter().filter_map(read).collect()
    }

    fn changes_tokens(&self) -> bool {
        let (old, new) = (&self.old.tokens, &self.new.tokens);
        old.len() != new.len() || old.iter().zip(new).any(|(a, b)| !a.matches(b))
    }
}

pub(super) enum Fit<'r> {
    /// The old side is these tokens of the file.
    At(Range<usize>, &'r Reading),
    /// It changes only layout or imports.
    Anywhere(&'r Reading),
    /// The file has the new side, and not the old.
    Applied,
    Nowhere,
    Several(usize),
}

/// A file in which hunks are looked for.
pub(super) struct Index<'a> {
    tokens: &'a [Token],
    /// Whether a unit starts at each position, so that `A = 1;` is not found in `B.A = 1;`.
    is_start: Vec<bool>,
    positions: HashMap<&'a Token, Vec<usize>>,
}

impl<'a> Index<'a> {
    pub fn of(file: &'a Flat) -> Self {
        let tokens = &file.tokens;
        let starts = unit_ranges(tokens).flat_map(|unit| (0..unit.len()).map(|at| at == 0));
        let mut positions = HashMap::<_, Vec<_>>::default();
        tokens
            .iter()
            .enumerate()
            .for_each(|(at, token)| positions.entry(token).or_default().push(at));
        Self { tokens, is_start: starts.chain([true]).collect(), positions }
    }

    fn places(&self, wanted: &[Token], start: Start) -> Vec<Range<usize>> {
        let named = wanted.iter().enumerate().filter(|(_, it)| !it.text.is_empty());
        let occurrences =
            named.map(|(at, it)| (at, self.positions.get(it).map_or(&[][..], Vec::as_slice)));
        let starts: Vec<_> = match occurrences.min_by_key(|(_, all)| all.len()) {
            Some((rarest, all)) => all.iter().filter_map(|at| at.checked_sub(rarest)).collect(),
            None => (0..self.tokens.len()).collect(),
        };
        let fits = |place: &Range<usize>| {
            let Some(found @ [first, ..]) = self.tokens.get(place.clone()) else { return false };
            [place.start, place.end].iter().all(|&at| self.is_start.get(at) == Some(&true))
                && start.leads_to(first)
                && found.iter().zip(wanted).all(|(a, b)| a.matches(b))
        };
        starts.into_iter().map(|at| at.span(wanted.len())).filter(fits).collect()
    }

    /// Whether the file has the new side of a hunk anywhere.
    pub fn has_new_side(&self, readings: &[Reading]) -> bool {
        readings.iter().any(|it| !self.places(&it.new.tokens, it.start).is_empty())
    }

    pub fn fit<'r>(&self, readings: &'r [Reading]) -> Fit<'r> {
        let (mut found, mut is_applied) = (Vec::new(), false);
        for reading in readings {
            let [old, new] =
                [&reading.old, &reading.new].map(|it| self.places(&it.tokens, reading.start));
            if !reading.changes_tokens() {
                if !old.is_empty() || reading.old.tokens.is_empty() {
                    return Fit::Anywhere(reading);
                }
                continue;
            }
            // Where lines are added at an end of a hunk, the old side is a part of the new.
            is_applied |= new.iter().any(|place| !lies_in_one_of(place, &old));
            found.extend(
                old.into_iter().filter(|it| !lies_in_one_of(it, &new)).map(|it| (it, reading)),
            );
        }
        found.sort_by_key(|(place, _)| place.start);
        found.dedup_by_key(|(place, _)| place.start);
        match found.as_slice() {
            [] if is_applied => Fit::Applied,
            [] => Fit::Nowhere,
            [(place, reading)] => Fit::At(place.clone(), reading),
            several => Fit::Several(several.len()),
        }
    }
}

/// `others` are in order, and all of one length.
fn lies_in_one_of(place: &Range<usize>, others: &[Range<usize>]) -> bool {
    let last_before = others.partition_point(|it| it.start <= place.start).checked_sub(1);
    last_before.and_then(|at| others.get(at)).is_some_and(|it| place.end <= it.end)
}
