//! Splits the code into units, and sees to it that each is used exactly once.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::ops::Range;

use binspect_core::{Flow, Offset, Report, ReportExt, codes};
use binspect_uix::{Instruction, instruction_text, named};

use crate::bound::Leftover;
use crate::codes::NO_MARKUP;
use crate::fault::{Fault, TOO_DEEP};
use crate::program::Program;

/// What each unit is called in a message, by its start.
#[derive(Default)]
pub(crate) struct Titles(pub(super) BTreeMap<usize, String>);

impl Titles {
    /// That of the unit which has the instruction `at`.
    pub fn at(&self, at: usize) -> Option<&str> {
        self.0.range(..=at).next_back().map(|(_, title)| title.as_str())
    }
}

pub(super) struct UnitFinder<'a> {
    program: &'a Program<'a>,
    /// The end of each unit that has not been used, by its export and its start.
    free: BTreeMap<(usize, usize), usize>,
    /// The code with names, once a unit has to be shown as it is.
    named: OnceCell<Vec<Instruction>>,
    pub titles: Titles,
}

impl<'a> UnitFinder<'a> {
    pub fn of(program: &'a Program<'a>) -> Self {
        let (owners, mut start) = (program.document.owners(), 0);
        let units = program
            .code
            .split_inclusive(|instruction| instruction.op.flow() == Flow::Stop)
            .map(|unit| {
                let range = start.span(unit.len());
                start = range.end;
                ((owners.get(range.start).copied().unwrap_or_default(), range.start), range.end)
            });
        Self { program, free: units.collect(), named: OnceCell::new(), titles: Titles::default() }
    }

    /// The unit of `export` that starts at `label`, unless it has been taken.
    pub fn take(&mut self, export: usize, label: &str) -> Option<Range<usize>> {
        let start = *self.program.labels.get(label)?;
        self.free.remove(&(export, start)).map(|end| start..end)
    }

    /// All that `export` has left.
    pub fn take_rest(&mut self, export: usize) -> Vec<Range<usize>> {
        let rest: Vec<_> = self
            .free
            .range((export, 0)..=(export, usize::MAX))
            .map(|(&(_, start), &end)| start..end)
            .collect();
        rest.iter().for_each(|unit| _ = self.free.remove(&(export, unit.start)));
        rest
    }

    /// Reports that `unit`, which is `title`, is left as it is.
    pub fn leave(
        &self,
        unit: Range<usize>,
        title: &str,
        Fault { at, cause }: Fault,
        report: &mut Report,
    ) -> Leftover {
        let (program, at) = (self.program, at.min(unit.end.saturating_sub(1)).max(unit.start));
        let title = format!("{title} is not decompiled: {cause}");
        let diagnostic =
            if cause == TOO_DEEP { codes::LIMIT.says(&title) } else { NO_MARKUP.says(&title) };
        report.add(program.file.place(diagnostic, (!unit.is_empty()).then_some(at)));
        let code = self.named.get_or_init(|| {
            named(program.document.clone(), program.file.budget)
                .map_or_else(|_| program.code.to_vec(), |document| document.code)
        });
        Leftover {
            title,
            assembly: unit.filter_map(|at| Some((at, instruction_text(code.get(at)?)))).collect(),
        }
    }

    /// The units of a file that has no export.
    pub fn strays(&self, report: &mut Report) -> Vec<Leftover> {
        let leave = |((_, start), end)| {
            self.leave(
                start..end,
                "some code",
                Fault { at: start, cause: "it belongs to no export" },
                report,
            )
        };
        self.free.clone().into_iter().map(leave).collect()
    }
}
