//! Describes the header, the tables and each instruction for the dump.

use binspect_core::wire::{self, Recorder};
use binspect_core::yaml::is_default;
use binspect_core::{
    Emitter, Flow, Heading, Named, Offset, PIECE, RecordBuilder, Role, Step, push_clipped,
    push_display, push_number, push_quoted, push_separator,
};

use super::layout::{
    AnyLiteral, Argument, Header, INSTRUCTION_ALIGNMENT, Instruction, InstructionOffset,
    LiteralOffset, LiteralStyle, Numbering, OpcodeNumber, Payload, Position, Reading, Table, Type,
    TypeNumber, ValueId, WORD,
};
use super::load::{File, HEADER, step_to};
use super::opcodes::{Opcode, step_of};

pub(super) fn walk(file: &File<'_>, out: &mut Emitter<'_>) {
    let mut recorder = Recorder::default();
    let has_header = recorder.read::<Header, _>((file.bytes, 0), HEADER, (), |header, record| {
        for entry in record.entries.iter_mut().filter(|entry| entry.is::<Position>()) {
            let mut starts =
                Table::ALL.iter().map(|&table| file.header.start_of(table, file.reading));
            let start = starts.find(|(field, _)| *field == entry.step.name());
            entry.target = start.map(|(_, start)| start).filter(|&start| start < file.bytes.len());
        }
        out.emit(record);
        header.is_some()
    });
    if !has_header {
        return;
    }
    let all_placed = file.is_all_placed();
    let unused = |out: &mut Emitter<'_>, end| match all_placed {
        true => out.fill("padding", Role::Padding, end),
        false => out.undecodable_until(end),
    };
    for (table, range) in &file.tables {
        unused(out, range.start);
        match table {
            Table::Offsets => offsets(file, &mut recorder, out),
            Table::Literals => literals(file, &mut recorder, out),
            Table::Instructions => {
                unused(out, file.lead().end);
                instructions(file, &mut recorder, out, all_placed);
            }
        }
    }
    unused(out, file.bytes.len());
}

fn offsets(file: &File<'_>, recorder: &mut Recorder, out: &mut Emitter<'_>) {
    let table = file.table(Table::Instructions);
    let passed = (file.offset_entry(0).start..out.window().start).len() / WORD;
    for index in passed..file.offsets {
        let range = file.offset_entry(index);
        if out.is_past(range.start) {
            break;
        }
        if out.wants(&range) {
            let step = Step::item(Table::Offsets.name(), index);
            recorder.read::<InstructionOffset, _>(
                (file.bytes, range.start),
                step,
                (),
                |offset, record| {
                    let target = offset.map(|offset| table.start.plus(wire::index(offset.0)));
                    record.link(0, target.filter(|target| table.contains(target)));
                    out.emit(record);
                },
            );
        }
    }
}

fn literals(file: &File<'_>, recorder: &mut Recorder, out: &mut Emitter<'_>) {
    let passed =
        file.literals.partition_point(|literal| file.padding_of(literal).end <= out.window().start);
    for (index, literal) in file.literals.iter().enumerate().skip(passed) {
        if out.is_past(literal.range.start) {
            break;
        }
        let padding = file.padding_of(literal);
        if out.wants(&(literal.range.start..padding.end)) {
            let step = Step::item(Table::Literals.name(), index);
            recorder.read::<AnyLiteral, _>(
                (file.bytes, literal.range.start),
                step,
                (file.literal_style.form,),
                |_, record| {
                    record.push_bytes("padding", Role::Padding, padding);
                    out.emit(record);
                },
            );
        }
    }
}

fn instructions(file: &File<'_>, recorder: &mut Recorder, out: &mut Emitter<'_>, all_placed: bool) {
    let started = file.sites.partition_point(|site| site.offset <= out.window().start);
    for (site, bound) in (started.max(1).minus(1)..).map_while(|rank| file.extent(rank)) {
        if out.is_past(site.offset) {
            break;
        }
        if !out.wants(&(site.offset..bound)) {
            continue;
        }
        recorder.read::<Instruction, _>(
            (file.until(bound), site.offset),
            step_to(site),
            file.instruction_args(),
            |result, record| {
                explain_fields(file, record);
                if let Some(instruction) = result {
                    describe(file, instruction, record);
                    let padding = file.padding_after(site, record.range().end, bound);
                    let is_usual = padding.len() < INSTRUCTION_ALIGNMENT;
                    if all_placed || is_usual {
                        record.push_bytes("padding", Role::Padding, padding);
                    }
                }
                if site.index == 0 {
                    record.headings.push(Heading {
                        label: "start".into(),
                        entry: Some("start of the program".into()),
                    });
                }
                out.emit(record);
            },
        );
        out.undecodable_until(if file.sites.last() == Some(&site) {
            file.content_end(Table::Instructions)
        } else {
            bound
        });
    }
}

