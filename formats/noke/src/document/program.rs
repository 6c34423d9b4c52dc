//! A program, its instructions and their operands.

use binspect_core::Float32;
use binspect_core::yaml::{FormatName, Tag, Version};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::layout::{Register, Signal};
use crate::opcodes::{Dialect, Opcode};

/// A NoKe program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Document {
    pub(crate) format: Tag<Noke>,
    pub(crate) version: Version,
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
    /// What must stay where it is for the instruction to be right.
    pub pin: Option<Pin>,
    pub(crate) meant_for: MeantFor,
}

/// A doubt about an address. The program builds as long as the doubt does not matter, and is refused
/// once an edit moves what the address may point to. Remove the pin to settle it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pin {
    /// The number of an `li` may be the address of this label.
    Label(String),
    /// A `jr` goes to a computed address, which is right while the offsets of all instructions have
    /// this checksum.
    Offsets(u32),
}

impl Pin {
    /// The key of [`Self::Label`] in a document. Assembly has it after a dot.
    pub(crate) const LABEL: &str = "or";
    /// The same for [`Self::Offsets`].
    pub(crate) const OFFSETS: &str = "pinned";

    /// The checksum of no offsets. With [`Self::checksum`] this is 32-bit FNV-1a, a word at a time.
    pub(crate) const EMPTY_CHECKSUM: u32 = 0x811c_9dc5;

    /// The checksum of the offsets so far, and of one more. Stored texts depend on it.
    #[inline]
    pub(crate) fn checksum(so_far: u32, offset: usize) -> u32 {
        (so_far ^ offset as u32).wrapping_mul(0x0100_0193)
    }
}

/// The signal type whose property the text of an instruction named. The bytes have only the number,
/// so this makes no other instruction.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub(crate) struct MeantFor(pub Option<Signal>);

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
        Self {
            labels: Vec::new(),
            op,
            operands,
            note: None,
            pin: None,
            meant_for: MeantFor::default(),
        }
    }
}

/// Stands for the format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Noke;

impl FormatName for Noke {
    const NAME: &str = "noke";
}
