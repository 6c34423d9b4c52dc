//! The editable program.

use std::fmt::{self, Display};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Ail;
use super::layout::{
    self, INSTRUCTION_ALIGNMENT, Lengths, LiteralOffset, Payload, RESERVED_SIZE, WORD,
};
use super::load::File;
use super::opcodes::Opcode;
use crate::diagnostic::Diagnostic;
use crate::pool::{Repeat, Usage};
use crate::text::{Named, named_serde};
use crate::yaml::{Tag, Version, is_default};
use crate::{Float64, RawBytes};

/// An AIL program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Document {
    format: Tag<Ail>,
    version: Version,
    /// How the file differs from one that binspect would write anew.
    #[serde(default, skip_serializing_if = "is_default")]
    pub layout: Layout,
    /// The instructions, in program order.
    pub instructions: Vec<Instruction>,
}

/// An AIL instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instruction {
    /// What it does.
    pub op: Operation,
    /// Its arguments, in the order of its assembly form.
    pub arguments: Vec<Argument>,
    /// Its rank in the file, where it does not follow the instruction before it.
    pub position: Option<usize>,
    /// The bytes after it, where they are not zeros up to a multiple of 16.
    pub padding: Option<RawBytes>,
}

impl Instruction {
    /// An instruction in its usual place.
    pub fn new(op: impl Into<Operation>, arguments: Vec<Argument>) -> Self {
        Self { op: op.into(), arguments, position: None, padding: None }
    }
}

/// An opcode, known or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// One of the instruction set.
    Known(Opcode),
    /// Any other number.
    Unknown(u32),
}

impl Operation {
    pub(super) fn from_number(number: u32) -> Self {
        Opcode::from_number(number).map_or(Self::Unknown(number), Self::Known)
    }

    pub(super) fn number(self) -> u32 {
        match self {
            Self::Known(op) => op.number(),
            Self::Unknown(number) => number,
        }
    }
}

impl From<Opcode> for Operation {
    fn from(op: Opcode) -> Self {
        Self::Known(op)
    }
}

/// Shows the mnemonic, which for an unknown opcode is `op` and the number.
impl Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Known(op) => f.write_str(op.mnemonic()),
            Self::Unknown(number) => write!(f, "op{number}"),
        }
    }
}

/// An argument of an AIL instruction.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Argument {
    /// An integer.
    Integer(i64),
    /// A float.
    Float(Float64),
    /// A string, which goes into the literal table.
    String(String),
    /// A value by its ID.
    Value(u64),
    /// A field of a context.
    Reference(Reference),
    /// An argument of a type that binspect does not know.
    Unknown(UnknownArgument),
}

/// A field of a context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Reference {
    /// The context.
    pub context: u64,
    /// The field.
    pub field: u64,
}

/// An argument of a type that binspect does not know.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct UnknownArgument {
    /// The number of its type.
    pub r#type: u32,
    /// Its payload.
    pub bytes: RawBytes,
    /// The bytes after the payload, where they are not zeros.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub padding: Option<RawBytes>,
}

/// One of the three tables of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Table {
    /// Where each instruction is, in program order.
    Offsets,
    /// The instructions.
    Instructions,
    /// The strings.
    Literals,
}

impl Named for Table {
    const ALL: &'static [Self] = &[Self::Offsets, Self::Instructions, Self::Literals];

    fn name(self) -> &'static str {
        match self {
            Self::Offsets => "offsets",
            Self::Instructions => super::CODE,
            Self::Literals => "literals",
        }
    }
}
named_serde!(Table "table");

/// How a file differs from one that binspect would write anew.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct Layout {
    /// What the length of an instruction counts.
    #[serde(skip_serializing_if = "is_default")]
    pub lengths: Lengths,
    /// The 24 reserved bytes of the header, where they are not zeros.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reserved: Option<RawBytes>,
    /// The order of the tables. Those left out follow in their usual order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub order: Vec<Table>,
    /// Bytes that belong to nothing.
    #[serde(skip_serializing_if = "is_default")]
    pub gaps: Gaps,
    /// The literal table, where it is not each string once in order of first use.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub literals: Vec<String>,
    /// The padding of each literal, where any is not the usual zeros.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub literal_padding: Vec<RawBytes>,
    /// The string arguments that use a second copy of their text.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub repeats: Vec<Repeat>,
}

/// Bytes that belong to nothing, by what they come before.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct Gaps {
    /// Before the offset table.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offsets: Option<RawBytes>,
    /// Before the instruction table, in place of zeros up to a multiple of 16.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instructions: Option<RawBytes>,
    /// Inside the instruction table, before its first instruction.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_instruction: Option<RawBytes>,
    /// Before the literal table.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub literals: Option<RawBytes>,
    /// At the end of the file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<RawBytes>,
}

