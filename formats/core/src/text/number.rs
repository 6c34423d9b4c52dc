//! Numbers and booleans, which are written alike in assembly and in documents.

use nom::branch::alt;
use nom::bytes::complete::tag_no_case;
use nom::character::complete::{digit1, hex_digit1, oct_digit1, one_of};
use nom::combinator::{all_consuming, opt};
use nom::sequence::preceded;
use nom::{IResult, Parser};

use crate::diagnostic::{Diagnostic, DiagnosticExt, Shown, codes};
use crate::record::{Float, Offset};

/// Reads a whole number in decimal, or after `0x` or `0o`, and checks that it fits `T`.
pub fn integer<T: TryFrom<i128>>(text: &str) -> Result<T, Diagnostic> {
    // Most numbers are plain decimals, and this is several times faster than the grammar.
    let digit = |number: u64, byte: u8| {
        Some(number.wrapping_mul(10).wrapping_add(char::from(byte).to_digit(10)?.into()))
    };
    let plain = (1..=19).contains(&text.len()).then(|| text.bytes().try_fold(0, digit)).flatten();
    plain.and_then(|number| T::try_from(number.into()).ok()).map_or_else(
        || {
            let number = any_integer(text)?.and_then(|number| T::try_from(number).ok());
            number.ok_or_else(|| misfit(text, size_of::<T>(), T::try_from(-1).is_ok()))
        },
        Ok,
    )
}

/// There is none if it is too large for any field.
fn any_integer(text: &str) -> Result<Option<i128>, Diagnostic> {
    let digits = alt((
        preceded(tag_no_case("0x"), hex_digit1).map(|digits| (digits, 16)),
        preceded(tag_no_case("0o"), oct_digit1).map(|digits| (digits, 8)),
        digit1.map(|digits| (digits, 10)),
    ));
    let parsed: IResult<_, _> = all_consuming((opt(one_of("+-")), digits)).parse(text);
    let Ok((_, (sign, (digits, radix)))) = parsed else {
        return Err(codes::OPERAND.says(format!("expected an integer, found {}", Shown(text))));
    };
    let magnitude = i128::from_str_radix(digits, radix).ok();
    Ok(if sign == Some('-') { magnitude.and_then(i128::checked_neg) } else { magnitude })
}

/// Reads a whole number as the little-endian bytes of a field, which has from 1 to 8.
pub(crate) fn integer_bytes(
    text: &str,
    size: usize,
    is_signed: bool,
) -> Result<Vec<u8>, Diagnostic> {
    let (least, most) = bounds(size, is_signed);
    let number = any_integer(text)?.filter(|number| (least.into()..=most.into()).contains(number));
    let number = number.ok_or_else(|| misfit(text, size, is_signed))?;
    Ok(number.to_le_bytes().into_iter().take(size).collect())
}

fn bounds(size: usize, is_signed: bool) -> (i64, u64) {
    let largest = u64::MAX >> 8.minus(size).times(8);
    if is_signed { (!(largest >> 1).cast_signed(), largest >> 1) } else { (0, largest) }
}

fn misfit(text: &str, size: usize, is_signed: bool) -> Diagnostic {
    let (least, most) = bounds(size, is_signed);
    codes::OPERAND
        .says(format!("{} does not fit its field", Shown(text)))
        .advising(format!("use a number from {least} to {most}"))
}

/// Reads `true`, `false`, `1` or `0`.
pub fn boolean(text: &str) -> Result<bool, Diagnostic> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "1" => Ok(true),
        "false" | "0" => Ok(false),
        _ => Err(codes::OPERAND.says(format!("expected true or false, found {}", Shown(text)))),
    }
}

/// Reads a float in decimal or hex, or a special value.
pub fn float<F: Float>(text: &str) -> Result<F, Diagnostic> {
    let lower = text.to_ascii_lowercase();
    let unsigned = lower.trim_start_matches(['+', '-']);
    // YAML spells the special values with a dot.
    let special = matches!(unsigned.trim_start_matches('.'), "inf" | "infinity" | "nan");
    let value = match lower.strip_prefix("nan:") {
        Some(bits) => Some(F::from_bits(integer(bits)?)).filter(|nan| nan.widened().is_nan()),
        None if special && unsigned.ends_with("nan") => {
            Some(if lower.starts_with('-') { F::QUIET_NAN.negated() } else { F::QUIET_NAN })
        }
        None if special => lower.replace('.', "").parse().ok().map(F::new),
        None if is_hex_float(text) => {
            hex_float(&lower).map(F::nearest).filter(|value| value.widened().is_finite())
        }
        None if unsigned.starts_with("0x") => Some(F::nearest_to_integer(integer(text)?)),
        None => lower.parse().ok().map(F::new).filter(|value| value.widened().is_finite()),
    };
    value.ok_or_else(|| {
        let bits = size_of::<F>().times(8);
        codes::OPERAND.says(format!("{} is not a {bits}-bit float", Shown(text)))
    })
}

/// Whether `text` is a float in the manner of `0x1.8p1`.
pub fn is_hex_float(text: &str) -> bool {
    matches!(text.trim_start_matches(['+', '-']).as_bytes(), [b'0', b'x' | b'X', ..])
        && text.contains(['.', 'p', 'P'])
}

fn hex_float(text: &str) -> Option<f64> {
    let exponent = if text.contains('p') { "" } else { "p0" };
    hexf_parse::parse_hexf64(&format!("{text}{exponent}"), false).ok()
}
