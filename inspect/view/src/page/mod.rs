//! The interactive pages. Each is the markup, style and script beside this file, and its data as JSON.
//!
//! Text from a file is only ever data, which the scripts show as text.

mod file;
mod tree;

use std::io::{self, Write};

use serde::Serialize;

pub use self::file::file_page;
use super::json;

/// What one kind of page has of its own.
pub struct Template {
    /// Its HTML.
    pub body: &'static str,
    /// Its CSS.
    pub style: &'static str,
    /// Its JavaScript.
    pub script: &'static str,
}

/// Writes a page with its `data`.
pub fn write(
    mut out: &mut dyn Write,
    template: &Template,
    data: &impl Serialize,
) -> io::Result<()> {
    let script = [include_str!("common.js"), include_str!("markup.js"), template.script].join("\n");
    let frame = include_str!("frame.html")
        .replace("/* style */", &[include_str!("common.css"), template.style].join("\n"))
        .replace("<!-- body -->", template.body)
        .replace("/* script */", &script);
    let (before, after) = frame.split_once("\"data.json\"").unwrap_or((&frame, ""));
    out.write_all(before.as_bytes())?;
    json::write(&mut out, data, true)?;
    out.write_all(after.as_bytes())
}
