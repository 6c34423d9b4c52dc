//! What the loader and the interpreter demand of exports.

use std::cell::OnceCell;
use std::ops::Range;

use binspect_core::wire::{At, Recorder};
use binspect_core::{
    Diagnostic, DiagnosticExt, Named, Offset, Report, ReportExt, Shown, Step, limits,
};
use binspect_iris::{End, Export, ExportId, Type, whence};
use foldhash::{HashMap, HashSet};

use super::imports::Imports;
use super::subclasses::{Standing, bases_elsewhere, stale_id};
use crate::codes::{BASE, DATA_METHOD, METHOD, VIRTUAL_ID};
use crate::layout::{Definition, ExportKind, Method};
use crate::link::lacks_default;
use crate::load::File;

pub(super) fn check(
    file: &File<'_>,
    imports: Option<&Imports<'_>>,
    report: &mut Report,
) -> Vec<Standing> {
    let tables = &file.own.tables;
    let exports = tables.declarations.iter().zip(&tables.exports.items).enumerate();
    let standings = exports.map(|(index, (declaration, definition))| {
        let mut check = ExportCheck {
            file,
            index,
            kind: declaration.kind,
            definition,
            report,
            ranges: OnceCell::new(),
        };
        let (standing, lineage) = match (imports, definition.base) {
            (Some(imports), _) => {
                check.defaults(imports);
                check.bases(imports)
            }
            (None, None) => (
                Standing { depth: Some(1), inherited_listeners: Some(0), ..Standing::default() },
                None,
            ),
            (None, Some(_)) => (Standing::default(), None),
        };
        check.methods(&standing, lineage.as_deref());
        standing
    });
    standings.collect()
}

struct ExportCheck<'a> {
    file: &'a File<'a>,
    index: usize,
    kind: ExportKind,
    definition: &'a At<Definition>,
    report: &'a mut Report,
    /// Where each field is, by its path.
    ranges: OnceCell<HashMap<String, Range<usize>>>,
}

