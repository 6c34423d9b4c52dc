//! Finds the values that are read before they are written. Nothing jumps, so there is one path.

use binspect_core::{DiagnosticExt, ItemOffset, Offset, Report, ReportExt, path};

use super::codes::UNWRITTEN;
use super::layout::{Payload, WORD};
use super::load::{File, Values, step_to};
use super::opcodes::{Operation, step_of};

pub(super) fn verify(file: &File<'_>, report: &mut Report) {
    let is_in_order = file.sites.is_sorted_by_key(|site| site.index);
    let runs = if is_in_order { &file.values[..] } else { &[in_program_order(file)] };
    for (position, run) in runs.iter().enumerate() {
        let earlier = || runs.iter().take(position);
        for &(rank, id) in &run.early_reads {
            if !earlier().any(|run| run.seen.contains(id)) {
                file.extent(rank).and_then(|extent| report_read(file, extent, id, report));
            }
        }
    }
}

fn in_program_order(file: &File<'_>) -> Values {
    let mut ranks: Vec<_> = (0..file.sites.len()).collect();
    ranks.sort_unstable_by_key(|&rank| file.sites.get(rank).map(|site| site.index));
    let mut values = Values::new(ranks.len());
    for (rank, (site, bound)) in ranks.into_iter().filter_map(|it| Some((it, file.extent(it)?))) {
        file.inspect_instruction(site, bound, |instruction, _| values.take(instruction, rank));
    }
    values
}

#[cold]
fn report_read(
    file: &File<'_>,
    (site, bound): (ItemOffset, usize),
    id: u64,
    report: &mut Report,
) -> Option<()> {
    let (instruction, _) = file.instruction(site, bound)?;
    // What an unknown instruction does with its values is not known, so it may write them all.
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
