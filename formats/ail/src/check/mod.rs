//! What is wrong with the header, the instructions and the bytes between things.

mod causes;
mod numbering;
mod open;

use std::ops::Range;

use binspect_core::wire::{self, check_zeros};
use binspect_core::{
    Depth, Diagnostic, DiagnosticExt, ItemOffset, Named, Offset, Report, ReportExt, Step, codes,
    map_pieces, path,
};

pub(super) use self::open::open;
use super::codes::{LITERAL, OPCODE, TYPE};
use super::layout::{
    self, Argument, HEADER_SIZE, Instruction, LiteralOffset, Numbering, OpcodeNumber, Payload,
    RESERVED_SIZE, Table, WORD,
};
use super::load::{File, Values, step_to};
use super::opcodes::{Kind, step_of};

/// Checks a file, and on the way learns which literals it uses. It `has_lost_parts` if a table or
/// an instruction could not be placed.
fn check(file: &mut File<'_>, has_lost_parts: bool, depth: Depth, report: &mut Report) {
    if file.bytes.len() < HEADER_SIZE {
        return;
    }
    if file.header.version != layout::VERSION {
        let diagnostic = codes::VERSION.says(codes::VERSION.summary);
        report.add(
            file.on_header(diagnostic.versus(layout::VERSION, file.header.version), "version"),
        );
    }
    let reserved = HEADER_SIZE.span_before(RESERVED_SIZE);
    report.extend(check_zeros(file.bytes, reserved, "the reserved part of the header"));
    // Bytes that a fault has cut loose are not worth a warning of their own.
    let uncounted = causes::uncounted(file).filter(|_| !has_lost_parts);
    let has_loose_bytes = has_lost_parts || uncounted.is_some();
    let all_placed = !has_loose_bytes && !report.is_broken();
    report.extend(uncounted);
    file.uses.clear();
    file.values.clear();
    let (middle, count) = (file.sites.len() / 2, file.sites.len());
    let found = map_pieces(&[0..middle, middle..count], file.bytes.len(), |ranks| {
        let mut values = (depth == Depth::Verified).then(|| Values::new(count));
        (check_run(file, ranks.clone(), all_placed, values.as_mut()), values)
    });
    for ((faults, uses), values) in found {
        file.values.extend(values);
        report.merge(faults);
        file.uses.extend(uses);
    }
    file.uses.sort_by_key(|&(instruction, _)| instruction);
    for (index, literal) in file.literals.iter().enumerate() {
        let stray = check_zeros(file.bytes, file.padding_of(literal), "the padding of a literal");
        let stray = stray.map(|found| causes::counted_in_characters(file, literal, found));
        report.extend(stray.map(|found| found.in_field(Step::item("literals", index))));
    }
    if !has_loose_bytes && !report.is_broken() {
        // The format allows anything after the last offset.
        let offsets_end = file.content_end(Table::Offsets);
        let gaps =
            file.gaps().into_iter().map(|(_, gap)| gap).filter(|gap| gap.start != offsets_end);
        let gaps = gaps.chain([file.lead()]);
        report.extend(
            gaps.filter_map(|gap| check_zeros(file.bytes, gap, "the space between tables")),
        );
    }
}

fn check_run(
    file: &File<'_>,
    ranks: Range<usize>,
    all_placed: bool,
    mut values: Option<&mut Values>,
) -> (Report, Vec<(usize, usize)>) {
    let (mut report, mut uses) = (Report::default(), Vec::new());
    for (rank, (site, bound)) in ranks.filter_map(|rank| Some((rank, file.extent(rank)?))) {
        let checked = file.inspect_instruction(site, bound, |instruction, end| {
            check_instruction(file, instruction, (site, bound), &mut uses, &mut report);
            if let Some(values) = &mut values {
                values.take(instruction, rank);
            }
            end
        });
        let Some(end) = checked else {
            let cause = causes::length_of_text(file, site, bound);
            report.merge(cause.map_or_else(|| fault(file, site, bound), Report::from));
            continue;
        };
        let padding = file.padding_after(site, end, bound);
        let stray = check_zeros(file.bytes, padding, "the padding of an instruction");
        report.extend(stray.filter(|_| all_placed).map(|found| found.in_field(step_to(site))));
    }
    (report, uses)
}

