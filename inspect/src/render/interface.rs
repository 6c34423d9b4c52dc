//! The exports and imports of a UIX file, as `info` shows them.

use std::fmt::Write;

use binspect_core::Escaped;
use binspect_formats::uix::{Exported, Summary};
use binspect_view::{Palette, Style, json_line};
use serde_json::{Map, Value, json};

pub(super) fn to_text(Summary { exports, imports, .. }: &Summary, palette: Palette) -> String {
    /// A longer name pushes only its own base aside.
    const WIDEST: usize = 40;
    let mut out = String::new();
    let width =
        exports.iter().map(|it| it.name.chars().count()).max().unwrap_or(0).clamp(4, WIDEST);
    if !exports.is_empty() {
        _ = writeln!(
            out,
            "\n  {}",
            palette.paint(Style::STRONG, &format!("{:14}{:width$}  base", "export", "name"))
        );
    }
    for Exported { name, kind, base, base_file, .. } in exports {
        let mut base = Escaped(base.as_deref().unwrap_or_default()).to_string();
        base.extend(base_file.iter().map(|file| format!(" of {}", Escaped(file))));
        let row = format!("  {:14}{:width$}  {base}", tag(kind), Escaped(name).to_string());
        _ = writeln!(out, "{}", row.trim_end());
    }
    if !imports.is_empty() {
        _ = writeln!(out, "\n  {}", palette.paint(Style::STRONG, "imports"));
    }
    imports.iter().for_each(|uri| _ = writeln!(out, "  {}", Escaped(uri)));
    out
}

/// The name that documents and markup have for a kind of export.
fn tag(kind: &impl serde::Serialize) -> String {
    json!(kind).as_str().unwrap_or_default().to_owned()
}

pub(super) fn to_json(Summary { exports, imports, .. }: &Summary) -> Map<String, Value> {
    let export = |Exported { name, kind, base, base_file, .. }: &Exported| json!({ "name": name, "kind": kind, "base": base, "base_file": base_file });
    Map::from_iter([
        ("exports".into(), exports.iter().map(export).collect()),
        ("imports".into(), json!(imports)),
    ])
}

/// All that is shown of the markup `name`.
pub(crate) fn markup_text(name: &str, size: usize, summary: &Summary, palette: Palette) -> String {
    let name = palette.paint(Style::STRONG, name);
    format!(
        "{name}\n  {:14}UIX markup\n  {:14}{size} bytes\n{}",
        "format",
        "size",
        to_text(summary, palette)
    )
}

pub(crate) fn markup_json(name: &str, size: usize, summary: &Summary) -> String {
    let head = [("file", json!(name)), ("format", json!("markup")), ("size", json!(size))];
    json_line(
        &head
            .into_iter()
            .map(|(key, value)| (key.into(), value))
            .chain(to_json(summary))
            .collect::<Map<_, _>>(),
    )
}
