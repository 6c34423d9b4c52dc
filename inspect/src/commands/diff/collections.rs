//! Compares two folders or DLLs, entry by entry.

use std::collections::BTreeMap;
use std::io::Write;
use std::num::Saturating;
use std::path::Path;

use binspect_command::console::count;
use binspect_command::failure::{Outcome, Status};
use binspect_command::input::is_dll;
use binspect_command::parallel::in_order;
use binspect_command::paths::shown;
use binspect_formats::FileKind;
use binspect_formats::installation::Package;
use binspect_formats::uix::DataTable;
use binspect_pe::has_same_code;
use binspect_view::diagnostics::{Finding, has_errors};
use binspect_view::json_line;
use serde_json::json;

use super::{Args, markup, pair, resources};
use crate::context::Context;
use crate::input::{Entry, Input, inside_path};

/// The entry of one name on the old and on the new side.
type Sides = [Option<Entry>; 2];

enum Change {
    None,
    Added(String),
    Removed(String),
    Changed(String),
    /// No difference shows, and one side has errors.
    Damaged,
}

/// The entries of both sides by their names, in any letter case.
fn matched(context: &Context, paths: [&Path; 2], status: &mut Status) -> Vec<Sides> {
    let mut all = BTreeMap::<_, Sides>::new();
    for (side, path) in paths.into_iter().enumerate() {
        let mut entries = context.workspace.entries(path);
        // A folder has no place for the version and the like.
        if let Some(set) = (!paths.iter().any(|path| path.is_dir()))
            .then(|| context.workspace.dll(path).0)
            .flatten()
        {
            let members = set.package().into_iter().flat_map(Package::members);
            entries.extend(
                members
                    .filter(|member| !member.is_file())
                    .map(|member| Ok(Entry::member(path, member))),
            );
        }
        let mut seen = BTreeMap::<_, Saturating<usize>>::new();
        for entry in entries {
            match entry {
                Err(failure) => *status = context.console.fail(&failure).max(*status),
                Ok(entry) => {
                    let name = entry.name.to_string_lossy().to_lowercase();
                    let namesakes = seen.entry(name.clone()).or_default();
                    *namesakes += 1;
                    all.entry((name, *namesakes))
                        .or_default()
                        .iter_mut()
                        .skip(side)
                        .take(1)
                        .for_each(|slot| *slot = Some(entry.clone()));
                }
            }
        }
    }
    all.into_values().flat_map(|sides| opened(context, sides, status)).collect()
}

/// The resources of two files if they are DLLs that differ, and those themselves if their code does.
fn opened(context: &Context, sides: Sides, status: &mut Status) -> Vec<Sides> {
    let [Some(a), Some(b)] = &sides else { return vec![sides] };
    let read = |it: &Entry| is_dll(&it.path).then(|| it.read(context.io().max_size).ok())?;
    let Some((old, new)) = read(a).zip(read(b)).filter(|(old, new)| **old != **new) else {
        return vec![sides];
    };
    let mut members = matched(context, [&a.path, &b.path], status);
    for entry in members.iter_mut().flatten().flatten() {
        entry.name = inside_path(&b.name, &entry.file_name());
    }
    if !has_same_code(&old, &new) {
        members.insert(0, sides);
    }
    members
}

fn is_changed_table(context: &Context, sides: &Sides) -> bool {
    let [Some(a), Some(b)] = sides else { return false };
    let read = |entry: &Entry| entry.read(context.io().max_size).ok();
    FileKind::by_magic(&b.start()).is_some()
        && read(a).zip(read(b)).is_some_and(|(a, b)| *a != *b && DataTable::parse(&b).is_ok())
}

/// The line that says of an entry that it differs, by its size on either side.
fn heading(
    args: &Args,
    entry: &Entry,
    [old_size, new_size]: [Option<u64>; 2],
    pixels: Option<[[usize; 2]; 2]>,
) -> String {
    let name = shown(&entry.name);
    let (change, mut sizes) = match (old_size, new_size) {
        (Some(old), Some(new)) => ("changed", format!("{old} to {}", count(new, "byte"))),
        (Some(old), None) => ("removed", count(old, "byte")),
        (None, new) => ("added", count(new.unwrap_or_default(), "byte")),
    };
    let mut line = json!({
        "kind": "entry", "name": name, "change": change, "old_size": old_size, "new_size": new_size,
    });
    if let Some(([old @ [old_width, old_height], new @ [width, height]], line)) =
        pixels.zip(line.as_object_mut())
    {
        line.extend([("old_pixels".into(), json!(old)), ("new_pixels".into(), json!(new))]);
        sizes += &format!("; {old_width}x{old_height} to {width}x{height} pixels");
    }
    if args.json { json_line(&line) } else { format!("{change} {name} ({sizes})\n") }
}

