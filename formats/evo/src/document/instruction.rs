//! An instruction of the document, and its form in YAML.

use binspect_core::{
    Diagnostic, Float32, Float64, Named, OpcodeTable, Value, YamlInstruction, boolean, float,
    integer, unknown, wire,
};
use schemars::{Schema, SchemaGenerator, json_schema};
use serde::de::MapAccess;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::codes::UNTYPED_PUSH;
use crate::layout::{DataType, Literal};
use crate::opcodes::{Kind, Opcode, intrinsic_names};

/// An evoBasic instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instruction {
    /// The names by which branches of its body refer to it.
    pub labels: Vec<String>,
    /// What it does.
    pub op: Opcode,
    /// Its operands, in the order of its bytes.
    pub operands: Vec<Operand>,
    /// The name of the record or array type, if its data type is one of those.
    pub of: Option<String>,
}

/// An operand of an evoBasic instruction.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Operand {
    /// The name of a declaration.
    Name(String),
    /// The label of an instruction.
    Label(String),
    /// A data type.
    Type(DataType),
    /// A value of a signed type.
    Signed(i64),
    /// A value of an unsigned type, or the number of an intrinsic.
    Unsigned(u64),
    /// A boolean.
    Bool(bool),
    /// A 32-bit float.
    Single(Float32),
    /// A 64-bit float.
    Double(Float64),
}

impl Operand {
    /// Reads the value of a `push`.
    pub(crate) fn literal(r#type: DataType, text: &str) -> Result<Self, Diagnostic> {
        let literal = match r#type {
            DataType::I8 => Literal::I8(integer(text)?),
            DataType::I16 => Literal::I16(integer(text)?),
            DataType::I32 => Literal::I32(integer(text)?),
            DataType::I64 => Literal::I64(integer(text)?),
            DataType::U8 => Literal::U8(integer(text)?),
            DataType::U16 => Literal::U16(integer(text)?),
            DataType::U32 => Literal::U32(integer(text)?),
            DataType::U64 | DataType::Ref => Literal::U64(integer(text)?),
            DataType::F32 => Literal::F32(float::<Float32>(text)?),
            DataType::F64 => Literal::F64(float::<Float64>(text)?),
            DataType::Boolean => {
                Literal::U8(integer(text).or_else(|_| boolean(text).map(u8::from))?)
            }
            _ => {
                return Err(
                    UNTYPED_PUSH.says(format!("`push` cannot take the type {}", r#type.name()))
                );
            }
        };
        Ok(Self::of_literal(r#type, &literal))
    }

    pub(crate) fn of_literal(r#type: DataType, literal: &Literal) -> Self {
        match literal.value() {
            Value::Unsigned(number @ (0 | 1)) if r#type == DataType::Boolean => {
                Self::Bool(number == 1)
            }
            Value::Unsigned(number) => Self::Unsigned(number),
            Value::Signed(number) => Self::Signed(number),
            Value::Single(number) => Self::Single(number),
            Value::Double(number) => Self::Double(number),
            _ => Self::Unsigned(0),
        }
    }
}

impl Instruction {
    /// An instruction with no label.
    pub fn new(op: Opcode, operands: Vec<Operand>) -> Self {
        Self { labels: Vec::new(), op, operands, of: None }
    }

    /// The data type that is joined to its mnemonic.
    pub(crate) fn data_type(&self) -> Option<DataType> {
        match self.operands.first()? {
            Operand::Type(r#type) => Some(*r#type),
            _ => None,
        }
    }

    /// Whether it must name a record or array type.
    pub(crate) fn needs_of(&self) -> bool {
        let has_token = self.op.slots().first().is_some_and(|slot| slot.kind != Kind::BareType);
        has_token && self.data_type().is_some_and(DataType::is_composite)
    }
}

impl Serialize for Instruction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        Self::write_head(&mut map, &self.labels, (self.op, self.operands.len()))?;
        for (slot, operand) in self.op.slots().iter().zip(&self.operands) {
            match (slot.kind, operand) {
                (Kind::Intrinsic, &Operand::Unsigned(number))
                    if wire::index(number) < intrinsic_names().len() =>
                {
                    map.serialize_entry(slot.name, &intrinsic_names().get(wire::index(number)))?;
                }
                _ => map.serialize_entry(slot.name, operand)?,
            }
        }
        if let Some(of) = &self.of {
            map.serialize_entry("of", of)?;
        }
        map.end()
    }
}

impl YamlInstruction for Instruction {
    type Opcode = Opcode;
    type Operand = Operand;
    type Extras = Option<String>;

    const EXTRA_KEYS: &'static [&'static str] = &["of"];

    /// A literal stays text until [`Self::finish`], when its type is known.
    fn operand(kind: Kind, text: &str) -> Result<Operand, Diagnostic> {
        Ok(match kind {
            Kind::Name | Kind::Literal => Operand::Name(text.to_owned()),
            Kind::Label => Operand::Label(text.to_owned()),
            Kind::Type | Kind::Scalar | Kind::BareType => {
                Operand::Type(DataType::named("data type", text)?)
            }
            Kind::Intrinsic if text.starts_with(char::is_alphabetic) => {
                let found =
                    (0..).zip(intrinsic_names()).find(|(_, name)| name.eq_ignore_ascii_case(text));
                Operand::Unsigned(
                    found
                        .ok_or_else(|| unknown("intrinsic", text, intrinsic_names().into_iter()))?
                        .0,
                )
            }
            Kind::Intrinsic => Operand::Unsigned(integer::<u8>(text)?.into()),
        })
    }

    fn read_extra<'de, A: MapAccess<'de>>(
        of: &mut Option<String>,
        _: &str,
        map: &mut A,
    ) -> Result<(), A::Error> {
        map.next_value().map(|name| *of = Some(name))
    }

    fn finish(
        labels: Vec<String>,
        op: Opcode,
        mut operands: Vec<Operand>,
        of: Option<String>,
    ) -> Result<Self, Diagnostic> {
        if let (Opcode::Push, [Operand::Type(r#type), value]) = (op, operands.as_mut_slice())
            && let Operand::Name(text) = value
        {
            *value = Operand::literal(*r#type, text)?;
        }
        Ok(Self { labels, op, operands, of })
    }

    fn operand_schema(kind: Kind, generator: &mut SchemaGenerator) -> (Schema, bool) {
        let schema = match kind {
            Kind::Name | Kind::Label => generator.subschema_for::<String>(),
            Kind::Type | Kind::Scalar | Kind::BareType => generator.subschema_for::<DataType>(),
            Kind::Literal => {
                json_schema!({ "anyOf": [{ "type": "boolean" }, generator.subschema_for::<Float64>()] })
            }
            Kind::Intrinsic => {
                json_schema!({ "anyOf": [{ "enum": intrinsic_names() }, generator.subschema_for::<u8>()] })
            }
        };
        (schema, true)
    }

    fn extra_schemas(generator: &mut SchemaGenerator) -> Vec<(&'static str, Schema)> {
        vec![("of", generator.subschema_for::<String>())]
    }
}

binspect_core::instruction_serde!();
