//! The editable program.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::annotate::push_register;
use super::layout::Register;
use super::load::{SPECIAL_REGISTERS, Signal, property_number};
use super::opcodes::{Dialect, Kind, Opcode};
use crate::diagnostic::{Diagnostic, Shown, codes};
use crate::program::{Mapping, OpcodeTable, instruction_schema, read_instruction};
use crate::record::Float32;
use crate::text::{Named, boolean, float, integer};
use crate::yaml::{FormatName, Tag, Version};

/// A NoKe program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Document {
    pub(super) format: Tag<Noke>,
    pub(super) version: Version,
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
    /// The label of an instruction.
    Label(String),
}

impl Instruction {
    /// An instruction with no label.
    pub fn new(op: Opcode, operands: Vec<Operand>) -> Self {
        Self { labels: Vec::new(), op, operands, note: None }
    }
}

impl Register {
    /// Reads `$5`, `$sp` or a bare number.
    pub(super) fn parse(text: &str) -> Result<Self, Diagnostic> {
        let number = text.strip_prefix('$').unwrap_or(text);
        if number.starts_with(|first: char| first.is_ascii_digit()) {
            return integer(number).map(Self);
        }
        let special =
            (0..).zip(SPECIAL_REGISTERS).find(|(_, name)| name.eq_ignore_ascii_case(text));
        special.map(|(number, _)| Self(number)).ok_or_else(|| {
            codes::OPERAND.says(format!("expected a register, found {}", Shown(text))).advising(
                format!("write `$` and a number, or one of {}", SPECIAL_REGISTERS.join(" ")),
            )
        })
    }
}

impl Serialize for Register {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut name = String::new();
        push_register(&mut name, *self);
        serializer.serialize_str(&name)
    }
}

impl Serialize for Instruction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        Self::write_head(&mut map, &self.labels, self.op)?;
        for (slot, operand) in self.op.slots().iter().zip(&self.operands) {
            map.serialize_entry(slot.name, operand)?;
        }
        if let Some(note) = &self.note {
            map.serialize_entry("note", note)?;
        }
        map.end()
    }
}

impl Mapping for Instruction {
    type Opcode = Opcode;
    type Operand = Operand;
    type Extras = ();

    #[inline]
    fn operand(kind: Kind, text: &str) -> Result<Operand, Diagnostic> {
        let is_name = || text.starts_with(char::is_alphabetic);
        Ok(match kind {
            Kind::Register | Kind::Destination => Operand::Register(Register::parse(text)?),
            Kind::SignalType if is_name() => {
                Operand::Int(Signal::named("signal type", text)?.number())
            }
            Kind::Property if is_name() => Operand::Int(property_number(text, None)?),
            Kind::Int | Kind::SignalType | Kind::Property => Operand::Int(integer(text)?),
            Kind::Float => Operand::Float(float::<Float32>(text)?),
            Kind::Bool => Operand::Bool(boolean(text)?),
            Kind::String => Operand::String(text.to_owned()),
            Kind::Label => Operand::Label(text.to_owned()),
        })
    }

    fn finish(
        labels: Vec<String>,
        op: Opcode,
        operands: Vec<Operand>,
        (): (),
    ) -> Result<Self, Diagnostic> {
        Ok(Self { labels, op, operands, note: None })
    }

    fn operand_schema(kind: Kind, generator: &mut SchemaGenerator) -> (Schema, bool) {
        let schema = match kind {
            Kind::Register | Kind::Destination => json_schema!({
                "type": ["string", "integer"],
                "pattern": "^\\$([0-9]+|sp|ip|ra|v0|rw)$",
                "minimum": 0,
                "maximum": u16::MAX,
            }),
            Kind::Int => {
                json_schema!({ "type": "integer", "minimum": i32::MIN, "maximum": i32::MAX })
            }
            Kind::SignalType | Kind::Property => json_schema!({ "type": ["integer", "string"] }),
            Kind::Float => generator.subschema_for::<Float32>(),
            Kind::Bool => generator.subschema_for::<bool>(),
            Kind::String | Kind::Label => generator.subschema_for::<String>(),
        };
        (schema, true)
    }
}

impl<'de> Deserialize<'de> for Instruction {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read_instruction(deserializer)
    }
}

impl JsonSchema for Instruction {
    fn schema_name() -> Cow<'static, str> {
        "Instruction".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        instruction_schema::<Self>(generator)
    }
}

/// Stands for the format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Noke;

impl FormatName for Noke {
    const NAME: &str = "noke";
}
