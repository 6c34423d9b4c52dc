//! What would go wrong when a program runs. Only what is wrong on every path gets a warning.

pub(super) mod endiver;
mod links;
mod saves;

use std::collections::{BTreeMap, BTreeSet};

use binspect_core::{Diagnostic, DiagnosticExt, ItemOffset, Offset, Report, ReportExt, wire};
use fixedbitset::FixedBitSet;
use foldhash::{HashMap, HashSet};

use self::endiver::EndiverFaults;
use self::saves::Restores;
use super::codes::{DELETED, DIVISION, JUMP, TYPE, UNWRITTEN};
use super::layout::Register;
use super::load::flow::{self, Coverage, Misfit, Types, Visit};
use super::load::{File, Operation, Stray, on_field};
use super::opcodes::{Dialect, Kind, Opcode};

/// What is wrong with an instruction.
#[derive(Clone, Copy)]
enum Fault {
    Misfit(Misfit),
    /// A `jr` by an address that a call has already come back to.
    SpentLink(Register),
}

#[derive(Default)]
struct Faults {
    faults: BTreeMap<usize, (Operation, Fault)>,
    /// No fault has been found at this offset or after it.
    clean_from: usize,
    /// The offsets of the `jr`s that can run.
    live_jumps: HashSet<usize>,
    /// Those of them that have a spent link on some paths, and a fresh one on the others.
    ambiguous_returns: HashSet<usize>,
    restores: Restores,
    written: FixedBitSet,
    /// A handler can run between any two instructions, and so can have written these.
    written_by_handlers: FixedBitSet,
}

impl Faults {
    #[inline(always)]
    fn take(
        &mut self,
        &Visit { offset, operation, registers, effect, is_live, is_in_handler }: &Visit<'_>,
    ) {
        if let Some((Register(number), _)) = effect.writes {
            self.written.grow_and_insert(number.into());
            if is_in_handler {
                self.written_by_handlers.grow_and_insert(number.into());
            }
        }
        self.restores.take(operation);
        if !is_live {
            return;
        }
        let (op, link) = (operation.op, operation.first);
        let mut fault = effect.misfit.map(Fault::Misfit);
        if op == Opcode::Jr {
            self.live_jumps.insert(offset);
            if registers.get(link) == Types::LINK | Types::SPENT_LINK {
                self.ambiguous_returns.insert(offset);
            } else {
                self.ambiguous_returns.remove(&offset);
            }
            fault = fault
                .or((registers.get(link) == Types::SPENT_LINK).then_some(Fault::SpentLink(link)));
        }
        if let Some(fault) = fault {
            self.faults.insert(offset, (*operation, fault));
            self.clean_from = self.clean_from.max(offset.plus(1));
        } else if offset < self.clean_from {
            self.faults.remove(&offset);
        }
    }

    /// Whether no path that the solver has missed could make `fault` go away.
    fn is_certain(&self, fault: Fault, coverage: Coverage) -> bool {
        let Fault::Misfit(Misfit { register, held, .. }) = fault else {
            return coverage == Coverage::AllPaths;
        };
        let number = usize::from(register.0);
        match coverage {
            Coverage::AllPaths => {
                !self.written_by_handlers.contains(number) || held != Types::UNWRITTEN
            }
            Coverage::StatedPaths => !self.written.contains(number),
            Coverage::Partial => false,
        }
    }
}

