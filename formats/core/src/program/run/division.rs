//! The one operation on integers that can fail.

use super::codes::DIVISION;
use crate::diagnostic::Diagnostic;

/// The quotient, rounded towards minus infinity.
#[inline]
pub fn divide_down(dividend: i64, divisor: i64) -> Result<i64, Diagnostic> {
    let quotient = dividend.checked_div(divisor).ok_or_else(|| no_quotient(divisor == 0))?;
    let is_exact = quotient.wrapping_mul(divisor) == dividend;
    Ok(quotient.wrapping_sub((!is_exact && (dividend < 0) != (divisor < 0)).into()))
}

/// The fault of a division: by zero, or else of the least integer by -1.
#[cold]
pub fn no_quotient(is_by_zero: bool) -> Diagnostic {
    DIVISION.says(match is_by_zero {
        true => "division by zero",
        false => "the least integer divided by -1 does not fit its type",
    })
}
