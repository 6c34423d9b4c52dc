//! Finds the faults that mods bring into the UIX of their DLLs, and of the modules that import it.

use std::sync::Arc;

use binspect_core::{Diagnostic, Offset, Report, ReportExt, Shown, map_pieces};
use binspect_uix::is_markup;
use foldhash::HashMap;

use super::codes::{NOT_A_TABLE, UNCHECKED};
use super::made::{Made, MadeFrom};
use super::origins::by_origin;
use super::outcome::{Findings, Subject};
use super::stage::{Linked, Stage, members, not_uix};
use super::uix_file::UixFile;
use crate::Format;
use crate::installation::Member;

/// What is new among the findings of one file of an installation.
pub(super) struct Checked {
    pub program: UixFile,
    /// Whether a mod has changed the file itself.
    pub is_own: bool,
    pub findings: Findings,
}

/// The findings of the changed files, and then one for each cause that breaks others.
pub(super) fn told(after: &Stage<'_>, checked: Vec<Checked>) -> Vec<Findings> {
    let (own, others): (Vec<_>, Vec<_>) = checked.into_iter().partition(|it| it.is_own);
    let named = |Checked { program, findings, .. }| match (after.packed.as_slice(), program.place())
    {
        ([(only, _)], (module, name)) if only == module => (name.to_owned(), findings),
        (_, (module, name)) => (format!("{module}!{name}"), findings),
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
        for module in before.modules_in_use(after).iter().filter(|it| !after.has_changed(it.name()))
        {
            checked.extend(in_importer(&before.linked(module), &after.linked(module)));
        }
    }
    checked
}

/// A resource of a new DLL that is UIX, or replaces UIX.
struct UixResource<'a> {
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
        is_uix.then_some(UixResource { member, original, made })
    });
    let resources: Vec<_> = resources.collect();
    let size = resources.iter().map(|it| it.member.bytes.len()).fold(0, usize::plus);
    // Only when all have been read is it known which of them are used as tables.
    let reports =
        map_pieces(&resources, size, |it| after.check_stored(&it.member.name, &it.member.bytes));
    let checked = |(report, one): (Report, UixResource<'_>)| {
        let (findings, is_own) = (one.findings(report, before, after), one.is_changed());
        let Member { name, bytes, .. } = one.member;
        let module = Arc::clone(&before.module);
        Checked {
            program: UixFile { module, name: name.clone(), bytes: Arc::clone(bytes) },
            is_own,
            findings,
        }
    };
    reports.into_iter().zip(resources).map(checked).collect()
}

/// The note that some markup goes into the DLL with a part of it not checked.
fn unchecked(report: &Report) -> Option<Diagnostic> {
    let modules: Vec<_> = report.absent_imports().map(|it| Shown(it).to_string()).collect();
    let message = format!("what this takes from {} is not checked", modules.join(", "));
    (report.unchecked() > 0 && !modules.is_empty()).then(|| UNCHECKED.says(message))
}

fn in_importer(before: &Linked, after: &Linked) -> Vec<Checked> {
    let checked = |program: UixFile| {
        let UixFile { name, bytes, .. } = &program;
        let report = Some(after.check(name, bytes)).filter(Report::has_errors)?;
        let findings =
            program.findings(report.beyond(&before.check(name, bytes)).without_caveats());
        Some(Checked { program, is_own: false, findings })
    };
    UixFile::all_of(&after.module).into_iter().filter_map(checked).collect()
}

impl UixResource<'_> {
    fn is_changed(&self) -> bool {
        self.made.is_some_and(Made::is_changed)
    }

    /// What is new in `report`, which is about its bytes, at the lines of its source if it has one.
    fn findings(&self, mut report: Report, before: &Linked, after: &Linked) -> Findings {
        let (mut is_in_text, unchecked_note) = (is_markup(&self.member.bytes), unchecked(&report));
        if let Some(MadeFrom::Built(built)) = self.made.map(|it| &it.origin) {
            is_in_text = true;
            if built.unchecked.format != Format::Uix {
                report = not_uix(built.unchecked.format);
            } else if !report.diagnostics().is_empty() || built.has_findings {
                report = built.check(&after.options(&self.member.name));
            }
        }
        if let Some(original) = self.original
            && !report.diagnostics().is_empty()
        {
            report = report.beyond(&before.check_stored(&original.name, &original.bytes));
        }
        // Iris loads a table only for the files that share it.
        if report.has_errors() && !self.is_changed() && after.module.is_unused_table(self.member) {
            report = Report::default();
        }
        if self.is_changed() && after.module.is_false_table(self.member) && !report.has_errors() {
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
