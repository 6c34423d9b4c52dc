//! Takes the units of one export, and keeps those that no markup gives as comments.

use std::ops::Range;
use std::rc::Rc;

use binspect_core::{Named, Report, Shown};
use binspect_iris::{ExportId, Name, Type};
use binspect_uix::Export;

use super::units::UnitFinder;
use crate::bind::Inheritance;
use crate::bound::{Definition, PartMut, Variable, cover};
use crate::decode::Decoder;
use crate::fault::{Fault, Outcome};
use crate::passes::typer::Typer;
use crate::passes::{locals, loops, spelling};
use crate::program::Program;

pub(super) const NO_CODE: &str = "it has no code of its own";

pub(super) struct Builder<'a, 'b> {
    pub program: &'a Program<'a>,
    pub id: ExportId,
    pub export: &'a Export,
    pub units: &'b mut UnitFinder<'a>,
    pub definition: Definition,
    pub inheritance: Rc<Inheritance>,
    variables: Vec<Rc<Variable>>,
    report: &'b mut Report,
}

/// Gives the locals of a tree their types and its loops their forms, and checks that it can be written.
pub(super) fn finish(mut tree: PartMut<'_>, typer: &Typer<'_>) -> Outcome {
    locals::run(typer, tree.reborrow());
    loops::run(tree.reborrow());
    spelling::run(tree.as_part())
}

impl<'a, 'b> Builder<'a, 'b> {
    pub fn new(
        program: &'a Program<'a>,
        id: ExportId,
        export: &'a Export,
        inheritance: Rc<Inheritance>,
        units: &'b mut UnitFinder<'a>,
        report: &'b mut Report,
    ) -> Self {
        let definition = Definition { tag: export.kind.name(), ..Definition::default() };
        Self {
            program,
            id,
            export,
            units,
            definition,
            variables: Program::variables(export, &inheritance),
            inheritance,
            report,
        }
    }

    pub fn typer<'c>(&self, parameters: &'c [(Type, Name)], result: Option<Type>) -> Typer<'c>
    where
        'a: 'c,
    {
        Typer {
            program: self.program,
            this: self.program.world.own_type(self.id),
            parameters,
            result,
        }
    }

    fn title(&self, what: &str) -> String {
        format!("{what} of {}", Shown(self.export.name.text().unwrap_or_default()))
    }

    /// Shows `unit`, which is `what`, as it is.
    pub fn leave(&mut self, unit: Range<usize>, what: &str, fault: Fault) {
        let title = self.title(what);
        self.definition.leftovers.push(self.units.leave(unit, &title, fault, self.report));
    }

    /// Reports a fault that is in no code.
    pub fn omit(&mut self, what: &str, cause: &'static str) {
        self.leave(0..0, what, Fault { at: 0, cause });
    }

    /// What `work` makes of `unit`. If it fails, the unit is shown as it is.
    pub fn attempt<T>(
        &mut self,
        unit: Range<usize>,
        what: &str,
        work: impl FnOnce(&Self, Decoder<'_>) -> Outcome<T>,
    ) -> Option<T> {
        self.units.titles.0.insert(unit.start, self.title(what));
        cover(&mut self.definition.spans.whole, &unit);
        let outcome = work(self, Decoder::new(self.program, &self.variables, unit.clone()));
        outcome.map_err(|fault| self.leave(unit, what, fault)).ok()
    }

    pub fn take(&mut self, label: Option<&String>, what: &str) -> Option<Range<usize>> {
        let unit = label.and_then(|label| self.units.take(self.id.0, label));
        if unit.is_none() {
            self.omit(what, NO_CODE);
        }
        unit
    }

    /// As [`Self::attempt`], for the unit at `label`.
    pub fn unit<T>(
        &mut self,
        label: Option<&String>,
        what: &str,
        work: impl FnOnce(&Self, Decoder<'_>) -> Outcome<T>,
    ) -> Option<T> {
        let unit = self.take(label, what)?;
        self.attempt(unit, what, work)
    }
}
