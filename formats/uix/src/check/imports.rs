//! Puts the faults of imports where the file has them, or where it first uses them.

use std::cell::RefCell;
use std::sync::Arc;

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Shown, Step, wire};
use binspect_iris::uri::file_name;
use binspect_iris::{Type, Unresolved, World, unresolved};
use foldhash::HashSet;

use crate::layout::{Header, TypeRef};
use crate::link::{Environment, Resolution, Status};
use crate::load::{File, HEADER, Table, TableIndex};

/// The imports of a file, resolved.
pub(crate) struct Imports<'a> {
    pub world: World<'a>,
    pub resolution: Arc<Resolution>,
    is_shared: bool,
    /// The entries of a shared table that the file uses and that are not sound.
    met: RefCell<HashSet<(usize, i32)>>,
}

impl<'a> Imports<'a> {
    pub fn of(file: &File<'_>, environment: &'a Environment) -> Option<Self> {
        let world = environment.world_of(file).filter(|_| file.is_whole)?;
        let (resolution, is_shared) =
            (Resolution::of(file, &world, environment)?, file.shared_uri().is_some());
        Some(Self { world, resolution, is_shared, met: RefCell::default() })
    }

    pub fn ty(&self, index: TypeRef) -> Type {
        self.world.import(index.into())
    }

    /// The fault of an entry of the shared table, for the first use of it.
    #[inline]
    pub fn on_use(&self, reference: TableIndex) -> Option<Diagnostic> {
        let is_unsound = self.is_shared
            && matches!(self.resolution.state(reference), Status::Faulty | Status::Unchecked);
        (is_unsound && self.met.borrow_mut().insert(key(reference)))
            .then(|| self.fault(reference))?
    }

    fn fault(&self, reference: TableIndex) -> Option<Diagnostic> {
        let found = self.resolution.faults.iter().find(|(known, _)| key(*known) == key(reference));
        found.map(|(_, fault)| fault.clone())
    }

    /// Reports the rest, once all uses have been seen.
    pub fn conclude(&self, file: &File<'_>, report: &mut Report) {
        self.aliases(file, report);
        report.note_absent(self.resolution.absent_imports.iter().cloned());
        let Some(uri) = file.shared_uri() else {
            for (reference, fault) in &self.resolution.faults {
                let (range, step) = (
                    file.own.extent(*reference),
                    Step::item(reference.0.name(), wire::index(reference.1)),
                );
                report.add(fault.clone().at(range.unwrap_or_default()).in_field(step));
            }
            return report.note_unchecked(self.resolution.count(Status::Unchecked));
        };
        let met = self.met.borrow();
        let is_met = |(reference, _): &&(TableIndex, _)| met.contains(&key(*reference));
        let faulty = self.resolution.faults.iter().filter(is_met).count();
        report.note_unchecked(met.len().minus(faulty));
        // The loader resolves all imports of a table at once, and constants only when they are used.
        let mut imports =
            self.resolution.faults.iter().filter(|(reference, _)| reference.0 != Table::Constants);
        if let Some((_, fault)) = imports.next().filter(|_| faulty == 0) {
            let message = format!(
                "the shared table {} does not load: {}",
                Shown(file_name(uri)),
                fault.message()
            );
            report.add(wire::place::<Header>(
                fault.clone().indirectly(message),
                file.bytes,
                0,
                (HEADER, "data_table"),
                (),
            ));
        }
    }

    fn aliases(&self, file: &File<'_>, report: &mut Report) {
        let aliases = file.own.tables.aliases.iter().zip(&self.world.this().aliases);
        for (index, (stored, alias)) in aliases.enumerate() {
            match self.world.resolve(&alias.target) {
                _ if report.is_full() => return,
                Ok(target) => {
                    report.note_unchecked((!target.is_known() && target.twin().is_none()).into())
                }
                // Its dependency has the finding.
                Err(Unresolved::NoFile(..) | Unresolved::NoNamespace(_)) => {}
                Err(place) => {
                    let fault = unresolved(&self.world, &alias.target.name, place);
                    report
                        .add(fault.at(stored.range.clone()).in_field(Step::item("aliases", index)));
                }
            }
        }
    }
}

fn key(TableIndex(table, index): TableIndex) -> (usize, i32) {
    (table as usize, index)
}
