//! A NoKe interpreter on the public API alone. It has no renderer, so it prints a launched signal.
//!
//! ```sh
//! cargo run --example noke_vm corpus/noke/countdown.nk
//! ```

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::fmt::{self, Display};
use std::io::{self, Write};

use binspect_formats::noke::{self, Opcode, Operand, Register, Signal};
use binspect_formats::{Binary, Decoded, Format, Instruction, Options};

type Fallible<T = ()> = Result<T, Box<dyn Error>>;

const MOST_STEPS: usize = 10_000_000;

fn main() -> Fallible {
    let path = std::env::args_os().nth(1).ok_or("usage: noke_vm FILE.nk")?;
    run(&std::fs::read(path)?, &mut io::stdout())
}

/// Runs a program to its end.
pub fn run(bytes: &[u8], out: &mut dyn Write) -> Fallible {
    let options = Options::default();
    let code = Binary::open(bytes, Format::Noke, &options).instructions()?;
    let code: HashMap<_, _> = code.iter().map(|decoded| (decoded.range.start, decoded)).collect();
    let mut machine = Machine::default();
    machine.registers.insert(Register::RW, Value::Signal(Signal::Window, BTreeMap::new()));
    let mut offset = 0;
    for _ in 0..MOST_STEPS {
        if offset == bytes.len() {
            return Ok(());
        }
        let decoded =
            code.get(&offset).ok_or_else(|| format!("no instruction is at {offset:#x}"))?;
        let next =
            machine.step(decoded, out).map_err(|error| format!("at {offset:#x}: {error}"))?;
        offset = next.unwrap_or(bytes.len());
    }
    Err("the program does not seem to end".into())
}

#[derive(Clone)]
enum Value {
    Int(i32),
    Float(f32),
    Bool(bool),
    String(String),
    Signal(Signal, BTreeMap<&'static str, Value>),
}

#[derive(Default)]
struct Machine {
    registers: HashMap<Register, Value>,
    stack: HashMap<i32, Value>,
    heap: HashMap<i32, Value>,
    heap_end: i32,
}

impl Machine {
    /// Runs an instruction, and gives the offset of the next unless the program ends.
    fn step(&mut self, decoded: &Decoded, out: &mut dyn Write) -> Fallible<Option<usize>> {
        use Opcode::*;
        let Instruction::Noke(noke::Instruction { op, operands, .. }) = &decoded.instruction else {
            return Err("this is no NoKe instruction".into());
        };
        let (next, target) = (decoded.range.end, decoded.targets.first().copied());
        let values: Vec<_> = operands.iter().map(|operand| self.value(operand, target)).collect();
        let result = match (op, values.as_slice()) {
            (Stop, _) => return Ok(None),
            (J, _) => return Ok(target),
            (Jr, [Value::Int(address)]) => return Ok(Some(usize::try_from(*address)?)),
            (Jal, _) => {
                self.registers.insert(Register::RA, Value::Int(next.try_into()?));
                return Ok(target);
            }
            (Beq | Bne | Bge | Bgt | Ble | Blt, [left, right, _]) => {
                return Ok(if holds(*op, left, right)? { target } else { Some(next) });
            }
            (Beqz | Bnez | Bgez | Bgtz | Blez | Bltz, [value, _]) => {
                return Ok(if holds(*op, value, &Value::Int(0))? { target } else { Some(next) });
            }
            (Log | Slaunch, [value]) => writeln!(out, "{value}").map(|()| None)?,
            (_, values) => self.compute(*op, values)?,
        };
        let destination = match (op, operands.first()) {
            (Inst | Sget, _) => Register::V0,
            (_, Some(&Operand::Register(first))) => first,
            _ => return Ok(Some(next)),
        };
        self.registers.extend(result.map(|value| (destination, value)));
        Ok(Some(next))
    }

