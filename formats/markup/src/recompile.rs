//! What a change to the files around a compiled one does to it.
//!
//! Its code depends on more of them than its imports say: their symbols, their listeners, which
//! overload fits. So nothing here lists what can go wrong. The file is compiled again, and compared.

use std::mem::take;
use std::ops::Range;

use binspect_core::{
    Budget, Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Severity, Shown,
};
use binspect_iris::Name;
use binspect_uix::{
    Compiled, Differing, Document, Environment, Mismatch, STALE_SUBCLASS, differences,
};

use super::bind::Bound;
use super::codes::{FAULTY_IMPORT, OVERRIDE};
use super::program::Program;
use super::{compile, definition, emit, print};

/// A compiled file, and its markup among the files that it was compiled against.
pub struct Decompiled {
    /// The markup.
    pub text: String,
    /// Whether all of its code has become markup.
    pub is_whole: bool,
    /// The instructions of each line.
    lines: Vec<Range<usize>>,
    program: Document,
    budget: Budget,
}

/// What changed imports do to a compiled file.
pub enum Impact {
    /// It stays the same program.
    None,
    /// Its markup has these errors now.
    Errors(Report),
    /// A base has more or fewer symbols. The old file still runs, since its number of those only
    /// sets the first size of a table that grows.
    OtherSize,
    /// Its markup gives another program now.
    OtherProgram(Diagnostic),
}

/// Markup, compiled as far as it goes.
struct Attempt {
    errors: Report,
    program: Option<Document>,
    /// Whether a module is not at hand. The program is then only good to compare with another such.
    has_guesses: bool,
    overrides: Vec<(Name, Range<usize>, bool)>,
}

impl Attempt {
    fn of(text: &str, environment: &Environment) -> Self {
        let Bound { file, report, obstacle, .. } = compile::bound_at(text, environment);
        // The file that has the mistake tells of it.
        let is_own_error =
            |it: &Diagnostic| it.severity() == Severity::Error && !it.is(FAULTY_IMPORT);
        let program = (!report.has_errors()).then(|| emit::document(&file, "").ok()).flatten();
        let errors = report.filter_map(|it| is_own_error(&it).then_some(it));
        let overrides = file.exports.into_iter().flat_map(|it| it.overrides).collect();
        Self { errors, program, has_guesses: obstacle.is_some(), overrides }
    }

    /// An error for each property that has lost or gained its namesake in a base. Only the name ties
    /// the two, so the code is the same, and means something else.
    fn changed_overrides(&self, old: &Self) -> impl Iterator<Item = Diagnostic> {
        let pairs = self.overrides.iter().zip(&old.overrides);
        pairs.filter(|(new, old)| new != old).map(|((name, span, is_override), _)| {
            let (name, help) = (
                Shown(name),
                "put this file's markup into the mod, and rename or remove the property",
            );
            let message = match is_override {
                true => {
                    format!("a base now has a property {name} too, which this one would override")
                }
                false => format!("this overrides {name}, which no base has any more"),
            };
            OVERRIDE.says(message).advising(help).at(span.clone())
        })
    }
}

impl Decompiled {
    /// Decompiles a file among the imports that it was compiled with.
    pub fn of(file: Compiled<'_>) -> Result<Self, Diagnostic> {
        let mut report = Report::default();
        let (markup, _) = definition::markup(&Program::new(&file), &mut report);
        let print::Printed { text, lines, .. } = print::write(markup, file.budget, &mut report)?;
        let Compiled { document: program, budget, .. } = file;
        Ok(Self { text, is_whole: !report.has_errors(), lines, program, budget })
    }

    /// What it does to the file to lie at `now`. What was the same `before` is no effect.
    pub fn effect(
        &self,
        now: &Environment,
        before: impl FnOnce() -> Environment,
        has_new_base: bool,
    ) -> Impact {
        let new = Attempt::of(&self.text, now);
        if let Some(program) = new.program.clone().filter(|_| !new.has_guesses && !has_new_base)
            && differences([self.program.clone(), program], self.budget)
                .is_ok_and(|all| all.is_empty())
        {
            return Impact::None;
        }
        let old = Attempt::of(&self.text, &before());
        let mut errors = new.errors.clone().beyond(&old.errors);
        if old.program.is_some() && new.program.is_some() {
            errors.extend(new.changed_overrides(&old));
        }
        if errors.has_errors() {
            return Impact::Errors(errors);
        }
        let Some(mut pair) = old.program.zip(new.program).map(<[_; 2]>::from) else {
            return Impact::None;
        };
        let sizes = pair
            .each_mut()
            .map(|it| Vec::from_iter(it.exports.iter_mut().map(|it| take(&mut it.total_symbols))));
        match differences(pair, self.budget).map(|all| all.into_iter().next()) {
            Err(limit) => Impact::Errors(limit.into()),
            Ok(Some(difference)) => Impact::OtherProgram(self.told(difference)),
            Ok(None) if sizes[0] != sizes[1] && !new.has_guesses => Impact::OtherSize,
            Ok(None) => Impact::None,
        }
    }

    fn told(&self, Mismatch { subject, first, second }: Mismatch) -> Diagnostic {
        let message =
            "this file is compiled against what the mods change, and its code no longer fits";
        let diagnostic = STALE_SUBCLASS.says(message).versus(second, first);
        let Differing::Instruction(at) = subject else { return diagnostic };
        let mut start = 0;
        for (line, instructions) in self.text.split_inclusive('\n').zip(&self.lines) {
            start = start.plus(line.len());
            if instructions.contains(&at) {
                return diagnostic.at(start.minus(line.trim_start().len()).span(line.trim().len()));
            }
        }
        diagnostic
    }
}
