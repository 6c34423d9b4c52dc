//! What a register holds, how it prints, and arithmetic on it.

use std::cell::RefCell;
use std::fmt::{self, Display};
use std::rc::Rc;

use binspect_core::run::{Access, Charge, Datum, Text, divide_down, no_quotient};
use binspect_core::{Diagnostic, Float32};

use crate::layout::{Register, Signal};
use crate::load::flow::Types;
use crate::opcodes::Opcode;

#[derive(Clone)]
pub(super) enum Value {
    /// Nothing was ever written to this register. A prologue saves such a value, so only its use fails.
    Unwritten(Register),
    Int(i32),
    Float(f32),
    Bool(bool),
    String(Text),
    /// `la` shares a signal, or `scopy` would have no purpose.
    Signal(Rc<SignalState>),
}

pub(super) struct SignalState {
    pub signal: Signal,
    /// The properties by number, until it is deleted. None of them is a signal.
    pub properties: RefCell<Option<Vec<Option<Value>>>>,
    pub _charge: Charge,
}

impl SignalState {
    pub fn is_deleted(&self) -> bool {
        self.properties.borrow().is_none()
    }

    /// The property of this name, if it has been set.
    pub fn get(&self, name: &str) -> Option<Value> {
        let number = self.signal.properties().iter().position(|known| known.name == name)?;
        self.properties.borrow().as_ref()?.get(number)?.clone()
    }

    pub fn integer(&self, name: &str) -> Option<i32> {
        match self.get(name)? {
            Value::Int(number) => Some(number),
            _ => None,
        }
    }
}

impl Value {
    /// Its type, as the verifier has it.
    pub fn types(&self) -> Types {
        match self {
            Self::Unwritten(_) => Types::UNWRITTEN,
            Self::Int(_) => Types::COMPUTED,
            Self::Float(_) => Types::FLOAT,
            Self::Bool(_) => Types::BOOL,
            Self::String(_) => Types::STRING,
            Self::Signal(state) if state.is_deleted() => Types::DELETED,
            Self::Signal(state) => Types::of_signal(Some(state.signal)),
        }
    }

    pub fn at(&self, place: impl Display) -> Access {
        let r#type = self.types().words().next().unwrap_or_default();
        let value = match self {
            &Self::Int(number) => Datum::Signed(number.into()),
            &Self::Float(number) => Datum::Single(Float32(number)),
            &Self::Bool(flag) => Datum::Bool(flag),
            Self::String(text) => text.datum(),
            Self::Unwritten(_) | Self::Signal(_) => Datum::Other(r#type.into()),
        };
        Access { place: Some(place.to_string()), r#type, value }
    }

    /// It as an integer, which a boolean is in a branch. Nothing else gets past the check of types.
    pub fn integer(&self) -> i32 {
        match *self {
            Self::Int(number) => number,
            Self::Bool(flag) => flag.into(),
            _ => 0,
        }
    }

    pub fn float(&self) -> f32 {
        match *self {
            Self::Float(number) => number,
            _ => self.integer() as f32,
        }
    }
}

/// Shows it as `log` does.
impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(number) => number.fmt(f),
            &Self::Float(number) => write_float(f, number),
            Self::Bool(flag) => flag.fmt(f),
            Self::String(text) => f.write_str(text),
            Self::Unwritten(_) | Self::Signal(_) => self.types().fmt(f),
        }
    }
}

/// Writes a float as Crystal does, in which Endiver is written.
fn write_float(f: &mut fmt::Formatter<'_>, number: f32) -> fmt::Result {
    // Of two shortest forms that are equally near, Ryu takes the even one as Crystal does, and Rust does not.
    let number = ryu::Buffer::new().format(number).parse().unwrap_or(f64::NAN);
    let point = |digits: &str| if digits.contains('.') { "" } else { ".0" };
    let scientific = format!("{number:e}");
    let parts = scientific.split_once('e');
    match parts.and_then(|(digits, exponent)| Some((digits, exponent.parse::<i32>().ok()?))) {
        Some((_, -4..15)) => write!(f, "{number}{}", point(&number.to_string())),
        Some((digits, exponent)) => write!(f, "{digits}{}e{exponent:+}", point(digits)),
        None => f.write_str(&scientific.replace("inf", "Infinity")),
    }
}

#[inline(always)]
pub(super) fn calculate(op: Opcode, left: i32, right: i32) -> Result<i32, Diagnostic> {
    use Opcode::*;
    let quotient = || divide_down(left.into(), right.into());
    match op {
        Add | Addi => Ok(left.wrapping_add(right)),
        Sub | Subi => Ok(left.wrapping_sub(right)),
        Mul | Muli => Ok(left.wrapping_mul(right)),
        Div | Divi => quotient()?.try_into().map_err(|_| no_quotient(false)),
        _ => Ok(left.wrapping_sub(right.wrapping_mul(quotient()? as i32))),
    }
}

pub(super) fn calculate_floats(op: Opcode, left: f32, right: f32) -> Result<f32, Diagnostic> {
    use Opcode::*;
    Ok(match op {
        Add | Addi => left + right,
        Sub | Subi => left - right,
        Mul | Muli => left * right,
        Div | Divi => left / right,
        _ if right == 0.0 => return Err(no_quotient(true)),
        _ => left - right * (left / right).floor(),
    })
}

/// Whether the branch `op` is taken. One that tests a single register has 0 on the right.
#[inline(always)]
pub(super) fn is_taken(op: Opcode, left: i32, right: i32) -> bool {
    use Opcode::*;
    match op {
        Beq | Beqz => left == right,
        Bge | Bgez => left >= right,
        Bgt | Bgtz => left > right,
        Ble | Blez => left <= right,
        Blt | Bltz => left < right,
        _ => left != right,
    }
}
