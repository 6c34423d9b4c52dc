//! Finds the faults that mods bring into the UIX of their DLLs, and of the modules that import it.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::codes::{NOT_A_TABLE, UNCHECKED};
use super::made::{Made, Origin};
use super::origins::by_origin;
use super::outcome::{Findings, Subject};
use super::stage::{Linked, Stage, not_uix};
use super::{properties, references};
use crate::api::installation::{Member, Module, Modules, Package};
use crate::api::{FileKind, Format, Markup};
use crate::diagnostic::{Diagnostic, Report, Shown};
use crate::iris::uri;
use crate::uix::is_markup;

/// What is new among the findings of one file of an installation.
pub(super) struct Checked {
    pub module: String,
    pub name: String,
    /// Whether a mod has changed the file itself.
    pub is_own: bool,
    pub findings: Findings,
}

impl Checked {
    pub fn keeping(self, change: impl FnMut(Diagnostic) -> Option<Diagnostic>) -> Self {
        let report = self.findings.report.filter_map(change);
        Self { findings: Findings { report, ..self.findings }, ..self }
    }
}

/// The findings of the changed files, and then one for each cause that breaks others.
pub(super) fn told(after: &Stage<'_>, checked: Vec<Checked>) -> Vec<Findings> {
    let (own, others): (Vec<_>, Vec<_>) = checked.into_iter().partition(|it| it.is_own);
    let named = |Checked { module, name, findings, .. }| match after.packed.as_slice() {
        [(only, _)] if *only == module => (name, findings),
        _ => (format!("{module}!{name}"), findings),
    };
    own.into_iter()
        .map(|it| it.findings)
        .chain(by_origin(others.into_iter().map(named).collect()))
        .collect()
}

/// What is wrong with the UIX of the installation `after`, and was not with that of `before`.
pub(super) fn new_faults([before, after]: [&Stage<'_>; 2], made: &[Made<'_>]) -> Vec<Checked> {
    let mut checked = Vec::new();
    for dll in before.target.dlls.iter().filter(|it| after.has_changed(it.name())) {
        let own = made.iter().filter(|it| it.dll.name() == dll.name());
        checked
            .extend(in_changed([before, after].map(|it| it.linked(&dll.module)).each_ref(), own));
    }
    if checked.iter().any(|it| it.is_own) {
        let names = before.installation.names();
        let all: Vec<_> = names.iter().filter_map(|name| before.installation.find(name)).collect();
        for module in
            all.iter().filter(|it| !after.has_changed(it.name()) && !is_copy(it, &all, after))
        {
            checked.extend(in_importer(&before.linked(module), &after.linked(module)));
        }
    }
    checked
}

fn members(module: &Module) -> &[Member] {
    module.package().map_or(&[], Package::members)
}

/// Whether a module is a backup of another, and so is never loaded.
fn is_copy(module: &Module, all: &[Arc<Module>], after: &Stage<'_>) -> bool {
    let names: HashSet<_> =
        module.files().names().into_iter().flatten().map(|it| uri::fold(&it)).collect();
    let is_original = |other: &Arc<Module>| {
        let mut programs = members(other).iter().filter(|it| it.is_uix()).peekable();
        let is_named_after = uri::fold(module.name()).starts_with(&uri::fold(other.name()));
        other.name() != module.name()
            && (is_named_after || after.has_changed(other.name()))
            && programs.peek().is_some()
            && programs.all(|it| names.contains(&uri::fold(&it.name)))
    };
    all.iter().any(is_original)
}

/// A resource of a new DLL that is UIX, or replaces UIX.
struct Resource<'a> {
    member: &'a Member,
    /// What the old DLL has in its place.
    original: Option<&'a Member>,
    made: Option<&'a Made<'a>>,
}

