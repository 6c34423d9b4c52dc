//! Compiles the markup of mods, and that of the compiled files which must follow it.

use binspect_core::ReportExt;
use binspect_markup::IRIS_DIFFERS;
use foldhash::HashMap;

use super::file::Placement;
use super::made::{Made, MadeFrom};
use super::origins::by_origin;
use super::outcome::{Findings, StepResult};
use super::stage::Stage;
use super::target::Target;
use super::uix_file::UixFile;
use crate::{Built, Markup};

/// Compiles what is markup among `resources` and not compiled yet, against the files of `draft`.
/// It gives the warnings, unless there are errors.
pub(super) fn compile(draft: &Stage<'_>, resources: &mut [Made<'_>]) -> StepResult<Vec<Findings>> {
    let waiting: Vec<_> =
        resources.iter_mut().filter(|it| it.is_markup() && it.compiled.is_none()).collect();
    let programs: Vec<_> = waiting.iter().map(|it| it.program()).collect();
    let results = UixFile::in_parallel(
        &programs,
        |it| it,
        |UixFile { module, name, bytes }| {
            Markup::decode(bytes).and_then(|it| it.compile(&draft.linked(module).options(name)))
        },
    );
    let (mut findings, mut followers) = (Vec::new(), Vec::new());
    for (made, result) in waiting.into_iter().zip(results) {
        let report = match result {
            Ok(Built { bytes, mut report, .. }) => {
                made.compiled = Some(bytes.into());
                report.regrade(IRIS_DIFFERS, None);
                report
            }
            Err(report) => report,
        };
        match made.origin {
            // The modder cannot mend their warnings, and one cause can break them all.
            MadeFrom::Decompiled if !report.has_errors() => {}
            MadeFrom::Decompiled => followers.push((made.name(), made.findings(true, report))),
            _ => findings.push(made.findings(true, report)),
        }
    }
    findings.extend(by_origin(followers));
    if findings.iter().any(|it| it.report.has_errors()) { Err(findings) } else { Ok(findings) }
}

/// Lets markup take the place of compiled files of the target, whether or not a mod has brought those.
pub(super) fn add_followers<'a>(
    target: &'a Target,
    followers: &[(&UixFile, impl AsRef<str>)],
    resources: &mut Vec<Made<'a>>,
) {
    let places = resources.iter().map(|it| (it.dll.name(), it.name()));
    let positions: HashMap<_, usize> = places.zip(0..).collect();
    for (UixFile { module, name, .. }, markup) in followers {
        let Some(dll) = target.dll(module.name()) else { continue };
        let bytes = markup.as_ref().as_bytes().into();
        let placement = dll.package().position(name).map(Placement::Member);
        match positions.get(&(dll.name(), name.clone())).and_then(|&it| resources.get_mut(it)) {
            Some(own) => (own.bytes, own.origin) = (bytes, MadeFrom::Decompiled),
            None => resources
                .extend(placement.map(|it| Made::new(dll, it, bytes, MadeFrom::Decompiled))),
        }
    }
}
