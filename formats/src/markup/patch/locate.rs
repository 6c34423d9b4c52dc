//! Finds where a hunk fits.

use std::ops::Range;

use foldhash::HashMap;

use super::unified::{Hunk, Side};
use crate::iris::syntax::flat::{Flat, Import, Start, Token, children, name_of, unit_ranges};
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

    /// How many tokens both sides start with.
    pub fn lead(&self) -> usize {
        self.old.tokens.iter().zip(&self.new.tokens).take_while(|(a, b)| a.matches(b)).count()
    }

    fn changes_tokens(&self) -> bool {
        self.lead() < self.old.tokens.len().max(self.new.tokens.len())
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

#[derive(Default)]
pub(super) struct Places<'r> {
    pub old: Vec<(Range<usize>, &'r Reading)>,
    pub new: Vec<Range<usize>>,
    /// A reading that fits, and changes only layout or imports.
    pub without_effect: Option<&'r Reading>,
}

/// A file in which hunks are looked for.
pub(super) struct Index<'a> {
    tokens: &'a [Token],
    /// Whether a unit starts at each position, so that `A = 1;` is not found in `B.A = 1;`.
    is_start: Vec<bool>,
    positions: HashMap<&'a Token, Vec<usize>>,
    /// The name and the tokens of each definition that has a name.
    definitions: Vec<(&'a str, Range<usize>)>,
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
        let (mut definitions, mut end) = (Vec::new(), 1);
        for child in children(tokens) {
            let range = end.span(child.len());
            end = range.end;
            definitions.extend(name_of(child).map(|name| (name, range)));
        }
        Self { tokens, is_start: starts.chain([true]).collect(), positions, definitions }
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

    /// The name of the definition that has the token at `position`.
    pub fn definition_at(&self, position: usize) -> Option<&'a str> {
        self.definitions.iter().find(|(_, range)| range.contains(&position)).map(|&(name, _)| name)
    }

    /// Whether some of `place` is in the definition `name`, if the file has that.
    fn lies_in(&self, place: &Range<usize>, name: &str) -> Option<bool> {
        let (_, range) = self.definitions.iter().find(|(known, _)| *known == name)?;
        Some(place.start < range.end && range.start < place.end)
    }

    /// The places of the old side, each with its reading, and those of the new side.
    pub fn search<'r>(&self, readings: &'r [Reading]) -> Places<'r> {
        let mut found = Places::default();
        for reading in readings {
            let [old, new] =
                [&reading.old, &reading.new].map(|it| self.places(&it.tokens, reading.start));
            if !reading.changes_tokens() {
                let is_there = !old.is_empty() || reading.old.tokens.is_empty();
                found.without_effect = found.without_effect.or(is_there.then_some(reading));
                continue;
            }
            // Where lines are added or removed at an end of a hunk, one side is a part of the other.
            found.new.extend(new.iter().filter(|it| !lies_in_one_of(it, &old)).cloned());
            found.old.extend(
                old.into_iter().filter(|it| !lies_in_one_of(it, &new)).map(|it| (it, reading)),
            );
        }
        found.old.sort_by_key(|(place, _)| place.start);
        found.old.dedup_by_key(|(place, _)| place.start);
        found.new.sort_by_key(|place| place.start);
        found.new.dedup_by_key(|place| place.start);
        found
    }

    /// How a hunk fits that was made for `definition`, if that is not empty.
    pub fn fit<'r>(&self, readings: &'r [Reading], definition: &str) -> Fit<'r> {
        let Places { old, new, without_effect } = self.search(readings);
        // Its own place may have been changed, and a copy elsewhere not.
        let is_meant =
            |place| definition.is_empty() || self.lies_in(place, definition) == Some(true);
        match (without_effect, old.as_slice(), new.as_slice()) {
            (Some(reading), ..) => Fit::Anywhere(reading),
            (_, [(place, reading)], _) if is_meant(place) => Fit::At(place.clone(), reading),
            (_, [_, _, ..], _) => Fit::Several(old.len()),
            // The patch may have renamed the definition.
            (_, _, [place]) if self.lies_in(place, definition) != Some(false) => Fit::Applied,
            _ => Fit::Nowhere,
        }
    }
}

/// `others` are in order, and all of one length.
fn lies_in_one_of(place: &Range<usize>, others: &[Range<usize>]) -> bool {
    let last_before = others.partition_point(|it| it.start <= place.start).checked_sub(1);
    last_before.and_then(|at| others.get(at)).is_some_and(|it| place.end <= it.end)
}
