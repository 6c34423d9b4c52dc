//! The listings and documents of a mod, which are built on their way into the DLL.

use std::sync::Arc;

use binspect_core::{DiagnosticExt, Report, ReportExt, Shown};
use binspect_uix as uix;
use encoding_rs::UTF_8;

use super::codes::UNRELATED;
use crate::installation::Member;
use crate::unchecked::Unchecked;
use crate::{Binary, Document, FileKind, Format, Options};

/// Whether a file is a listing or a document. Much JSON is somebody else's.
pub(super) fn is_source(name: &str, bytes: &[u8]) -> bool {
    match FileKind::by_extension(name.as_ref()) {
        Some(FileKind::Document) if name.to_lowercase().ends_with(".json") => {
            // One that does not decode must be refused, and not be packed as data.
            FileKind::looks_like_document(&UTF_8.decode(bytes).0.replace('\0', ""))
        }
        kind => matches!(kind, Some(FileKind::Assembly(_) | FileKind::Document)),
    }
}

/// A listing or a document that has become a resource.
pub(super) struct BuiltText<'a> {
    pub unchecked: Unchecked<'a>,
    original: Option<&'a Member>,
    /// Whether it is a listing that had to be built without its original, as another program.
    is_unrelated: bool,
    /// Whether anything was found in it in the old DLL.
    pub has_findings: bool,
}

impl<'a> BuiltText<'a> {
    /// Builds the `text` of the file `name`, which replaces `original`.
    pub fn build(
        name: &str,
        text: &'a str,
        original: Option<&'a Member>,
        options: &Options,
    ) -> Result<Self, Report> {
        let checked = |unchecked: Unchecked<'a>, is_unrelated: bool| {
            let report = unchecked.check_unbroken(options);
            let report = report.map_err(|faults| without_base_flag(faults, original))?;
            let has_findings = is_unrelated || !report.diagnostics().is_empty();
            Ok(Self { unchecked, original, is_unrelated, has_findings })
        };
        let Some(FileKind::Assembly(format)) = FileKind::by_extension(name.as_ref()) else {
            return checked(Unchecked::of_yaml(text, options)?, false);
        };
        let alone = || Unchecked::of_assembly(text, format, options);
        // A listing that does not state all of a file takes the rest from the resource that it replaces.
        let base = original.filter(|member| {
            format == Format::Uix
                && FileKind::by_magic(&member.bytes) == Some(FileKind::Binary(format))
                && !uix::states_everything(text)
        });
        let Some(base) = base else { return checked(alone(), false) };
        let with_base = Options { base: Some(Arc::clone(&base.bytes)), ..options.clone() };
        checked(Unchecked::of_assembly(text, format, &with_base), false).or_else(|faults| {
            match checked(alone(), true) {
                Ok(other) if !share_an_export(&other.unchecked.output.bytes, &base.bytes) => {
                    Ok(other)
                }
                _ => Err(faults),
            }
        })
    }

    /// What is wrong with it under `options`, at the lines of its text.
    pub fn check(&self, options: &Options) -> Report {
        let mut report = without_base_flag(self.unchecked.check(options), self.original);
        report.extend(self.is_unrelated.then(|| UNRELATED.says(UNRELATED.summary)));
        report
    }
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
