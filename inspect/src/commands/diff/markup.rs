//! Compares two files of UIX as markup.

use binspect_command::failure::{Failure, Outcome};
use binspect_core::Escaped;
use binspect_formats::{Binary, FileKind, Format};
use binspect_view::diagnostics::Finding;
use binspect_view::{self as view, Hunks};

use super::pair;
use crate::input::Input;

pub(super) fn is_uix(input: &Input) -> bool {
    input.is_markup || (input.is_program() && input.kind == Ok(FileKind::Binary(Format::Uix)))
}

/// The lines that differ, and what went wrong on the way to them.
pub(super) fn compare(a: &mut Input, b: &mut Input) -> Outcome<(Hunks, Vec<Finding>)> {
    pair::share_modules(a, b);
    pair::share_modules(b, a);
    let mut findings = Vec::new();
    let (old, new) = (text(a, &mut findings)?, text(b, &mut findings)?);
    Ok((view::diff_texts(&lines(&old), &lines(&new)), findings))
}

/// What the decompiler makes of it, so that layout and spelling do not count. Markup that does not
/// compile stays as it is.
fn text(input: &Input, findings: &mut Vec<Finding>) -> Outcome<String> {
    let decompile = |bytes| Binary::open(bytes, Format::Uix, &input.options).decompile();
    if input.is_markup {
        let markup = input.markup()?;
        let built = markup.compile(&input.options);
        let source = built.as_ref().ok().and_then(|it| decompile(&it.bytes).ok());
        let whole = source.filter(|it| !it.report.has_errors());
        return Ok(whole.map_or_else(|| markup.text().into(), |it| it.text));
    }
    let source = decompile(&input.bytes).map_err(|it| Failure::invalid(input.origin(), &it))?;
    findings.extend(input.origin().findings(&source.report));
    Ok(source.text)
}

/// Each line with the name of the definition that it is in.
fn lines(markup: &str) -> Vec<(String, String)> {
    let mut scope = "UIX";
    let line = |line: &str| Escaped(line).to_string();
    let mut lines = Vec::new();
    for text in markup.lines() {
        if text.starts_with("  <")
            && let Some((_, rest)) = text.split_once(" Name=\"")
        {
            scope = rest.split('"').next().unwrap_or(scope);
        }
        lines.push((line(scope), line(text)));
    }
    lines
}
