//! An instruction in YAML: `op`, and its operands under the names of the opcode table.

use binspect_core::yaml::Parse;
use binspect_core::{Diagnostic, Float32, OpcodeTable, YamlInstruction, boolean, float, integer};
use schemars::{Schema, SchemaGenerator, json_schema};
use serde::de::MapAccess;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::program::{Instruction, MeantFor, Operand, Pin};
use super::registers::is_register_name;
use crate::layout::{NamedProperty, Register, Signal};
use crate::opcodes::{Kind, Opcode};

impl Serialize for Register {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for Instruction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        Self::write_head(&mut map, &self.labels, (self.op, self.operands.len()))?;
        for (slot, operand) in self.op.slots().iter().zip(&self.operands) {
            map.serialize_entry(slot.name, operand)?;
        }
        match &self.pin {
            Some(Pin::Label(label)) => map.serialize_entry(Pin::LABEL, label)?,
            Some(Pin::Offsets(checksum)) => map.serialize_entry(Pin::OFFSETS, checksum)?,
            None => {}
        }
        if let Some(note) = &self.note {
            map.serialize_entry("note", note)?;
        }
        map.end()
    }
}

impl YamlInstruction for Instruction {
    type Opcode = Opcode;
    type Operand = Operand;
    type Extras = Option<Pin>;

    const EXTRA_KEYS: &[&str] = &[Pin::LABEL, Pin::OFFSETS];

    fn read_extra<'de, A: MapAccess<'de>>(
        pin: &mut Option<Pin>,
        key: &str,
        map: &mut A,
    ) -> Result<(), A::Error> {
        *pin = Some(match key {
            Pin::LABEL => Pin::Label(map.next_value()?),
            _ => Pin::Offsets(map.next_value_seed(Parse(integer))?),
        });
        Ok(())
    }

    fn extra_schemas(_: &mut SchemaGenerator) -> Vec<(&'static str, Schema)> {
        let label = "A label whose address the number of `li` may be. The program does not build once the two differ.";
        let offsets = "A checksum of the offsets of all instructions, on a `jr` to a computed address. The program does not build once one has moved.";
        vec![
            (Pin::LABEL, json_schema!({ "description": label, "type": "string" })),
            (
                Pin::OFFSETS,
                json_schema!({ "description": offsets, "type": "integer", "minimum": 0, "maximum": u32::MAX }),
            ),
        ]
    }

    #[inline]
    fn operand(kind: Kind, text: &str) -> Result<Operand, Diagnostic> {
        let is_name = || text.starts_with(char::is_alphabetic);
        Ok(match kind {
            Kind::Register | Kind::Destination if is_register_name(text) => {
                Operand::NamedRegister(text.to_owned())
            }
            Kind::Register | Kind::Destination => Operand::Register(text.parse()?),
            Kind::SignalType if is_name() => Operand::Int(text.parse::<Signal>()?.number()),
            // The name stays until `finish`, which also keeps its signal type.
            Kind::Property if is_name() => {
                NamedProperty::parse(text, None).map(|_| Operand::String(text.to_owned()))?
            }
            Kind::Immediate if is_name() || text.starts_with('_') => {
                Operand::Label(text.to_owned())
            }
            Kind::Int | Kind::Immediate | Kind::SignalType | Kind::Property => {
                Operand::Int(integer(text)?)
            }
            Kind::Float => Operand::Float(float::<Float32>(text)?),
            Kind::Bool => Operand::Bool(boolean(text)?),
            Kind::String => Operand::String(text.to_owned()),
            Kind::Label => Operand::Label(text.to_owned()),
        })
    }

    fn finish(
        labels: Vec<String>,
        op: Opcode,
        mut operands: Vec<Operand>,
        pin: Option<Pin>,
    ) -> Result<Self, Diagnostic> {
        let mut meant_for = MeantFor(None);
        for (slot, operand) in op.slots().iter().zip(&mut operands) {
            if let (Kind::Property, Operand::String(name)) = (slot.kind, &*operand) {
                let NamedProperty { signal, number } = NamedProperty::parse(name, None)?;
                (meant_for, *operand) = (MeantFor(Some(signal)), Operand::Int(number));
            }
        }
        Ok(Self { labels, pin, meant_for, ..Self::new(op, operands) })
    }

    fn operand_schema(kind: Kind, generator: &mut SchemaGenerator) -> (Schema, bool) {
        let schema = match kind {
            Kind::Register | Kind::Destination => json_schema!({
                "type": ["string", "integer"],
                "pattern": "^\\$([sa]?[0-9]+|sp|ip|ra|v0|rw)$",
                "minimum": 0,
                "maximum": u16::MAX,
            }),
            Kind::Int => {
                json_schema!({ "type": "integer", "minimum": i32::MIN, "maximum": i32::MAX })
            }
            Kind::Immediate => {
                json_schema!({ "type": ["integer", "string"], "minimum": i32::MIN, "maximum": i32::MAX })
            }
            Kind::SignalType | Kind::Property => json_schema!({ "type": ["integer", "string"] }),
            Kind::Float => generator.subschema_for::<Float32>(),
            Kind::Bool => generator.subschema_for::<bool>(),
            Kind::String | Kind::Label => generator.subschema_for::<String>(),
        };
        (schema, true)
    }
}

binspect_core::instruction_serde!();