impl ExportCheck<'_> {
    fn flag(&mut self, diagnostic: Diagnostic, field: &str) {
        let (step, File { bytes, own, .. }) = (Step::item("exports", self.index), self.file);
        let ranges = self.ranges.get_or_init(|| {
            let at = (*bytes, self.definition.range.start);
            Recorder::default().read::<Definition, _>(
                at,
                step,
                (self.kind, &own.blob_types),
                |_, record| {
                    record
                        .entries
                        .iter()
                        .map(|entry| (record.path_of(entry), entry.range.clone()))
                        .collect()
                },
            )
        });
        let path = format!("{step}.{field}");
        self.report.add(
            diagnostic
                .at(ranges.get(&path).unwrap_or(&self.definition.range).clone())
                .in_field(path),
        );
    }

    fn defaults(&mut self, imports: &Imports<'_>) {
        let properties = self.definition.properties.iter().enumerate();
        for (index, property) in properties.filter(|(_, property)| property.default.is_some()) {
            if let Some(fault) = lacks_default(&imports.ty(property.r#type)) {
                self.flag(fault, &format!("properties[{index}].type"));
            }
        }
    }

    /// Its standing; and itself with its bases, if they are all known.
    fn bases(&mut self, imports: &Imports<'_>) -> (Standing, Option<Vec<Export>>) {
        let own = imports.world.own_type(ExportId(self.index));
        let (lineage, name) = (imports.world.lineage(&own), Shown(own.name()));
        let fault = match (self.definition.base.map(|base| imports.ty(base)), &lineage.end) {
            (Some(base), _) if base.as_built_in().is_some() || base.is_dotnet() => {
                Some(BASE.says(format!("the base {} is no markup type", Shown(base.name()))))
            }
            (_, End::Cycle) => {
                Some(BASE.says(format!("the chain of bases of {name} does not end")))
            }
            (_, End::TooLong) => {
                let message = format!(
                    "{name} has more than {} bases, which is binspect's limit",
                    limits::UIX_CHAIN
                );
                Some(BASE.says(message).advising("derive it from a nearer base"))
            }
            _ => None,
        };
        if let Some(fault) = fault {
            self.flag(fault, "base");
        }
        if !lineage.is_whole() {
            return (Standing::default(), None);
        }
        let exports: Vec<_> = lineage.exports().cloned().collect();
        // Markup has its listeners and its virtual IDs only once it is compiled.
        if lineage.types.iter().any(Type::is_source) {
            return (Standing { depth: Some(exports.len()), ..Standing::default() }, None);
        }
        let inherited =
            exports.iter().skip(1).filter_map(Export::definition).map(|it| it.listeners);
        let standing = Standing {
            depth: Some(exports.len()),
            inherited_listeners: Some(inherited.fold(0, usize::plus)),
            own_listeners: exports
                .first()
                .and_then(|it| it.definition())
                .map_or(0, |it| it.listeners),
            base_elsewhere: bases_elsewhere(&lineage.types)
                .next()
                .map(|it| whence(&imports.world, it)),
        };
        if standing.base_elsewhere.is_some() {
            self.virtual_ids(imports, &lineage.types);
        }
        (standing, Some(exports))
    }

    fn virtual_ids(&mut self, imports: &Imports<'_>, lineage: &[Type]) {
        /// Each is looked for among those of all bases.
        const MOST_CHECKED: usize = 1024;
        let Definition { methods, virtual_methods, .. } = &self.definition.value;
        // A method that starts a line of overrides has a thunk.
        let introduced: HashSet<_> =
            methods.iter().filter(|it| it.thunk.get()).map(|it| it.virtual_id).collect();
        let fault = |(position, Method { virtual_id: id, .. }): (usize, &Method)| {
            Some((position, stale_id(&imports.world, lineage, *id, !introduced.contains(id))?))
        };
        // One changed base shifts them all.
        if let Some((position, fault)) =
            virtual_methods.iter().enumerate().take(MOST_CHECKED).find_map(fault)
        {
            self.flag(fault, &format!("virtual_methods[{position}].virtual_id"));
        }
    }

    fn methods(&mut self, standing: &Standing, lineage: Option<&[Export]>) {
        let Definition { methods, virtual_methods, .. } = &self.definition.value;
        let ids =
            lineage.filter(|_| methods.iter().any(|method| method.thunk.get())).map(|lineage| {
                let virtuals = lineage
                    .iter()
                    .filter_map(Export::definition)
                    .flat_map(|known| known.virtual_methods.iter());
                virtuals.map(|&(id, _)| id).collect::<HashSet<_>>()
            });
        for (list, methods) in [("methods", methods), ("virtual_methods", virtual_methods)] {
            for (position, method) in methods.iter().enumerate() {
                if let Some((diagnostic, field)) = self.method(method, standing, ids.as_ref()) {
                    self.flag(diagnostic, &format!("{list}[{position}].{field}"));
                }
            }
        }
    }

    fn method(
        &self,
        method: &Method,
        standing: &Standing,
        ids: Option<&HashSet<i32>>,
    ) -> Option<(Diagnostic, &'static str)> {
        let (parameters, names) = (method.parameters.len(), method.parameter_names.len());
        Some(match (method.thunk.get(), method.code.offset()) {
            _ if matches!(self.kind, ExportKind::DataType | ExportKind::DataQuery) => {
                (DATA_METHOD.says(format!("a {} cannot have methods", self.kind.name())), "name")
            }
            (true, _) if ids?.contains(&method.virtual_id) => return None,
            (true, _) => (
                VIRTUAL_ID.says(format!(
                    "a thunk calls the virtual ID {}, which no method has",
                    method.virtual_id
                )),
                "virtual_id",
            ),
            (false, None) => (
                METHOD
                    .says("a method that is no thunk has no code")
                    .advising("give it `code`, or make it a thunk"),
                "code",
            ),
            _ if names < parameters => {
                let diagnostic = METHOD
                    .says("a parameter has no name, and would read as null")
                    .advising("give `parameter_names` a name for each");
                (
                    diagnostic.versus(format_args!("{parameters} names"), names),
                    "parameter_names.count",
                )
            }
            _ => (standing.check_depth(method.code)?, "code"),
        })
    }
}
