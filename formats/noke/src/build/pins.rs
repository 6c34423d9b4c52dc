//! Refuses an edit that has moved what a number may be the address of.

use binspect_core::labels::Labels;
use binspect_core::{Diagnostic, DiagnosticExt, Report, ReportExt, Shown, codes};

use crate::codes::MOVED;
use crate::document::{Instruction, Operand, Pin};
use crate::opcodes::Opcode;

pub(super) struct Pins {
    /// The instructions that have one, each with its path.
    pinned: Vec<(String, Instruction)>,
    checksum: u32,
}

impl Default for Pins {
    fn default() -> Self {
        Self { pinned: Vec::new(), checksum: Pin::EMPTY_CHECKSUM }
    }
}

impl Pins {
    /// Takes each instruction in turn.
    #[inline]
    pub fn take(
        &mut self,
        instruction: &Instruction,
        offset: usize,
        path: impl FnOnce() -> String,
    ) {
        if instruction.pin.is_some() {
            self.pinned.push((path(), instruction.clone()));
        }
        self.checksum = Pin::checksum(self.checksum, offset);
    }

    pub fn check(&self, labels: &Labels, report: &mut Report) {
        for (item, Instruction { op, operands, pin, .. }) in &self.pinned {
            let path = |key| format!("{item}.{key}");
            let (key, fault) = match (pin, op, operands.last()) {
                (Some(Pin::Label(label)), Opcode::Li, Some(&Operand::Int(number))) => {
                    let address = labels.find(label, path(Pin::LABEL), report);
                    let moved = address.filter(|&address| usize::try_from(number) != Ok(address));
                    (Pin::LABEL, moved.map(|address| moved_label(number, label, address)))
                }
                // A label in place of the number settles it too.
                (Some(Pin::Label(_)), Opcode::Li, _) | (None, ..) => continue,
                (Some(Pin::Offsets(checksum)), Opcode::Jr, _) => {
                    (Pin::OFFSETS, (*checksum != self.checksum).then(moved_code))
                }
                (Some(Pin::Label(_)), ..) => (Pin::LABEL, Some(misplaced(Pin::LABEL, Opcode::Li))),
                (Some(Pin::Offsets(_)), ..) => {
                    (Pin::OFFSETS, Some(misplaced(Pin::OFFSETS, Opcode::Jr)))
                }
            };
            report.extend(fault.map(|fault| fault.in_field(path(key))));
        }
    }
}

fn moved_label(number: i32, label: &str, address: usize) -> Diagnostic {
    let (label, key) = (Shown(label), Pin::LABEL);
    MOVED.says(format!("{number} may be a number or the address of {label}, which is now {address}")).advising(format!(
        "if it is the address, write {label} in place of {number}; if it is a number, remove `{key}` and its label"
    ))
}

fn moved_code() -> Diagnostic {
    MOVED.says("this `jr` may go to a computed address, and the instructions have moved").advising(format!(
        "if it only goes to labels, or the calculation is still right, remove `{}` and its number",
        Pin::OFFSETS
    ))
}

fn misplaced(key: &str, op: Opcode) -> Diagnostic {
    codes::OPERAND.says(format!("only `{op}` takes `{key}`")).advising("remove it")
}
