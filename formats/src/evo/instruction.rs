//! An instruction of the document: to and from the layout, and its form in YAML.

use schemars::{Schema, SchemaGenerator, json_schema};
use serde::de::MapAccess;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::check::UNTYPED_PUSH;
use super::layout::{self, Address, DataType, Literal, TokenRef};
use super::load::Shape;
use super::opcodes::{INTRINSICS, Kind, Opcode};
use crate::diagnostic::Diagnostic;
use crate::opcode::{OpcodeByte, OpcodeTable};
use crate::text::{Named, boolean, integer, unknown};
use crate::yaml::{Mapping, instruction_serde};
use crate::{Float32, Float64, codes, labels, wire};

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
    pub(super) fn literal(r#type: DataType, text: &str) -> Result<Self, Diagnostic> {
        let literal = match r#type {
            DataType::I8 => Literal::I8(integer(text)?),
            DataType::I16 => Literal::I16(integer(text)?),
            DataType::I32 => Literal::I32(integer(text)?),
            DataType::I64 => Literal::I64(integer(text)?),
            DataType::U8 => Literal::U8(integer(text)?),
            DataType::U16 => Literal::U16(integer(text)?),
            DataType::U32 => Literal::U32(integer(text)?),
            DataType::U64 => Literal::U64(integer(text)?),
            DataType::F32 => Literal::F32(Float32::parse(text)?),
            DataType::F64 => Literal::F64(Float64::parse(text)?),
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

    fn of_literal(r#type: DataType, literal: &Literal) -> Self {
        match *literal {
            Literal::U8(number @ (0 | 1)) if r#type == DataType::Boolean => Self::Bool(number == 1),
            Literal::I8(number) => Self::Signed(number.into()),
            Literal::I16(number) => Self::Signed(number.into()),
            Literal::I32(number) => Self::Signed(number.into()),
            Literal::I64(number) => Self::Signed(number),
            Literal::U8(number) => Self::Unsigned(number.into()),
            Literal::U16(number) => Self::Unsigned(number.into()),
            Literal::U32(number) => Self::Unsigned(number.into()),
            Literal::U64(number) => Self::Unsigned(number),
            Literal::F32(number) => Self::Single(number),
            Literal::F64(number) => Self::Double(number),
            Literal::Unknown(_) => Self::Unsigned(0),
        }
    }

    fn to_literal(&self, r#type: DataType) -> Option<Literal> {
        let number = match (self, r#type) {
            (Self::Single(number), DataType::F32) => return Some(Literal::F32(*number)),
            (Self::Double(number), DataType::F64) => return Some(Literal::F64(*number)),
            (Self::Signed(number), _) => i128::from(*number),
            (Self::Unsigned(number), _) => i128::from(*number),
            (Self::Bool(value), _) => i128::from(*value),
            _ => return None,
        };
        match r#type {
            DataType::I8 => number.try_into().ok().map(Literal::I8),
            DataType::I16 => number.try_into().ok().map(Literal::I16),
            DataType::I32 => number.try_into().ok().map(Literal::I32),
            DataType::I64 => number.try_into().ok().map(Literal::I64),
            DataType::U8 | DataType::Boolean => number.try_into().ok().map(Literal::U8),
            DataType::U16 => number.try_into().ok().map(Literal::U16),
            DataType::U32 => number.try_into().ok().map(Literal::U32),
            DataType::U64 => number.try_into().ok().map(Literal::U64),
            _ => None,
        }
    }
}

impl Instruction {
    /// An instruction with no label.
    pub fn new(op: Opcode, operands: Vec<Operand>) -> Self {
        Self { labels: Vec::new(), op, operands, of: None }
    }

