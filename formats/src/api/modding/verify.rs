//! Finds the faults that a mod brings into the UIX of a DLL, and of the modules that import it.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::codes::{NOT_A_TABLE, UNCHECKED};
use super::file::{File, Made};
use super::linked::{Linked, not_uix};
use super::merge::by_origin;
use super::outcome::{Change, Findings, Subject};
use super::references;
use crate::api::installation::{Member, Module, Modules, Package};
use crate::api::{FileKind, Format, Markup};
use crate::diagnostic::{Diagnostic, Report, Shown};
use crate::iris::uri;
use crate::uix::is_markup;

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

fn members(linked: &Linked) -> &[Member] {
    linked.module.package().map_or(&[], Package::members)
}

/// What is wrong with the UIX of the installation `after`, and was not with that of `before`.
pub(super) fn new_faults(
    [before, after]: [&Linked; 2],
    files: &[File],
    made: &[Made<'_>],
) -> Vec<Findings> {
    let old_members = members(before).iter();
    let originals: HashMap<_, _> = old_members.filter_map(|old| Some((old.key()?, old))).collect();
    let mut sources = HashMap::default();
    for (position, (file, made)) in files.iter().zip(made).enumerate() {
        if let Some((key, _)) = made.resources.first() {
            sources.insert(key, Source { position, file, made });
        }
    }
    let resources = members(after).iter().filter_map(|member| {
        let key = member.key()?;
        let (original, source) = (originals.get(key).copied(), sources.get(key).copied());
        let is_uix = [member].into_iter().chain(original).any(Member::is_program);
        is_uix.then_some(Resource { member, original, source })
    });
    // Only when all have been read is it known which of them are used as tables.
    let checked: Vec<_> =
        resources.map(|one| (after.check(&one.member.name, &one.member.bytes), one)).collect();
    // An unedited listing has the faults of its original, which may be in the shared table.
    let dangled = LazyCell::new(|| {
        let programs = members(before).iter().filter(|old| old.is_uix());
        programs
            .flat_map(|old| references::dangling(before, old).into_keys())
            .collect::<BTreeSet<_>>()
    });
    let (mut own, mut suffered) = (Vec::new(), Vec::new());
    for (report, one) in checked {
        let mut findings = one.findings(report, before, after);
        if !one.is_changed() {
            suffered.push((one.member.name.clone(), findings));
            continue;
        }
        for (uri, doubt) in references::dangling(after, one.member) {
            // A dependency that is missing has an error already.
            let is_told = findings.report.diagnostics().iter().any(|it| it.origin() == uri);
            findings.report.extend((!is_told && !dangled.contains(&uri)).then_some(doubt));
        }
        own.push(findings);
    }
    if !own.is_empty() {
        suffered.extend(importers(after).flat_map(|module| in_importer(&module, before, after)));
    }
    own.into_iter().chain(by_origin(suffered)).collect()
}

/// The note that some markup goes into the DLL with a part of it not checked.
fn unchecked(report: &Report) -> Option<Diagnostic> {
    let modules: Vec<_> = report.absent_modules().map(|it| Shown(it).to_string()).collect();
    let message = format!("what this takes from {} is not checked", modules.join(", "));
    (report.unchecked() > 0 && !modules.is_empty()).then(|| UNCHECKED.says(message))
}

/// The other modules of the installation.
fn importers(after: &Linked) -> impl Iterator<Item = Arc<Module>> {
    let own = uri::fold_module(after.module.name());
    let others =
        after.installation.names().into_iter().filter(move |it| uri::fold_module(it) != own);
    others.filter_map(|name| after.installation.find(&name))
}

fn in_importer(module: &Arc<Module>, before: &Linked, after: &Linked) -> Vec<(String, Findings)> {
    let (files, mut found) = (module.files(), Vec::new());
    let names = files.names().unwrap_or_default();
    let folded: HashSet<_> = names.iter().map(|name| uri::fold(name)).collect();
    let mut programs = members(before).iter().filter(|it| it.is_uix()).peekable();
    // A copy of the DLL, kept as a backup, is never loaded.
    if programs.peek().is_some() && programs.all(|it| folded.contains(&uri::fold(&it.name))) {
        return found;
    }
    let [before, after] = [before, after].map(|linked| linked.beside(module));
    for (name, bytes) in names.iter().filter_map(|name| files.read(name)) {
        let is_in_text = Markup::is_in(&bytes);
        if !is_in_text && FileKind::by_magic(&bytes) != Some(FileKind::Binary(Format::Uix)) {
            continue;
        }
        let report = after.check(&name, &bytes);
        if report.has_errors() {
            let report =
                report.beyond(&before.check(&name, &bytes)).without_notes().without_caveats();
            let user = format!("{}!{name}", module.name());
            let subject = Subject::Importer { module: module.name().to_owned(), name };
            found.push((user, Findings { subject, bytes: bytes.into(), is_in_text, report }));
        }
    }
    found
}

impl Resource<'_> {
    fn is_changed(&self) -> bool {
        self.source.is_some_and(|source| source.made.change != Change::None)
    }

    /// What is new in `report`, which is about its bytes, at the lines of its source if it has one.
    fn findings(&self, mut report: Report, before: &Linked, after: &Linked) -> Findings {
        let (mut is_in_text, unchecked_note) = (is_markup(&self.member.bytes), unchecked(&report));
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
            report = report.beyond(&before.check(&original.name, &original.bytes));
        }
        let is_false_table =
            || after.module.false_tables().iter().any(|it| it.name == self.member.name);
        if self.is_changed() && is_false_table() && !report.has_errors() {
            let message = "other files share this resource as their data table, and this is none";
            report.add(NOT_A_TABLE.says(message));
        }
        let mut report = report.without_notes();
        if self.is_changed() && is_markup(&self.member.bytes) {
            report.extend(unchecked_note);
        }
        // What has been compiled has no places in its markup, which was checked before that.
        match self.source.filter(|source| !source.made.is_compiled) {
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
