//! Writes the patch that turns one file into another.

use std::ops::Range;

use super::align::{Change, changes};
use super::apply::apply;
use super::layout::like_original;
use super::locate::{Fit, Index, Reading};
use super::unified::{Hunk, Patch, Side};
use crate::iris::syntax::flat::{Flat, Import};
use crate::iris::syntax::is_identifier;
use crate::record::Offset;

/// The changes of one hunk, and how many lines it has around them.
struct Group {
    changes: Vec<Change>,
    context: usize,
    is_sure: bool,
}

impl Group {
    /// Its lines of the original, which has `count`.
    fn reach(&self, count: usize) -> Range<usize> {
        let start = self.changes.first().map_or(0, |it| it.old.start);
        let end = self.changes.last().map_or(0, |it| it.old.end);
        start.saturating_sub(self.context)..end.plus(self.context).min(count)
    }
}

struct Maker<'a> {
    old_lines: Vec<&'a str>,
    new_lines: Vec<&'a str>,
    old: Index<'a>,
    new: Index<'a>,
    imports: Vec<Import>,
}

/// The patch from `original` to `edited`, for the resource `name`. It is empty if their tokens are
/// the same, and there is none if either cannot be written.
///
/// A hunk has the least context with which it fits in one place only. So it shares little of the
/// original, and seldom meets the changes of another mod.
pub(crate) fn make(name: &str, original: &Flat, edited: &Flat) -> Option<String> {
    let edited = like_original(original, edited);
    let (old_text, new_text) = (original.write()?, edited.write()?);
    let maker = Maker {
        old_lines: old_text.lines().collect(),
        new_lines: new_text.lines().collect(),
        old: Index::of(original),
        new: Index::of(&edited),
        imports: [&*edited.imports, &original.imports].concat(),
    };
    let changes = changes(&maker.old_lines, &maker.new_lines);
    if changes.is_empty() {
        return Some(String::new());
    }
    let written = |context| {
        let hunks =
            maker.groups(&changes, context).into_iter().map(|it| maker.finished(&it).to_string());
        format!("--- a/{name}\n+++ b/{name}\n{}", hunks.collect::<String>())
    };
    let gives_edited = |text: &String| {
        let result = Patch::read(text).and_then(|patch| apply(&patch, original));
        result.is_ok_and(|it| Flat::read(&it.text).is_ok_and(|it| it.tokens == edited.tokens))
    };
    // Lines that start inside a long comment or text can be misread. The whole file cannot.
    [1, maker.old_lines.len()].into_iter().map(written).find(gives_edited)
}

impl<'a> Maker<'a> {
    fn groups(&self, changes: &[Change], context: usize) -> Vec<Group> {
        let count = self.old_lines.len();
        let alone = |it: &Change| Group { changes: vec![it.clone()], context, is_sure: false };
        let mut groups: Vec<_> = changes.iter().map(alone).collect();
        while groups.iter().any(|it| !it.is_sure) {
            groups = joined(groups, count);
            for group in groups.iter_mut().filter(|it| !it.is_sure) {
                let hunk = self.hunk(group);
                // An editor would drop a blank line at the end of the patch.
                let ends_blank = hunk.lines.last().is_some_and(|(_, line)| line.trim().is_empty());
                group.is_sure = group.context >= count || (!ends_blank && self.is_sure(&hunk));
                if !group.is_sure {
                    group.context = group.context.plus((group.context / 4).max(1));
                }
            }
        }
        groups
    }

    /// Whether a hunk fits the original in one place, and can be told to be applied afterwards.
    fn is_sure(&self, hunk: &Hunk<'_>) -> bool {
        let readings = Reading::all(hunk, &self.imports);
        let [before, after] = [&self.old, &self.new].map(|it| it.search(&readings));
        match (before.old.as_slice(), after.new.len()) {
            _ if before.without_effect.is_some() => true,
            ([(_, reading)], applied) => {
                before.new.is_empty()
                    && after.old.is_empty()
                    && (applied == 1 || reading.new.tokens.is_empty())
            }
            _ => false,
        }
    }

    fn hunk(&self, group: &Group) -> Hunk<'a> {
        let (reach, mut lines) = (group.reach(self.old_lines.len()), Vec::new());
        let mut add = |side, all: &[&'a str], range: Range<usize>| {
            lines.extend(all.get(range).unwrap_or_default().iter().map(|&line| (side, line)));
        };
        let mut from = reach.start;
        for Change { old, new } in &group.changes {
            add(Side::Both, &self.old_lines, from..old.start);
            add(Side::Old, &self.old_lines, old.clone());
            add(Side::New, &self.new_lines, new.clone());
            from = old.end;
        }
        add(Side::Both, &self.old_lines, from..reach.end);
        let lead = |first: &Change| first.new.start.minus(first.old.start.minus(reach.start));
        Hunk {
            starts: [reach.start, group.changes.first().map_or(0, lead)],
            lines,
            ..Hunk::default()
        }
    }

    /// The hunk with all that its header says.
    fn finished(&self, group: &Group) -> Hunk<'a> {
        let hunk = self.hunk(group);
        let readings = Reading::all(&hunk, &self.imports);
        let is_used = |import: &&Import| {
            readings
                .iter()
                .flat_map(|it| [&it.old, &it.new])
                .any(|it| it.homes().contains(&import.uri))
        };
        let mut imports: Vec<_> = self.imports.iter().filter(is_used).cloned().collect();
        imports.sort_by(|a, b| a.prefix.cmp(&b.prefix));
        imports.dedup();
        let Fit::At(place, reading) = self.old.fit(&readings, "") else {
            return Hunk { imports, ..hunk };
        };
        let bare = hunk.without_context();
        let is_unique =
            matches!(self.old.fit(&Reading::all(&bare, &self.imports), ""), Fit::At(..))
                && self.is_sure(&bare);
        let first_change = place.start.plus(reading.lead()).min(place.end.minus(1));
        let definition = self.old.definition_at(first_change).filter(|name| is_identifier(name));
        Hunk { is_unique, imports, definition: definition.unwrap_or_default(), ..hunk }
    }
}

/// Makes one of any groups whose lines meet.
fn joined(groups: Vec<Group>, count: usize) -> Vec<Group> {
    let mut result = Vec::<Group>::new();
    for mut group in groups {
        while let Some(mut last) =
            result.pop_if(|last| last.reach(count).end > group.reach(count).start)
        {
            last.changes.append(&mut group.changes);
            group = Group { context: last.context.max(group.context), is_sure: false, ..last };
        }
        result.push(group);
    }
    result
}