    pub(super) fn of(
        instruction: &layout::Instruction,
        shape: &Shape,
        mut name: impl FnMut(TokenRef) -> String,
    ) -> Option<Self> {
        let mut lifted = Self::new(instruction.opcode.opcode?, Vec::new());
        for operand in instruction.operands.iter() {
            lifted.operands.push(match operand {
                layout::Operand::Name(token) => Operand::Name(name(*token)),
                layout::Operand::BareType(r#type) => Operand::Type(*r#type),
                layout::Operand::Literal(literal) => {
                    Operand::of_literal(lifted.data_type()?, literal)
                }
                layout::Operand::Intrinsic(number) => Operand::Unsigned((*number).into()),
                layout::Operand::Type(r#type) => {
                    lifted.of = r#type.of.map(&mut name);
                    Operand::Type(r#type.r#type)
                }
                layout::Operand::Label(Address(address)) => {
                    let address = wire::index(*address);
                    Operand::Label(labels::generated(shape.destination(address).unwrap_or(address)))
                }
            });
        }
        Some(lifted)
    }

    /// The data type that is joined to its mnemonic.
    pub(super) fn data_type(&self) -> Option<DataType> {
        match self.operands.first()? {
            Operand::Type(r#type) => Some(*r#type),
            _ => None,
        }
    }

    /// Whether it must name a record or array type.
    pub(super) fn needs_of(&self) -> bool {
        let has_token = self.op.slots().first().is_some_and(|slot| slot.kind != Kind::BareType);
        has_token && self.data_type().is_some_and(DataType::is_composite)
    }

    /// Its layout, with no address yet.
    pub(super) fn encode<'a>(
        &'a self,
        token: &mut impl FnMut(&'a str) -> TokenRef,
    ) -> Result<layout::Instruction, Diagnostic> {
        let Self { op, operands, of, .. } = self;
        if of.is_some() != self.needs_of() {
            let diagnostic = codes::OPERAND
                .says("an instruction has `of` exactly if its type is `record` or `array`");
            return Err(diagnostic.advising("give the name of the record or array type as `of`"));
        }
        let fields =
            op.slots().iter().zip(operands).map(|(slot, operand)| match (slot.kind, operand) {
                (Kind::Name, Operand::Name(name)) => Some(layout::Operand::Name(token(name))),
                (Kind::Label, Operand::Label(_)) => Some(layout::Operand::Label(Address(0))),
                (Kind::BareType, Operand::Type(r#type)) => Some(layout::Operand::BareType(*r#type)),
                (Kind::Intrinsic, Operand::Unsigned(number)) => {
                    (*number).try_into().ok().map(layout::Operand::Intrinsic)
                }
                (Kind::Literal, value) => {
                    value.to_literal(self.data_type()?).map(layout::Operand::Literal)
                }
                (Kind::Type | Kind::Scalar, &Operand::Type(r#type)) => {
                    Some(layout::Operand::Type(layout::Type {
                        r#type,
                        of: of.as_deref().map(&mut *token),
                    }))
                }
                _ => None,
            });
        let fields = fields.collect::<Option<_>>().filter(|_| operands.len() == op.slots().len());
        Ok(layout::Instruction {
            opcode: OpcodeByte::new(op.number(), *op),
            operands: fields.ok_or_else(|| op.misused())?,
        })
    }
}

impl Serialize for Instruction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        Self::write_head(&mut map, &self.labels, self.op)?;
        for (slot, operand) in self.op.slots().iter().zip(&self.operands) {
            match (slot.kind, operand) {
                (Kind::Intrinsic, &Operand::Unsigned(number))
                    if wire::index(number) < INTRINSICS.len() =>
                {
                    map.serialize_entry(slot.name, &INTRINSICS.get(wire::index(number)))?;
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

impl Mapping for Instruction {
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
                let found = (0..).zip(INTRINSICS).find(|(_, name)| name.eq_ignore_ascii_case(text));
                Operand::Unsigned(
                    found.ok_or_else(|| unknown("intrinsic", text, INTRINSICS.into_iter()))?.0,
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
                json_schema!({ "anyOf": [{ "enum": INTRINSICS }, generator.subschema_for::<u8>()] })
            }
        };
        (schema, true)
    }

    fn extra_schemas(generator: &mut SchemaGenerator) -> Vec<(&'static str, Schema)> {
        vec![("of", generator.subschema_for::<String>())]
    }
}
instruction_serde!(Instruction);
