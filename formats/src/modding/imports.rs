//! Finds the imports that a folder of files may satisfy, and an installation never does.

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Shown};
use binspect_iris::uri;
use foldhash::HashSet;
use nom::Offset as _;

use super::codes::UNREACHABLE;
use super::made::Made;
use super::outcome::Findings;
use super::stage::{Linked, Stage};
use crate::Markup;
use crate::installation::Modules;

/// How the names of the assemblies start that come with Windows.
const FRAMEWORK: [&str; 6] =
    ["mscorlib", "system", "microsoft.", "presentation", "windows", "accessibility"];

/// The module or the assembly that a URI imports from.
fn source(uri: &str) -> Option<&str> {
    uri::namespace(uri).map(|(assembly, _)| assembly).or_else(|| uri::written_module(uri))
}

/// The errors in the imports of `resources`. What the installation has always imported is not their
/// fault: a copy of it may well lack a DLL.
pub(super) fn unreachable(
    draft: &Stage<'_>,
    resources: &[Made<'_>],
    old_imports: &HashSet<String>,
) -> Vec<Findings> {
    let old_sources: HashSet<_> =
        old_imports.iter().filter_map(|it| source(it)).map(uri::fold_module).collect();
    let findings = |made: &Made<'_>| {
        let (linked, mut report) = (draft.linked(&made.dll.module), Report::default());
        let markup = made.is_markup().then(|| Markup::decode(&made.bytes).ok()).flatten();
        let imports = linked.summary(&made.program()).into_iter().flat_map(|it| it.imports);
        for uri in imports.filter(|it| !old_imports.contains(&uri::fold(it))) {
            let Some(fault) = fault(&linked, &uri, &old_sources) else { continue };
            let text = markup.as_ref().map_or("", Markup::text);
            let written =
                text.split(['"', '\'']).find(|it| *it == uri).filter(|_| !report.is_full());
            report.add(match written {
                Some(written) => fault.at(text.offset(written).span(uri.len())),
                None => fault,
            });
        }
        made.findings(markup.is_some(), report)
    };
    resources.iter().filter(|it| it.is_changed() && it.is_program()).map(findings).collect()
}

fn fault(linked: &Linked, uri: &str, old_sources: &HashSet<String>) -> Option<Diagnostic> {
    if uri::is_file(uri) {
        let packed = format!("res://{}!{}", linked.module.name(), uri::file_name(uri));
        let diagnostic = UNREACHABLE.says(format!("in a DLL, Iris does not find {}", Shown(uri)));
        return Some(
            diagnostic.advising(format!(
                "put that file into the mod, and import it as {}",
                Shown(&packed)
            )),
        );
    }
    let (name, folded) = source(uri).map(|it| (it, uri::fold_module(it)))?;
    let is_framework = uri::is_assembly(uri) && FRAMEWORK.iter().any(|it| folded.starts_with(it));
    let is_known =
        is_framework || old_sources.contains(&folded) || linked.installation.find(name).is_some();
    (linked.is_whole && !is_known)
        .then(|| linked.no_module(UNREACHABLE, name).originating(uri::fold(uri)))
}
