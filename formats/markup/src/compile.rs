//! The steps of the compiler in a row.

use binspect_core::{Report, ReportExt};
use binspect_iris::{Interface, World, syntax};
use binspect_uix::{Document, Environment};

use super::bind::{self, Bound};
use super::emit;

/// Parses and binds `text`, in the world that `surround` makes for it.
pub(super) fn bound<'w>(
    text: &str,
    name: Option<&str>,
    surround: impl FnOnce(Interface) -> World<'w>,
) -> Bound {
    let mut report = Report::default();
    let interface = Interface::of_source(syntax::parse(text, &mut report), name);
    bind::file(&surround(interface), report)
}

pub(super) fn bound_at(text: &str, environment: &Environment) -> Bound {
    let mut bound = bound(text, environment.name.as_deref(), |interface| {
        environment.world_around(interface.into())
    });
    bound.report.extend(std::mem::take(&mut bound.faulty_imports));
    Bound { report: bound.report.sorted(), ..bound }
}

/// All that is wrong with the markup `text`, which lies at `site`.
pub fn check(text: &str, environment: &Environment) -> Report {
    bound_at(text, environment).report
}

/// The program of `text`, and the warnings about it.
pub fn compile(text: &str, environment: &Environment) -> Result<(Document, Report), Report> {
    let Bound { file, mut report, obstacle, .. } = bound_at(text, environment);
    if report.has_errors() {
        return Err(report);
    }
    match obstacle.map_or_else(|| emit::document(&file, text), Err) {
        Ok(document) => Ok((document, report)),
        Err(fault) => {
            report.add(fault);
            Err(report.sorted())
        }
    }
}
