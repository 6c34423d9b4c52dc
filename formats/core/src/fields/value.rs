//! Turns a value as it is typed into the bytes of its field.

use super::field::{Field, Type};
use crate::diagnostic::{Diagnostic, DiagnosticExt, Shown, codes};
use crate::record::{Float32, Float64, Role};
use crate::text::{boolean, float, integer_bytes};
use crate::wire;
use crate::yaml::{RawBytes, RawBytesExt};

/// The remedy for a change that needs other bytes than those of its field.
pub const EDIT_A_DOCUMENT: &str =
    "`set` moves no byte; for such a change, edit what `to-yaml` writes";

impl Field {
    /// The bytes of `text` as its value, which are as many as it has, and little-endian.
    /// `digits` gives the number that a word stands for.
    pub fn encode(
        &self,
        text: &str,
        digits: impl FnOnce(&str) -> Result<String, Diagnostic>,
    ) -> Result<Vec<u8>, Diagnostic> {
        let size = self.range.len();
        let bytes = match self.ty {
            Type::Unsigned | Type::Signed => {
                digits(text.trim()).and_then(|digits| self.number(&digits)).map_err(|error| {
                    error.advising_by_default(
                        "give the number, as the dump shows it before its meaning".into(),
                    )
                })?
            }
            Type::Single => wire::encode(&float::<Float32>(text.trim())?)?,
            Type::Double => wire::encode(&float::<Float64>(text.trim())?)?,
            Type::Utf8 => text.into(),
            Type::Utf16 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Type::Latin1 => {
                text.chars().map(u8::try_from).collect::<Result<_, _>>().map_err(|_| {
                    let message =
                        format!("{} is not in Latin-1, as this text must be", Shown(text));
                    codes::OPERAND.says(message).advising(EDIT_A_DOCUMENT)
                })?
            }
            Type::Bytes => RawBytes::parse(text)?.0,
        };
        if bytes.len() != size {
            let help = match self.ty {
                Type::Bytes => "give two hex digits for each byte of the field",
                _ => EDIT_A_DOCUMENT,
            };
            let diagnostic = codes::OPERAND.says(format!("{} does not fit its field", Shown(text)));
            return Err(diagnostic
                .advising(help)
                .versus(format_args!("{size} bytes"), bytes.len()));
        }
        Ok(bytes)
    }

    fn number(&self, text: &str) -> Result<Vec<u8>, Diagnostic> {
        let digits = match boolean(text) {
            Ok(true) if self.role == Role::Number => "1",
            Ok(false) if self.role == Role::Number => "0",
            _ => text,
        };
        integer_bytes(digits, self.range.len().min(size_of::<u64>()), self.ty == Type::Signed)
    }
}
