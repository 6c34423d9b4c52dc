//! From a file to YAML and back. Each way is checked by taking the other.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use binrw::{BinRead, BinWrite, Endian};
use binspect_core::yaml::{self, DocumentText};
use binspect_core::{Diagnostic, DiagnosticExt, Offset, Report, ReportExt, codes, path};
use bytes::Bytes;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::format::STACK;
use crate::declaration::Explain;
use crate::fault;
use crate::read::read;
use crate::tiling::Tiling;

/// What has been made, with the warnings about its input; or the errors of that.
pub type Converted<T> = Result<(T, Report), Report>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Yaml,
    Json,
}

/// The two conversions, with the type erased.
#[derive(Clone, Copy)]
pub struct Converter {
    pub to_text: fn(Bytes, Endian, Notation) -> Converted<String>,
    pub to_bytes: fn(&str, Endian) -> Converted<Bytes>,
}

impl Converter {
    pub fn of<T: Document>() -> Self {
        Self { to_text: to_text::<T>, to_bytes: to_bytes::<T> }
    }
}

pub trait Document:
    Explain
    + Serialize
    + DeserializeOwned
    + for<'a> BinRead<Args<'a>: Default>
    + for<'a> BinWrite<Args<'a>: Default>
{
}

impl<T> Document for T where
    T: Explain
        + Serialize
        + DeserializeOwned
        + for<'a> BinRead<Args<'a>: Default>
        + for<'a> BinWrite<Args<'a>: Default>
{
}

fn to_text<T: Document>(file: Bytes, endian: Endian, notation: Notation) -> Converted<String> {
    let (value, tiling) = read::<T>(file, endian, Default::default(), STACK);
    let Some(value) = value.filter(|_| !tiling.report.is_broken()) else {
        return Err(tiling.report);
    };
    let text = match notation {
        Notation::Yaml => yaml::to_yaml(&value),
        Notation::Json => yaml::to_json(&value),
    };
    drop(value);
    let text = text.map_err(|error| lossy("serde cannot write it", &error))?;
    let (value, _) =
        DocumentText::new(&text).and_then(|text| text.read_foreign::<T>()).map_err(|report| {
            report.map(|error| {
                match (lossy("its document would not read back", &error), notation) {
                    (refusal, Notation::Json) => refusal.advising(
                        "try YAML, since JSON has no infinity, no NaN and only text as keys",
                    ),
                    (refusal, Notation::Yaml) => refusal,
                }
            })
        })?;
    let rebuilt =
        write(&value, endian).map_err(|error| lossy("it cannot be written again", &error))?;
    match first_changed(&tiling, &rebuilt) {
        Some(changed) => Err(changed.into()),
        None => Ok((text, tiling.report)),
    }
}

fn to_bytes<T: Document>(text: &str, endian: Endian) -> Converted<Bytes> {
    let document = DocumentText::new(text)?;
    let (value, mut warnings) = document.read_foreign::<T>()?;
    let (file, meant) = (Bytes::from(write(&value, endian)?), yaml::to_yaml(&value)?);
    drop(value);
    let (value, tiling) = read::<T>(file.clone(), endian, Default::default(), STACK);
    let about_output = |finding: Diagnostic| {
        let message = format!("in the file that this builds, {}", finding.message());
        finding.without_range().saying(message)
    };
    let findings = document.locate(tiling.report.map(about_output));
    let Some(value) = value.filter(|_| !findings.is_broken()) else { return Err(findings) };
    if let Some((path, meant, built)) = yaml::first_difference(&meant, &yaml::to_yaml(&value)?) {
        let help = "correct this value, or the count, length or condition that it goes with";
        let error = codes::LOSSY.says("the file that this builds would read back differently");
        return Err(
            document.locate(error.advising(help).in_field(path).versus(meant, built).into())
        );
    }
    warnings.merge(findings);
    Ok((file, warnings))
}

fn write<T: Document>(value: &T, endian: Endian) -> Result<Vec<u8>, Diagnostic> {
    let mut out = Cursor::new(Vec::new());
    match catch_unwind(AssertUnwindSafe(|| {
        value.write_options(&mut out, endian, Default::default())
    })) {
        Ok(Ok(())) => Ok(out.into_inner()),
        Ok(Err(error)) => Err(codes::OPERAND
            .says(fault::message(&error))
            .advising("the format's writer refuses this; correct the value that it is about")),
        Err(panic) => Err(fault::of_panic(&*panic, None)),
    }
}

const KEEP_IT: &str = "`dump` and `set` still work; for a document, the format must keep these bytes in a field that it writes and serde does not skip";

/// The refusal that a file has no document, for the reason `what`, which `cause` has shown.
fn lossy(what: &str, cause: &Diagnostic) -> Diagnostic {
    let help = "`dump` and `set` still work; for a document, correct how the format is written or serialised";
    let error = codes::LOSSY.says(format!("{what}: {}", cause.message())).advising(help);
    cause.path().into_iter().fold(error, Diagnostic::in_field)
}

/// The refusal at the first field that `rebuilt` does not have as the file does.
fn first_changed(tiling: &Tiling, rebuilt: &[u8]) -> Option<Diagnostic> {
    /// How many bytes of the two are shown.
    const SHOWN: usize = 8;
    let file = &*tiling.file;
    if file == rebuilt {
        return None;
    }
    let same = file.iter().zip(rebuilt).take_while(|(old, new)| old == new).count();
    let message = match same < file.len() {
        true => "this field would not be built again as it is",
        false => "the file would be built again with more bytes after this field",
    };
    let error = codes::LOSSY.says(message).advising(KEEP_IT);
    let mut tiles = tiling.tiles(same.min(file.len().minus(1)));
    let Some(tile) = tiles.next() else { return Some(error) };
    let is_short = tile.range.len() <= SHOWN && tile.range.contains(&same);
    let shown = if is_short { tile.range.clone() } else { same.span(SHOWN) };
    let part = |bytes: &[u8]| match bytes.get(shown.start..shown.end.min(bytes.len())) {
        Some(part @ [_, ..]) => hex::encode(part),
        _ => "the end of the file".into(),
    };
    let path = path::join(tiling.path(&tile, tiles.indices()));
    Some(error.at(shown.start..tile.range.end).in_field(path).versus(part(file), part(rebuilt)))
}
