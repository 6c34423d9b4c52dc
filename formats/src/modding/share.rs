//! Turns the whole files of a mod into patches, which hold only what is the mod's own.

use binspect_core::{Diagnostic, Report, ReportExt, Shown};
use binspect_markup::patch;

use super::codes::{NO_MARKUP, WHOLE_COPY};
use super::file::{FileRole, PATCH_EXTENSION};
use super::made::Made;
use super::make;
use super::outcome::{Findings, Part, Shared};
use super::stage::{Stage, insertion};
use super::target::Target;
use super::views::Views;
use crate::installation::Member;

impl Target {
    /// Its files with a patch for each piece of markup that replaces a resource. They are taken to
    /// be those of one mod.
    pub fn make_patches(&self) -> Shared {
        let (before, texts, mut findings) = (Stage::of(self), make::texts(&self.files), Vec::new());
        let resources = make::parts(&before, &texts, &mut findings).resources;
        let mut parts = vec![Part::Copy; self.files.len()];
        match before.with(resources.iter().map(insertion)) {
            Ok(after) => {
                for made in &resources {
                    let (part, own) = shared([&before, &after], made);
                    findings.push(own);
                    let placement = made.files.first().and_then(|it| parts.get_mut(it.position));
                    placement.into_iter().for_each(|it| *it = part.clone());
                }
            }
            Err(faults) => findings.extend(faults),
        }
        findings.retain(|it| !it.report.diagnostics().is_empty());
        Shared {
            parts: findings.iter().all(|it| !it.report.has_errors()).then_some(parts),
            findings,
        }
    }
}

fn shared([before, after]: [&Stage<'_>; 2], made: &Made<'_>) -> (Part, Findings) {
    let is_patch = made.files.iter().any(|it| it.role == FileRole::Patch);
    let mut report = match made.is_markup() && made.is_changed() {
        true => after.linked(&made.dll.module).check(&made.name(), &made.bytes).without_notes(),
        false => Report::default(),
    };
    let part = match made.original().filter(|it| it.is_program()) {
        _ if is_patch || report.has_errors() => Part::Copy,
        _ if !made.is_changed() => Part::None,
        None => Part::Copy,
        Some(original) => {
            patch_of([before, after], made, original, &mut report).unwrap_or_else(|cause| {
                let message = format!(
                    "this is copied whole, with all that it has of the original: {}",
                    cause.message()
                );
                report.add(WHOLE_COPY.says(message));
                Part::Copy
            })
        }
    };
    (part, made.findings(true, report))
}

fn patch_of(
    stages: [&Stage<'_>; 2],
    made: &Made<'_>,
    original: &Member,
    report: &mut Report,
) -> Result<Part, Diagnostic> {
    if !made.is_markup() {
        return Err(NO_MARKUP.says("it is no markup"));
    }
    let (name, [before, after]) = (&original.name, stages.map(|it| it.linked(&made.dll.module)));
    let (old, new) =
        (Views::of(&before, name, &original.bytes)?, [Views::of(&after, name, &made.bytes)?]);
    let (base, [new]) = (old.base_of(&new), &new);
    report.extend(old.unchecked.clone());
    let edited =
        patch::with_comments_of(new.nearest(base).1.flat.clone(), &new.own.flat, &base.flat);
    match patch::make(name, &base.text, &base.flat, &edited) {
        Some(text) if text.is_empty() => Ok(Part::None),
        Some(text) => Ok(Part::Patch { name: format!("{name}{PATCH_EXTENSION}"), text }),
        None => Err(NO_MARKUP.says(format!("no patch of {} gives it", Shown(name)))),
    }
}
