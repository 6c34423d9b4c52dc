//! Makes one resource of what several mods do to it.

use std::collections::hash_map::Entry;

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Shown};
use binspect_markup::patch::{Conflict, merge, with_comments_of};
use foldhash::HashMap;

use super::codes::CONFLICT;
use super::file::File;
use super::made::{Made, MadeFrom};
use super::outcome::{Findings, StepResult, Subject};
use super::stage::{Stage, insertion};
use super::views::Views;

/// The start of a message about two files of two mods.
pub(super) fn both(first: &File, second: &File) -> String {
    format!("the mods {} and {}", Shown(&first.mod_name), Shown(&second.mod_name))
}

/// `parts` with each resource once, or else the conflicts.
pub(super) fn resources<'a>(before: &Stage<'a>, parts: Vec<Made<'a>>) -> StepResult<Vec<Made<'a>>> {
    let (mut groups, mut positions) = (Vec::<Vec<usize>>::new(), HashMap::default());
    for (at, part) in parts.iter().enumerate() {
        let position = *positions.entry((part.dll.name(), &part.placement)).or_insert(groups.len());
        match groups.get_mut(position) {
            Some(group) => group.push(at),
            None => groups.push(vec![at]),
        }
    }
    let mut combiner = Combiner { before, parts: &parts, alone: HashMap::default() };
    let (mut choices, mut conflicts) = (Vec::new(), Vec::new());
    for group in &groups {
        match combiner.choose(group) {
            Ok(choice) => choices.push(choice),
            Err(findings) => conflicts.extend(findings),
        }
    }
    if !conflicts.is_empty() {
        return Err(conflicts);
    }
    let mut parts: Vec<_> = parts.into_iter().map(Some).collect();
    let chosen = |Choice { part, merged, files }| {
        let part = Made { files, ..parts.get_mut(part)?.take()? };
        Some(match merged {
            Some(text) => Made { bytes: text.as_bytes().into(), origin: MadeFrom::Merged, ..part },
            None => part,
        })
    };
    Ok(choices.into_iter().filter_map(chosen).collect())
}

/// What a resource becomes: one of the parts, or a text in the place of that.
struct Choice<'a> {
    part: usize,
    merged: Option<String>,
    files: Vec<&'a File>,
}

struct Combiner<'c, 'a> {
    before: &'c Stage<'a>,
    parts: &'c [Made<'a>],
    /// The installation with just one mod, whose files may need each other to be understood.
    alone: HashMap<&'a str, Stage<'a>>,
}

/// One mod's form of a resource.
#[derive(Clone, Copy)]
struct ModVersion<'c, 'a> {
    position: usize,
    made: &'c Made<'a>,
    file: &'a File,
}

impl<'c, 'a> Combiner<'c, 'a> {
    fn choose(&mut self, group: &[usize]) -> StepResult<Choice<'a>> {
        let parts = self.parts;
        let version = |&position: &usize| {
            let made = parts.get(position)?;
            Some(ModVersion { position, made, file: made.files.first()? })
        };
        let mut versions: Vec<_> = group.iter().filter_map(version).collect();
        if versions.iter().any(|it| it.made.is_changed()) {
            versions.retain(|it| it.made.is_changed());
        }
        let different = versions.first().and_then(|first| {
            Some((*first, *versions.iter().find(|it| it.made.bytes != first.made.bytes)?))
        });
        let Some((first, second)) = different else { return Ok(first_of(&versions)) };
        let Some(original) = first.made.original().filter(|it| it.is_program()) else {
            let message = format!(
                "{} give {} different contents",
                both(first.file, second.file),
                Shown(&first.made.name())
            );
            let diagnostic =
                CONFLICT.says(message).advising("remove that file from one of the two");
            return Err(vec![second.file.findings(false, diagnostic.into())]);
        };
        let unmerged = |file: &File, cause: Diagnostic| {
            let message =
                format!("{} cannot be merged: {}", both(first.file, second.file), cause.message());
            vec![file.findings(false, cause.saying(message).into())]
        };
        let (name, module) = (&original.name, &first.made.dll.module);
        let base = Views::of(&self.before.linked(module), name, &original.bytes)
            .map_err(|it| unmerged(second.file, it))?;
        let mut views = Vec::new();
        for ModVersion { made, file, .. } in &versions {
            let linked = self.alone(&file.mod_name)?.linked(module);
            let failure = |cause| match linked.check(name, &made.bytes) {
                faults if made.is_markup() && faults.has_errors() => {
                    vec![made.findings(true, faults)]
                }
                _ => unmerged(file, cause),
            };
            views.push(Views::of(&linked, name, &made.bytes).map_err(failure)?);
        }
        merged(&base, &versions, &views)
    }

    fn alone(&mut self, mod_name: &'a str) -> StepResult<&Stage<'a>> {
        let is_own = |part: &&Made<'_>| part.files.iter().any(|it| it.mod_name == mod_name);
        Ok(match self.alone.entry(mod_name) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(placement) => {
                placement.insert(self.before.with(self.parts.iter().filter(is_own).map(insertion))?)
            }
        })
    }
}

fn first_of<'a>(versions: &[ModVersion<'_, 'a>]) -> Choice<'a> {
    let (part, files) =
        (versions.first().map_or(0, |it| it.position), versions.iter().map(|it| it.file));
    Choice { part, merged: None, files: files.collect() }
}

fn merged<'a>(
    base: &Views,
    versions: &[ModVersion<'_, 'a>],
    views: &[Views],
) -> StepResult<Choice<'a>> {
    let base = base.base_of(views);
    let nearest = versions.iter().zip(views).map(|pair @ (_, views)| (pair, views.nearest(base)));
    let (changed, flats): (Vec<_>, Vec<_>) = nearest
        .filter(|(_, (distance, _))| *distance > 0)
        .map(|((it, views), (_, view))| {
            (*it, with_comments_of(view.flat.clone(), &views.own.flat, &base.flat))
        })
        .unzip();
    let [first, _, ..] = changed.as_slice() else {
        return Ok(first_of(if changed.is_empty() { versions } else { &changed }));
    };
    let name = first.made.name();
    let conflicts = match merge(&base.flat, &Vec::from_iter(&flats)) {
        Ok((_, text)) => return Ok(Choice { merged: Some(text), ..first_of(&changed) }),
        Err(conflicts) => conflicts.into_iter().map(|it| told(&it, &changed, &name)),
    };
    let mut report = Report::default();
    report.extend(conflicts);
    let subject = Subject::Markup { module: first.made.dll.name().into(), name, files: Vec::new() };
    let bytes = base.text.as_bytes().into();
    Err(vec![Findings { subject, bytes, is_in_text: true, report: report.sorted() }])
}

fn told(conflict: &Conflict, all: &[ModVersion<'_, '_>], name: &str) -> Diagnostic {
    let mut versions = conflict.versions;
    versions.sort_unstable();
    let [first, second] = versions.map(|at| all.get(at));
    let mods = first.zip(second).map(|(a, b)| both(a.file, b.file)).unwrap_or_default();
    let (name, within) = (Shown(name), conflict.within());
    CONFLICT
        .says(format!("{mods} change the same place of {name} in different ways{within}"))
        .at(conflict.offset.span(1))
}
