//! Finds the values that are read before they are written. Nothing jumps, so there is one path.

use fixedbitset::FixedBitSet;
use foldhash::HashSet;

use super::codes::UNWRITTEN;
use super::layout::{Instruction, Payload, WORD};
use super::load::{File, step_to};
use super::opcodes::{Operation, step_of};
use crate::diagnostic::Report;
use crate::program::{Piece, map_pieces};
use crate::record::{Offset, Place, path};
use crate::wire;

/// A set of value IDs, most of which are small.
struct Written {
    small: FixedBitSet,
    large: HashSet<u64>,
}

impl Written {
    /// Adds `id`, and tells whether it is new.
    #[inline]
    fn insert(&mut self, id: u64) -> bool {
        match wire::index(id) {
            small if small < self.small.len() => !self.small.put(small),
            _ => self.large.insert(id),
        }
    }
}

/// What an instruction does with a value.
#[derive(Clone, Copy)]
struct Use {
    id: u64,
    /// The position of the instruction in its piece.
    instruction: u16,
    is_read: bool,
}

pub(super) fn verify(file: &File<'_>, report: &mut Report) {
    let mut ranks: Vec<_> = Vec::new();
    if !file.sites.is_sorted_by_key(|site| site.index) {
        ranks.extend(0..file.sites.len());
        ranks.sort_unstable_by_key(|&rank| file.sites.get(rank).map(|site| site.index));
    }
    let extent = |index| file.extent(ranks.get(index).copied().unwrap_or(index));
    let uses_in = |piece: &Piece| {
        let mut uses = Vec::new();
        for ((site, bound), position) in piece.indices().filter_map(extent).zip(0..) {
            file.inspect_instruction(site, bound, |it, _| note_uses(it, file, position, &mut uses));
        }
        uses
    };
    let mut written =
        Written { small: FixedBitSet::with_capacity(file.bytes.len()), large: HashSet::default() };
    let pieces = file.pieces();
    for (piece, uses) in pieces.iter().zip(map_pieces(&pieces, file.bytes.len(), uses_in)) {
        // Once told, a value counts as written.
        for Use { id, instruction, .. } in
            uses.into_iter().filter(|it| written.insert(it.id) && it.is_read)
        {
            let Some((site, bound)) = extent(piece.start.index.plus(instruction.into())) else {
                continue;
            };
            report_read(file, (site, bound), id, report);
        }
    }
}

#[inline]
fn note_uses(instruction: &Instruction, file: &File<'_>, position: u16, uses: &mut Vec<Use>) {
    // What an unknown instruction does with its values is not known, so it may write them all.
    let is_known = matches!(instruction.operation(&file.numbering), Operation::Known(_));
    let arguments = instruction.arguments.iter().enumerate();
    // The first argument is written after the others have been read.
    for (index, argument) in arguments.clone().skip(1).chain(arguments.take(1)) {
        if let Payload::Value(id) = argument.payload {
            uses.push(Use { id: id.0, instruction: position, is_read: is_known && index > 0 });
        }
    }
}

#[cold]
fn report_read(
    file: &File<'_>,
    (site, bound): (Place, usize),
    id: u64,
    report: &mut Report,
) -> Option<()> {
    let (instruction, _) = file.instruction(site, bound)?;
    let Operation::Known(op) = instruction.operation(&file.numbering) else { return None };
    let mut start = site.offset.plus(WORD);
    for (index, (slot, argument)) in
        op.slots_for(instruction.arguments.len()).zip(&instruction.arguments).enumerate()
    {
        let range = start.span(argument.size());
        start = range.end;
        if index > 0 && matches!(argument.payload, Payload::Value(read) if read.0 == id) {
            let diagnostic = UNWRITTEN
                .says(format!("`{op}` reads %{id}, which no instruction before it has written"));
            report.add(diagnostic.at(range).in_field(path::join([step_to(site), step_of(slot)])));
            break;
        }
    }
    Some(())
}
