//! An input that has been read, and telling what it is.

use std::borrow::Cow;

use binspect_command::failure::{Failure, Outcome};
use binspect_formats::{Binary, Built, FileKind, Format, Markup, Options, Report, decode_text};
use binspect_view::diagnostics::{Finding, Origin};
use bytes::Bytes;

use super::entry::Entry;

/// A file that has been read.
#[derive(Clone)]
pub(crate) struct Input {
    pub entry: Entry,
    /// The path as it is safe to print.
    pub name: String,
    pub bytes: Bytes,
    pub kind: Result<FileKind, Report>,
    /// Whether it is UIX markup, which has no kind, since only a few commands read it.
    pub is_markup: bool,
    pub options: Options,
    /// If its bytes were built from text, what is wrong with that.
    pub text_findings: Option<Vec<Finding>>,
}

/// Whether a file that starts with `bytes` is text, whatever its name says.
fn is_text(bytes: &[u8]) -> bool {
    !bytes.is_empty() && FileKind::by_magic(bytes).is_none() && binspect_core::is_text(bytes)
}

/// Whether a file that starts with `bytes` is worth reading to see if it is markup.
pub(crate) fn may_be_markup(bytes: &[u8]) -> bool {
    bytes.starts_with(b"<") || (is_text(bytes) && bytes.contains(&b'<'))
}

/// Whether a file that has been detected as `kind` is UIX markup, well-formed or not.
pub(crate) fn is_markup(bytes: &[u8], kind: &Result<FileKind, Report>) -> bool {
    match kind {
        Err(report) if report.diagnostics().iter().any(|it| it.code() == "wrong-kind") => true,
        Ok(FileKind::Binary(Format::Uix)) if is_text(bytes) => {
            Markup::decode(bytes).is_ok_and(|markup| markup.text().contains("<UIX"))
                || Markup::is_in(bytes)
        }
        Ok(FileKind::Binary(Format::Uix)) | Err(_) => Markup::is_in(bytes),
        Ok(_) => false,
    }
}

impl Input {
    /// Builds its `text`, which is a document unless it is assembly.
    pub fn build(&self, text: &str, options: &Options) -> Result<Built, Report> {
        match self.kind {
            Ok(FileKind::Assembly(format)) => Built::from_assembly(text, format, options),
            _ => Built::from_yaml(text, options),
        }
    }

    /// Its bytes, as the place of diagnostics.
    pub fn origin(&self) -> Origin<'_> {
        Origin::Bytes { name: &self.name, bytes: &self.bytes }
    }

    /// What to show for the `report` on its bytes. Of a text, the places in that say more.
    pub fn findings(&self, report: &Report) -> Vec<Finding> {
        self.text_findings.clone().unwrap_or_else(|| self.origin().findings(report))
    }

    /// Its text, as the place of diagnostics.
    pub fn text_origin<'a>(&'a self, text: &'a str) -> Origin<'a> {
        Origin::Text { name: &self.name, text }
    }

    pub fn binary(&self) -> Outcome<Binary<'_>> {
        match self.kind {
            Ok(FileKind::Binary(format)) => Ok(Binary::open(&self.bytes, format, &self.options)),
            _ => Err(self.wrong_kind("bytecode")),
        }
    }

    pub fn markup(&self) -> Outcome<Markup<'_>> {
        let is_other_text =
            self.is_text() && matches!(self.kind, Ok(FileKind::Binary(Format::Uix)) | Err(_));
        if !self.is_markup && !is_other_text {
            return Err(self.wrong_kind("UIX markup"));
        }
        Markup::decode(&self.bytes).map_err(|report| Failure::invalid(self.origin(), &report))
    }

    /// Whether it is compiled code, and not markup under the same extension.
    pub fn is_program(&self) -> bool {
        matches!(self.kind, Ok(FileKind::Binary(_))) && !self.is_text()
    }

    pub fn text(&self) -> Outcome<Cow<'_, str>> {
        decode_text(&self.bytes).map_err(|report| Failure::invalid(self.origin(), &report))
    }

    /// Whether it is text by its content, whatever its name says.
    pub fn is_text(&self) -> bool {
        is_text(&self.bytes)
    }

    /// The format of assembly text.
    pub fn assembly_format(&self, given: Option<Format>) -> Outcome<Format> {
        match (&self.kind, given) {
            _ if !self.is_text() => Err(self.wrong_kind("assembly text")),
            (&Ok(FileKind::Assembly(format)), _)
            | (Ok(FileKind::Binary(_)) | Err(_), Some(format)) => Ok(format),
            (Ok(FileKind::Document), _) => Err(self.wrong_kind("assembly text")),
            _ => {
                let extensions: Vec<_> =
                    Format::ALL.iter().map(|format| format.assembly_extension()).collect();
                let help = format!("pass --format, or end the name in .{}", extensions.join(", ."));
                Err(Failure::refused(
                    &self.entry.path,
                    "unknown-format",
                    "the language of the text is not known".into(),
                    &help,
                ))
            }
        }
    }

    /// The failure that it is not what the command reads, with the command that does read it.
    pub fn wrong_kind(&self, wanted: &str) -> Failure {
        let name = &self.name;
        let is_binary = !self.bytes.is_empty() && !self.is_text();
        let (found, help) = match &self.kind {
            Ok(FileKind::Executable) => (
                "a Windows DLL or program".into(),
                format!("name one of its resources as `{name}!NAME`; `binspect {name}` lists them"),
            ),
            Ok(FileKind::Document) if !is_binary => (
                "a YAML or JSON document".into(),
                format!("`binspect from-yaml {name} -o OUT` builds it"),
            ),
            Ok(FileKind::Assembly(format)) if !is_binary => {
                (format!("{format} assembly"), format!("`binspect asm {name} -o OUT` builds it"))
            }
            _ if self.is_markup && self.kind.is_ok() => {
                ("UIX markup".into(), format!("`binspect compile {name} -o OUT` compiles it"))
            }
            Err(report) if !is_binary || wanted == "bytecode" => {
                return Failure::invalid(self.origin(), report);
            }
            Ok(FileKind::Document | FileKind::Assembly(_)) if wanted == "bytecode" => (
                "a binary with the extension of a text file".into(),
                "give it the extension of its format".into(),
            ),
            kind => {
                let found = if let Ok(FileKind::Binary(format)) = kind {
                    format!("a binary ({format})")
                } else {
                    "a binary".into()
                };
                (
                    found,
                    format!(
                        "`binspect to-yaml {name}` and `binspect disasm {name}` turn a binary into text"
                    ),
                )
            }
        };
        Failure::refused(
            &self.entry.path,
            "wrong-kind",
            format!("this is {found}, not {wanted}"),
            &help,
        )
    }
}
