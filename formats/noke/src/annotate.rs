//! Describes each instruction for the dump.

use binspect_core::wire::{self, Recorder};
use binspect_core::{
    Emitter, Heading, ItemOffset, Offset, OpcodeTable, RecordBuilder, Step, labels, push_display,
    push_number, push_quoted, push_separator,
};

use super::layout::{CODE, Flag, Instruction, Operand};
use super::load::{File, SignalName};

pub(super) fn walk(file: &File<'_>, out: &mut Emitter<'_>) {
    let mut recorder = Recorder::default();
    for ItemOffset { offset, index } in file.outline.places_from(out.window().start) {
        if out.is_past(offset) {
            break;
        }
        recorder.read(
            (file.bytes, offset),
            Step::item(CODE, index),
            (file.dialect,),
            |instruction, record| {
                let Some(instruction) = instruction else { return };
                if out.wants(&record.range()) {
                    describe(record, instruction, file.signal_name(offset, instruction), file);
                    if file.is_target(offset) || offset == 0 {
                        let entry = (offset == 0).then(|| "start of the program".to_owned());
                        record.headings.push(Heading { label: labels::generated(offset), entry });
                    }
                    out.emit(record);
                }
            },
        );
    }
}

#[inline]
fn describe(
    record: &mut RecordBuilder,
    instruction: &Instruction,
    signal: Option<SignalName>,
    file: &File<'_>,
) {
    let Some(op) = instruction.opcode.get() else { return };
    record.operation = Some((op.mnemonic(), op.facts().flow));
    record.entitle(|record| {
        record.arena.push_str(op.mnemonic());
        for (position, operand) in instruction.operands.iter().enumerate() {
            push_separator(&mut record.arena, position);
            let span = position.plus(1);
            match operand {
                Operand::Register(_) | Operand::Bool(_) => {
                    record.explain(span, |out| push_operand(out, operand, instruction))
                }
                Operand::Label(address) => {
                    record.explain(span, |out| push_operand(out, operand, instruction));
                    record.link(
                        span,
                        Some(wire::index(address.0)).filter(|&at| file.outline.starts.contains(at)),
                    );
                }
                _ => push_operand(&mut record.arena, operand, instruction),
            }
        }
    });
    if let Some(signal) = signal {
        push_display(&mut record.comment, signal);
        record.explain(2, |out| push_display(out, signal));
    }
}

#[inline(always)]
pub(super) fn push_operand(out: &mut String, operand: &Operand, of: &Instruction) {
    match operand {
        Operand::Register(register) => register.push_to(out),
        Operand::Int(number) => push_number(out, *number),
        Operand::Float(number) => push_display(out, number),
        Operand::Label(address) => labels::push_generated(out, wire::index(address.0)),
        Operand::Bool(Flag(0)) => out.push_str("false"),
        Operand::Bool(Flag(1)) => out.push_str("true"),
        Operand::Bool(other) => push_number(out, other.0),
        Operand::String(_) => push_quoted(out, &String::from_utf8_lossy(&of.text)),
    }
}
