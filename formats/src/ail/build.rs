//! From a document to bytes.

use std::io::Cursor;

use super::CODE;
use super::document::{Argument, Document, Instruction, Layout, Table};
use super::layout::{
    self, Arguments, Count, HEADER_SIZE, Header, INSTRUCTION_ALIGNMENT, InstructionOffset, Length,
    Lengths, Literal, LiteralOffset, OpcodeNumber, Payload, Position, RESERVED_SIZE, Type,
    TypeNumber, ValueId, WORD,
};
use crate::diagnostic::Diagnostic;
use crate::path::Step;
use crate::pool::Pool;
use crate::text::Named;
use crate::wire::{self, Bytes, Magic, Padding};
use crate::{RawBytes, codes};

pub(super) fn build(document: &Document) -> Result<Vec<u8>, Diagnostic> {
    let Document { layout, instructions, .. } = document;
    let (literals, literal_offsets) = literal_table(document)?;
    let (code, offsets) = instruction_table(document, &literal_offsets)?;
    let offsets = wire::encode(&offsets)?;

    let mut header = Header {
        magic: Magic(*layout::MAGIC),
        version: layout::VERSION,
        instructions: Count(instructions.len() as u64),
        reserved: Padding(reserved(layout)?),
        ..Header::default()
    };
    let mut file = vec![0; HEADER_SIZE];
    let mut placed = Vec::new();
    for &table in layout.order.iter().chain(Table::ALL) {
        if placed.contains(&table) {
            continue;
        }
        placed.push(table);
        let (start, gap, content) = match table {
            Table::Offsets => (&mut header.offset_table, &layout.gaps.offsets, &offsets),
            Table::Instructions => {
                (&mut header.instruction_table, &layout.gaps.instructions, &code)
            }
            Table::Literals => (&mut header.literal_table, &layout.gaps.literals, &literals),
        };
        let alignment = if table == Table::Instructions { INSTRUCTION_ALIGNMENT } else { 1 };
        pad(&mut file, gap.as_ref(), alignment);
        *start = Position(file.len() as u64);
        file.extend_from_slice(content);
    }
    pad(&mut file, layout.gaps.end.as_ref(), 1);
    let mut file = Cursor::new(file);
    wire::write(&mut file, &header)?;
    Ok(file.into_inner())
}

/// Adds the stated bytes, or else zeros up to a multiple of `alignment`.
fn pad(out: &mut Vec<u8>, stated: Option<&RawBytes>, alignment: usize) {
    match stated {
        Some(bytes) => out.extend_from_slice(&bytes.0),
        None => out.extend(std::iter::repeat_n(0, layout::padding(out.len(), alignment))),
    }
}

fn reserved(layout: &Layout) -> Result<Vec<u8>, Diagnostic> {
    match &layout.reserved {
        None => Ok(vec![0; RESERVED_SIZE]),
        Some(bytes) if bytes.0.len() == RESERVED_SIZE => Ok(bytes.0.clone()),
        Some(bytes) => Err(codes::OPERAND
            .says("the reserved bytes do not fit the header")
            .in_field("layout.reserved")
            .versus(format_args!("{RESERVED_SIZE} bytes"), bytes.0.len())),
    }
}

/// The literal table, and the offset for each string argument in program order.
fn literal_table(document: &Document) -> Result<(Vec<u8>, Vec<u64>), Diagnostic> {
    let Layout { literals, literal_padding, repeats, .. } = &document.layout;
    let mut pool = Pool::new(literals.iter().map(String::as_str), repeats);
    let arguments = document.instructions.iter().flat_map(|instruction| &instruction.arguments);
    let uses: Vec<_> = arguments
        .filter_map(|argument| match argument {
            Argument::String(text) => Some(pool.intern(text)),
            _ => None,
        })
        .collect();
    let (mut table, mut starts) = (Vec::new(), Vec::new());
    for (entry, &text) in pool.entries().iter().enumerate() {
        pad(&mut table, None, WORD);
        starts.push(table.len() as u64);
        table.extend(wire::encode(&Literal {
            length: Count(text.len() as u64),
            text: text.into(),
        })?);
        let room = layout::padding(table.len(), WORD);
        pad(&mut table, literal_padding.get(entry).filter(|stated| stated.0.len() <= room), WORD);
    }
    Ok((table, uses.iter().filter_map(|&entry| starts.get(entry).copied()).collect()))
}

