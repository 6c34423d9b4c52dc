//! Telling what a file is.

use std::cell::LazyCell;
use std::path::Path;

use binspect_core::{
    Backend, DiagnosticExt, Report, ReportExt, codes, corruption, decode_text, is_executable,
    is_text,
};

use super::binary::Binary;
use super::format::{Format, with_backend};
use super::options::Options;

/// What kind of file something is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// Bytecode.
    Binary(Format),
    /// Assembly text.
    Assembly(Format),
    /// A YAML or JSON document.
    Document,
    /// A Windows DLL or program, which may hold UIX resources.
    Executable,
}

impl FileKind {
    /// What a file starting with `bytes` is, by its magic alone.
    pub fn by_magic(bytes: &[u8]) -> Option<Self> {
        let has_magic = |format: &&Format| format.info().has_magic(bytes);
        let binary = Format::ALL.iter().find(has_magic).map(|&format| Self::Binary(format));
        binary.or_else(|| is_executable(bytes).then_some(Self::Executable))
    }

    /// What a file called `name` is, by its extension alone, in any letter case.
    pub fn by_extension(name: &Path) -> Option<Self> {
        let extension = name.extension()?.to_str()?.to_ascii_lowercase();
        if ["yaml", "yml", "json"].contains(&extension.as_str()) {
            return Some(Self::Document);
        }
        Format::ALL.iter().find_map(|&format| match format.info() {
            info if info.is_binary_name(name) => Some(Self::Binary(format)),
            info if info.assembly_extension == extension => Some(Self::Assembly(format)),
            _ => None,
        })
    }

    /// What a file is: by its magic, then by its extension. A given `format` overrides both.
    ///
    /// # Errors
    /// The file is empty or not recognised. The error says what is known about it.
    pub fn detect(bytes: &[u8], name: &Path, format: Option<Format>) -> Result<Self, Report> {
        if bytes.is_empty() {
            return Err(codes::EMPTY.says(codes::EMPTY.summary).into());
        }
        let (by_magic, by_extension) = (Self::by_magic(bytes), Self::by_extension(name));
        let decoded = LazyCell::new(|| is_text(bytes).then(|| decode_text(bytes).ok()).flatten());
        let text = || decoded.as_deref();
        let is_document = || text().is_some_and(Self::looks_like_document);
        let refusal = || {
            let text = text()?;
            Format::ALL.iter().find_map(|&format| with_backend!(format, B => B::explain_text(text, by_extension == Some(Self::Binary(format)))))
        };
        if let Some(refusal) = by_magic.is_none().then(refusal).flatten() {
            return Err(refusal.into());
        }
        match (format, by_magic, by_extension) {
            (None, Some(kind), _) => Ok(kind),
            (Some(format), Some(_), _) => Ok(Self::Binary(format)),
            (_, None, None | Some(Self::Binary(_))) if is_document() => Ok(Self::Document),
            (_, None, Some(Self::Binary(named))) => Ok(Self::Binary(format.unwrap_or(named))),
            (Some(format), None, Some(Self::Assembly(_))) => Ok(Self::Assembly(format)),
            (_, None, Some(kind)) => Ok(kind),
            (Some(format), None, None) if bytes.len() > 3 && text().is_some() => {
                Ok(Self::Assembly(format))
            }
            (Some(format), None, None) => Ok(Self::Binary(format)),
            (None, None, None) => {
                // Any other file may well be text, or have been saved as such.
                let is_named = name.extension().is_some_and(|found| {
                    ["dll", "exe"].iter().any(|known| found.eq_ignore_ascii_case(known))
                });
                let cause = (is_named || has_magic_as_text(bytes))
                    .then(|| corruption::cause(bytes, |_| false))
                    .flatten();
                Err(unrecognised(bytes).caused_by(cause))
            }
        }
    }

    /// Whether `text` has a `format` key that names one of the formats.
    pub fn looks_like_document(text: &str) -> bool {
        let is_filler = |c: char| c.is_whitespace() || c == '"' || c == '\'';
        text.split("format").skip(1).any(|rest| {
            let value = rest.trim_start_matches(is_filler).strip_prefix(':').unwrap_or_default();
            let mut words = value.trim_start_matches(is_filler).split(|c: char| !c.is_alphabetic());
            words.next().is_some_and(|name| name.parse::<Format>().is_ok())
        })
    }
}

fn unrecognised(bytes: &[u8]) -> Report {
    let diagnostic =
        codes::UNKNOWN_FORMAT.says("neither the magic nor the extension is a known one");
    let options = Options::default();
    let fits = |format: &&Format| {
        format.info().magics.is_empty()
            && !Binary::open(bytes, **format, &options).report().has_errors()
    };
    match Format::ALL.iter().find(fits) {
        Some(format) => {
            let name = format.name();
            diagnostic.advising(format!("it decodes as {format}: pass --format {name}")).into()
        }
        None if Format::TURNED_OFF.is_empty() => diagnostic.into(),
        None => {
            let off = Format::TURNED_OFF.join(", ");
            diagnostic.advising(format!("it may need a feature of binspect-formats: {off}")).into()
        }
    }
}

/// Whether a magic follows a byte-order mark, in the encoding of that mark.
fn has_magic_as_text(bytes: &[u8]) -> bool {
    let start = bytes.get(..32).unwrap_or(bytes);
    let Some((encoding, _)) = encoding_rs::Encoding::for_bom(start) else { return false };
    FileKind::by_magic(encoding.decode(start).0.as_bytes()).is_some()
}
