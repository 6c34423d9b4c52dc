//! A program, its instructions and their operands.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::noke::layout::{Register, Signal};
use crate::noke::opcodes::{Dialect, Opcode};
use crate::record::Float32;
use crate::yaml::{FormatName, Tag, Version};

/// A NoKe program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Document {
    pub(in crate::noke) format: Tag<Noke>,
    pub(in crate::noke) version: Version,
    /// The numbering of the instructions.
    #[serde(default)]
    pub dialect: Dialect,
    /// The instructions, in order. The program starts at the first.
    pub instructions: Vec<Instruction>,
    /// The names by which jumps refer to the place after the last instruction.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub end_labels: Vec<String>,
}

/// A NoKe instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instruction {
    /// The names by which jumps refer to it.
    pub labels: Vec<String>,
    /// What it does.
    pub op: Opcode,
    /// Its operands, in the order of its assembly form.
    pub operands: Vec<Operand>,
    /// The name of its signal type or property. It is written for the reader and never read.
    pub note: Option<String>,
    pub(in crate::noke) meant_for: MeantFor,
}

/// The signal type whose property the text of an instruction named. The bytes have only the number,
/// so this makes no other instruction.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub(in crate::noke) struct MeantFor(pub Option<Signal>);

impl PartialEq for MeantFor {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// An operand of a NoKe instruction.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Operand {
    /// A register.
    Register(Register),
    /// An integer, a signal type or a property.
    Int(i32),
    /// A float.
    Float(Float32),
    /// A boolean.
    Bool(bool),
    /// A string of at most 65,535 bytes.
    String(String),
    /// The label of an instruction. `li` takes one in place of an integer.
    Label(String),
    /// A register such as `$s0` or `$a0`, which gets a free number when the program is built.
    NamedRegister(String),
}

impl Instruction {
    /// An instruction with no label.
    pub fn new(op: Opcode, operands: Vec<Operand>) -> Self {
        Self { labels: Vec::new(), op, operands, note: None, meant_for: MeantFor::default() }
    }
}

/// Stands for the format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Noke;

impl FormatName for Noke {
    const NAME: &str = "noke";
}
