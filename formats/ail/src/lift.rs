//! From a file to its document.

use std::convert::Infallible;
use std::sync::Arc;

use binspect_core::yaml::{RawBytes, RawBytesExt};
use binspect_core::{Diagnostic, ItemOffset, LazyCode, Named, Offset, Piece, Usage};

use super::document::{Argument, Document, Gaps, Instruction, Layout, Reference, UnknownArgument};
use super::layout::{
    self, INSTRUCTION_ALIGNMENT, LiteralStyle, Payload, RESERVED_SIZE, Table, WORD,
};
use super::load::File;

/// The instructions of a file in program order.
pub(super) struct OrderedCode<'a> {
    pub file: &'a File<'a>,
    /// The rank in the file of each instruction, unless that is its index.
    ranks: Option<Vec<usize>>,
}

/// An instruction, and what is unusual about its place.
pub(super) struct Placed<'a> {
    pub instruction: &'a layout::Instruction,
    pub position: Option<usize>,
    pub padding: Option<RawBytes>,
}

impl<'a> OrderedCode<'a> {
    pub fn of(file: &'a File<'a>) -> Self {
        let ranks = (!file.sites.is_sorted_by_key(|site| site.index)).then(|| {
            let mut ranks: Vec<_> = (0..file.sites.len()).collect();
            ranks.sort_unstable_by_key(|&rank| file.sites.get(rank).map(|site| site.index));
            ranks
        });
        Self { file, ranks }
    }

    fn rank(&self, index: usize) -> usize {
        self.ranks.as_ref().and_then(|ranks| ranks.get(index).copied()).unwrap_or(index)
    }

    /// The place of the instruction that has `index`, and the offset that it may reach to.
    pub fn extent(&self, index: usize) -> Option<(ItemOffset, usize)> {
        self.file.extent(self.rank(index))
    }

    /// Visits the instructions with the indices of `piece`.
    pub fn try_each<E>(
        &self,
        piece: Piece,
        mut visit: impl FnMut(Placed<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        piece.indices().try_for_each(|index| {
            let (file, rank) = (self.file, self.rank(index));
            let usual_rank = index.checked_sub(1).map_or(0, |before| self.rank(before).plus(1));
            let Some((site, bound)) = file.extent(rank) else { return Ok(()) };
            let visited = file.inspect_instruction(site, bound, |instruction, end| {
                let usual = layout::padding(end.minus(site.offset), INSTRUCTION_ALIGNMENT);
                let padding = file.bytes.get(file.padding_after(site, end, bound));
                let padding = padding.and_then(|padding| RawBytes::unless_zeros(padding, usual));
                visit(Placed {
                    instruction,
                    position: (rank != usual_rank).then_some(rank),
                    padding,
                })
            });
            visited.unwrap_or(Ok(()))
        })
    }

    /// The document without its code.
    pub fn skeleton(&self) -> Result<Document, Diagnostic> {
        let file = self.file;
        let uses = file
            .uses
            .iter()
            .filter_map(|&(_, entry)| Some((entry, file.literals.get(entry)?.text.as_str())));
        let layout = Layout::of(file, &Usage::of(uses, file.bytes.len())?);
        Ok(Document { numbering: file.numbering.if_unusual(), layout, ..Document::default() })
    }

    pub fn instructions(&self, piece: Piece) -> Vec<Instruction> {
        let mut code = Vec::with_capacity(piece.indices().len());
        let Ok(()) =
            self.try_each::<Infallible>(piece, |Placed { instruction, position, padding }| {
                let arguments =
                    instruction.arguments.iter().map(|argument| self.argument(argument)).collect();
                code.push(Instruction {
                    op: instruction.operation(&self.file.numbering),
                    arguments,
                    position,
                    padding,
                });
                Ok(())
            });
        code
    }

    fn argument(&self, argument: &layout::Argument) -> Argument {
        match &argument.payload {
            Payload::Integer(number) => Argument::Integer(*number),
            Payload::Float(number) => Argument::Float(*number),
            Payload::String(offset) => Argument::String(
                self.file
                    .literal(*offset)
                    .map(|(_, literal)| literal.text.clone())
                    .unwrap_or_default(),
            ),
            Payload::Value(id) => Argument::Value(id.0),
            Payload::Reference(to) => {
                Argument::Reference(Reference { context: to.context.0, field: to.field.0 })
            }
            Payload::Unknown(bytes) => Argument::Unknown(UnknownArgument {
                r#type: argument.r#type.0,
                bytes: RawBytes(bytes.clone()),
                padding: RawBytes::unless_zeros(&argument.padding, argument.padding.len()),
            }),
        }
    }
}

pub(super) fn document(file: &File<'_>) -> Result<Document, Diagnostic> {
    let program = OrderedCode::of(file);
    let skeleton = program.skeleton()?;
    let instructions = file.pieces().into_iter().flat_map(|piece| program.instructions(piece));
    Ok(Document { instructions: instructions.collect(), ..skeleton })
}

/// The document without its code, and the code.
pub(super) fn in_runs<'a>(file: &'a File<'a>) -> Result<(Document, Vec<LazyCode<'a>>), Diagnostic> {
    let program = Arc::new(OrderedCode::of(file));
    let run = |piece: Piece| {
        let program = Arc::clone(&program);
        LazyCode::new(piece.indices().len(), move || program.instructions(piece))
    };
    Ok((program.skeleton()?, file.pieces().into_iter().map(run).collect()))
}

