//! The bytes that `set` writes for a field.

use binspect_core::fields::{self, EDIT_A_DOCUMENT, Editable, Field};
use binspect_core::{
    Diagnostic, DiagnosticExt, Explained, Offset, Role, Shown, Value, codes, unknown,
};
use bytes::Bytes;

use super::format::Format;
use crate::declaration::{Magic, Type, Variant};
use crate::ledger::Form;
use crate::scalar::Scalar;
use crate::tiling::{Tile, Tiling};

pub struct Editor<'a> {
    pub format: &'a Format,
    pub tiling: &'a Tiling,
}

impl Editable for Editor<'_> {
    fn file(&self) -> &dyn Explained {
        self.tiling
    }

    /// What has failed has a span, unless it is cut short.
    fn undecoded(&self, _: &Diagnostic) -> Option<Field> {
        None
    }

    fn find_in(&self, bytes: &[u8], path: &str) -> Result<Field, Diagnostic> {
        let tiling = &self.format.read(Bytes::copy_from_slice(bytes));
        fields::find(&Editor { tiling, ..*self }, path)
    }

    fn encode(&self, bytes: &[u8], field: &Field, text: &str) -> Result<Vec<u8>, Diagnostic> {
        let is_field = |tiling: &Tiling| tile_of(tiling, field).is_some();
        // The field may be one that only the changes before it have brought about.
        let changed =
            (bytes != self.tiling.file).then(|| self.format.read(Bytes::copy_from_slice(bytes)));
        let tiling = changed.as_ref().filter(|it| is_field(it)).unwrap_or(self.tiling);
        if let Some(old) = unchanged(tiling, field, text) {
            return Ok(old.to_vec());
        }
        let Some(tile) = tile_of(tiling, field) else { return Err(cannot_hold(text)) };
        let kind = tile.kind;
        if let Some(ty) = tiling.ledger.enums.get(&kind.place)
            && let Some((name, tag)) = named_tag(ty, &tile, text)?
        {
            // A variant can have a byte order of its own.
            let mut orders =
                [kind.is_big, !kind.is_big].map(|is_big| tag.encoded(is_big)).into_iter();
            let selects = |new: &Vec<u8>| {
                self.reads_as(tiling, field, new, |tile| tile.kind.meaning.0 == name)
            };
            return Ok(orders.find(selects).unwrap_or_else(|| tag.encoded(kind.is_big)));
        }
        if let Form::Wide { is_signed } = kind.form {
            return wide_integer(text, is_signed, kind.is_big);
        }
        let as_typed = || {
            let encoded = field.encode(text, |word| Ok(word.to_owned()));
            encoded.map_err(|error| {
                error.advising_by_default("write the value as the dump does".into())
            })
        };
        let reads_back =
            |new: &[u8], wanted| self.reads_as(tiling, field, new, |tile| tile.value() == wanted);
        match tile.value() {
            Value::Bytes => as_typed(),
            Value::Text(_) if tile.kind.role == Role::Tag => as_typed(),
            Value::Text(old) => with_text(&tile, old, text)
                .find(|new| reads_back(new, Value::Text(text)))
                .ok_or_else(|| cannot_hold(text)),
            old => {
                let little = as_typed()?;
                let (wanted, big) =
                    (same_class(old, &little), little.iter().rev().copied().collect());
                // A parser can have a byte order of its own.
                let orders = if kind.is_big { [big, little] } else { [little, big] };
                let is_right =
                    |new: &Vec<u8>| kind.is_plain || wanted.is_some_and(|it| reads_back(new, it));
                orders.into_iter().find(is_right).ok_or_else(|| cannot_hold(text))
            }
        }
    }
}

impl Editor<'_> {
    /// Whether `field` is as `wanted` once its bytes are `new`. Only reading it again can tell.
    fn reads_as(
        &self,
        tiling: &Tiling,
        field: &Field,
        new: &[u8],
        wanted: impl FnOnce(Tile<'_>) -> bool,
    ) -> bool {
        let mut bytes = tiling.file.to_vec();
        bytes.splice(field.range.clone(), new.iter().copied());
        tile_of(&self.format.read(bytes.into()), field).is_some_and(wanted)
    }
}

