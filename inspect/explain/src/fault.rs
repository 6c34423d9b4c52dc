//! Words binrw's error for the field at which the log saw a read fail.

use std::any::Any;
use std::io;
use std::ops::Range;

use binrw::Error;
use binspect_core::{Diagnostic, DiagnosticExt, Step, clip, codes, declare_codes, path};

use crate::declaration::{Magic, Type};
use crate::ledger::{Ledger, Place};

declare_codes! {
    PANIC = Broken "panic", "the format's own code has panicked",
        "check the value that it failed on, as with `assert` or `try_map`";
}

/// The finding that the format's code has panicked with this `payload`, at a `place` in its source.
pub fn of_panic(payload: &(dyn Any + Send), place: Option<&str>) -> Diagnostic {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref().copied()).unwrap_or("no message");
    let place = place.map(|place| format!(" at {place}")).unwrap_or_default();
    PANIC.says(format!("{}{place}: {}", PANIC.summary, clip(text).0))
}

/// How many variants a finding names.
const LISTED: usize = 12;

#[derive(Clone, Copy)]
pub enum Expected {
    Unknown,
    Size(usize),
    Magic(Magic),
    Variant(&'static Type),
}

#[derive(Clone)]
pub struct Fault {
    pub place: Place,
    pub indices: Vec<usize>,
    /// As much as was read of the field.
    pub range: Range<usize>,
    pub expected: Expected,
    pub is_big: bool,
    /// Where a read found no more bytes.
    pub ran_out_at: Option<usize>,
}

impl Fault {
    /// Whether the data is known to have run out. A stream that bounds it does not tell.
    pub fn is_cut(&self) -> bool {
        self.ran_out_at.is_some()
            || matches!(self.expected, Expected::Size(size) if self.range.len() < size)
    }

    /// Puts `finding` at its field.
    pub fn place(&self, finding: Diagnostic, ledger: &Ledger, size: usize) -> Diagnostic {
        let finding = finding.at(self.range.start.min(size)..self.range.end.min(size));
        let path = path::join(ledger.path(self.place, &self.indices));
        // The path of a chain that is past the limit has thousands of steps.
        let (start, ellipsis) = if finding.is(codes::LIMIT) { clip(&path) } else { (&*path, "") };
        if path.is_empty() { finding } else { finding.in_field(format_args!("{start}{ellipsis}")) }
    }

    /// What it means that the read of `file` has ended in `error`.
    pub fn explain(&self, error: &Error, ledger: &Ledger, file: &[u8]) -> Diagnostic {
        let found = file.get(self.range.clone()).unwrap_or_default();
        let finding = match cause(error, &ledger.path(self.place, &self.indices)) {
            error if error.is_eof() => self.cut_short(file.len()),
            Error::BadMagic { found: read, .. } => self.wrong_magic(found, &format!("{read:?}")),
            Error::EnumErrors { variant_errors, .. } => self.no_variant(found, variant_errors),
            // The enum has thrown the error of its variant away.
            Error::NoVariantMatch { .. } if self.is_cut() => self.cut_short(file.len()),
            Error::NoVariantMatch { .. } => self.no_variant(found, &[]),
            Error::Io(error) if error.kind() == io::ErrorKind::InvalidInput => {
                codes::BOUNDS.says(error.to_string())
            }
            other => codes::BAD_VALUE
                .says(message(other))
                .advising("correct this field, or a count or length before it"),
        };
        self.place(finding, ledger, file.len())
    }

    /// The finding that the data has run out here, in a file of `size` bytes.
    pub fn cut_short(&self, size: usize) -> Diagnostic {
        if let Some(offset) = self.ran_out_at.filter(|&offset| offset > size) {
            let finding = codes::BOUNDS.says("this field lies outside the file");
            return finding
                .versus(format_args!("an offset below {size:#x}"), format_args!("{offset:#x}"));
        }
        let expected = match self.expected {
            Expected::Size(size) => size,
            Expected::Magic(magic) => magic.size(),
            Expected::Unknown | Expected::Variant(_) => 0,
        };
        let (finding, found) = (codes::TRUNCATED.at(self.range.clone()), self.range.len());
        match expected > found {
            true if expected == 1 => finding.versus("1 byte", found),
            true => finding.versus(format_args!("{expected} bytes"), found),
            false => finding.versus("the whole field", format_args!("{found} of its bytes")),
        }
    }

    fn wrong_magic(&self, found: &[u8], as_read: &str) -> Diagnostic {
        let finding = match self.range.start {
            0 => codes::MAGIC.at(0..0).advising("check that the file is of this format"),
            _ => codes::MAGIC
                .says("a part does not start with its magic")
                .advising("correct these bytes, or a count or length before them"),
        };
        match self.expected {
            Expected::Magic(magic) => finding.versus(magic, magic.show(found, self.is_big)),
            _ => finding.versus("its magic", as_read),
        }
    }

    fn no_variant(&self, found: &[u8], errors: &[(&str, Error)]) -> Diagnostic {
        let mut finding = codes::BAD_VALUE.says("no variant matches");
        if let Expected::Variant(ty) = self.expected {
            finding = finding.saying(format!("no variant of `{}` matches", ty.name));
            let tags = ty.variants.iter().filter_map(|variant| Some((variant.tag?, variant.name)));
            if let Some((first, _)) = tags.clone().next() {
                let expected = listed(tags.map(|(tag, name)| format!("{tag} ({name})")), ", ");
                let found = found.get(..first.size()).unwrap_or(found);
                finding = finding.versus(expected, first.show(found, self.is_big));
            }
        }
        let reasons = errors.iter().map(|(name, error)| (name, error.root_cause()));
        let reasons = reasons.filter(|(_, error)| !matches!(error, Error::BadMagic { .. }));
        match listed(reasons.map(|(name, error)| format!("{name}: {}", message(error))), "; ") {
            reasons if reasons.is_empty() => finding,
            reasons => finding.advising(format!("make it fit one of them; {reasons}")),
        }
    }
}

fn listed(mut texts: impl Iterator<Item = String>, separator: &str) -> String {
    let mut first: Vec<_> = texts.by_ref().take(LISTED).collect();
    first.extend(texts.next().map(|_| "…".to_owned()));
    first.join(separator)
}

/// The error of the variants that `path` goes through, where `error` has those of all.
fn cause<'a>(error: &'a Error, path: &[Step]) -> &'a Error {
    path.iter().fold(error.root_cause(), |error, step| match error {
        Error::EnumErrors { variant_errors, .. } => {
            let own = variant_errors
                .iter()
                .find(|(name, _)| name.trim_start_matches("r#") == step.name());
            own.map_or(error, |(_, error)| error.root_cause())
        }
        _ => error,
    })
}

/// What `error` says, without its offset, which is often that of the whole struct.
pub fn message(error: &Error) -> String {
    let whole = match error.root_cause() {
        Error::AssertFail { message, .. } => message.clone(),
        Error::Custom { err, .. } => err.downcast_ref().map_or_else(|| err.to_string(), message),
        error if error.is_eof() => codes::TRUNCATED.summary.into(),
        Error::EnumErrors { .. } | Error::NoVariantMatch { .. } => "no variant matches".into(),
        other => other.to_string(),
    };
    let (start, ellipsis) = clip(&whole);
    format!("{start}{ellipsis}")
}
