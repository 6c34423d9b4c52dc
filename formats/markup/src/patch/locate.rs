//! Finds the place of a hunk that has no outline, in a file that is not the one it was made of.
//!
//! Its own place may have been changed, and a twin elsewhere not. So one place must fit, and no other
//! may come near.

use std::ops::Range;

use binspect_core::Offset;
use binspect_iris::syntax::flat::{Flat, Import, Start, Token, is_header, unit_ranges};
use foldhash::HashMap;

use super::hunk::{Hunk, Line, Reading, Side};
use super::tree::Node;

pub(super) enum HunkMatch {
    /// The old side is these tokens of the file.
    At(Range<usize>, Reading),
    /// It changes only layout or imports.
    Anywhere(Reading),
    /// The file has the new side, and not the old.
    Applied,
    Nowhere,
    Several(usize),
    /// It fits in one place, and this speaks against that.
    Ambiguous(&'static str),
}

/// The name of each definition of a file that has one, with its tokens.
pub(super) struct Definitions<'a>(Vec<(&'a str, Range<usize>)>);

impl<'a> Definitions<'a> {
    pub fn of(file: &'a Flat) -> Self {
        let root = Node::parse(&file.tokens);
        let all = root.iter().flat_map(|root| root.placed_children(0));
        Self(all.filter_map(|(node, place)| Some((node.name()?, place))).collect())
    }

    /// The one that has the token at `position`.
    pub fn at(&self, position: usize) -> Option<&'a str> {
        let (name, place) = self.0.get(self.0.partition_point(|(_, it)| it.end <= position))?;
        place.contains(&position).then_some(name)
    }
}

/// A file in which hunks are looked for.
pub(super) struct TokenIndex<'a> {
    tokens: &'a [Token],
    known: &'a [Import],
    /// The offset at which each line of its text starts.
    lines: Vec<usize>,
    /// Where each unit starts, and the last ends, so that `A = 1;` is not found in `B.A = 1;`.
    boundaries: Vec<usize>,
    positions: HashMap<&'a Token, Vec<usize>>,
    definitions: Definitions<'a>,
}

