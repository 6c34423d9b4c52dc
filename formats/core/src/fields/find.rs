//! Finds a field by its path.

use std::ops::ControlFlow;

use super::field::{Editable, Field};
use crate::diagnostic::{Diagnostic, DiagnosticExt, Shown, codes};
use crate::record::{Explained, Offset, Span, path};
use crate::text::{integer, suggestion};

/// How many paths an error lists.
const LISTED: usize = 8;
/// How many are compared with a misspelt one.
const CANDIDATES: usize = 10_000;

/// The one field whose path is `wanted`, which may end in `@` and its offset.
pub fn find(editable: &dyn Editable, wanted: &str) -> Result<Field, Diagnostic> {
    let file = editable.file();
    let (wanted, offset) = match wanted.trim().split_once('@') {
        Some((path, offset)) => (path, Some(integer::<usize>(offset)?)),
        None => (wanted.trim(), None),
    };
    let is_meant = |path: &str, start| {
        path.eq_ignore_ascii_case(wanted) && offset.is_none_or(|at| at == start)
    };
    // What does not decode is not counted, so the next instruction that does has its path too.
    let mut undecoded =
        file.report().diagnostics().iter().filter_map(|fault| editable.undecoded(fault));
    if let Some(field) = undecoded.find(|field| is_meant(&field.path, field.range.start)) {
        return Ok(field);
    }
    let mut found = Vec::new();
    each_span(file, |span, path| {
        if is_meant(path, span.range().start) {
            found.push(Field::of(span, path, file.bytes()));
        }
    });
    if found.len() > 1 {
        let offsets: Vec<_> =
            found.iter().take(LISTED).map(|field| format!("`@{:#x}`", field.range.start)).collect();
        let message = format!("{} fields have the path {}", found.len(), Shown(wanted));
        let help = format!("put the offset of one after it, such as {}", offsets.join(", "));
        return Err(codes::DUPLICATE.says(message).advising(help));
    }
    found.pop().ok_or_else(|| unknown_path(file, wanted, offset))
}

fn each_span(file: &dyn Explained, mut visit: impl FnMut(Span<'_>, &str)) {
    file.walk_range(0..file.bytes().len(), &mut |record| {
        let mut path = path::join(record.path().iter().copied());
        let stem = path.len();
        for span in record.spans() {
            path.truncate(stem);
            span.append_path(&mut path);
            visit(span, &path);
        }
        ControlFlow::Continue(())
    });
}

/// The error that no field has the path `wanted`, with the paths that start most like it.
fn unknown_path(file: &dyn Explained, wanted: &str, offset: Option<usize>) -> Diagnostic {
    let lower = wanted.to_ascii_lowercase();
    let ancestors: Vec<_> = path::ancestors(&lower).collect();
    let is_under = |path: &str, ancestor: &str| {
        path.strip_prefix(ancestor)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
    };
    let (mut nearest, mut distance, mut with_ending) = (Vec::new(), usize::MAX, None);
    each_span(file, |_, path| {
        let steps_up = ancestors.iter().take_while(|ancestor| !is_under(path, ancestor)).count();
        if steps_up < distance {
            (nearest, distance) = (Vec::new(), steps_up);
        }
        if steps_up == distance && nearest.len() < CANDIDATES {
            nearest.push(path.to_owned());
        }
        if with_ending.is_none()
            && path.strip_suffix(&lower).is_some_and(|start| start.ends_with('.'))
        {
            with_ending = Some(format!("did you mean {}?", Shown(path)));
        }
    });
    let listed = |paths: &[String]| {
        paths.iter().take(LISTED).map(|path| Shown(path).to_string()).collect::<Vec<_>>().join(", ")
    };
    let by_spelling = || suggestion(wanted, nearest.iter().map(String::as_str));
    let help = match (distance, nearest.last()) {
        (0, _) if offset.is_some() => "`dump --json` shows the offset of each field".into(),
        (0, _) => format!("name one of its fields, such as {}", listed(&nearest)),
        // The list is there, and the item is not.
        (_, Some(last))
            if ancestors.get(distance.minus(1)).is_some_and(|item| item.ends_with(']'))
                && distance < ancestors.len()
                && nearest.len() < CANDIDATES =>
        {
            format!("the last one that decodes is {}", Shown(last))
        }
        _ => with_ending.or_else(by_spelling).unwrap_or_else(|| {
            format!("there are {}; `dump --json` lists all paths", listed(&nearest))
        }),
    };
    let place = offset.map(|offset| format!(" at {offset:#x}")).unwrap_or_default();
    codes::UNKNOWN_NAME
        .says(format!("the file has no field {}{place}", Shown(wanted)))
        .advising(help)
}