fn in_changed<'a>(
    [before, after]: [&'a Linked; 2],
    made: impl Iterator<Item = &'a Made<'a>>,
) -> Vec<Checked> {
    let old_members = members(&before.module).iter();
    let originals: HashMap<_, _> = old_members.filter_map(|old| Some((old.key()?, old))).collect();
    let made: HashMap<_, _> = made.map(|it| (&it.key, it)).collect();
    let resources = members(&after.module).iter().filter_map(|member| {
        let key = member.key()?;
        let (original, made) = (originals.get(key).copied(), made.get(key).copied());
        let is_uix = [member].into_iter().chain(original).any(Member::is_program);
        is_uix.then_some(Resource { member, original, made })
    });
    // Only when all have been read is it known which of them are used as tables.
    let reports: Vec<_> =
        resources.map(|one| (after.check(&one.member.name, &one.member.bytes), one)).collect();
    // An unedited listing has the faults of its original, which may be in the shared table.
    let dangled = LazyCell::new(|| {
        let programs = members(&before.module).iter().filter(|old| old.is_uix());
        programs
            .flat_map(|old| references::dangling(before, old).into_keys())
            .collect::<BTreeSet<_>>()
    });
    let checked = |(report, one): (Report, Resource<'_>)| {
        let (mut findings, is_own) = (one.findings(report, before, after), one.is_changed());
        if is_own {
            findings.report.extend(properties::doubts([before, after], &one.member.name));
        }
        let dangling = is_own.then(|| references::dangling(after, one.member));
        for (uri, doubt) in dangling.into_iter().flatten() {
            // A dependency that is missing has an error already.
            let is_told = findings.report.diagnostics().iter().any(|it| it.origin() == uri);
            findings.report.extend((!is_told && !dangled.contains(&uri)).then_some(doubt));
        }
        Checked {
            module: after.module.name().into(),
            name: one.member.name.clone(),
            is_own,
            findings,
        }
    };
    reports.into_iter().map(checked).collect()
}

/// The note that some markup goes into the DLL with a part of it not checked.
fn unchecked(report: &Report) -> Option<Diagnostic> {
    let modules: Vec<_> = report.absent_modules().map(|it| Shown(it).to_string()).collect();
    let message = format!(
        "what this takes from {} is not checked, nor whether its compiled subclasses still fit",
        modules.join(", ")
    );
    (report.unchecked() > 0 && !modules.is_empty()).then(|| UNCHECKED.says(message))
}

fn in_importer(before: &Linked, after: &Linked) -> Vec<Checked> {
    let (files, mut found) = (after.module.files(), Vec::new());
    for (name, bytes) in files.names().iter().flatten().filter_map(|name| files.read(name)) {
        let is_in_text = Markup::is_in(&bytes);
        if !is_in_text && FileKind::by_magic(&bytes) != Some(FileKind::Binary(Format::Uix)) {
            continue;
        }
        let report = after.check(&name, &bytes);
        if report.has_errors() {
            let report = report.beyond(&before.check(&name, &bytes)).without_caveats();
            let module = after.module.name().to_owned();
            let subject = Subject::Resource { module: module.clone(), name: name.clone() };
            let findings = Findings { subject, bytes: bytes.into(), is_in_text, report };
            found.push(Checked { module, name, is_own: false, findings });
        }
    }
    found
}

impl Resource<'_> {
    fn is_changed(&self) -> bool {
        self.made.is_some_and(Made::is_changed)
    }

    /// What is new in `report`, which is about its bytes, at the lines of its source if it has one.
    fn findings(&self, mut report: Report, before: &Linked, after: &Linked) -> Findings {
        let (mut is_in_text, unchecked_note) = (is_markup(&self.member.bytes), unchecked(&report));
        if let Some(Origin::Built(built)) = self.made.map(|it| &it.origin) {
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
        // Iris loads a table only for the files that share it.
        if report.has_errors() && !self.is_changed() && after.module.is_unused_table(self.member) {
            report = Report::default();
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
        match self.made.filter(|it| it.compiled.is_none()) {
            Some(made) => made.findings(is_in_text, report),
            None => {
                let (module, name) = (after.module.name().into(), self.member.name.clone());
                let (subject, bytes) =
                    (Subject::Resource { module, name }, Arc::clone(&self.member.bytes));
                Findings { subject, bytes, is_in_text, report }
            }
        }
    }
}