/// How an entry has changed, and the errors that it has on either side.
fn change(
    args: &Args,
    context: &Context,
    sides: Sides,
    has_new_table: bool,
) -> Outcome<(Change, Vec<Finding>)> {
    let (mut a, mut b) = match sides {
        [Some(a), Some(b)] => (context.open(a)?, context.open(b)?),
        [Some(a), None] => {
            return Ok((
                Change::Removed(heading(args, &a, [Some(a.size()), None], None)),
                Vec::new(),
            ));
        }
        [None, b] => {
            return Ok((
                b.map_or(Change::None, |b| {
                    Change::Added(heading(args, &b, [None, Some(b.size())], None))
                }),
                Vec::new(),
            ));
        }
    };
    let is_same = *a.bytes == *b.bytes;
    let sizes = [&a, &b].map(|side| Some(side.bytes.len() as u64));
    let heading = heading(args, &b.entry, sizes, resources::pixels([&a, &b]));
    let is_uix = |it: &Input| markup::is_uix(it) && !DataTable::is_all_of(&it.bytes);
    if args.markup && (!is_same || has_new_table) && is_uix(&a) && is_uix(&b) {
        let (hunks, findings) = markup::compare(&mut a, &mut b)?;
        let change = match (hunks.is_empty(), has_errors(&findings)) {
            (true, false) => Change::None,
            (true, true) => Change::Damaged,
            (false, _) => {
                Change::Changed(heading + &pair::written(&hunks, [&a, &b], args, context))
            }
        };
        return Ok((change, findings));
    }
    if args.program
        && !is_same
        && [&a, &b].iter().all(|it| it.is_markup || it.is_program())
        && let Err(failure) = pair::compile(&mut a, &b).and_then(|()| pair::compile(&mut b, &a))
    {
        return Ok((Change::Changed(heading), failure.findings));
    }
    if let Some(hunks) = (!is_same).then(|| resources::strings(context, [&a, &b])).flatten() {
        let changes = pair::written(&hunks, [&a, &b], args, context);
        return Ok((
            if hunks.is_empty() { Change::None } else { Change::Changed(heading + &changes) },
            Vec::new(),
        ));
    }
    // With another table, the same bytes can be another program.
    if (!is_same || has_new_table) && [&a, &b].iter().all(|input| input.is_program()) {
        let pair = pair::compare(args, context, a, b)?;
        let change = match (pair.changes.is_empty(), pair.has_errors) {
            (true, false) => Change::None,
            (true, true) => Change::Damaged,
            (false, _) => Change::Changed(heading + &pair.changes),
        };
        // Stray bytes are no change to the program, and only a warning tells of them.
        let is_telling = pair.has_errors || (!is_same && matches!(change, Change::None));
        return Ok((change, if is_telling { pair.findings } else { Vec::new() }));
    }
    let mut findings = damage(&b);
    if !is_same {
        findings.splice(..0, damage(&a));
        return Ok((Change::Changed(heading), findings));
    }
    Ok((if findings.is_empty() { Change::None } else { Change::Damaged }, findings))
}

/// What is wrong with a file that should be a program, if it does not even decode.
fn damage(input: &Input) -> Vec<Finding> {
    let is_named_so =
        matches!(FileKind::by_extension(&input.entry.name), Some(FileKind::Binary(_)));
    match input.binary() {
        Ok(binary) if binary.report().is_broken() => input.origin().findings(binary.report()),
        Err(failure) if is_named_so && input.bytes.is_empty() => failure.findings,
        _ => Vec::new(),
    }
}

pub(super) fn compare(args: &Args, context: &Context, a: &Path, b: &Path) -> Outcome {
    let (console, mut status) = (context.console, Status::Fine);
    let all = matched(context, [a, b], &mut status);
    let has_new_table = all.iter().any(|sides| is_changed_table(context, sides));
    let [mut added, mut removed, mut changed, mut same, mut damaged] = [Saturating(0_usize); 5];
    in_order(all, |_| 0, &|sides| change(args, context, sides, has_new_table), &mut |change| {
        let (change, findings) = change.unwrap_or_else(|failure| {
            status = status.max(failure.status);
            (Change::Damaged, failure.findings)
        });
        console.report(&findings);
        status = status.max(Status::rejected_if(!matches!(change, Change::None)));
        let (counter, text) = match change {
            Change::None => (&mut same, String::new()),
            Change::Added(text) => (&mut added, text),
            Change::Removed(text) => (&mut removed, text),
            Change::Changed(text) => (&mut changed, text),
            Change::Damaged => (&mut damaged, String::new()),
        };
        *counter += 1;
        console.print(|out| out.write_all(text.as_bytes()))
    })?;
    let damaged = if damaged.0 > 0 { format!(", {damaged} with errors") } else { String::new() };
    console.say(&format!(
        "{added} added, {removed} removed, {changed} changed, {same} the same{damaged}\n"
    ));
    let read = |dll: &Path| Entry::file(dll).read(context.io().max_size).ok();
    if status == Status::Fine && read(a).zip(read(b)).is_some_and(|(a, b)| *a != *b) {
        console.say("the files differ all the same, in their layout or outside the resources\n");
    }
    Ok(status)
}
