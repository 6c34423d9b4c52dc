//! From instructions to bytes.

use std::io::Cursor;
use std::ops::Range;

use binspect_core::yaml::RawBytes;
use binspect_core::{
    Assembler, Diagnostic, DiagnosticExt, Named, Offset, Pool, Report, ReportExt, Sink, codes, wire,
};

use super::document::{Argument, Instruction, Layout};
use super::layout::{
    self, AnyLiteral, CODE, Count, HEADER_SIZE, Header, INSTRUCTION_ALIGNMENT, InstructionOffset,
    Length, LiteralForm, LiteralOffset, LiteralStyle, Numbering, OpcodeNumber, Payload, Position,
    RESERVED_SIZE, Table, Type, TypeNumber, ValueId, WORD,
};
use super::opcodes::Operation;

pub(super) struct Builder {
    layout: Layout,
    numbering: Numbering,
    literals: Literals,
    /// The instruction table as it is in program order, from its first instruction on.
    code: Assembler,
    /// Where each instruction is in that, with its padding.
    extents: Vec<Range<usize>>,
    /// The index and the rank of each instruction that states its position.
    positions: Vec<(usize, usize)>,
}

impl Sink<Instruction> for Builder {
    fn take(&mut self, instruction: &Instruction) {
        self.positions.extend(instruction.position.map(|rank| (self.extents.len(), rank)));
        self.pad(None);
        let start = self.code.offset();
        let encoded = self.encode(instruction);
        self.code.push(encoded.as_ref());
        // By its mnemonic, an instruction is meant as that of the table. `op7` need not be.
        if let (Operation::Known(op), Ok(encoded)) = (instruction.op, &encoded) {
            if !op.takes(encoded.arguments.len()) {
                self.code.refuse(op.wrong_count(encoded.arguments.len()).refusing());
            } else if let Some((field, misfit)) = encoded.misfit(op, &self.numbering) {
                self.code.refuse_field(field, misfit.refusing());
            }
        }
        self.pad(instruction.padding.as_ref());
        self.extents.push(start..self.code.offset());
    }
}

impl Builder {
    pub fn new(layout: &Layout, numbering: Option<Numbering>) -> Self {
        let (numbering, code) = (numbering.unwrap_or_default(), Assembler::new(CODE));
        let (layout, literals) = (layout.clone(), Literals::new(layout));
        Self { layout, numbering, literals, code, extents: Vec::new(), positions: Vec::new() }
    }

    fn pad(&mut self, stated: Option<&RawBytes>) {
        self.code.pad(padding(self.code.offset(), stated, INSTRUCTION_ALIGNMENT));
    }

    fn encode(&mut self, instruction: &Instruction) -> Result<layout::Instruction, Diagnostic> {
        let opcode = match instruction.op {
            Operation::Known(op) => self.numbering.opcodes.encode(op)?,
            Operation::Unknown(number) => number,
        };
        let arguments = instruction.arguments.iter().map(|argument| self.encode_argument(argument));
        let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        let size = layout::Argument::end_of(&arguments);
        Ok(layout::Instruction {
            opcode: OpcodeNumber(opcode),
            length: Length(wire::narrow(
                self.layout.lengths.field(size),
                "the length of an instruction",
            )?),
            arguments,
        })
    }

