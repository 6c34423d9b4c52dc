//! What a patch keeps of its original, so that it can be merged with a file that another mod has changed.
//!
//! An outline has an item for each unit of the original that lies outside the hunks: a mark for its
//! kind, and its hash. So it shares none of the text. A unit that the changed file still has is found
//! there by its hash, and any other gets a stand-in that equals nothing. What a merge knows by its
//! name alone is left out, unless a hunk reaches into it.

use std::fmt::Write;
use std::ops::Range;

use binspect_core::{Diagnostic, DiagnosticExt, Offset};
use binspect_iris::syntax::flat::{
    Flat, Import, Kind, Start, Token, is_header, unit_ranges, units,
};
use foldhash::{HashMap, HashSet};

use super::fingerprint::{self, SHORT};
use super::hunk::{Hunk, Reading, Side, lines_of};
use super::tree::{Node, NodeKind};
use crate::codes::NO_PATCH;

const HEADING: &str = "# outline ";
const VERSION: &str = "1";
/// The characters in a line of items.
const WIDTH: usize = 100;
/// The digits of the original's name that it has.
const ID_LENGTH: usize = 12;
/// Definitions, their sections, and the entries of those can be left out.
const PRUNED_LEVELS: usize = 3;

/// The item for the old lines of the next hunk.
const HUNK: char = '@';
const CLOSE: char = '>';

/// Each other mark, and a unit of its kind in which `_` is unknown. One with no `_` has no hash.
const UNITS: [(char, &str, Start); 13] = [
    ('<', "<_", Start::BetweenTags),
    ('\'', "_", Start::BetweenTags),
    (':', "Name='_'", Start::AmongAttributes),
    ('=', "_=''", Start::AmongAttributes),
    (';', "_;", Start::InCode),
    ('?', "if (_)", Start::InCode),
    ('|', "else if (_)", Start::InCode),
    ('*', "while (_)", Start::InCode),
    ('(', "_()", Start::InCode),
    ('!', "else", Start::InCode),
    ('^', "do", Start::InCode),
    ('{', "{", Start::InCode),
    ('}', "}", Start::InCode),
];

fn mark(unit: &[Token]) -> char {
    let Some((first, last)) = unit.first().zip(unit.last()) else { return CLOSE };
    match (first.kind, &*first.text) {
        (Kind::Close, _) => CLOSE,
        (Kind::Open, _) => '<',
        (Kind::Text | Kind::Value, _) => '\'',
        (Kind::Attribute, "Name") => ':',
        (Kind::Attribute, _) => '=',
        (Kind::Code, "{") => '{',
        (Kind::Code, "}") => '}',
        (Kind::Code, "do") => '^',
        (Kind::Code, "else") if unit.len() == 1 => '!',
        (Kind::Code, "else") => '|',
        (Kind::Code, "if") => '?',
        (Kind::Code, _) if is_header(unit) => '*',
        (Kind::Code, _) if last.text == ")" => '(',
        (Kind::Code, _) => ';',
    }
}

fn has_hash(mark: char) -> bool {
    mark == HUNK || UNITS.iter().any(|&(own, text, _)| own == mark && text.contains('_'))
}

fn item(unit: &[Token]) -> String {
    let mark = mark(unit);
    format!("{mark}{}", if has_hash(mark) { fingerprint::of_tokens(unit) } else { String::new() })
}

pub(super) struct Outline<'a> {
    /// The start of the name that Git gives the original.
    pub original: &'a str,
    /// The hash of the original with the patch in it.
    result: &'a str,
    checksum: &'a str,
    items: String,
}

/// An original as far as an outline tells it, and the same with the hunks in it. The offset of each
/// token is the position of the next hunk, or else of the last.
pub(super) struct Rebuilt {
    pub old: Vec<Token>,
    pub new: Vec<Token>,
    pub readings: Vec<Reading>,
}

/// Covers the hunks too, so that it no longer holds once somebody has edited those.
fn result_hash(result: &Flat, hunks: &[Hunk<'_>]) -> String {
    let lines = hunks.iter().flat_map(|it| lines_of(&it.lines, Side::New)).map(str::trim);
    fingerprint::short(&(fingerprint::of_tokens(&result.tokens) + &String::from_iter(lines)))
}

/// The lines that end a patch from `original`, whose text is `text`, to `result`. `holes` are the
/// tokens of its `hunks`.
pub(super) fn write(
    text: &str,
    [original, result]: [&Flat; 2],
    hunks: &[Hunk<'_>],
    holes: &[Range<usize>],
) -> Option<String> {
    let (tokens, mut left_out) = (&original.tokens, Vec::new());
    prune(&Node::parse(tokens)?, 0, PRUNED_LEVELS, holes, &mut left_out);
    let mut items = String::new();
    for unit in unit_ranges(tokens).filter(|unit| first_across(&left_out, unit).is_none()) {
        match first_across(holes, &unit) {
            None => items += &item(tokens.get(unit)?),
            Some(hole) if hole.start == unit.start => {
                _ = write!(items, "{HUNK}{}", fingerprint::of_tokens(tokens.get(hole.clone())?));
            }
            Some(_) => {}
        }
    }
    let (id, result) = (fingerprint::blob_id(text), result_hash(result, hunks));
    let (id, checksum) = (id.get(..ID_LENGTH)?, fingerprint::short(&items));
    let mut lines = format!("{HEADING}{VERSION} {id} {result} {checksum}\n");
    for line in items.as_bytes().chunks(WIDTH) {
        _ = writeln!(lines, "# {}", String::from_utf8_lossy(line));
    }
    Some(lines)
}

/// The first of the sorted `ranges` that has a part of `place`.
fn first_across<'r>(ranges: &'r [Range<usize>], place: &Range<usize>) -> Option<&'r Range<usize>> {
    ranges.get(ranges.partition_point(|it| it.end <= place.start)).filter(|it| it.start < place.end)
}

