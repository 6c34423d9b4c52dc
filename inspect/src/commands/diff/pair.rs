//! Compares two binaries.

use binspect_formats::Binary;

use super::Args;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::input::{Input, either};
use crate::render;
use crate::render::diagnostics::Finding;

pub(super) struct Comparison {
    /// The differences under the two names, or nothing.
    pub changes: String,
    pub has_same_bytes: bool,
    /// What is wrong with either file.
    pub findings: Vec<Finding>,
    pub has_errors: bool,
}

pub(super) fn compare(
    args: &Args,
    context: &Context,
    mut a: Input,
    mut b: Input,
) -> Outcome<Comparison> {
    // Names on one side and indices on the other would differ everywhere.
    let [beside_a, beside_b] = [&a, &b].map(|input| input.options.data_tables.clone());
    a.options.data_tables = Some(either(beside_a.clone(), beside_b.clone()));
    b.options.data_tables = Some(either(beside_b, beside_a));
    let (old, new) = (a.binary()?, b.binary()?);
    let essence = |input: &Input, binary: &Binary<'_>| match args.program {
        true => binary.essence().map_err(|report| Failure::invalid(input.origin(), &report)),
        false => Ok(None),
    };
    let hunks = match (essence(&a, &old)?, essence(&b, &new)?) {
        (Some(old), Some(new)) => render::diff_facts(&old, &new),
        _ => render::diff(&old, &new),
    };
    let changes = if args.json || hunks.is_empty() {
        hunks.to_json([&a.name, &b.name])
    } else {
        format!("--- {}\n+++ {}\n{}", a.name, b.name, hunks.to_text(context.console.out))
    };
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
