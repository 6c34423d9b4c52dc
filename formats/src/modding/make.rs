//! Makes a resource of each file, as if its mod were the only one.

use std::borrow::Cow;

use binspect_core::{
    Diagnostic, DiagnosticExt, Report, ReportExt, Shown, codes, decode_text, limits,
};
use binspect_markup::patch::{self, Baseline, Patch};
use binspect_uix as uix;
use foldhash::HashMap;

use super::built_text::BuiltText;
use super::codes::NO_RESOURCE;
use super::content::{self, Medium};
use super::dll::Dll;
use super::file::{File, FileRole, PATCH_EXTENSION, Placement, named_in_diff, placements};
use super::made::{Made, MadeFrom};
use super::near_misses::NearMisses;
use super::outcome::Findings;
use super::stage::{Linked, Stage};
use super::target::Target;
use super::views::{View, Views};
use crate::Options;
use crate::installation::Member;

/// The text of each file that is built or applied. What is built of one refers to it.
pub(super) type Texts<'a> = Vec<Option<Result<Cow<'a, str>, Report>>>;

pub(super) fn texts(files: &[File]) -> Texts<'_> {
    files.iter().map(|it| (it.role != FileRole::Plain).then(|| decode_text(&it.bytes))).collect()
}

#[derive(Default)]
pub(super) struct MadeResources<'a> {
    pub resources: Vec<Made<'a>>,
    /// The files that have strings, with their languages.
    pub strings: Vec<(&'a File, u16)>,
    /// Whether a file has become nothing.
    pub has_gaps: bool,
}

pub(super) fn parts<'a>(
    before: &Stage<'a>,
    texts: &'a Texts<'_>,
    findings: &mut Vec<Findings>,
) -> MadeResources<'a> {
    let (files, mut parts) = (&before.target.files, MadeResources::default());
    let (mut sources, mut near_misses) = (HashMap::default(), HashMap::default());
    for ((file, placement), text) in files.iter().zip(placements(files)).zip(texts) {
        let outcome = match (
            sources.insert((&file.mod_name, file.dll.name(), placement.clone()), file),
            placement,
        ) {
            (Some(other), placement) => Err(duplicate(other, file, &placement).into()),
            (None, Placement::Strings(language)) => {
                parts.strings.push((file, language));
                continue;
            }
            (None, placement) => resource(before, file, placement, text.as_ref()),
        };
        parts.has_gaps |= outcome.is_err();
        let report = outcome.map_or_else(
            |faults| faults,
            |(made, mut report)| {
                if made.original().is_none() {
                    let (name, built_from) = file.split_name();
                    let known = near_misses
                        .entry(file.dll.name())
                        .or_insert_with(|| NearMisses::of(file.dll.package()));
                    let elsewhere = || {
                        let other = home_elsewhere(before.target, file)?;
                        let message = format!(
                            "this adds {}, and leaves the one in {} as it is",
                            Shown(name),
                            Shown(other)
                        );
                        Some(codes::MISREAD.says(message).advising(move_to(other)))
                    };
                    report
                        .extend(elsewhere().or_else(|| known.lint(name, built_from, &made.bytes)));
                }
                report.extend(content_lint(&made));
                parts.resources.push(made);
                report
            },
        );
        findings.push(file.findings(true, report));
    }
    parts
}

fn duplicate(first: &File, second: &File, placement: &Placement) -> Diagnostic {
    let what = match (placement, placement.member(&second.dll)) {
        (Placement::Strings(language), _) => format!("the strings of language {language}"),
        (_, Some(member)) => member.name.clone(),
        _ => second.split_name().0.to_owned(),
    };
    let (first, second) = (Shown(&first.name), Shown(&second.name));
    let message = format!("{first} and {second} are both sources of {what}");
    codes::DUPLICATE.says(message).advising("remove one of them from the folder")
}