/// Adds the places of the children that no hunk is in, and that no sibling could be mistaken for.
fn prune(
    node: &Node<'_>,
    start: usize,
    levels: usize,
    holes: &[Range<usize>],
    out: &mut Vec<Range<usize>>,
) {
    let Some(levels) = levels.checked_sub(1) else { return };
    let mut keys = HashSet::default();
    let nameless = node.children.iter().filter(|it| it.key().is_none_or(|key| !keys.insert(key)));
    let nameless_kinds: HashSet<_> = nameless.map(Node::kind).collect();
    for (child, place) in node.placed_children(start) {
        if child.shape == NodeKind::Attribute || nameless_kinds.contains(&child.kind()) {
            continue;
        }
        match first_across(holes, &place) {
            None => out.push(place),
            Some(_) => prune(child, place.start, levels, holes, out),
        }
    }
}

impl<'a> Outline<'a> {
    /// One with no items yet, if `line` is the heading of one.
    pub fn starting_with(line: &'a str) -> Result<Option<Self>, Diagnostic> {
        let Some(words) = line.strip_prefix(HEADING) else { return Ok(None) };
        let &[VERSION, original, result, checksum] =
            Vec::from_iter(words.split_whitespace()).as_slice()
        else {
            let diagnostic = NO_PATCH.says("this outline is damaged, or from a later release");
            return Err(diagnostic.advising("get the patch again, or update binspect"));
        };
        Ok(Some(Self { original, result, checksum, items: String::new() }))
    }

    pub fn continue_with(&mut self, line: &str) {
        self.items += line.trim_start_matches('#').trim();
    }

    /// Whether `file` is the original with just these hunks in it.
    pub fn results_in(&self, file: &Flat, hunks: &[Hunk<'_>]) -> bool {
        self.result == result_hash(file, hunks)
    }

    /// The original from the units of `file`, unless the outline is not that of these hunks.
    pub fn rebuild(&self, file: &Flat, hunks: &[Hunk<'_>], known: &[Import]) -> Option<Rebuilt> {
        let mut rest = Some(&*self.items).filter(|it| fingerprint::short(it) == self.checksum)?;
        let distinct: HashSet<_> = units(&file.tokens).into_iter().collect();
        let by_item: HashMap<_, _> = distinct.into_iter().map(|unit| (item(unit), unit)).collect();
        let mut rebuilt = Rebuilt { old: Vec::new(), new: Vec::new(), readings: Vec::new() };
        while let Some(mark) = rest.chars().next() {
            let item;
            (item, rest) = rest.split_at_checked(if has_hash(mark) { SHORT.plus(1) } else { 1 })?;
            let (hash, position) = (item.get(1..)?, rebuilt.readings.len());
            let offset = position.min(hunks.len().minus(1));
            let placed = |it: &Token| Token { offset, ..it.clone() };
            if mark == HUNK {
                let hunk = hunks.get(position)?;
                let mut readings = hunk.readings(&hunk.lines, known).into_iter();
                let reading = readings.find(|it| fingerprint::of_tokens(&it.old.tokens) == hash)?;
                rebuilt.old.extend(reading.old.tokens.iter().map(placed));
                rebuilt.new.extend(reading.new.tokens.iter().map(placed));
                rebuilt.readings.push(reading);
                continue;
            }
            let mut unit = match by_item.get(item) {
                _ if mark == CLOSE => {
                    Flat::read_fragment("/>", Start::AmongAttributes, &[])?.tokens
                }
                Some(unit) => unit.to_vec(),
                None => stand_in(mark, hash)?,
            };
            // Its layout and comments are those of whichever twin it was found in.
            unit.first_mut()?.blank =
                if unit.first()?.kind == Kind::Code { " " } else { "" }.into();
            rebuilt.old.extend(unit.iter().map(placed));
            rebuilt.new.extend(unit.iter().map(placed));
        }
        (rebuilt.readings.len() == hunks.len()).then_some(rebuilt)
    }
}

fn stand_in(mark: char, hash: &str) -> Option<Vec<Token>> {
    let &(_, text, start) = UNITS.iter().find(|(own, ..)| *own == mark)?;
    let text = text.replace('_', &format!("_{}", hex::encode(hash)));
    Some(Flat::read_fragment(&text, start, &[])?.tokens)
}