impl Layout {
    fn of(file: &File<'_>, usage: &Usage) -> Self {
        let texts: Vec<_> = file.literals.iter().map(|literal| literal.text.clone()).collect();
        let LiteralStyle { form, alignment } = file.literal_style;
        let repeats = usage.repeats(&texts);
        let paddings = file.literals.iter().map(|literal| {
            (
                RawBytes::of(file.bytes, file.padding_of(literal)),
                layout::padding(literal.range.len(), alignment),
            )
        });
        let has_odd_padding = paddings
            .clone()
            .any(|(padding, usual)| RawBytes::unless_zeros(&padding.0, usual).is_some());
        let is_usual = repeats.is_empty() && !has_odd_padding && usage.is_in_order(texts.len());
        let order: Vec<_> = file.tables.iter().map(|(table, _)| *table).collect();
        let usual_order = Table::ALL.iter().filter(|table| !file.absent.contains(table));
        Self {
            lengths: file.lengths,
            argument_lengths: file.reading.argument_lengths,
            alignment: file.reading.alignment,
            table_start: file.reading.table_start,
            reserved: RawBytes::unless_zeros(&file.header.reserved, RESERVED_SIZE),
            order: if order.iter().eq(usual_order) { Vec::new() } else { order },
            absent: file.absent.clone(),
            literal_form: form,
            literal_alignment: Some(alignment).filter(|&alignment| alignment != WORD),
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
        let unusual = |range, usual| RawBytes::unless_zeros(file.bytes.get(range)?, usual);
        let lead = file.lead();
        let usual =
            layout::padding(lead.start.minus(file.alignment_origin()), INSTRUCTION_ALIGNMENT);
        let first_instruction = unusual(lead, usual);
        let mut gaps = Self { first_instruction, ..Self::default() };
        for (table, range) in file.gaps() {
            let (gap, usual) = match table {
                Some(Table::Offsets) => (&mut gaps.offsets, 0),
                Some(Table::Instructions) => (
                    &mut gaps.instructions,
                    layout::padding(range.start, file.reading.alignment.of_table()),
                ),
                Some(Table::Literals) => (&mut gaps.literals, 0),
                None => (&mut gaps.end, 0),
            };
            *gap = unusual(range, usual);
        }
        gaps
    }
}
