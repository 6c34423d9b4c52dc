//! What would go wrong when a package runs. The VM checks nothing, so it would only print junk.

mod function;
mod imports;
mod members;
mod places;
mod scope;
mod stack;
mod statics;
mod step;
mod types;
mod vm;

use std::ops::Range;

use binspect_core::{
    Diagnostic, DiagnosticExt, Files, Offset, Report, ReportExt, Shown, Step, limits, map_pieces,
};
use foldhash::{HashMap, HashSet};

use self::function::{Finding, Function};
pub(crate) use self::imports::Imports;
use self::members::MemberCheck;
pub(crate) use self::places::Places;
pub(crate) use self::scope::{Composite, Declaration, Meaning, MemberId, Scope};
pub(crate) use self::step::effect_of;
pub(crate) use self::types::{Declared, Type, class};
use super::codes::UNDEFINED;
use super::layout::{CODE, Member};
use super::load::{File, Shape};
use super::opcodes::Opcode;

/// The code of a function.
struct Body<'a> {
    member: &'a Member,
    shape: &'a Shape<'a>,
    name: String,
    path: String,
}

/// Verifies a package that is not broken, and whose `report` has the other checks' findings.
pub(super) fn verify(file: &File<'_>, packages: Option<&dyn Files>, report: &mut Report) {
    // One finding about a place is enough.
    let told: HashSet<_> =
        report.diagnostics().iter().filter_map(|found| Some(found.path()?.to_owned())).collect();
    let imports = Imports::of(file, packages, report);
    let scope = &Scope::new(file, &imports);
    let mut statics = HashMap::<_, Vec<_>>::default();
    let mut of_imports: Vec<_> = imports.loaded.iter().map(|import| import.quirk.clone()).collect();
    let of_imported = scope.declarations().filter(|it| it.package > 0).filter_map(|declaration| {
        Some((declaration, MemberCheck { scope, declaration }.load_failure()?))
    });
    for (declaration, found) in of_imported.chain(statics::misplaced(scope)) {
        match declaration.package.checked_sub(1).and_then(|position| of_imports.get_mut(position)) {
            Some(first) => _ = first.get_or_insert(found),
            None => statics.entry(declaration.member.range.start).or_default().push((None, found)),
        }
    }
    report.extend(
        imports
            .loaded
            .iter()
            .zip(of_imports)
            .filter_map(|(import, found)| Some(import.blame(&found?))),
    );
    file.visit_members(|site| {
        let Some(declaration) = scope.declaration_of(site.member) else { return };
        let mut findings = MemberCheck { scope, declaration }.findings();
        findings.extend(statics.remove(&site.member.range.start).into_iter().flatten());
        if !findings.is_empty() && !told.contains(&site.path_to(&[])) {
            let place = |(step, found): (Option<Step>, Diagnostic)| {
                found.at(site.member.head()).in_field(site.path_to(step.as_slice()))
            };
            report.extend(findings.into_iter().map(place));
        }
    });
    let verify_body = |body: &Body<'_>| {
        let mut report = Report::default();
        let Some(function) = body.function(scope).and_then(Function::follow) else {
            report.note_unverified();
            return report;
        };
        let findings = function.findings().into_iter().chain(body.undefined_names(file, scope));
        let placed = findings.map(|finding| body.place(finding));
        report.extend(placed.filter(|found| found.path().is_none_or(|path| !told.contains(path))));
        report
    };
    map_pieces(&bodies(file), file.bytes.len(), verify_body)
        .into_iter()
        .for_each(|found| report.merge(found));
}

/// The stack after each instruction that can run, by its offset in the file.
pub(super) fn states(file: &File<'_>, packages: Option<&dyn Files>) -> Vec<(usize, String)> {
    let imports = Imports::of(file, packages, &mut Report::default());
    let scope = &Scope::new(file, &imports);
    let of_body = |body: &Body<'_>| {
        let mut function = body.function(scope)?;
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
    fn function(&self, scope: &'a Scope<'a>) -> Option<Function<'a>> {
        let declaration = scope.declaration_of(self.member)?;
        let signature = scope.signature(declaration.signature?)?;
        let places =
            Places { scope, member: self.member, package: 0, parameters: &signature.parameters };
        Some(Function::new(places, self.shape, signature.result, declaration.is_main()))
    }

    /// The names that not even the imports define. Without imports, the other checks have told of them.
    fn undefined_names(&self, file: &File<'_>, scope: &Scope<'_>) -> Vec<Finding> {
        let mut findings = Vec::new();
        if file.package.dependencies.is_empty() {
            return findings;
        }
        self.shape.each(|Range { start: offset, .. }, instruction| {
            // A constant can be a string, which is named by its text.
            let mut tokens =
                instruction.tokens().filter(|_| instruction.opcode.get() != Some(Opcode::Ldc));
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
