//! Finds the faults that a mod brings into the UIX of a DLL.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::HashMap;

use super::codes::NOT_A_TABLE;
use super::file::{File, Made};
use super::linked::{Linked, is_markup, not_uix};
use super::outcome::{Change, Findings, Subject};
use super::package::{Member, Package};
use super::references;
use crate::api::Format;
use crate::diagnostic::Report;
use crate::pe::Contents;

/// A resource of the new DLL that is UIX, or replaces UIX.
struct Resource<'a> {
    member: &'a Member,
    /// What the old DLL has in its place.
    original: Option<&'a Member>,
    source: Option<Source<'a>>,
}

/// The file of the mod that a resource is made from.
#[derive(Clone, Copy)]
struct Source<'a> {
    position: usize,
    file: &'a File,
    made: &'a Made<'a>,
}

/// What is wrong with the UIX of the DLL `packed`, and was not with that of `before`.
pub(super) fn new_faults(
    before: &Linked,
    packed: &[u8],
    files: &[File],
    made: &[Made<'_>],
) -> Vec<Findings> {
    let after = before.with(Package::new(&Contents::read(packed).resources));
    let old_members = before.module.package.members().iter();
    let originals: HashMap<_, _> = old_members.filter_map(|old| Some((old.key()?, old))).collect();
    let mut sources = HashMap::default();
    for (position, (file, made)) in files.iter().zip(made).enumerate() {
        if let Some((key, _)) = made.resources.first() {
            sources.insert(key, Source { position, file, made });
        }
    }
    let resources = after.module.package.members().iter().filter_map(|member| {
        let key = member.key()?;
        let (original, source) = (originals.get(key).copied(), sources.get(key).copied());
        let is_uix = member.is_uix() || original.is_some_and(Member::is_uix);
        is_uix.then_some(Resource { member, original, source })
    });
    // Only when all have been read is it known which of them are used as tables.
    let checked: Vec<_> = resources.map(|one| (after.check(one.member), one)).collect();
    // An unedited listing has the faults of its original, which may be in the shared table.
    let dangled = LazyCell::new(|| {
        let programs = before.module.package.members().iter().filter(|old| old.is_uix());
        programs.flat_map(|old| references::dangling(before, old)).collect::<BTreeSet<_>>()
    });
    let findings = |(report, one): (Report, Resource<'_>)| {
        let mut findings = one.findings(report, before, &after);
        if one.is_changed() {
            let names = references::dangling(&after, one.member);
            let new = names.iter().filter(|name| !dangled.contains(*name));
            findings.report.extend(new.map(|name| references::missing(&after, name)));
        }
        findings
    };
    checked.into_iter().map(findings).collect()
}

impl Resource<'_> {
    fn is_changed(&self) -> bool {
        self.source.is_some_and(|source| source.made.change != Change::None)
    }

    /// What is new in `report`, which is about its bytes, at the lines of its source if it has one.
    fn findings(&self, mut report: Report, before: &Linked, after: &Linked) -> Findings {
        let mut is_in_text = is_markup(&self.member.bytes);
        if let Some(built) = self.source.and_then(|source| source.made.built.as_ref()) {
            is_in_text = true;
            if built.draft.format != Format::Uix {
                report = not_uix(built.draft.format);
            } else if !report.diagnostics().is_empty() || built.has_findings {
                report = built.check(&after.options(&self.member.name));
            }
        }
        if let Some(original) = self.original
            && !report.diagnostics().is_empty()
        {
            report = report.beyond(&before.check(original));
        }
        if self.is_changed() && after.is_false_table(self.member) && !report.has_errors() {
            let message = "other files share this resource as their data table, and this is none";
            report.add(NOT_A_TABLE.says(message));
        }
        let report = report.without_notes();
        match self.source {
            Some(source) => source.file.findings(source.position, is_in_text, report),
            None => Findings {
                subject: Subject::Resource(self.member.name.clone()),
                bytes: Arc::clone(&self.member.bytes),
                is_in_text,
                report,
            },
        }
    }
}