pub(super) fn verify(file: &File<'_>, report: &mut Report) {
    let mut findings = Faults::default();
    let mut endiver = (file.dialect == Dialect::Endiver).then(EndiverFaults::default);
    let coverage = flow::follow(file, |visit| {
        findings.take(&visit);
        if let Some(endiver) = endiver.as_mut().filter(|_| visit.is_live) {
            endiver.take(file, &visit);
        }
    });
    if coverage != Coverage::AllPaths {
        report.note_unverified();
    }
    for (offset, jump) in links::inescapable(file, &findings.ambiguous_returns) {
        findings.faults.insert(offset, (jump, Fault::SpentLink(jump.first)));
    }
    let place = |offset, finding| {
        on_field(
            (file.bytes, file.dialect),
            ItemOffset { offset, index: file.outline.index_of(offset) },
            finding,
        )
    };
    // One wrong value is often read several times.
    let mut told = HashSet::default();
    for (&offset, &(operation, fault)) in &findings.faults {
        if matches!(fault, Fault::Misfit(misfit) if findings.restores.is_save(&operation, misfit)) {
            continue;
        }
        let is_new = |told: &mut HashSet<_>| match fault {
            Fault::Misfit(Misfit { register, held, .. }) => told.insert((register, held.bits())),
            Fault::SpentLink(_) => true,
        };
        if findings.is_certain(fault, coverage) && is_new(&mut told) {
            report.add(place(offset, describe(operation.op, fault)));
        }
    }
    let mut told = HashSet::default();
    for offset in BTreeSet::from_iter(findings.live_jumps) {
        let stray = file.addresses().jumps.get(&offset).and_then(|jump| jump.stray);
        if let Some(Stray { load, number }) = stray.filter(|stray| told.insert(stray.load)) {
            let address = wire::index(number.cast_unsigned());
            let problem = if address < file.bytes.len() {
                "into the middle of an instruction"
            } else {
                "out of the file"
            };
            let diagnostic = JUMP
                .says(format!("`jr` leads {problem}"))
                .versus("the offset of an instruction", format_args!("{address:#x}"));
            let source = place(load, (JUMP.says("the address is loaded here"), "value"));
            report.add(place(offset, (diagnostic.relating(source), "address")));
        }
    }
    report.extend(
        endiver
            .into_iter()
            .flat_map(EndiverFaults::findings)
            .map(|(offset, found)| place(offset, found)),
    );
}

/// The finding, and the operand that it is about.
fn describe(op: Opcode, fault: Fault) -> (Diagnostic, &'static str) {
    let Misfit { position, register, held, wanted } = match fault {
        Fault::Misfit(misfit) => misfit,
        Fault::SpentLink(link) => {
            let diagnostic = JUMP
                .says(format!(
                    "a call before has overwritten {link}, so `jr` only leads back to that call"
                ))
                .advising(format!("save {link} before the call, and restore it after"));
            return (diagnostic, "address");
        }
    };
    let diagnostic = match held {
        Types::UNWRITTEN if register == Register::RA => UNWRITTEN
            .says(format!("`{op}` reads {register}, and no call leads here"))
            .advising("if the code before runs into this subroutine, end it with `stop`"),
        Types::UNWRITTEN => {
            UNWRITTEN.says(format!("`{op}` reads {register}, which no path has written"))
        }
        Types::ZERO if wanted.contains(Types::LOADED) => {
            DIVISION.says(format!("`{op}` divides by {register}, which is always 0"))
        }
        _ if held.contains(Types::DELETED) && wanted == Types::SIGNAL => {
            DELETED.says(format!("`{op}` uses the signal in {register}, which has been deleted"))
        }
        _ => TYPE.says(format!("`{op}` cannot take what {register} holds")).versus(wanted, held),
    };
    let slots = op.operands().iter().skip((!op.reads_first()).into());
    let mut read = slots.filter(|slot| matches!(slot.kind, Kind::Register | Kind::Destination));
    (diagnostic, read.nth(position).map_or("", |slot| slot.name))
}

/// The types of the registers that each instruction reads, and of the one that it writes.
pub(super) fn states(file: &File<'_>) -> Vec<(usize, String)> {
    let mut states = HashMap::default();
    flow::follow(file, |visit| {
        if visit.is_live {
            states.insert(visit.offset, uses(&visit));
        }
    });
    states.into_iter().collect()
}

fn uses(Visit { operation, registers, effect, .. }: &Visit<'_>) -> String {
    let mut read: Vec<_> =
        operation.reads().map(|(it, _)| format!("{it}: {}", registers.get(it))).collect();
    read.dedup();
    let written = effect.writes.map(|(register, types)| format!(" → {register}: {types}"));
    (read.join(", ") + &written.unwrap_or_default()).trim_start().to_owned()
}
