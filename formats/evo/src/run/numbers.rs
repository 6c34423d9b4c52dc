//! Arithmetic on the bits of values. Those above the width of a type are 0.

use std::cmp::Ordering;

use binspect_core::run::{Datum, no_quotient};
use binspect_core::{Diagnostic, Float32, Float64};

use crate::layout::{DataType, Literal};
use crate::opcodes::Opcode;

/// A value, widened without loss.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Number {
    Signed(i64),
    Unsigned(u64),
    Float(f64),
}

#[inline(always)]
fn read(data: DataType, bits: u64) -> Number {
    match data {
        DataType::I8 => Number::Signed((bits as i8).into()),
        DataType::I16 => Number::Signed((bits as i16).into()),
        DataType::I32 => Number::Signed((bits as i32).into()),
        DataType::I64 => Number::Signed(bits.cast_signed()),
        DataType::F32 => Number::Float(f32::from_bits(bits as u32).into()),
        DataType::F64 => Number::Float(f64::from_bits(bits)),
        _ => Number::Unsigned(bits),
    }
}

#[inline(always)]
fn of_integer(data: DataType, bits: u64) -> u64 {
    match data {
        DataType::Boolean => (bits != 0).into(),
        DataType::I8 | DataType::U8 => (bits as u8).into(),
        DataType::I16 | DataType::U16 => (bits as u16).into(),
        DataType::I32 | DataType::U32 => (bits as u32).into(),
        _ => bits,
    }
}

/// To round an `f64` result of two `f32`s gives just what the operation in `f32` does.
fn of_float(data: DataType, number: f64) -> u64 {
    if data == DataType::F32 { (number as f32).to_bits().into() } else { number.to_bits() }
}

pub(super) fn of_literal(literal: &Literal) -> u64 {
    match *literal {
        Literal::I8(number) => number.cast_unsigned().into(),
        Literal::I16(number) => number.cast_unsigned().into(),
        Literal::I32(number) => number.cast_unsigned().into(),
        Literal::I64(number) => number.cast_unsigned(),
        Literal::U8(number) => number.into(),
        Literal::U16(number) => number.into(),
        Literal::U32(number) => number.into(),
        Literal::U64(number) => number,
        Literal::F32(number) => number.0.to_bits().into(),
        Literal::F64(number) => number.0.to_bits(),
    }
}

pub(super) fn datum(data: DataType, bits: u64) -> Datum {
    match (data, read(data, bits)) {
        (DataType::Boolean, _) => Datum::Bool(bits != 0),
        (DataType::Ref, _) => Datum::Address(bits),
        (DataType::F32, _) => Datum::Single(Float32(f32::from_bits(bits as u32))),
        (_, Number::Float(number)) => Datum::Double(Float64(number)),
        (_, Number::Signed(number)) => Datum::Signed(number),
        (_, Number::Unsigned(number)) => Datum::Unsigned(number),
    }
}

/// Applies `add`, `sub` or `mul`.
#[inline(always)]
pub(super) fn combine(op: Opcode, data: DataType, left: u64, right: u64) -> u64 {
    if let (Number::Float(left), Number::Float(right)) = (read(data, left), read(data, right)) {
        let result = match op {
            Opcode::Add => left + right,
            Opcode::Sub => left - right,
            _ => left * right,
        };
        return of_float(data, result);
    }
    let result = match op {
        Opcode::Add => left.wrapping_add(right),
        Opcode::Sub => left.wrapping_sub(right),
        _ => left.wrapping_mul(right),
    };
    of_integer(data, result)
}

pub(super) fn divide(data: DataType, left: u64, right: u64) -> Result<u64, Diagnostic> {
    let quotient = match (read(data, left), read(data, right)) {
        (Number::Float(left), Number::Float(right)) => return Ok(of_float(data, left / right)),
        // The VM divides 8 and 16 bits in 32, where the least of them by -1 does fit.
        (Number::Signed(left), Number::Signed(right)) => left
            .checked_div(right)
            .filter(|&quotient| data != DataType::I32 || i32::try_from(quotient).is_ok())
            .map(i64::cast_unsigned),
        _ => left.checked_div(right),
    };
    Ok(of_integer(data, quotient.ok_or_else(|| no_quotient(right == 0))?))
}

pub(super) fn negate(data: DataType, bits: u64) -> u64 {
    match read(data, bits) {
        Number::Float(number) => of_float(data, -number),
        _ => of_integer(data, bits.wrapping_neg()),
    }
}

/// Whether the comparison `op` holds.
#[inline(always)]
pub(super) fn holds(op: Opcode, data: DataType, left: u64, right: u64) -> bool {
    use Opcode::*;
    match read(data, left).partial_cmp(&read(data, right)) {
        Some(Ordering::Less) => matches!(op, Ne | Lt | Le),
        Some(Ordering::Equal) => matches!(op, Eq | Le | Ge),
        Some(Ordering::Greater) => matches!(op, Ne | Gt | Ge),
        None => op == Ne,
    }
}

pub(super) fn convert(from: DataType, to: DataType, bits: u64) -> u64 {
    match (read(from, bits), to) {
        _ if from == to => bits,
        // Straight to `f32`, since to round twice can give another value.
        (Number::Signed(number), DataType::F32) => (number as f32).to_bits().into(),
        (Number::Unsigned(number), DataType::F32) => (number as f32).to_bits().into(),
        (Number::Signed(number), DataType::F64) => (number as f64).to_bits(),
        (Number::Unsigned(number), DataType::F64) => (number as f64).to_bits(),
        (Number::Signed(number), _) => of_integer(to, number.cast_unsigned()),
        (Number::Unsigned(number), _) => of_integer(to, number),
        (Number::Float(number), DataType::F32 | DataType::F64) => of_float(to, number),
        (Number::Float(number), DataType::Boolean) => (number != 0.0).into(),
        (Number::Float(number), _) => of_integer(to, truncate(number, to)),
    }
}

/// The integer part of a float. What does not fit gives the result of x86-64, on which the VM runs.
fn truncate(number: f64, to: DataType) -> u64 {
    let within = |number: f64, least: i64| {
        let fits = (least as f64..-(least as f64)).contains(&number.trunc());
        if fits { number as i64 } else { least }.cast_unsigned()
    };
    let half = -(i64::MIN as f64);
    match to {
        DataType::I8 | DataType::U8 | DataType::I16 | DataType::U16 | DataType::I32 => {
            within(number, i32::MIN.into())
        }
        DataType::U32 | DataType::I64 => within(number, i64::MIN),
        _ if number >= half => within(number - half, i64::MIN) ^ i64::MIN.cast_unsigned(),
        _ => within(number, i64::MIN),
    }
}