    /// What an instruction that leaves the flow of control alone puts in a register, if anything.
    fn compute(&mut self, op: Opcode, values: &[Value]) -> Fallible<Option<Value>> {
        use Opcode::*;
        use Value::Int;
        let memory = if matches!(op, Sst | Lst) { &mut self.stack } else { &mut self.heap };
        Ok(Some(match (op, values) {
            (La | Copy | Scopy | Li | Lf | Lb | Lstr, [_, value]) => value.clone(),
            (Sst | Smem, [value, Int(offset), Int(base)]) => {
                memory.insert(base.wrapping_add(*offset), value.clone());
                return Ok(None);
            }
            (Lst | Lmem, [_, Int(offset), Int(base)]) => {
                memory.get(&base.wrapping_add(*offset)).ok_or("nothing is stored there")?.clone()
            }
            (Inst, [Int(size)]) => {
                let end = self.heap_end.checked_add(*size).ok_or("out of memory")?;
                Int(std::mem::replace(&mut self.heap_end, end))
            }
            (Del, [Int(first), Int(offset)]) => {
                memory.retain(|address, _| {
                    !(*first..=first.saturating_add(*offset)).contains(address)
                });
                return Ok(None);
            }
            (Sdel, _) => Int(0),
            (Snew, [_, Int(number)]) => Value::Signal(
                Signal::from_number(*number).ok_or("no such signal")?,
                BTreeMap::new(),
            ),
            (
                Sget | Sset | Ssb | Ssf | Ssi | Sss | Sbind,
                [Value::Signal(signal, properties), Int(number), value @ ..],
            ) => {
                let name = signal.property(*number).ok_or("no such property")?.name;
                let mut properties = properties.clone();
                match value.first() {
                    Some(value) => properties.insert(name, value.clone()),
                    None => return Ok(Some(properties.remove(name).unwrap_or(Int(0)))),
                };
                Value::Signal(*signal, properties)
            }
            (_, [_, left, right]) => arithmetic(op, left, right)
                .ok_or_else(|| format!("`{op}` of {left} and {right} has no result"))?,
            _ => return Err(format!("`{op}` cannot take these values").into()),
        }))
    }

