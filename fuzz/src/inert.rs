//! Whether what binspect shows could act on a terminal.

use binspect_core::is_hidden;
use binspect_formats::Report;
use binspect_view::{self as view, Palette};

/// Nothing in `text` acts on a terminal.
pub(crate) fn assert_inert(text: &str) {
    assert_eq!(text.chars().find(|&c| c != '\n' && is_hidden(c)), None, "{text}");
}

/// Renders each diagnostic of a text or binary in every form.
pub(crate) fn all_diagnostics(bytes: &[u8], text: Option<&str>, report: &Report) -> String {
    let origin = text.map_or(view::diagnostics::Origin::Bytes { name: "", bytes }, |text| {
        view::diagnostics::Origin::Text { name: "", text }
    });
    origin
        .findings(report)
        .iter()
        .map(|finding| finding.render(Palette::new(false)) + &finding.to_json())
        .collect()
}
