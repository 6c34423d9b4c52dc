//! Compares programs.
//!
//! Each side becomes lines with keys that leave out what follows from the rest: counts, lengths,
//! offsets, padding, and where jumps lead. The lines are aligned by key. Then each pair of jumps is
//! checked: they are the same only if their targets are aligned too.

use std::fmt::Write;
use std::hash::Hash;
use std::ops::Range;
use std::time::{Duration, Instant};

use binspect_core::{Explained, Record, Role, Span, Value};
use foldhash::HashMap;
use similar::{Algorithm, DiffOp};

use super::hunks::Hunks;
use crate::{each_record, instruction_line, push_path, shortened};

/// A record with up to this many fields is one line.
const FIELDS_PER_LINE: usize = 6;
/// Past this, programs that have little in common are aligned roughly and not exactly.
const PATIENCE: Duration = Duration::from_secs(5);

struct Line {
    /// The section and the position in it, which give the order of the program.
    place: (&'static str, Option<usize>),
    scope: String,
    offset: usize,
    text: String,
    key: String,
    is_instruction: bool,
    targets: Vec<usize>,
}

fn is_derived(span: &Span<'_>) -> bool {
    matches!(span.role(), Role::Size | Role::Padding)
}

/// What a span says, by name where it has one, since the number behind a name can shift.
fn content(span: Span<'_>, binary: &dyn Explained) -> String {
    match (span.meaning(), span.value()) {
        ("", Value::Bytes) => hex::encode(binary.bytes().get(span.range()).unwrap_or_default()),
        ("", value) => value.to_string(),
        (meaning, _) => meaning.to_owned(),
    }
}

/// `loaded` is the address that the record's number stands for, if it is one.
fn line(
    record: &Record,
    spans: &[Span<'_>],
    binary: &dyn Explained,
    loaded: Option<usize>,
) -> Line {
    let is_instruction = record.mnemonic().is_some();
    let is_jump = |span: &Span<'_>| span.role() == Role::Label && span.target().is_some();
    let mut key = String::from(record.section());
    let mut text = String::new();
    for span in spans {
        let is_address = is_jump(span) || (loaded.is_some() && span.role() == Role::Number);
        let content =
            if is_instruction && is_address { String::new() } else { content(*span, binary) };
        let _ = write!(key, "\0{}\0{content}", span.name());
        if !is_instruction {
            let mut name = String::new();
            span.append_path(&mut name);
            text.push_str(if text.is_empty() { "" } else { ", " });
            text.push_str(format!("{name} {}", shortened(&content)).trim_start());
        }
    }
    let mut path = String::new();
    push_path(&mut path, record);
    let labels = record.headings().iter().map(|heading| format!("{}: ", heading.label));
    Line {
        place: (record.section(), record.path().first().and_then(|step| step.index())),
        scope: if record.scope().is_empty() { record.section() } else { record.scope() }.to_owned(),
        offset: spans.first().map_or(0, |span| span.range().start),
        text: if is_instruction {
            labels.chain([instruction_line(record)]).collect()
        } else {
            format!("{path}: {text}")
        },
        key,
        is_instruction,
        targets: spans
            .iter()
            .filter(|span| is_jump(span))
            .filter_map(|span| span.target())
            .chain(loaded)
            .collect(),
    }
}

/// The lines of a program, with the sections in the order of `order`, which it extends.
fn lines(binary: &dyn Explained, order: &mut Vec<&'static str>) -> Vec<Line> {
    let (mut lines, loaded) = (Vec::new(), HashMap::from_iter(binary.loaded_addresses()));
    each_record(binary, |record| {
        if !order.contains(&record.section()) {
            order.push(record.section());
        }
        let spans: Vec<_> = record.spans().filter(|span| !is_derived(span)).collect();
        let is_one_line = record.mnemonic().is_some() || spans.len() <= FIELDS_PER_LINE;
        lines.extend(
            spans.chunks(if is_one_line { usize::MAX } else { 1 }).map(|spans| {
                line(record, spans, binary, loaded.get(&record.range().start).copied())
            }),
        );
    });
    lines.sort_by_key(|Line { place: (section, index), .. }| {
        (order.iter().position(|known| known == section), *index)
    });
    // From here on a target is the position of a line.
    let instructions = lines.iter().enumerate().filter(|(_, line)| line.is_instruction);
    let positions: HashMap<_, _> =
        instructions.map(|(position, line)| (line.offset, position)).collect();
    for target in lines.iter_mut().flat_map(|line| &mut line.targets) {
        *target = positions.get(target).copied().unwrap_or(usize::MAX);
    }
    lines
}

/// For each old line, the new lines that a jump to it can lead to and still be the same jump.
fn landing_places(changes: &[DiffOp], new: &[Line]) -> Vec<Range<usize>> {
    let mut places = Vec::<Range<usize>>::new();
    let mut inserted = None;
    for change in changes {
        let range = change.new_range();
        match change {
            DiffOp::Equal { .. } => {
                places.extend(range.map(|at| inserted.take().unwrap_or(at)..at.saturating_add(1)))
            }
            DiffOp::Insert { .. } => {
                inserted = Some(range.start);
                // With a copy of a line put next to it, either of the two can pass for the new one.
                let key = |at: usize| new.get(at).map(|line| &line.key);
                if let Some(last) = places.last_mut().filter(|_| {
                    key(range.start.saturating_sub(1)) == key(range.end.saturating_sub(1))
                }) {
                    last.end = range.end;
                }
            }
            _ => places.extend(
                change
                    .old_range()
                    .map(|_| range.start..range.end.max(range.start.saturating_add(1))),
            ),
        }
    }
    places
}

/// Splits the runs of equal lines at jumps that lead elsewhere now.
fn with_retargeted(changes: Vec<DiffOp>, old: &[Line], new: &[Line]) -> Vec<DiffOp> {
    let places = landing_places(&changes, new);
    let leads_elsewhere = |(a, b): &(usize, usize)| {
        let mut targets = old
            .get(*a)
            .into_iter()
            .zip(new.get(*b))
            .flat_map(|(a, b)| a.targets.iter().zip(&b.targets));
        targets.any(|(a, b)| places.get(*a).is_some_and(|place| !place.contains(b)))
    };
    let mut split = Vec::new();
    for change in changes {
        let DiffOp::Equal { mut old_index, mut new_index, .. } = change else {
            split.push(change);
            continue;
        };
        let end = (change.old_range().end, change.new_range().end);
        for (a, b) in
            change.old_range().zip(change.new_range()).filter(leads_elsewhere).chain([end])
        {
            split.extend((a > old_index).then(|| DiffOp::Equal {
                old_index,
                new_index,
                len: a.saturating_sub(old_index),
            }));
            split.extend(((a, b) != end).then_some(DiffOp::Replace {
                old_index: a,
                old_len: 1,
                new_index: b,
                new_len: 1,
            }));
            (old_index, new_index) = (a.saturating_add(1), b.saturating_add(1));
        }
    }
    split
}

/// The hunks in which two programs differ. It is empty if they do not.
pub fn diff(old: &dyn Explained, new: &dyn Explained) -> Hunks {
    let mut order = Vec::new();
    let (old, new) = (lines(old, &mut order), lines(new, &mut order));
    let mut numbers = HashMap::default();
    let [old_keys, new_keys] = [&old, &new].map(|lines| {
        let number = |key| {
            let next = numbers.len();
            *numbers.entry(key).or_insert(next)
        };
        lines.iter().map(|line| line.key.as_str()).map(number).collect::<Vec<_>>()
    });
    let changes = with_retargeted(aligned(&old_keys, &new_keys), &old, &new);
    Hunks::of(changes, [&old, &new], |line| (&line.scope, Some(line.offset), &line.text))
}

/// The hunks in which two lists of lines differ. `split` gives the scope and the text of one, and
/// `key` what counts of it.
pub fn diff_lines<'a, T, K: Hash + Ord>(
    sides: [&'a [T]; 2],
    key: impl Fn(&'a T) -> K,
    split: fn(&T) -> (&str, &str),
) -> Hunks {
    let [old, new] = sides.map(|all| all.iter().map(&key).collect::<Vec<_>>());
    Hunks::of(aligned(&old, &new), sides, |line| {
        let (scope, text) = split(line);
        (scope, None, text)
    })
}

/// The same for two texts, whose lines each follow their scope.
pub fn diff_texts(old: &[(String, String)], new: &[(String, String)]) -> Hunks {
    diff_lines([old, new], |(_, line)| line, |(scope, line)| (scope, line))
}

fn aligned<K: Hash + Ord>(old: &[K], new: &[K]) -> Vec<DiffOp> {
    let deadline = Instant::now().checked_add(PATIENCE);
    similar::capture_diff_slices_deadline(Algorithm::Myers, old, new, deadline)
}

/// The records of a program as lines with no offsets, in the order of the program.
pub fn records(binary: &dyn Explained) -> impl Iterator<Item = String> {
    lines(binary, &mut Vec::new()).into_iter().map(|line| line.text)
}