impl<'a> TokenIndex<'a> {
    pub fn of(text: &str, file: &'a Flat, known: &'a [Import]) -> Self {
        let (tokens, mut positions) = (&file.tokens, HashMap::<_, Vec<_>>::default());
        tokens.iter().zip(0..).for_each(|(token, at)| positions.entry(token).or_default().push(at));
        let line_ends = text.match_indices('\n').map(|(at, _)| at.plus(1));
        Self {
            tokens,
            known,
            lines: [0].into_iter().chain(line_ends).collect(),
            boundaries: unit_ranges(tokens).map(|it| it.start).chain([tokens.len()]).collect(),
            positions,
            definitions: Definitions::of(file),
        }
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
            start.leads_to(first)
                && found.iter().zip(wanted).all(|(a, b)| a.matches(b))
                && [place.start, place.end]
                    .iter()
                    .all(|at| self.boundaries.binary_search(at).is_ok())
        };
        starts.into_iter().map(|at| at.span(wanted.len())).filter(fits).collect()
    }

    /// The places of the old side of some lines of `hunk`, in order.
    fn places_of(&self, hunk: &Hunk<'_>, lines: &[Line<'_>]) -> Vec<Range<usize>> {
        let context: Vec<_> = lines
            .iter()
            .filter(|(side, _)| *side != Side::New)
            .map(|&(_, line)| (Side::Both, line))
            .collect();
        let readings = hunk.readings(&context, self.known);
        distinct(
            readings.iter().flat_map(|it| self.places(&it.old.tokens, it.start)).collect(),
            |it| it.start,
        )
    }

    /// Whether `place` is in the definition that `hunk` names, if it names one.
    fn is_eligible(&self, hunk: &Hunk<'_>, place: &Range<usize>) -> bool {
        hunk.definition.is_none() || self.is_meant(hunk, place.clone())
    }

    fn eligible_places(&self, hunk: &Hunk<'_>, lines: &[Line<'_>]) -> Vec<Range<usize>> {
        let mut places = self.places_of(hunk, lines);
        places.retain(|it| self.is_eligible(hunk, it));
        places
    }

    /// Whether the old side of `hunk` is there twice. Another mod may have put the copy at its line.
    pub fn has_twin(&self, hunk: &Hunk<'_>) -> bool {
        self.eligible_places(hunk, &hunk.lines).len() > 1
    }

    pub fn fit(&self, hunk: &Hunk<'_>) -> HunkMatch {
        let (mut readings, mut old, mut new) =
            (hunk.readings(&hunk.lines, self.known), Vec::new(), Vec::new());
        for (position, reading) in readings.iter().enumerate() {
            let [of_old, of_new] =
                [&reading.old, &reading.new].map(|it| self.places(&it.tokens, reading.start));
            if !reading.changes_tokens() && (!of_old.is_empty() || reading.old.tokens.is_empty()) {
                return HunkMatch::Anywhere(readings.swap_remove(position));
            }
            // Where lines are added or removed at an end of a hunk, one side is a part of the other.
            new.extend(of_new.iter().filter(|it| !lies_in_one_of(it, &of_old)).cloned());
            let of_old = of_old.into_iter().filter(|it| !lies_in_one_of(it, &of_new));
            old.extend(of_old.map(|it| (it, position)));
        }
        if old.iter().any(|(place, _)| self.is_eligible(hunk, place)) {
            old.retain(|(place, _)| self.is_eligible(hunk, place));
        }
        match (&*distinct(old, |(it, _)| it.start), &*distinct(new, |it| it.start)) {
            ([(place, position)], _) => {
                let reading = readings.swap_remove(*position);
                let first_change = place.start.plus(reading.lead()).min(place.end.minus(1));
                match self.ambiguity(hunk, place, first_change) {
                    Some(ambiguity) => HunkMatch::Ambiguous(ambiguity),
                    None => HunkMatch::At(place.clone(), reading),
                }
            }
            (all @ [_, _, ..], _) => HunkMatch::Several(all.len()),
            (_, [place]) if self.is_meant(hunk, place.clone()) && !self.has_removed_lines(hunk) => {
                HunkMatch::Applied
            }
            _ => HunkMatch::Nowhere,
        }
    }

    /// Whether some of `place` is in the definition that `hunk` names, by its name or its line.
    fn is_meant(&self, hunk: &Hunk<'_>, place: Range<usize>) -> bool {
        let by_line = || {
            let offset = *self.lines.get(hunk.start?.plus(hunk.parts()[0].len()))?;
            self.definitions.at(self.tokens.partition_point(|it| it.offset < offset))
        };
        let mut found = place.map(|at| self.definitions.at(at));
        match hunk.definition {
            Some(name) => found.any(|it| it == Some(name)),
            None => by_line().is_none_or(|name| found.any(|it| it.is_none_or(|it| it == name))),
        }
    }

    fn ambiguity(
        &self,
        hunk: &Hunk<'_>,
        place: &Range<usize>,
        first_change: usize,
    ) -> Option<&'static str> {
        if !self.is_meant(hunk, first_change.span(1)) {
            return Some("it was made for another definition");
        }
        let [before, changes, after] = hunk.parts();
        let previous = self.boundaries.partition_point(|&it| it < place.start).checked_sub(1);
        let previous =
            previous.and_then(|it| self.tokens.get(*self.boundaries.get(it)?..place.start));
        if before.is_empty() && previous.is_some_and(is_header) {
            return Some("it does not show the `if` or the loop that this belongs to");
        }
        if changes.iter().all(|(side, _)| *side == Side::New) {
            return None;
        }
        let is_common =
            |parts: [&[Line<'_>]; 2]| self.eligible_places(hunk, &parts.concat()).len() > 1;
        let [starts, ends] = [before, after].map(|it| self.eligible_places(hunk, it));
        let encloses_other_lines =
            starts.iter().filter(|it| it.start != place.start).any(|start| {
                let end = ends.get(ends.partition_point(|it| it.start < start.end));
                end.is_some_and(|end| {
                    end.end != place.end && end.end.minus(start.start) <= place.len().times(2)
                })
            });
        (is_common([before, changes]) || is_common([changes, after]) || encloses_other_lines)
            .then_some("most of it also fits in another")
    }

    /// Whether the file has lines that `hunk` removes with nothing in their place, as it does after a move.
    fn has_removed_lines(&self, hunk: &Hunk<'_>) -> bool {
        let mut runs = hunk.lines.split(|(side, _)| *side == Side::Both);
        runs.any(|run| {
            run.iter().all(|(side, _)| *side == Side::Old) && !self.places_of(hunk, run).is_empty()
        })
    }
}

/// One of `items` for each `start`, in order.
fn distinct<T>(mut items: Vec<T>, start: fn(&T) -> usize) -> Vec<T> {
    items.sort_by_key(start);
    items.dedup_by_key(|it| start(it));
    items
}

/// `others` are in order, and all of one length.
fn lies_in_one_of(place: &Range<usize>, others: &[Range<usize>]) -> bool {
    let last_before = others.partition_point(|it| it.start <= place.start).checked_sub(1);
    last_before.and_then(|at| others.get(at)).is_some_and(|it| place.end <= it.end)
}