/// The instruction table, and the offset table.
fn instruction_table(
    document: &Document,
    literal_offsets: &[u64],
) -> Result<(Vec<u8>, Vec<InstructionOffset>), Diagnostic> {
    // An instruction with no position of its own stays behind the one before it.
    let mut in_file_order = Vec::with_capacity(document.instructions.len());
    let (mut rank, mut literal_offsets) = (0, literal_offsets);
    for (index, instruction) in document.instructions.iter().enumerate() {
        rank = instruction.position.unwrap_or(rank);
        let strings =
            instruction.arguments.iter().filter(|a| matches!(a, Argument::String(_))).count();
        in_file_order.push((
            rank,
            index,
            instruction,
            literal_offsets.split_off(..strings).unwrap_or_default(),
        ));
    }
    in_file_order.sort_by_key(|&(rank, ..)| rank);

    let mut table = Vec::new();
    pad(&mut table, document.layout.gaps.first_instruction.as_ref(), 1);
    let mut offsets = vec![InstructionOffset(0); in_file_order.len()];
    for (_, index, instruction, literals) in in_file_order {
        pad(&mut table, None, INSTRUCTION_ALIGNMENT);
        let start = table.len() as u64;
        if let Some(offset) = offsets.get_mut(index) {
            *offset = InstructionOffset(start);
        }
        let mut out = Cursor::new(table);
        out.set_position(start);
        encode(instruction, document.layout.lengths, literals)
            .and_then(|encoded| wire::write(&mut out, &encoded))
            .map_err(|error| error.in_field(Step::item(CODE, index)))?;
        table = out.into_inner();
        pad(&mut table, instruction.padding.as_ref(), INSTRUCTION_ALIGNMENT);
    }
    Ok((table, offsets))
}

fn encode(
    instruction: &Instruction,
    lengths: Lengths,
    literals: &[u64],
) -> Result<layout::Instruction, Diagnostic> {
    let mut literals = literals.iter().copied();
    let arguments =
        instruction.arguments.iter().map(|argument| encode_argument(argument, &mut literals));
    let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
    let size = arguments.iter().map(layout::Argument::size).fold(WORD, usize::saturating_add);
    Ok(layout::Instruction {
        opcode: OpcodeNumber(instruction.op.number()),
        length: Length(wire::narrow(lengths.field(size), "the length of an instruction")?),
        arguments: Arguments(arguments),
    })
}

fn encode_argument(
    argument: &Argument,
    literals: &mut impl Iterator<Item = u64>,
) -> Result<layout::Argument, Diagnostic> {
    let (kind, payload) = match argument {
        Argument::Integer(number) => (Type::Integer, Payload::Integer(*number)),
        Argument::Float(number) => (Type::Float, Payload::Float(*number)),
        Argument::String(_) => {
            (Type::String, Payload::String(LiteralOffset(literals.next().unwrap_or_default())))
        }
        Argument::Value(id) => (Type::Value, Payload::Value(ValueId(*id))),
        Argument::Reference(to) => {
            let reference =
                layout::Reference { context: ValueId(to.context), field: ValueId(to.field) };
            (Type::Reference, Payload::Reference(reference))
        }
        Argument::Unknown(unknown) => {
            let mut padding = unknown.padding.clone().unwrap_or_default().0;
            padding.resize(layout::padding(unknown.bytes.0.len(), WORD), 0);
            return Ok(layout::Argument {
                r#type: TypeNumber(unknown.r#type),
                length: Length(wire::narrow(unknown.bytes.0.len(), "the length of an argument")?),
                payload: Payload::Unknown(Bytes(unknown.bytes.0.clone())),
                padding: Padding(padding),
            });
        }
    };
    let (r#type, length) = (TypeNumber(kind.number()), Length(kind.payload_size()));
    Ok(layout::Argument { r#type, length, payload, padding: Padding::default() })
}