/// Why an instruction does not decode.
fn fault(file: &File<'_>, site: ItemOffset, bound: usize) -> Report {
    let report = wire::fault_of::<Instruction>(
        file.until(bound),
        site.offset,
        step_to(site),
        file.instruction_args(),
    );
    match bound {
        _ if bound == file.bytes.len() => report,
        _ if bound == file.table(Table::Instructions).end => {
            wire::overrun(report, "the next table")
        }
        _ => wire::overrun(report, "the next instruction"),
    }
}

fn check_instruction(
    file: &File<'_>,
    instruction: &Instruction,
    (site, bound): (ItemOffset, usize),
    uses: &mut Vec<(usize, usize)>,
    report: &mut Report,
) {
    let arguments = &instruction.arguments;
    let is_odd = |argument: &Argument| matches!(argument.payload, Payload::Unknown(_));
    if arguments.iter().any(is_odd)
        && let Some(cause) = causes::length_of_text(file, site, bound)
    {
        return report.add(cause);
    }
    let mut offset = site.offset.plus(WORD);
    let on_opcode = |diagnostic: Diagnostic| {
        diagnostic.at(site.offset.span(size_of::<OpcodeNumber>())).in_field(step_to(site))
    };
    let mut slots = None;
    let numbering = &file.numbering;
    match numbering.opcode(instruction.opcode.0) {
        // One finding says that no number is known.
        None if *numbering == Numbering::NONE => {}
        None => {
            let known = numbering.opcodes.describe();
            report.add(on_opcode(OPCODE.says(OPCODE.summary).versus(known, instruction.opcode.0)));
        }
        Some(op) if op.takes(arguments.len()) => slots = Some(op.slots_for(arguments.len())),
        Some(op) => report.add(on_opcode(op.wrong_count(arguments.len()))),
    }
    for (position, argument) in arguments.iter().enumerate() {
        let slot = slots.as_mut().and_then(Iterator::next);
        let end = offset.plus(argument.size());
        let mut flag = |diagnostic: Diagnostic| {
            let field = slot.map_or(Step::item("arguments", position), step_of);
            report.add(diagnostic.in_field(path::join([step_to(site), field])));
        };
        let mut finding =
            check_argument(file, argument, slot.map_or(Kind::Any, |(slot, _)| slot.kind));
        if let Payload::String(named) = argument.payload {
            match file.literal(named) {
                Some((literal, _)) => uses.push((site.index, literal)),
                None => finding = finding.or_else(|| stray_literal(file, named)),
            }
        }
        if let Some(found) = finding {
            flag(found.at(offset..end));
        }
        let padding = end.span_before(argument.padding.len());
        if let Some(stray) = check_zeros(file.bytes, padding, "the padding of an argument") {
            flag(stray);
        }
        offset = end;
    }
}

fn check_argument(file: &File<'_>, argument: &Argument, kind: Kind) -> Option<Diagnostic> {
    let (numbering, number) = (&file.numbering, argument.r#type.0);
    let Some(found) = numbering.argument_type(number) else {
        let unknown = || TYPE.says(TYPE.summary).versus(numbering.types.describe(), number);
        return (*numbering != Numbering::NONE).then(unknown);
    };
    if let Payload::Unknown(_) = argument.payload {
        let message = format!("an argument of type {} has the wrong length", found.name());
        let expected = file.reading.argument_lengths.field(found.payload_size());
        return Some(codes::LENGTH.says(message).versus(expected, argument.length.0));
    }
    found.misfit(kind)
}

/// The finding that an argument names no literal, unless that follows from another fault.
fn stray_literal(file: &File<'_>, offset: LiteralOffset) -> Option<Diagnostic> {
    let size = file.table(Table::Literals).len();
    let expected = format!("the start of an entry in a table of {size} bytes");
    (!file.is_literal_lost(offset))
        .then(|| LITERAL.says(LITERAL.summary).versus(expected, offset.0))
}
