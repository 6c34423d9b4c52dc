//! Compares two programs.

use std::sync::Arc;

use binspect_command::failure::{Failure, Outcome};
use binspect_formats::installation::{Installation, Module, Modules};
use binspect_formats::noke::Dialect;
use binspect_formats::{Binary, FileKind, Format, Severity};
use binspect_view::diagnostics::Finding;
use binspect_view::{self as view, Hunks};

use super::Args;
use crate::context::Context;
use crate::input::Input;

pub(super) struct Comparison {
    /// The differences under the two names, or nothing.
    pub changes: String,
    pub has_same_bytes: bool,
    /// What is wrong with either file.
    pub findings: Vec<Finding>,
    pub has_errors: bool,
}

/// The modules of one side, and then those of the other. A folder that `pack` has written has only
/// the DLLs that changed.
#[derive(Debug)]
struct Both(Vec<Arc<Installation>>);

impl Modules for Both {
    fn find(&self, name: &str) -> Option<Arc<Module>> {
        self.0.iter().find_map(|it| it.find(name))
    }

    fn names(&self) -> Vec<String> {
        self.0.iter().flat_map(|it| it.names()).collect()
    }
}

pub(super) fn share_modules(input: &mut Input, other: &Input) {
    let sides =
        [&input.options, &other.options].into_iter().filter_map(|it| it.installation.clone());
    input.options.installation = Some(Installation::new(Arc::new(Both(sides.collect()))).into());
}

/// Lets `input` stand for the compiled file, if it is markup.
pub(super) fn compile(input: &mut Input, other: &Input) -> Outcome<()> {
    if !input.is_markup {
        return Ok(());
    }
    share_modules(input, other);
    let markup = input.markup()?;
    let built = markup
        .compile(&input.options)
        .map_err(|report| Failure::invalid(input.text_origin(markup.text()), &report))?;
    input.text_findings = Some(input.text_origin(markup.text()).findings(&built.report));
    (input.bytes, input.kind, input.is_markup) =
        (built.bytes.into(), Ok(FileKind::Binary(Format::Uix)), false);
    Ok(())
}

/// `hunks` under the names of the two files, or nothing.
pub(super) fn written(
    hunks: &Hunks,
    [a, b]: [&Input; 2],
    args: &Args,
    context: &Context,
) -> String {
    if args.json || hunks.is_empty() {
        return hunks.to_json([&a.name, &b.name]);
    }
    format!("--- {}\n+++ {}\n{}", a.name, b.name, hunks.to_text(context.console.out))
}

/// Reads a binary in the dialect or the numbering of the other side, since its bytes do not say
/// theirs. That is not done if one is given for it, or if it fits that worse.
fn adopt_numbers(input: &mut Input, other: &Input) -> Outcome<()> {
    let Ok(FileKind::Binary(format)) = input.kind else { return Ok(()) };
    if input.text_findings.is_some() || input.kind != other.kind {
        return Ok(());
    }
    let mut options = input.options.clone();
    match format {
        Format::Noke if options.dialect.is_none() => options.dialect = known_dialect(other)?,
        Format::Ail if options.numbering.is_none() => options.numbering = other.options.numbering,
        _ => return Ok(()),
    }
    if (options.dialect, options.numbering) == (input.options.dialect, input.options.numbering) {
        return Ok(());
    }
    let misfit = |options| {
        let binary = Binary::open(&input.bytes, format, options);
        let report = binary.report();
        // Endiver's dialect has warnings of its own, which say nothing against it.
        let warnings = if format == Format::Ail { report.count(Severity::Warning) } else { 0 };
        (report.is_broken(), report.count(Severity::Error), warnings)
    };
    if *input.bytes == *other.bytes || misfit(&options) <= misfit(&input.options) {
        input.options = options;
    }
    Ok(())
}

/// The dialect that is given for a NoKe program, or else that its bytes show.
fn known_dialect(input: &Input) -> Outcome<Option<Dialect>> {
    if input.options.dialect.is_some() {
        return Ok(input.options.dialect);
    }
    let found = input.binary()?.facts().into_iter().find(|(name, _)| *name == "dialect");
    // `documented` is also what a binary gets for want of any evidence.
    Ok(found.and_then(|(_, name)| name.parse().ok()).filter(|&it| it != Dialect::Documented))
}

pub(super) fn compare(
    args: &Args,
    context: &Context,
    mut a: Input,
    mut b: Input,
) -> Outcome<Comparison> {
    // Names on one side and indices on the other would differ everywhere.
    let [beside_a, beside_b] = [&a, &b].map(|input| input.options.neighbours.clone());
    a.options.neighbours = beside_a.clone().or_tables_of(&beside_b);
    b.options.neighbours = beside_b.or_tables_of(&beside_a);
    adopt_numbers(&mut a, &b)?;
    adopt_numbers(&mut b, &a)?;
    let (old, new) = (a.binary()?, b.binary()?);
    let canonical_form = |input: &Input, binary: &Binary<'_>| {
        let lines = match binary.as_uix() {
            _ if !args.program => Ok(None),
            Some(uix) => uix.canonical_form().map(Some),
            None if binary.report().is_broken() => Err(binary.report().clone()),
            None => Ok(None),
        };
        lines.map_err(|report| Failure::invalid(input.origin(), &report))
    };
    let hunks = match (canonical_form(&a, &old)?, canonical_form(&b, &new)?) {
        (Some(old), Some(new)) => {
            view::diff_lines([&old, &new], |line| line, |line| (&line.scope, &line.text))
        }
        _ => view::diff(&old, &new),
    };
    let changes = written(&hunks, [&a, &b], args, context);
    let sides = [(&a, old.report()), (&b, new.report())];
    Ok(Comparison {
        changes,
        has_same_bytes: *a.bytes == *b.bytes,
        findings: sides.iter().flat_map(|(input, report)| input.findings(report)).collect(),
        // A program can be the same as another whether or not it runs.
        has_errors: sides
            .iter()
            .any(|(_, report)| report.is_broken() || (report.has_errors() && !args.program)),
    })
}
