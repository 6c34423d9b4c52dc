//! What a value can be, and the operators on it. The document defines none of this, so all of it is ours.

use std::cmp::Ordering;
use std::fmt::{self, Display};

use binspect_core::run::codes::TYPE;
use binspect_core::run::{Access, Datum, Text, divide_down};
use binspect_core::{Diagnostic, DiagnosticExt, Float64, Quoted};

use crate::opcodes::Opcode;

#[derive(Clone)]
pub(super) enum Value {
    Integer(i64),
    Float(f64),
    String(Text),
    /// The one function there is.
    Print,
    Table(TableId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TableId(pub usize);

impl Value {
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Integer(_) => "integer",
            Self::Float(_) => "float",
            Self::String(_) => "string",
            Self::Print => "function",
            Self::Table(_) => "table",
        }
    }

    pub fn at(&self, place: String) -> Access {
        let value = match self {
            &Self::Integer(number) => Datum::Signed(number),
            &Self::Float(number) => Datum::Double(Float64(number)),
            Self::String(text) => text.datum(),
            Self::Print | Self::Table(_) => Datum::Other(self.type_name().into()),
        };
        Access { place: Some(place), r#type: self.type_name(), value }
    }

    /// It as a part of the key of an entry, which differs for any two values.
    pub fn key(&self) -> String {
        match self {
            Self::String(text) => Quoted(text).to_string(),
            Self::Table(TableId(number)) => format!("table {number}"),
            _ => self.to_string(),
        }
    }

    fn float(&self) -> Option<f64> {
        match *self {
            Self::Integer(number) => Some(number as f64),
            Self::Float(number) => Some(number),
            _ => None,
        }
    }

    pub fn misfit(&self, expected: &str) -> Diagnostic {
        wrong_types(expected, self.type_name())
    }
}

/// Shows it as `print` does.
impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            // The bits of a NaN that is calculated depend on the processor.
            Self::Float(number) if number.is_nan() => f.write_str("nan"),
            &Self::Float(number) => Float64(number).fmt(f),
            Self::String(text) => f.write_str(text),
            Self::Print | Self::Table(_) => f.write_str(self.type_name()),
        }
    }
}

fn wrong_types(expected: &str, found: impl Display) -> Diagnostic {
    TYPE.says("an argument has the wrong type").versus(expected, found)
}

/// Applies an operator with two arguments, other than `add` of strings.
pub(super) fn calculate(op: Opcode, left: &Value, right: &Value) -> Result<Value, Diagnostic> {
    let misfit = |expected| {
        wrong_types(expected, format_args!("{} and {}", left.type_name(), right.type_name()))
    };
    match (op, left, right) {
        (Opcode::Pow, _, Value::Integer(..0)) => {}
        (_, &Value::Integer(left), &Value::Integer(right)) => {
            return calculate_integers(op, left, right).map(Value::Integer);
        }
        (Opcode::Compare, Value::String(left), Value::String(right)) => {
            return Ok(Value::Integer(sign(str::cmp(left, right))));
        }
        (Opcode::And | Opcode::Or | Opcode::Xor, ..) => return Err(misfit("two integers")),
        _ => {}
    }
    let Some((left, right)) = left.float().zip(right.float()) else {
        let takes_strings = matches!(op, Opcode::Add | Opcode::Compare);
        return Err(misfit(if takes_strings {
            "two numbers or two strings"
        } else {
            "two numbers"
        }));
    };
    Ok(Value::Float(match op {
        Opcode::Add => left + right,
        Opcode::Subtract => left - right,
        Opcode::Multiply => left * right,
        Opcode::Divide => left / right,
        Opcode::Pow => left.powf(right),
        _ => {
            let order =
                left.partial_cmp(&right).ok_or_else(|| wrong_types("two numbers", "nan"))?;
            return Ok(Value::Integer(sign(order)));
        }
    }))
}

fn calculate_integers(op: Opcode, left: i64, right: i64) -> Result<i64, Diagnostic> {
    Ok(match op {
        Opcode::Add => left.wrapping_add(right),
        Opcode::Subtract => left.wrapping_sub(right),
        Opcode::Multiply => left.wrapping_mul(right),
        Opcode::Divide => divide_down(left, right)?,
        Opcode::Pow => {
            let with_bit = |power: i64, bit: u32| {
                let factor = if (right >> bit) & 1 == 1 { left } else { 1 };
                power.wrapping_mul(power).wrapping_mul(factor)
            };
            (0..i64::BITS).rev().fold(1, with_bit)
        }
        Opcode::And => left & right,
        Opcode::Or => left | right,
        Opcode::Xor => left ^ right,
        _ => sign(left.cmp(&right)),
    })
}

fn sign(order: Ordering) -> i64 {
    order as i64
}
