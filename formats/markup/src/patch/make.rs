//! Writes the patch that turns one file into another.

use std::fmt::Write;
use std::ops::Range;

use binspect_core::Offset;
use binspect_iris::syntax::flat::{Flat, Kind, Token, unit_ranges};
use binspect_iris::syntax::is_identifier;
use foldhash::HashSet;

use super::align::{Change, changes, distance};
use super::apply::{Baseline, apply, known_imports};
use super::hunk::{Hunk, Side};
use super::layout::like_original;
use super::locate::Definitions;
use super::outline;
use super::unified::Patch;

/// The changes of one hunk.
struct HunkChanges<'c> {
    changes: Vec<&'c Change>,
    /// Its lines and its tokens of the original.
    lines: Range<usize>,
    tokens: Range<usize>,
}

struct Maker<'a> {
    name: &'a str,
    text: &'a str,
    original: &'a Flat,
    edited: &'a Flat,
    /// With their ends.
    old_lines: Vec<&'a str>,
    new_lines: Vec<&'a str>,
}

/// The patch from `original`, which was read from `text`, to `edited`, for the resource `name`. It
/// is empty if their tokens are the same, and there is none if either cannot be written.
pub fn make(name: &str, text: &str, original: &Flat, edited: &Flat) -> Option<String> {
    let edited = &like_original(original, edited);
    if distance(original, edited) == 0 {
        return Some(String::new());
    }
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let (rewritten, new_text) =
        (original.write()?.replace('\n', line_end), edited.write()?.replace('\n', line_end));
    let [old_lines, rewritten, new_lines] =
        [text, &rewritten, &new_text].map(|it| Vec::from_iter(it.split_inclusive('\n')));
    // Somebody's markup can have other quotes and the like than ours, and keeps them if it can.
    let respelt = changes(&old_lines, &rewritten);
    let respelt: HashSet<_> =
        respelt.into_iter().map(|it| (it.old, rewritten.get(it.new))).collect();
    let all = changes(&old_lines, &new_lines);
    let is_needed =
        |it: &&Change| !respelt.contains(&(it.old.clone(), new_lines.get(it.new.clone())));
    let needed: Vec<_> = all.iter().filter(is_needed).cloned().collect();
    let maker = Maker { name, text, original, edited, old_lines, new_lines };
    // Lines that start inside a script can be misread, and those that start with a tag cannot.
    let attempts = [(&needed, false), (&needed, true), (&all, true)];
    attempts.into_iter().find_map(|(changes, by_tags)| maker.patch(changes, by_tags))
}

