//! XML as a strict reader takes it, with a position for everything, and going on after a mistake.

mod declaration;
mod element;
pub mod escape;
mod faults;
mod reader;
pub(super) mod references;

use binspect_core::{DiagnosticExt, Report, ReportExt, codes};

pub(super) use self::declaration::declared_encoding;
pub(super) use self::element::{Attribute, Element, Node, QualifiedName};
pub(super) use self::faults::{too_deep, unknown_prefix};
pub(super) use self::reader::{is_blank, read};

/// What keeps `text` from being well-formed XML under a `UIX` tag.
pub(super) fn check_form(text: &str) -> Report {
    let mut report = Report::default();
    if let Some(root) = read(text, &mut report).root.filter(|root| root.name.local != "UIX") {
        let diagnostic = codes::SYNTAX.says("the outermost tag must be `UIX`");
        report.add(diagnostic.advising("put the definitions inside <UIX>").at(root.name.span));
    }
    report.sorted()
}
