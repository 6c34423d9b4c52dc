//! The text of an attribute or an element, and the escapes that Iris expands in it.

use std::ops::Range;

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Shown};

use crate::codes::BAD_ESCAPE;

/// Text as UTF-16, since an escape can give half of a surrogate pair.
pub type Units = Vec<u16>;

/// Text as XML gives it: with its references replaced, and with one kind of line end.
#[derive(Default)]
pub struct Text {
    pub(super) value: String,
    /// Where it is in the file.
    pub span: Range<usize>,
    /// An offset in the value and the same place in the file, wherever the two have drifted apart.
    pub(super) anchors: Vec<(usize, usize)>,
}

impl Text {
    /// Where a part of the value is in the file.
    pub(super) fn locate(&self, part: Range<usize>) -> Range<usize> {
        let place = |offset: usize| {
            let passed = self.anchors.partition_point(|&(own, _)| own <= offset);
            let anchor = passed.checked_sub(1).and_then(|last| self.anchors.get(last));
            let (own, in_file) = anchor.copied().unwrap_or((0, self.span.start));
            in_file.plus(offset.minus(own)).min(self.span.end)
        };
        place(part.start)..place(part.end)
    }

    /// Adds a text that comes later in the file.
    pub(super) fn append(&mut self, later: Self) {
        let anchors = [(0, later.span.start)].into_iter().chain(later.anchors);
        self.anchors.extend(anchors.map(|(own, in_file)| (self.value.len().plus(own), in_file)));
        self.value.push_str(&later.value);
        self.span.end = later.span.end;
    }

    /// It as a name, a flag or a path, in which Iris expands no escapes.
    pub fn plain(&self) -> &str {
        self.value.strip_prefix('@').unwrap_or(&self.value)
    }

    /// Whether it declares a property to be required.
    pub fn is_required(&self) -> bool {
        self.value == "$Required"
    }

    /// It as the value of a property.
    pub fn units(&self) -> Result<Units, Diagnostic> {
        match self.value.strip_prefix('@') {
            Some(verbatim) => Ok(verbatim.encode_utf16().collect()),
            None => self.expand(0..self.value.len()),
        }
    }

    /// A part of the value, with its escapes expanded.
    pub(super) fn expand(&self, part: Range<usize>) -> Result<Units, Diagnostic> {
        let (mut rest, mut units) = (self.value.get(part.clone()).unwrap_or_default(), Vec::new());
        while let Some((before, after)) = rest.split_once('\\') {
            units.extend(before.encode_utf16());
            rest = escape(after, &mut units).ok_or_else(|| {
                let written: String = ['\\'].into_iter().chain(after.chars().next()).collect();
                let start = part.end.minus(after.len()).minus(1);
                let diagnostic = BAD_ESCAPE.says(format!("{} is no whole escape", Shown(&written)));
                diagnostic.at(self.locate(start.span(written.len())))
            })?;
        }
        units.extend(rest.encode_utf16());
        Ok(units)
    }
}

/// Adds what the escape that starts `text` stands for, and gives what follows it.
fn escape<'a>(text: &'a str, units: &mut Units) -> Option<&'a str> {
    let (letter, rest) = text.split_at_checked(1)?;
    let (least, most) = match letter {
        "x" => (1, 4),
        "u" => (4, 4),
        "U" => (8, 8),
        _ => {
            let position = r#"\'"0abfnrtv"#.find(letter)?;
            units.push(b"\\'\"\0\x07\x08\x0c\n\r\t\x0b".get(position).copied()?.into());
            return Some(rest);
        }
    };
    let count = rest.bytes().take(most).take_while(u8::is_ascii_hexdigit).count();
    let (digits, rest) = rest.split_at_checked(count).filter(|_| count >= least)?;
    let number = u32::from_str_radix(digits, 16).ok()?;
    match u16::try_from(number) {
        Ok(unit) => units.push(unit),
        Err(_) => units.extend(&*char::from_u32(number)?.encode_utf16(&mut [0; 2])),
    }
    Some(rest)
}