impl Maker<'_> {
    fn patch(&self, changes: &[Change], by_tags: bool) -> Option<String> {
        let groups = self.groups(changes, by_tags);
        let (mut text, mut growth) = (format!("--- a/{0}\n+++ b/{0}\n", self.name), 0);
        let definitions = Definitions::of(self.original);
        groups.iter().for_each(|it| self.write_hunk(&mut text, it, &definitions, &mut growth));
        let patch = Patch::read(&text).ok()?;
        let (hunks, holes) =
            (&patch.diffs.first()?.hunks, Vec::from_iter(groups.into_iter().map(|it| it.tokens)));
        if !by_tags && !self.reads_alone(hunks, &holes) {
            return None;
        }
        let outline = outline::write(self.text, [self.original, self.edited], hunks, &holes)?;
        let text = text + &outline;
        let result =
            apply(&Patch::read(&text).ok()?, self.text, self.original, Baseline::Pristine).ok()?;
        (result.file.tokens == self.edited.tokens).then_some(text)
    }

    /// Whether the lines of each hunk give the right tokens without the lines around them.
    fn reads_alone(&self, hunks: &[Hunk<'_>], holes: &[Range<usize>]) -> bool {
        let (known, mut ends) = (known_imports(hunks, self.original), (0, 0));
        let is_at = |file: &Flat, start: usize, wanted: &[Token]| {
            let found = file.tokens.get(start.span(wanted.len()));
            found.is_some_and(|it| it.iter().zip(wanted).all(|(a, b)| a.matches(b)))
        };
        hunks.iter().zip(holes).all(|(hunk, hole)| {
            let new_start = ends.1.plus(hole.start.minus(ends.0));
            let mut readings = hunk.readings(&hunk.lines, &known).into_iter();
            let reading = readings.find(|it| {
                it.old.tokens.len() == hole.len()
                    && is_at(self.original, hole.start, &it.old.tokens)
            });
            let Some(reading) = reading else { return false };
            ends = (hole.end, new_start.plus(reading.new.tokens.len()));
            is_at(self.edited, new_start, &reading.new.tokens)
        })
    }

    /// Each line that starts with a unit, or only with a tag, and the position of its first token.
    fn starts(&self, by_tags: bool) -> Vec<(usize, usize)> {
        let tokens = &self.original.tokens;
        let firsts =
            unit_ranges(tokens).filter_map(|unit| Some((tokens.get(unit.start)?, unit.start)));
        let mut firsts = firsts
            .filter(|(it, _)| it.kind == Kind::Open || (!by_tags && it.kind != Kind::Text))
            .peekable();
        let (mut starts, mut end) = (Vec::new(), 0);
        for (number, line) in self.old_lines.iter().enumerate() {
            end = end.plus(line.len());
            let offset = end.minus(line.trim_start().len());
            while firsts.next_if(|(it, _)| it.offset < offset).is_some() {}
            let first = firsts.peek().filter(|(it, _)| it.offset == offset && offset < end);
            starts.extend(first.map(|&(_, position)| (number, position)));
        }
        starts
    }

    /// A hunk reaches to the nearest unit on either side, which ties it to its neighbours.
    fn groups<'c>(&self, changes: &'c [Change], by_tags: bool) -> Vec<HunkChanges<'c>> {
        let (starts, mut groups) = (self.starts(by_tags), Vec::<HunkChanges<'_>>::new());
        for change in changes {
            let before =
                starts.partition_point(|&(line, _)| line < change.old.start).checked_sub(1);
            let after = starts.partition_point(|&(line, _)| line < change.old.end).plus(1);
            let start = before.and_then(|it| starts.get(it)).copied().unwrap_or_default();
            let end = starts
                .get(after)
                .copied()
                .unwrap_or((self.old_lines.len(), self.original.tokens.len()));
            match groups.last_mut().filter(|last| last.lines.end > start.0) {
                Some(last) => {
                    last.changes.push(change);
                    (last.lines.end, last.tokens.end) = end;
                }
                None => groups.push(HunkChanges {
                    changes: vec![change],
                    lines: start.0..end.0,
                    tokens: start.1..end.1,
                }),
            }
        }
        groups
    }

    /// `growth` is how many lines the hunks before have added.
    fn write_hunk(
        &self,
        out: &mut String,
        group: &HunkChanges<'_>,
        definitions: &Definitions<'_>,
        growth: &mut isize,
    ) {
        let (mut body, mut counts, mut from) = (String::new(), [0, 0], group.lines.start);
        let mut add = |side: Side, all: &[&str], range: Range<usize>| {
            for line in all.get(range).unwrap_or_default() {
                let end =
                    if line.ends_with('\n') { "" } else { "\n\\ No newline at end of file\n" };
                _ = write!(body, "{}{line}{end}", side.mark());
                for (count, other) in counts.iter_mut().zip([Side::New, Side::Old]) {
                    *count = count.plus((side != other).into());
                }
            }
        };
        for Change { old, new } in &group.changes {
            add(Side::Both, &self.old_lines, from..old.start);
            add(Side::Old, &self.old_lines, old.clone());
            add(Side::New, &self.new_lines, new.clone());
            from = old.end;
        }
        add(Side::Both, &self.old_lines, from..group.lines.end);
        let ([old, new], first) = (counts, group.lines.start.plus(1));
        _ = write!(out, "@@ -{first},{old} +{},{new} @@", first.saturating_add_signed(*growth));
        *growth = growth.saturating_add_unsigned(new).saturating_sub_unsigned(old);
        let [from, to] =
            [group.tokens.start, group.tokens.end.minus(1)].map(|it| definitions.at(it));
        if let Some(name) = from.filter(|it| from == to && is_identifier(it)) {
            _ = write!(out, " in {name}");
        }
        let imports =
            self.edited.imports.iter().cloned().chain(self.original.imports_beyond(self.edited));
        let imports = imports.filter(|it| body.contains(&format!("{}:", it.prefix))).collect();
        Flat { imports, tokens: Vec::new() }.declarations().for_each(|it| out.extend([" ", &it]));
        out.extend(["\n", &body]);
    }
}
