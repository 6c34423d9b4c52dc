//! The listings and documents of a mod, which are built on their way into the DLL.

use std::sync::Arc;

use super::codes::UNRELATED;
use super::package::Member;
use crate::api::{Binary, Built, Document, FileKind, Format, Options};
use crate::diagnostic::{Report, Shown};
use crate::text::decode_text;
use crate::uix;

/// Whether a file is a listing or a document. Much JSON is somebody else's.
pub(super) fn is_source(name: &str, bytes: &[u8]) -> bool {
    match FileKind::by_extension(name.as_ref()) {
        Some(FileKind::Document) if name.to_lowercase().ends_with(".json") => {
            decode_text(bytes).is_ok_and(|text| FileKind::looks_like_document(&text))
        }
        kind => matches!(kind, Some(FileKind::Assembly(_) | FileKind::Document)),
    }
}

/// Builds the `text` of the file `name`, which replaces `original`.
pub(super) fn build(
    name: &str,
    text: &str,
    original: Option<&Member>,
    options: &Options,
) -> Result<Built, Report> {
    let built = match FileKind::by_extension(name.as_ref()) {
        Some(FileKind::Assembly(Format::Uix)) => assemble(text, original, options),
        Some(FileKind::Assembly(format)) => Built::from_assembly(text, format, options),
        _ => Built::from_yaml(text, options),
    };
    let reword = |report| without_base_flag(report, original);
    built.map(|built| Built { report: reword(built.report), ..built }).map_err(reword)
}

/// A listing that does not state all of a file takes the rest from the resource that it replaces.
fn assemble(text: &str, original: Option<&Member>, options: &Options) -> Result<Built, Report> {
    let alone = || Built::from_assembly(text, Format::Uix, options);
    let is_compiled =
        |member: &&Member| FileKind::by_magic(&member.bytes) == Some(FileKind::Binary(Format::Uix));
    let Some(original) = original.filter(is_compiled).filter(|_| !uix::states_everything(text))
    else {
        return alone();
    };
    let with_base = Options { base: Some(Arc::clone(&original.bytes)), ..options.clone() };
    Built::from_assembly(text, Format::Uix, &with_base).or_else(|faults| match alone() {
        Ok(mut built) if !share_an_export(&built.bytes, &original.bytes) => {
            built.report.add(UNRELATED.says(UNRELATED.summary));
            Ok(built)
        }
        _ => Err(faults),
    })
}

/// Whether two files have tables of their own, and an export of one name.
fn share_an_export(a: &[u8], b: &[u8]) -> bool {
    let [a, b] = [a, b].map(|bytes| {
        match Binary::open(bytes, Format::Uix, &Options::default()).to_document() {
            Ok(Document::Uix(document)) => document.exports,
            _ => Vec::new(),
        }
    });
    let names: foldhash::HashSet<_> = a.iter().filter_map(|export| export.name.text()).collect();
    b.iter().filter_map(|export| export.name.text()).any(|name| names.contains(name))
}

/// Rewords the remedies that name `--base`, since a mod has no way to give one.
fn without_base_flag(report: Report, original: Option<&Member>) -> Report {
    report.map(|found| match original {
        _ if !found.help().contains("--base") => found,
        None => found.advising(
            "name the file after the resource that the listing was made of, as in NAME.UIX.uixa",
        ),
        Some(original) => found.advising(format!(
            "state it in the listing, or check that the listing was made of {}",
            Shown(&original.name)
        )),
    })
}
