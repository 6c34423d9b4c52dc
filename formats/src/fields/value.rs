//! Turns a value as it is typed into the bytes of its field.

use binspect_core::yaml::{RawBytes, RawBytesExt};
use binspect_core::{
    Diagnostic, DiagnosticExt, Float32, Float64, Role, Shown, boolean, codes, float, integer, wire,
};

use super::find::{Field, Type};
use crate::Binary;

/// The bytes of `text` as a value of `field`, which are as many as the field has.
pub(super) fn encode(
    field: &Field,
    text: &str,
    binary: &Binary<'_>,
) -> Result<Vec<u8>, Diagnostic> {
    let size = field.range.len();
    let bytes = match field.ty {
        Type::Unsigned | Type::Signed => number(field, text.trim(), binary).map_err(|error| {
            error.advising_by_default(
                "give the number, as the dump shows it before its meaning".into(),
            )
        })?,
        Type::Single => wire::encode(&float::<Float32>(text.trim())?)?,
        Type::Double => wire::encode(&float::<Float64>(text.trim())?)?,
        Type::Utf8 => text.into(),
        Type::Utf16 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Type::Latin1 => text.chars().map(u8::try_from).collect::<Result<_, _>>().map_err(|_| {
            let message = format!("{} is not in Latin-1, as this text must be", Shown(text));
            codes::OPERAND.says(message).advising(EDIT_A_DOCUMENT)
        })?,
        Type::Bytes => RawBytes::parse(text)?.0,
    };
    if bytes.len() != size {
        let help = match field.ty {
            Type::Bytes => "give two hex digits for each byte of the field",
            _ => EDIT_A_DOCUMENT,
        };
        let diagnostic = codes::OPERAND.says(format!("{} does not fit its field", Shown(text)));
        return Err(diagnostic.advising(help).versus(format_args!("{size} bytes"), bytes.len()));
    }
    Ok(bytes)
}

const EDIT_A_DOCUMENT: &str =
    "`set` moves no byte; for such a change, edit what `binspect to-yaml` writes";

/// An integer, or one of the words for one that need no table of the file.
fn number(field: &Field, text: &str, binary: &Binary<'_>) -> Result<Vec<u8>, Diagnostic> {
    let digits = match field.role {
        Role::Opcode if text.starts_with(char::is_alphabetic) => {
            let Some(number) = binary.opcode_number(text)? else {
                let message = format!("{} has no opcode of its own in this file", Shown(text));
                return Err(codes::OPERAND.says(message).advising("give a number"));
            };
            number.to_string()
        }
        #[cfg(feature = "noke")]
        Role::Register if binary.format() == crate::Format::Noke => {
            text.parse::<binspect_noke::Register>()?.0.to_string()
        }
        Role::Register => text.trim_start_matches('%').to_owned(),
        Role::Number => boolean(text).map_or(text.to_owned(), |flag| u8::from(flag).to_string()),
        _ => text.to_owned(),
    };
    match (field.ty, field.range.len()) {
        (Type::Signed, 1) => wire::encode(&integer::<i8>(&digits)?),
        (Type::Signed, 2) => wire::encode(&integer::<i16>(&digits)?),
        (Type::Signed, 4) => wire::encode(&integer::<i32>(&digits)?),
        (Type::Signed, _) => wire::encode(&integer::<i64>(&digits)?),
        (_, 1) => wire::encode(&integer::<u8>(&digits)?),
        (_, 2) => wire::encode(&integer::<u16>(&digits)?),
        (_, 4) => wire::encode(&integer::<u32>(&digits)?),
        _ => wire::encode(&integer::<u64>(&digits)?),
    }
}