fn resource<'a>(
    before: &Stage<'_>,
    file: &'a File,
    placement: Placement,
    text: Option<&'a Result<Cow<'_, str>, Report>>,
) -> Result<(Made<'a>, Report), Report> {
    let module = &before.linked(&file.dll.module);
    let (old, mut report) = (placement.member(&file.dll), Report::default());
    let text = text.map(|it| it.as_ref().map_err(Report::clone)).transpose()?;
    let (bytes, origin) = match (file.role, text) {
        (FileRole::Patch, Some(text)) => {
            let old = old
                .filter(|it| it.is_program())
                .ok_or_else(|| no_resource(before.target, file, old))?;
            let patched;
            (patched, report) = patched_text(module, old, text)?;
            (
                patched.map_or_else(|| old.bytes.clone(), |it| it.as_bytes().into()),
                MadeFrom::Patched,
            )
        }
        (_, Some(text)) => {
            let build = |options: &Options| BuiltText::build(&file.name, text, old, options);
            // The mod may bring another shared table, so the old one need not fit.
            let built = build(&module.options(file.split_name().0))
                .or_else(|faults| build(&Options::default()).map_err(|_| faults))?;
            (built.unchecked.output.bytes.as_slice().into(), MadeFrom::Built(built.into()))
        }
        (_, None) => (file.bytes.clone(), MadeFrom::Copied),
    };
    Ok((Made { files: vec![file], ..Made::new(&file.dll, placement, bytes, origin) }, report))
}

/// The other DLL of the target that has a resource of the file's name.
fn home_elsewhere<'t>(target: &'t Target, file: &File) -> Option<&'t str> {
    let others = target.dlls.iter().filter(|it| it.name() != file.dll.name());
    let owners = others.filter(|it| it.package().find(file.split_name().0).is_some());
    // A backup of a DLL has a longer name.
    owners.map(Dll::name).min_by_key(|it| it.len())
}

fn move_to(dll: &str) -> String {
    format!("to change that, move the file into {}", Shown(&format!("{dll}/")))
}

fn no_resource(target: &Target, file: &File, found: Option<&Member>) -> Diagnostic {
    let (name, _) = file.split_name();
    if found.is_some() {
        let diagnostic =
            NO_RESOURCE.says(format!("{} is no UIX, so it cannot be patched", Shown(name)));
        return diagnostic.advising("put the whole new file in the mod");
    }
    let diagnostic = NO_RESOURCE.says(format!(
        "{} has no resource {} to patch",
        Shown(file.dll.name()),
        Shown(name)
    ));
    if let Some(other) = home_elsewhere(target, file) {
        return diagnostic.advising(format!("{} has one; {}", Shown(other), move_to(other)));
    }
    // Each guess is a pass over the whole DLL.
    let guess = || file.dll.package().nearest(name);
    let guess = || (file.position < limits::DIAGNOSTICS).then(guess)?;
    match named_in_diff(&file.dll, &file.bytes).or_else(guess) {
        Some(near) => diagnostic.advising(format!(
            "did you mean {}?",
            Shown(&format!("{}{PATCH_EXTENSION}", near.name))
        )),
        None => diagnostic,
    }
}

/// The markup of `old` with the patch `text`, unless it has all of that already.
fn patched_text(
    module: &Linked,
    old: &Member,
    text: &str,
) -> Result<(Option<String>, Report), Report> {
    let (patch, views) = (Patch::read(text)?, Views::of(module, &old.name, &old.bytes)?);
    // What a mod has compiled has tables of its own.
    let state = if uix::shares_table(&old.bytes) { Baseline::Pristine } else { Baseline::Unknown };
    let attempt = |View { text, flat }: &View| {
        let patched = patch::apply(&patch, text, flat, state)?;
        let is_new = patch::distance(flat, &patched.file) > 0;
        Ok::<_, Report>((is_new.then_some(patched.text), patched.report))
    };
    // An earlier mod may have written the same program in another way.
    let mut outcome = attempt(&views.own).or_else(|faults| match views.usual() {
        Some(usual) => attempt(usual).map_err(|_| faults),
        None => Err(faults),
    });
    let (Ok((_, report)) | Err(report)) = &mut outcome;
    report.extend(views.unchecked.clone());
    outcome
}

/// The doubt about what a file holds. UIX is checked later.
fn content_lint(made: &Made<'_>) -> Option<Diagnostic> {
    let (name, old) = (made.files.first()?.split_name().0, made.original());
    if !made.is_changed()
        || old.is_some_and(Member::is_uix)
        || Medium::by_name(name) == Some(Medium::Uix)
    {
        return None;
    }
    content::lint(name, old.map(|old| &*old.bytes), &made.bytes)
}
