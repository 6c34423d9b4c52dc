//! Describes each instruction for the dump.

use super::CODE;
use super::assembly::push_operand;
use super::check::File;
use super::layout::{Instruction, Operand};
use super::signals::SignalName;
use crate::emit::Emitter;
use crate::labels;
use crate::opcode::OpcodeTable;
use crate::path::Step;
use crate::record::{Heading, Record};
use crate::text::{push_display, push_separator};
use crate::wire::{self, Recorder};

pub(super) fn walk(file: &File<'_>, out: &mut Emitter<'_>) {
    let (mut recorder, mut tracker) = (Recorder::default(), file.tracker());
    let decoder = file.dialect.decoder();
    let passed = file.seams.partition_point(|seam| seam.offset <= out.first_wanted());
    let seam = passed.checked_sub(1).and_then(|last| file.seams.get(last));
    let first = seam.copied().unwrap_or_default();
    let mut offset = file.next_start(first.offset);
    for index in first.index.. {
        if offset >= file.bytes.len() || out.is_past(offset) {
            break;
        }
        let end = recorder.read(
            (file.bytes, offset),
            Step::item(CODE, index),
            (decoder,),
            |instruction, record| {
                let (instruction, range) = (instruction?, record.range());
                let signal =
                    tracker.as_mut().and_then(|tracker| file.follow(tracker, offset, instruction));
                if out.wants(&range) {
                    describe(record, instruction, signal, file);
                    if file.is_target(offset) || offset == 0 {
                        let entry = (offset == 0).then(|| "start of the program".to_owned());
                        record.headings.push(Heading { label: labels::generated(offset), entry });
                    }
                    out.emit(record);
                }
                Some(range.end)
            },
        );
        offset = file.next_start(end.unwrap_or(usize::MAX));
    }
}

#[inline]
fn describe(
    record: &mut Record,
    instruction: &Instruction,
    signal: Option<SignalName>,
    file: &File<'_>,
) {
    let Some(op) = instruction.opcode.opcode else { return };
    record.operation = Some((op.mnemonic(), op.facts().flow));
    record.entitle(|record| {
        record.arena.push_str(op.mnemonic());
        for (position, operand) in instruction.operands.iter().enumerate() {
            push_separator(&mut record.arena, position);
            let span = position.saturating_add(1);
            match operand {
                Operand::Register(_) | Operand::Bool(_) => {
                    record.explain(span, |out| push_operand(out, operand, instruction))
                }
                Operand::Label(address) => {
                    record.explain(span, |out| push_operand(out, operand, instruction));
                    record.link(
                        span,
                        Some(wire::index(address.0)).filter(|&at| file.starts.contains(at)),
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