    fn encode_argument(&mut self, argument: &Argument) -> Result<layout::Argument, Diagnostic> {
        let types = &self.numbering.types;
        let mut padding = Vec::new();
        let (ty, payload) = match argument {
            Argument::Integer(number) => (types.encode(Type::Integer)?, Payload::Integer(*number)),
            Argument::Float(number) => (types.encode(Type::Float)?, Payload::Float(*number)),
            Argument::String(text) => {
                (types.encode(Type::String)?, Payload::String(self.literals.intern(text)?))
            }
            Argument::Value(id) => (types.encode(Type::Value)?, Payload::Value(ValueId(*id))),
            Argument::Reference(to) => {
                let reference =
                    layout::Reference { context: ValueId(to.context), field: ValueId(to.field) };
                (types.encode(Type::Reference)?, Payload::Reference(reference))
            }
            Argument::Unknown(unknown) => {
                padding = unknown.padding.clone().unwrap_or_default().0;
                padding.resize(layout::padding(unknown.bytes.0.len(), WORD), 0);
                (unknown.r#type, Payload::Unknown(unknown.bytes.0.clone()))
            }
        };
        let length = self.layout.argument_lengths.field(payload.size());
        let length = Length(wire::narrow(length, "the length of an argument")?);
        Ok(layout::Argument { r#type: TypeNumber(ty), length, payload, padding })
    }

    pub fn finish(mut self, report: &mut Report) -> Vec<u8> {
        let mut code = self.code.finish(report, |_, ()| Ok(()));
        if !self.positions.is_empty() {
            code = rearrange(&code, &mut self.extents, &self.positions);
        }
        self.literals
            .finish()
            .and_then(|literals| join(&self.layout, &self.extents, code, &literals))
            .map_err(|error| report.add(error))
            .unwrap_or_default()
    }
}

/// Puts the instructions in file order. One with no position stays behind the one before it.
fn rearrange(code: &[u8], extents: &mut [Range<usize>], positions: &[(usize, usize)]) -> Vec<u8> {
    let rank = |index| {
        let stated = positions.partition_point(|&(first, _)| first <= index).checked_sub(1);
        stated.and_then(|last| positions.get(last)).map_or(0, |&(_, rank)| rank)
    };
    let mut in_file_order: Vec<_> = extents.iter_mut().enumerate().collect();
    in_file_order.sort_by_cached_key(|&(index, _)| rank(index));
    let mut table = Vec::new();
    for (_, extent) in in_file_order {
        table.extend(padding(table.len(), None, INSTRUCTION_ALIGNMENT));
        let instruction = code.get(extent.clone()).unwrap_or_default();
        *extent = table.len().span(instruction.len());
        table.extend(instruction);
    }
    table
}

/// The file, made around the instruction table so that its largest part is not copied.
fn join(
    layout: &Layout,
    extents: &[Range<usize>],
    mut code: Vec<u8>,
    literals: &[u8],
) -> Result<Vec<u8>, Diagnostic> {
    let mut header = Header {
        magic: *layout::MAGIC,
        version: layout::VERSION,
        instructions: Count(extents.len() as u64),
        reserved: reserved(layout)?,
        ..Header::default()
    };
    let (mut file, mut placed, mut lead) = (vec![0; HEADER_SIZE], Vec::new(), 0);
    for &table in layout.order.iter().chain(Table::ALL) {
        if placed.contains(&table) {
            continue;
        }
        placed.push(table);
        let is_empty =
            if table == Table::Literals { literals.is_empty() } else { extents.is_empty() };
        if is_empty && layout.absent.contains(&table) {
            continue;
        }
        let (start, gap, alignment) = match table {
            Table::Offsets => (&mut header.offset_table, &layout.gaps.offsets, 1),
            Table::Instructions => (
                &mut header.instruction_table,
                &layout.gaps.instructions,
                layout.alignment.of_table(),
            ),
            Table::Literals => (&mut header.literal_table, &layout.gaps.literals, 1),
        };
        file.extend(padding(file.len(), gap.as_ref(), alignment));
        *start = Position(file.len() as u64);
        match table {
            // The offsets are written last, since they depend on where the instructions come to lie.
            Table::Offsets => file.resize(file.len().plus(extents.len().times(WORD)), 0),
            Table::Literals => file.extend(literals),
            Table::Instructions => {
                let table = file.len();
                file.extend(padding(0, layout.gaps.first_instruction.as_ref(), 1));
                // With no instruction, nothing would tell a reader how to take the table.
                if !is_empty {
                    let from_origin = file.len().minus(layout.alignment.origin(table));
                    file.extend(padding(from_origin, None, INSTRUCTION_ALIGNMENT));
                    *start = Position(table.minus(layout.table_start.origin()) as u64);
                }
                lead = file.len().minus(table);
                code.splice(..0, file);
                file = std::mem::take(&mut code);
            }
        }
    }
    file.extend(padding(0, layout.gaps.end.as_ref(), 1));
    let mut file = Cursor::new(file);
    wire::write(&mut file, &header)?;
    file.set_position(header.offset_table.0);
    for extent in extents {
        wire::write(&mut file, &InstructionOffset(lead.plus(extent.start) as u64))?;
    }
    Ok(file.into_inner())
}

/// The stated bytes, or else the zeros that bring `size` to a multiple of `alignment`.
fn padding(size: usize, stated: Option<&RawBytes>, alignment: usize) -> &[u8] {
    let zeros = || [0; INSTRUCTION_ALIGNMENT].get(..layout::padding(size, alignment));
    stated.map(|bytes| &*bytes.0).or_else(zeros).unwrap_or_default()
}

fn reserved(layout: &Layout) -> Result<[u8; RESERVED_SIZE], Diagnostic> {
    let Some(RawBytes(bytes)) = &layout.reserved else { return Ok([0; RESERVED_SIZE]) };
    bytes.as_slice().try_into().map_err(|_| {
        codes::OPERAND
            .says("the reserved bytes do not fit the header")
            .in_field("layout.reserved")
            .versus(format_args!("{RESERVED_SIZE} bytes"), bytes.len())
    })
}

/// The literal table as it grows.
struct Literals {
    style: LiteralStyle,
    pool: Pool<String>,
    paddings: Vec<RawBytes>,
    starts: Vec<LiteralOffset>,
    table: Vec<u8>,
}

impl Literals {
    fn new(layout: &Layout) -> Self {
        let alignment = layout.literal_alignment.unwrap_or(WORD);
        Self {
            style: LiteralStyle { form: layout.literal_form, alignment },
            pool: Pool::new(layout.literals.iter().cloned(), &layout.repeats),
            paddings: layout.literal_padding.clone(),
            starts: Vec::new(),
            table: Vec::new(),
        }
    }

    fn intern(&mut self, text: &str) -> Result<LiteralOffset, Diagnostic> {
        self.check(text)?;
        let entry = self.pool.intern(text);
        self.write_new_entries()?;
        Ok(self.starts.get(entry).copied().unwrap_or_default())
    }

    /// Refuses a text that would not read back.
    fn check(&self, text: &str) -> Result<(), Diagnostic> {
        if self.style.form == LiteralForm::Terminated && text.contains('\0') {
            let diagnostic = codes::OPERAND.says("a zero would end this string early");
            return Err(diagnostic.advising("remove it, or remove `literal_form` from the layout"));
        }
        Ok(())
    }

    fn write_new_entries(&mut self) -> Result<(), Diagnostic> {
        let Self { style: LiteralStyle { form, alignment }, pool, paddings, starts, table } = self;
        while let Some(text) = pool.entries().get(starts.len()) {
            table.extend(padding(table.len(), None, *alignment));
            let stated = paddings.get(starts.len());
            starts.push(LiteralOffset(table.len() as u64));
            table.extend(wire::encode(&AnyLiteral::new(*form, text)?)?);
            let room = layout::padding(table.len(), *alignment);
            let stated = stated.filter(|stated| stated.0.len() <= room);
            table.extend(padding(table.len(), stated, *alignment));
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Vec<u8>, Diagnostic> {
        if !LiteralStyle::ALIGNMENTS.contains(&self.style.alignment) {
            let diagnostic = codes::OPERAND.says("literals cannot have this alignment");
            return Err(diagnostic
                .in_field("layout.literal_alignment")
                .versus("8, 4 or 1", self.style.alignment));
        }
        self.write_new_entries()?;
        Ok(self.table)
    }
}