fn explain_fields(file: &File<'_>, record: &mut RecordBuilder) {
    for span in 0..record.entries.len() {
        let Some(entry) = record.entries.get_mut(span) else { continue };
        if let Some(number) = entry.number().filter(|_| entry.is::<OpcodeNumber>()) {
            record.explain(span, |out| push_display(out, file.numbering.operation(number)));
        } else if entry.is::<TypeNumber>() {
            let ty = entry.number().and_then(|number| file.numbering.argument_type(number));
            entry.name(ty.map_or("", Type::name));
        } else if entry.is::<ValueId>() && entry.step.name() == "payload" {
            let id = entry.number::<u64>().unwrap_or_default();
            record.explain(span, |out| push_value(out, ValueId(id)));
        } else if entry.is::<LiteralOffset>()
            && let Some((_, literal)) =
                entry.number().and_then(|at| file.literal(LiteralOffset(at)))
        {
            entry.target = Some(literal.range.start);
            record.explain(span, |out| push_clipped(out, &literal.text));
        }
    }
}

fn describe(file: &File<'_>, instruction: &Instruction, record: &mut RecordBuilder) {
    let arguments = &instruction.arguments;
    let op = file.numbering.opcode(instruction.opcode.0);
    record.operation =
        Some((op.map_or("unknown", Opcode::mnemonic), op.map_or(Flow::Next, Opcode::flow)));
    record.entitle(|RecordBuilder { arena: out, .. }| {
        push_display(out, file.numbering.operation(instruction.opcode.0));
        for (position, argument) in arguments.iter().enumerate() {
            push_separator(out, position);
            match &argument.payload {
                Payload::String(offset) => match file.literal(*offset) {
                    Some((_, literal)) => push_clipped(out, &literal.text),
                    None => push_display(out, format_args!("<literal {}>", offset.0)),
                },
                _ => push_argument(out, argument, file),
            }
        }
    });
    // The bytes only say "argument"; the opcode says which.
    if let Some(op) = op.filter(|op| op.takes(arguments.len())) {
        let mut names = op.slots_for(arguments.len()).map(step_of);
        record.rename_groups(|entry| entry.is::<TypeNumber>().then(|| names.next()).flatten());
    }
}

fn push_value(out: &mut String, id: ValueId) {
    out.push('%');
    push_number(out, id.0);
}

/// Writes an argument as assembly has it.
pub(super) fn push_argument(out: &mut String, argument: &Argument, file: &File<'_>) {
    match &argument.payload {
        Payload::Integer(number) => push_number(out, *number),
        Payload::Float(number) => push_display(out, number),
        Payload::String(offset) => {
            push_quoted(out, file.literal(*offset).map_or("", |(_, literal)| &literal.text))
        }
        Payload::Value(id) => push_value(out, *id),
        Payload::Reference(to) => {
            push_display(out, format_args!("ref({}, {})", to.context.0, to.field.0))
        }
        Payload::Unknown(bytes) => {
            push_display(
                out,
                format_args!("raw({}, \"{}\"", argument.r#type.0, hex::encode(bytes)),
            );
            if argument.padding.iter().any(|&byte| byte != 0) {
                push_display(out, format_args!(", \"{}\"", hex::encode(&argument.padding)));
            }
            out.push(')');
        }
    }
}

/// Offsets at which the dump can be cut.
pub(super) fn seams(file: &File<'_>) -> Vec<usize> {
    let offsets = (0..file.offsets).step_by(PIECE.times(4)).skip(1);
    let instructions = file.pieces().into_iter().skip(1).map(|piece| piece.start.offset);
    let mut seams: Vec<_> =
        offsets.map(|index| file.offset_entry(index).start).chain(instructions).collect();
    seams.sort_unstable();
    seams
}

/// What `info` says of a file. Most conventions are only named where they are not the usual ones.
pub(super) fn facts(file: &File<'_>) -> Vec<(&'static str, String)> {
    let mut facts = vec![
        ("version", file.header.version.to_string()),
        ("lengths", file.lengths.name().into()),
        ("literals", file.literals.len().to_string()),
    ];
    let LiteralStyle { form, alignment } = file.literal_style;
    if !is_default(&file.literal_style) {
        facts.push(("literal form", format!("{}, aligned to {alignment}", form.name())));
    }
    let Reading { argument_lengths, alignment, table_start } = file.reading;
    let unusual = [
        (!is_default(&argument_lengths), "arg lengths", "argument, with its head"),
        (!is_default(&alignment), "alignment", "from the start of the file"),
        (!is_default(&table_start), "table start", "relative to the end of the header"),
        (file.numbering == Numbering::NONE, "numbering", "unknown"),
        (file.numbering.if_unusual().is_some(), "numbering", "as given"),
    ];
    facts
        .extend(unusual.iter().filter(|fact| fact.0).map(|&(_, name, value)| (name, value.into())));
    facts
}
