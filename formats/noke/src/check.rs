//! What is wrong with a program whose instructions decode.

use binspect_core::{
    Diagnostic, DiagnosticExt, ItemOffset, Named, OpcodeTable, Report, ReportExt, Step,
};

use super::codes::{RUNS_OFF, SIGNAL, UNIMPLEMENTED};
use super::layout::{Address, CODE, Instruction, Operand, Property, Signal};
use super::load::{File, on_field};
use super::opcodes::{Dialect, Kind, Opcode};

pub(super) fn check(file: &File<'_>, report: &mut Report) {
    let runs_on = |last: &ItemOffset| {
        let opcode =
            file.bytes.get(last.offset).and_then(|&number| file.dialect.decoder().get(number));
        opcode.is_some_and(|opcode| opcode.facts().flow.falls_through())
    };
    if let Some(ItemOffset { offset, index }) = file.outline.last.filter(runs_on) {
        report.add(RUNS_OFF.at(offset..file.bytes.len()).in_field(Step::item(CODE, index)));
    } else if file.outline.leads_to_end {
        report.extend(jump_to_end(file));
    }
    signals(file, report);
    unimplemented(file, report);
}

fn jump_to_end(file: &File<'_>) -> Option<Diagnostic> {
    let end = Operand::Label(Address(file.bytes.len().try_into().ok()?));
    let (place, _) = file.instructions().find(|(_, it)| it.operands.last() == Some(&end))?;
    let diagnostic = RUNS_OFF
        .says("a label is just past the last instruction")
        .advising("Endiver stops there; put a `stop` there for other VMs");
    Some(on_field((file.bytes, file.dialect), place, (diagnostic, "target")))
}

/// Warns of the first use of each instruction that Endiver has a number for and no code.
fn unimplemented(file: &File<'_>, report: &mut Report) {
    let is_missing =
        |&number: &u8| file.dialect.decoder().get(number).is_some_and(|op| !op.is_in_endiver());
    for number in file.numbers().filter(|_| file.dialect == Dialect::Endiver).filter(is_missing) {
        let first =
            file.outline.places_from(0).find(|place| file.bytes.get(place.offset) == Some(&number));
        if let Some((place, op)) = first.zip(file.dialect.decoder().get(number)) {
            let diagnostic = UNIMPLEMENTED
                .says(format!("the Endiver VM does not implement `{}`", op.mnemonic()));
            report.add(on_field((file.bytes, file.dialect), place, (diagnostic, "opcode")));
        }
    }
}

fn signals(file: &File<'_>, report: &mut Report) {
    let Some(holders) = &file.holders else { return };
    for (place, instruction) in file.instructions() {
        if let Some(finding) =
            signal_finding(&instruction, holders.property_of(place.offset, &instruction))
        {
            report.add(on_field((file.bytes, file.dialect), place, finding));
        }
    }
}

/// Warns of each property that was named as one of another signal type than its register holds.
/// `meant_for` has the offsets of the instructions with a named property, in order, and its type.
pub(super) fn check_names(file: &File<'_>, meant_for: &[(usize, Signal)], report: &mut Report) {
    let Some(holders) = &file.holders else { return };
    let mut meant_for = meant_for.iter().peekable();
    for (place, instruction) in file.instructions() {
        if let Some(&(_, meant)) = meant_for.next_if(|(offset, _)| *offset == place.offset)
            && let Some((held, number)) = holders.property_of(place.offset, &instruction)
            && held != meant
            && let Some((named, built)) = meant.property(number).zip(held.property(number))
        {
            let (named, built) = (named.name, built.name);
            let message = format!(
                "the register holds a {held}, so `{meant}.{named}` builds `{held}.{built}`"
            );
            let diagnostic =
                SIGNAL.says(message).advising(format!("name a property of the {held}"));
            report.add(
                diagnostic.in_field(format_args!("{}.property", Step::item(CODE, place.index))),
            );
        }
    }
}

fn signal_finding(
    instruction: &Instruction,
    property: Option<(Signal, i32)>,
) -> Option<(Diagnostic, &'static str)> {
    if let (Some(Opcode::Snew), &[_, Operand::Int(number)]) =
        (instruction.opcode.get(), &*instruction.operands)
    {
        let unknown =
            || SIGNAL.says("no such signal type").versus("0 (window) or 1 (rectangle)", number);
        return Signal::from_number(number).is_none().then(|| (unknown(), "type"));
    }
    let (signal, number) = property?;
    let Some(Property { name, kind: expected }) = signal.property(number) else {
        let message = format!("a {} has no such property", signal.name());
        let expected = format!("a property below {}", signal.properties().len());
        return Some((SIGNAL.says(message).versus(expected, number), "property"));
    };
    let found = instruction.opcode.slots().get(2)?.kind;
    let message = format!("{}.{name} has another type", signal.name());
    (found != Kind::Register && found != expected)
        .then(|| (SIGNAL.says(message).versus(expected.noun(), found.noun()), "property"))
}