    /// A register that was never written holds 0, and a label stands for its offset.
    fn value(&self, operand: &Operand, target: Option<usize>) -> Value {
        match operand {
            Operand::Register(register) => {
                self.registers.get(register).cloned().unwrap_or(Value::Int(0))
            }
            Operand::Int(number) => Value::Int(*number),
            Operand::Float(number) => Value::Float(number.0),
            Operand::Bool(flag) => Value::Bool(*flag),
            Operand::String(text) => Value::String(text.clone()),
            _ => Value::Int(target.and_then(|offset| offset.try_into().ok()).unwrap_or(-1)),
        }
    }
}

fn arithmetic(op: Opcode, left: &Value, right: &Value) -> Option<Value> {
    use Opcode::*;
    use Value::{Float, Int};
    Some(match (op, left, right) {
        (Add | Addi, Int(a), Int(b)) => Int(a.wrapping_add(*b)),
        (Sub | Subi, Int(a), Int(b)) => Int(a.wrapping_sub(*b)),
        (Mul | Muli, Int(a), Int(b)) => Int(a.wrapping_mul(*b)),
        (Div | Divi, Int(a), Int(b)) => Int(divide(*a, *b)?),
        (Mod | Modi, Int(a), Int(b)) => Int(a.wrapping_sub(b.wrapping_mul(divide(*a, *b)?))),
        (Add, Value::String(a), b) => Value::String(format!("{a}{b}")),
        (Add | Addi, a, b) => Float((a.number()? + b.number()?) as f32),
        (Sub | Subi, a, b) => Float((a.number()? - b.number()?) as f32),
        (Mul | Muli, a, b) => Float((a.number()? * b.number()?) as f32),
        (Div | Divi, a, b) => Float((a.number()? / b.number()?) as f32),
        (Mod | Modi, a, b) => {
            let (a, b) = (a.number()?, b.number().filter(|&b| b != 0.0)?);
            Float((a - b * (a / b).floor()) as f32)
        }
        _ => return None,
    })
}

/// The quotient rounded down, so that a remainder has the sign of its divisor.
fn divide(a: i32, b: i32) -> Option<i32> {
    let is_rounded_up = a.checked_rem(b)? != 0 && (a < 0) != (b < 0);
    a.checked_div(b)?.checked_sub(is_rounded_up.into())
}

/// Whether the branch `op` is taken.
fn holds(op: Opcode, left: &Value, right: &Value) -> Fallible<bool> {
    use Opcode::*;
    let order = match (left, right) {
        (Value::String(a), Value::String(b)) => Some(a.cmp(b)),
        _ => left.number().zip(right.number()).and_then(|(a, b)| a.partial_cmp(&b)),
    };
    let order = order.ok_or_else(|| format!("{left} and {right} cannot be compared"))?;
    Ok(match order {
        Ordering::Less => matches!(op, Bne | Bnez | Ble | Blez | Blt | Bltz),
        Ordering::Equal => matches!(op, Beq | Beqz | Ble | Blez | Bge | Bgez),
        Ordering::Greater => matches!(op, Bne | Bnez | Bge | Bgez | Bgt | Bgtz),
    })
}

impl Value {
    fn number(&self) -> Option<f64> {
        match *self {
            Self::Int(number) => Some(number.into()),
            Self::Float(number) => Some(number.into()),
            Self::Bool(flag) => Some(u8::from(flag).into()),
            _ => None,
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(number) => number.fmt(f),
            Self::Float(number) => number.fmt(f),
            Self::Bool(flag) => flag.fmt(f),
            Self::String(text) => text.fmt(f),
            Self::Signal(signal, properties) => {
                signal.fmt(f)?;
                properties.iter().try_for_each(|(name, value)| write!(f, " {name}={value}"))
            }
        }
    }
}

#[test]
fn the_corpus_prints_what_its_sources_say() -> Fallible {
    let corpus = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpus/noke");
    for (name, expected) in [
        ("countdown.nk", "3\n2\n1\nliftoff\n"),
        ("collatz.nk", "111\n"),
        ("subroutine.nk", "128\n"),
        ("calls.nk", "120\n"),
        ("window.nk", "window closed=158 render=58 title=Café width=640\n"),
    ] {
        let mut printed = Vec::new();
        run(&std::fs::read(corpus.join(name))?, &mut printed)?;
        assert_eq!(String::from_utf8(printed)?, expected, "{name}");
    }
    Ok(())
}

#[test]
fn division_rounds_down() -> Fallible {
    let text = "li $5, -7\ndivi $6, $5, 2\nlog $6\nmodi $6, $5, 2\nlog $6\n\
                li $5, 7\ndivi $6, $5, -2\nlog $6\nmodi $6, $5, -2\nlog $6\nstop";
    let built = binspect_formats::Built::from_assembly(text, Format::Noke, &Options::default())?;
    let mut printed = Vec::new();
    run(&built.bytes, &mut printed)?;
    assert_eq!(printed, b"-4\n1\n-4\n-1\n");
    Ok(())
}

#[test]
fn a_fault_names_its_place() {
    // divi $5, $5, 0
    let error =
        run(b"\x10\x05\0\x05\0\0\0\0\0", &mut Vec::new()).map_err(|error| error.to_string());
    assert_eq!(error, Err("at 0x0: `divi` of 0 and 0 has no result".into()));
}

#[cfg(feature = "arbitrary")]
#[test]
fn generated_programs_print_and_end() -> Fallible {
    use binspect_formats::generate::{Config, Program};
    let mut config = Config::default();
    for seed in 0..60 {
        config.dialect = (seed % 2 == 0).then_some(noke::Dialect::Endiver);
        let mut printed = Vec::new();
        run(&Program::from_seed(Format::Noke, seed, &config)?.bytes, &mut printed)?;
        assert!(String::from_utf8(printed)?.lines().count() > 10, "seed {seed}");
    }
    Ok(())
}
