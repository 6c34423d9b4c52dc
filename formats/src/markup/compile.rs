//! The steps of the compiler in a row.

use super::bind::{self, Bound};
use super::emit;
use crate::diagnostic::Report;
use crate::iris::{Interface, syntax};
use crate::uix::{Document, Site};

fn bound(text: &str, site: &Site) -> Bound {
    let mut report = Report::default();
    let interface = Interface::of_source(syntax::parse(text, &mut report), site.name.as_deref());
    bind::file(&site.world_around(interface.into()), report)
}

/// All that is wrong with the markup `text`, which lies at `site`.
pub(crate) fn check(text: &str, site: &Site) -> Report {
    bound(text, site).report
}

/// The program of `text`, and the warnings about it.
pub(crate) fn compile(text: &str, site: &Site) -> Result<(Document, Report), Report> {
    let Bound { file, mut report, obstacle } = bound(text, site);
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
