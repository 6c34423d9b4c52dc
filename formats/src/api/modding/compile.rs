//! Compiles the markup of mods, and with it the subclasses that its new numbers would break.

use std::sync::Arc;

use foldhash::HashSet;

use super::file::Slot;
use super::made::{Made, Origin};
use super::origins::by_origin;
use super::outcome::{Findings, Step};
use super::stage::{Stage, insertion};
use super::target::Target;
use super::verify::Checked;
use crate::api::{Binary, Built, Format, Markup};
use crate::diagnostic::Diagnostic;
use crate::markup::IRIS_DIFFERS;
use crate::uix::{RENUMBERED, is_markup};

/// Whether a file no longer agrees with the numbers of a base, so that compiling it again may mend it.
pub(super) fn is_stale(found: &Diagnostic) -> bool {
    RENUMBERED.iter().any(|code| found.is(code))
}

/// The markup that the DLLs of `target` have already, and `resources` leave as it is.
pub(super) fn other_markup<'a>(target: &'a Target, resources: &[Made<'a>]) -> Vec<Made<'a>> {
    let taken: HashSet<_> = resources.iter().map(|it| (it.dll.name(), &it.slot)).collect();
    let mut found = Vec::new();
    for dll in &target.dlls {
        for (position, member) in dll.package().members().iter().enumerate() {
            let slot = Slot::Member(position);
            if member.is_program()
                && is_markup(&member.bytes)
                && !taken.contains(&(dll.name(), &slot))
            {
                found.push(Made::new(dll, slot, Arc::clone(&member.bytes), Origin::Copied));
            }
        }
    }
    found
}

/// Compiles the markup among `resources`, each file against all the others as they were given.
pub(super) fn compile(before: &Stage<'_>, resources: &mut [Made<'_>]) -> Step<Vec<Findings>> {
    resources.iter_mut().for_each(|it| it.compiled = None);
    let draft = before.with(resources.iter().map(insertion))?;
    let (mut own, mut followers) = (Vec::new(), Vec::new());
    for made in resources.iter_mut().filter(|it| it.is_markup()) {
        let options = draft.linked(&made.dll.module).options(&made.name());
        let report = match Markup::decode(&made.bytes).and_then(|it| it.compile(&options)) {
            Ok(Built { bytes, mut report, .. }) => {
                made.compiled = Some(bytes.into());
                report.regrade(IRIS_DIFFERS, None);
                report
            }
            Err(report) => report,
        };
        match made.origin {
            // The modder cannot mend their warnings, and one cause can break them all.
            Origin::Decompiled if !report.has_errors() => {}
            Origin::Decompiled => followers.push((made.name(), made.findings(true, report))),
            _ => own.push(made.findings(true, report)),
        }
    }
    own.extend(by_origin(followers));
    Ok(own)
}

/// Adds the markup of each stale file among `checked` that is in the target, and tells whether there was one.
pub(super) fn add_followers<'a>(
    before: &Stage<'a>,
    checked: &[Checked],
    resources: &mut Vec<Made<'a>>,
) -> bool {
    let mut has_added = false;
    for one in checked.iter().filter(|it| it.findings.report.diagnostics().iter().any(is_stale)) {
        let Some(dll) = before.target.dll(&one.module) else { continue };
        let own =
            resources.iter_mut().find(|it| it.dll.name() == one.module && it.name() == one.name);
        let old = dll.package().position(&one.name).map(Slot::Member);
        let bytes =
            own.as_ref().map(|it| &it.bytes).or_else(|| Some(&old.as_ref()?.member(dll)?.bytes));
        let Some(bytes) = bytes.filter(|it| !is_markup(it)) else { continue };
        // It was compiled against the old bases, so only they tell what its numbers mean.
        let options = before.linked(&dll.module).options(&one.name);
        let source = Binary::open(bytes, Format::Uix, &options).decompile();
        let Some(source) = source.ok().filter(|it| !it.report.has_errors()) else { continue };
        let markup = source.text.as_bytes().into();
        match (own, old) {
            (Some(own), _) => (own.bytes, own.origin) = (markup, Origin::Decompiled),
            (None, Some(slot)) => resources.push(Made::new(dll, slot, markup, Origin::Decompiled)),
            (None, None) => continue,
        }
        has_added = true;
    }
    has_added
}