impl Argument {
    pub(super) fn of(
        argument: &layout::Argument,
        literal: impl FnOnce(LiteralOffset) -> String,
    ) -> Self {
        match &argument.payload {
            Payload::Integer(number) => Self::Integer(*number),
            Payload::Float(number) => Self::Float(*number),
            Payload::String(offset) => Self::String(literal(*offset)),
            Payload::Value(id) => Self::Value(id.0),
            Payload::Reference(to) => {
                Self::Reference(Reference { context: to.context.0, field: to.field.0 })
            }
            Payload::Unknown(bytes) => Self::Unknown(UnknownArgument {
                r#type: argument.r#type.0,
                bytes: RawBytes(bytes.0.clone()),
                padding: RawBytes(argument.padding.0.clone())
                    .unless_zeros(argument.padding.0.len()),
            }),
        }
    }
}

impl Document {
    pub(super) fn of(file: &File<'_>) -> Result<Self, Diagnostic> {
        let mut in_program_order: Vec<_> = file.extents().enumerate().collect();
        in_program_order.sort_unstable_by_key(|(_, (site, _))| site.index);
        let offsets = in_program_order
            .iter()
            .flat_map(|&(_, (site, bound))| file.literal_offsets(site, bound));
        let uses = offsets.filter_map(|offset| file.literal(offset));
        let usage = Usage::of(
            uses.map(|(entry, literal)| (entry, literal.text.as_str())),
            file.bytes.len(),
        )?;
        let mut instructions = Vec::with_capacity(in_program_order.len());
        let mut usual_rank = 0;
        for (rank, (site, bound)) in in_program_order {
            let Some((instruction, end)) = file.instruction(site, bound) else { continue };
            let literal = |offset| {
                file.literal(offset).map(|(_, literal)| literal.text.clone()).unwrap_or_default()
            };
            let arguments =
                instruction.arguments.0.iter().map(|argument| Argument::of(argument, literal));
            let usual = layout::padding(end.saturating_sub(site.offset), INSTRUCTION_ALIGNMENT);
            instructions.push(Instruction {
                op: Operation::from_number(instruction.opcode.0),
                arguments: arguments.collect(),
                position: (rank != usual_rank).then_some(rank),
                padding: RawBytes::of(file.bytes, file.padding_after(site, end, bound))
                    .unless_zeros(usual),
            });
            usual_rank = rank.saturating_add(1);
        }
        Ok(Self { layout: Layout::of(file, &usage), instructions, ..Self::default() })
    }
}

impl Layout {
    fn of(file: &File<'_>, usage: &Usage) -> Self {
        let texts: Vec<_> = file.literals.iter().map(|literal| literal.text.clone()).collect();
        let repeats = usage.repeats(&texts);
        let paddings = file.literals.iter().map(|literal| {
            (
                RawBytes::of(file.bytes, file.padding_of(literal)),
                layout::padding(literal.range.len(), WORD),
            )
        });
        let has_odd_padding =
            paddings.clone().any(|(padding, usual)| padding.unless_zeros(usual).is_some());
        let is_usual = repeats.is_empty() && !has_odd_padding && usage.is_in_order(texts.len());
        Self {
            lengths: file.lengths,
            reserved: RawBytes(file.header.reserved.0.clone()).unless_zeros(RESERVED_SIZE),
            order: Some(file.tables.iter().map(|(table, _)| *table).collect())
                .filter(|order: &Vec<_>| order != Table::ALL)
                .unwrap_or_default(),
            gaps: Gaps::of(file),
            literals: if is_usual { Vec::new() } else { texts },
            literal_padding: paddings
                .filter(|_| has_odd_padding)
                .map(|(padding, _)| padding)
                .collect(),
            repeats,
        }
    }
}

impl Gaps {
    fn of(file: &File<'_>) -> Self {
        let first_instruction = RawBytes::of(file.bytes, file.lead()).unless_zeros(0);
        let mut gaps = Self { first_instruction, ..Self::default() };
        for (table, range) in file.gaps() {
            let (gap, usual) = match table {
                Some(Table::Offsets) => (&mut gaps.offsets, 0),
                Some(Table::Instructions) => {
                    (&mut gaps.instructions, layout::padding(range.start, INSTRUCTION_ALIGNMENT))
                }
                Some(Table::Literals) => (&mut gaps.literals, 0),
                None => (&mut gaps.end, 0),
            };
            *gap = RawBytes::of(file.bytes, range).unless_zeros(usual);
        }
        gaps
    }
}
