//! What would go wrong when a package runs. The VM checks nothing, so it would only print junk.

mod function;
mod imports;
mod members;
mod places;
mod scope;
mod stack;
mod step;
mod types;
mod vm;

use std::ops::Range;

use foldhash::HashSet;

use self::function::{Finding, Function};
use self::imports::Imports;
pub use self::imports::Packages;
use self::members::Members;
use self::places::Places;
use self::scope::{Meaning, Scope};
use super::codes::UNDEFINED;
use super::layout::{CODE, Member};
use super::load::{File, Shape};
use super::opcodes::Opcode;
use crate::diagnostic::{Diagnostic, Report, Shown, limits};
use crate::program::map_pieces;
use crate::record::{Offset, Step};

/// The code of a function.
struct Body<'a> {
    member: &'a Member,
    shape: &'a Shape<'a>,
    name: String,
    path: String,
}

/// Verifies a package that is not broken, and whose `report` has the other checks' findings.
pub(super) fn verify(file: &File<'_>, packages: Option<&dyn Packages>, report: &mut Report) {
    // One finding about a place is enough.
    let told: HashSet<_> =
        report.diagnostics().iter().filter_map(|found| Some(found.path()?.to_owned())).collect();
    let imports = Imports::of(file, packages, report);
    let scope = &Scope::new(file, &imports);
    let members = Members { file, scope };
    file.visit_members(|site| {
        let findings = members.findings(site.member);
        if !findings.is_empty() && !told.contains(&site.path_to(&[])) {
            let place = |(step, found): (Option<Step>, Diagnostic)| {
                found.at(site.member.head()).in_field(site.path_to(step.as_slice()))
            };
            report.extend(findings.into_iter().map(place));
        }
    });
    for (index, found) in members.overlapping_statics() {
        let head = file.package.members.get(index).map(Member::head).unwrap_or_default();
        report.add(found.at(head).in_field(Step::item("members", index)));
    }
    let verify_body = |body: &Body<'_>| {
        let mut report = Report::default();
        let Some(function) = body.function(&members).and_then(Function::follow) else {
            report.note_unverified();
            return report;
        };
        let findings = function.findings().into_iter().chain(body.undefined_names(&members));
        let placed = findings.map(|finding| body.place(finding));
        report.extend(placed.filter(|found| found.path().is_none_or(|path| !told.contains(path))));
        report
    };
    map_pieces(&bodies(file), file.bytes.len(), verify_body)
        .into_iter()
        .for_each(|found| report.merge(found));
}

/// The stack after each instruction that can run, by its offset in the file.
pub(super) fn states(file: &File<'_>, packages: Option<&dyn Packages>) -> Vec<(usize, String)> {
    let imports = Imports::of(file, packages, &mut Report::default());
    let members = Members { file, scope: &Scope::new(file, &imports) };
    let of_body = |body: &Body<'_>| {
        let mut function = body.function(&members)?;
        function.states = Some(Default::default());
        let states = function.follow()?.states?.into_iter();
        Some(
            states
                .map(|(offset, stack)| (body.shape.start.plus(offset), stack))
                .collect::<Vec<_>>(),
        )
    };
    map_pieces(&bodies(file), file.bytes.len(), of_body).into_iter().flatten().flatten().collect()
}

/// The default of a parameter never runs, so it is not among these.
fn bodies<'a>(file: &'a File<'_>) -> Vec<Body<'a>> {
    let mut bodies = Vec::new();
    file.visit_members(|site| {
        let shape = site.member.body.as_ref().and_then(|body| file.shape(body.code.range.start));
        let path = || site.path_to(&[Step::field("body"), Step::field(CODE)]);
        bodies.extend(shape.map(|shape| Body {
            member: site.member,
            shape,
            name: site.name.to_owned(),
            path: path(),
        }));
    });
    bodies
}

impl<'a> Body<'a> {
    fn function(&self, members: &Members<'a>) -> Option<Function<'a>> {
        let Members { file, scope } = *members;
        let signature = scope.signature(scope.get(scope.id_of(self.member)?)?.signature?)?;
        let places = Places { file, scope, member: self.member, parameters: &signature.parameters };
        Some(Function::new(places, self.shape, signature.result, members.is_main(self.member)))
    }

    /// The names that not even the imports define. Without imports, the other checks have told of them.
    fn undefined_names(&self, Members { file, scope }: &Members<'_>) -> Vec<Finding> {
        let mut findings = Vec::new();
        if file.package.dependencies.is_empty() {
            return findings;
        }
        self.shape.each(|Range { start: offset, .. }, instruction| {
            // A constant can be a string, which is named by its text.
            let mut tokens =
                instruction.tokens().filter(|_| instruction.opcode.opcode != Some(Opcode::Ldc));
            let undefined =
                tokens.find(|&token| matches!(scope.meaning(token), Meaning::Undefined));
            if let Some(name) = undefined
                .and_then(|token| file.name(token))
                .filter(|_| findings.len() < limits::DIAGNOSTICS)
            {
                let diagnostic = UNDEFINED
                    .says(format!("neither the package nor its imports define {}", Shown(name)));
                findings.push(Finding { offset, diagnostic, notes: Vec::new() });
            }
        });
        findings
    }

    fn place(&self, Finding { offset, diagnostic, notes }: Finding) -> Diagnostic {
        let at = |offset: usize, found: Diagnostic| {
            let end = self.shape.inspect(offset, |_, end| end).unwrap_or(offset);
            let (start, index) = (self.shape.start, self.shape.outline.index_of(offset));
            found
                .at(start.plus(offset)..start.plus(end))
                .in_field(format_args!("{}[{index}]", self.path))
        };
        let message = format!("in {}, {}", Shown(&self.name), diagnostic.message());
        notes.into_iter().fold(at(offset, diagnostic.saying(message)), |found, (offset, note)| {
            found.relating(at(offset, note))
        })
    }
}