/// The bytes of `field`, if `text` is its value already. A parser may have no other way to them.
fn unchanged<'a>(tiling: &'a Tiling, field: &Field, text: &str) -> Option<&'a [u8]> {
    let is_same = match tiling.tiles(field.range.start).next()?.value() {
        Value::Text(old) => old == text,
        Value::Bytes => false,
        number => number.to_string() == text,
    };
    tiling.file.get(field.range.clone()).filter(|_| is_same)
}

/// The tile that has just the bytes of `field`.
fn tile_of<'a>(tiling: &'a Tiling, field: &Field) -> Option<Tile<'a>> {
    tiling.tiles(field.range.start).next().filter(|tile| tile.range == field.range)
}

/// The name and tag of the variant of `ty` that `word` names, if it is meant as a name.
fn named_tag(
    ty: &Type,
    tile: &Tile<'_>,
    word: &str,
) -> Result<Option<(&'static str, Magic)>, Diagnostic> {
    // A tag that is text takes any other text too, which may differ from a name only in its case.
    let is_number = matches!(tile.kind.form, Form::Number(_));
    let is_named =
        |name: &str| name == word || (is_number && name.eq_ignore_ascii_case(word.trim()));
    match ty.variants.iter().find(|variant| is_named(variant.name)) {
        Some(&Variant { name, tag: Some(tag), .. }) if tag.size() == tile.bytes.len() => {
            Ok(Some((name, tag)))
        }
        Some(_) => Err(cannot_hold(word)),
        None if is_number && word.starts_with(char::is_alphabetic) => {
            Err(unknown("variant", word, ty.variants.iter().map(|variant| variant.name)))
        }
        None => Ok(None),
    }
}

fn wide_integer(text: &str, is_signed: bool, is_big: bool) -> Result<Vec<u8>, Diagnostic> {
    let (digits, radix) = text.trim().strip_prefix("0x").map_or((text.trim(), 10), |hex| (hex, 16));
    let bits = match is_signed {
        true => i128::from_str_radix(digits, radix).map(i128::cast_unsigned),
        false => u128::from_str_radix(digits, radix),
    };
    let bits = bits.map_err(|_| {
        let error =
            codes::OPERAND.says(format!("{} is no integer that fits its field", Shown(text)));
        error.advising("give the number in decimal, or in hex after 0x")
    })?;
    Ok(if is_big { bits.to_be_bytes() } else { bits.to_le_bytes() }.into())
}

/// What the little-endian `bytes` hold as a number of the kind of `old`.
fn same_class(old: Value<'_>, bytes: &[u8]) -> Option<Value<'static>> {
    let (scalar, _) = Scalar::holding(old)?;
    Some(scalar.with_size(bytes.len())?.decode(bytes, false))
}

/// The bytes of `tile` with the `new` text where they have the `old`, or else at their start, in each usual encoding.
/// Zeros after that give and take room.
fn with_text(tile: &Tile<'_>, old: &str, new: &str) -> impl Iterator<Item = Vec<u8>> {
    let unit = if tile.kind.is_big { u16::to_be_bytes } else { u16::to_le_bytes };
    let utf8 = |text: &str| Some(text.as_bytes().to_vec());
    let utf16 = |text: &str| Some(text.encode_utf16().flat_map(unit).collect());
    let latin1 = |text: &str| text.chars().map(|it| u8::try_from(it).ok()).collect();
    let encoded = |text| -> [Option<Vec<u8>>; 3] { [utf8(text), utf16(text), latin1(text)] };
    encoded(old).into_iter().zip(encoded(new)).filter_map(|(old, new)| {
        let (old, new) = (old?, new?);
        let found = if tile.bytes.starts_with(&old) {
            Some(0)
        } else {
            memchr::memmem::rfind(tile.bytes, &old)
        };
        let start = found.unwrap_or(0);
        let after = tile.bytes.get(start.plus(old.len())..).unwrap_or_default();
        let mut bytes = [tile.bytes.get(..start)?, &new].concat();
        if new.len() == old.len() {
            bytes.extend(after);
        } else if bytes.len() <= tile.bytes.len() {
            bytes.resize(tile.bytes.len(), 0);
        }
        (bytes.len() == tile.bytes.len()).then_some(bytes)
    })
}

fn cannot_hold(text: &str) -> Diagnostic {
    let message = format!("the bytes of this field cannot be made to read as {}", Shown(text));
    codes::OPERAND.says(message).advising(EDIT_A_DOCUMENT)
}
