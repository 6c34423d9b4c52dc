//! The list of what a DLL holds.

use std::fmt::Write;

use binspect_command::console::count;
use binspect_core::Escaped;
use binspect_formats::pe::{Name, Resource, is_uix};
use binspect_view::json_line;
use serde_json::{Value, json};

/// A line for each resource of the file called `name`.
pub fn resources(name: &str, resources: &[Resource<'_>]) -> String {
    let raw_data = resources.iter().filter(|resource| resource.key.kind == Name::RAW_DATA);
    let (uix, others): (Vec<&Resource<'_>>, Vec<_>) =
        raw_data.partition(|resource| is_uix(resource));
    let (found, others) = (count(uix.len(), "UIX resource"), count(others.len(), "other"));
    let mut text = format!("{name}: a Windows DLL or program with {found} and {others}\n");
    let mut row = |size: &str, kind: &str, language: &str, name: &str| {
        let _ = writeln!(
            text,
            "  {:<12} {language:>8} {size:>9}  {}",
            Escaped(kind).to_string(),
            Escaped(name)
        );
    };
    if !resources.is_empty() {
        row("size", "type", "language", "name");
    }
    for Resource { name, language, bytes, key, .. } in resources {
        row(&bytes.len().to_string(), &key.type_name(), &language.to_string(), name);
    }
    if !uix.is_empty() {
        let _ = writeln!(text, "To take them out: binspect extract {name} -o FOLDER");
    }
    text
}

/// The same as one line of JSON, for a file of `size` bytes.
pub(crate) fn resources_json(name: &str, size: usize, resources: &[Resource<'_>]) -> String {
    let resource = |resource @ Resource { name, language, bytes, key, .. }: &Resource<'_>| {
        json!({
            "name": name, "type": key.type_name(), "language": language, "size": bytes.len(),
            "uix": is_uix(resource),
        })
    };
    let resources: Value = resources.iter().map(resource).collect();
    json_line(&json!({ "file": name, "format": "pe", "size": size, "resources": resources }))
}
