//! What the loader and the interpreter demand of exports and mappings.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::imports::Imports;
use crate::diagnostic::{Diagnostic, Report, Shown};
use crate::record::{Offset, Step};
use crate::text::Named;
use crate::uix::builtins::Trait;
use crate::uix::codes::{BASE, DATA_METHOD, DEPTH, MAPPING, METHOD, VIRTUAL_ID};
use crate::uix::layout::{Definition, ExportKind, Method, Script, TypeRef};
use crate::uix::link::{ChainEnd, Export, Type};
use crate::uix::load::{File, Reference, Table};
use crate::wire::{self, At, Recorder};

/// What the code of an export must agree with, where that is known.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    pub depth: Option<usize>,
    /// How many listeners its bases make room for.
    pub inherited_listeners: Option<usize>,
}

pub(super) fn check(
    file: &File<'_>,
    imports: Option<&Imports<'_>>,
    report: &mut Report,
) -> Vec<Standing> {
    let tables = &file.own.tables;
    let exports = tables.declarations.iter().zip(&tables.exports.items).enumerate();
    let standings = exports.map(|(index, (declaration, definition))| {
        let export = imports
            .map(|imports| (imports, Export { module: Arc::clone(&imports.linker.this), index }));
        let mut check = ExportCheck {
            file,
            index,
            kind: declaration.kind,
            definition,
            report,
            ranges: OnceCell::new(),
        };
        let (standing, lineage) = match (export, definition.base) {
            (Some((imports, export)), _) => {
                check.defaults(imports);
                check.bases(imports, export)
            }
            (None, None) => (Standing { depth: Some(1), inherited_listeners: Some(0) }, None),
            (None, Some(_)) => (Standing::default(), None),
        };
        check.methods(standing, lineage.as_deref());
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
            if let Some(fault) = imports.r#type(property.r#type).lacks(Trait::Binary) {
                self.flag(fault, &format!("properties[{index}].type"));
            }
        }
    }

    /// Its standing; and itself with its bases, if they are all known.
    fn bases(&mut self, imports: &Imports<'_>, export: Export) -> (Standing, Option<Vec<Export>>) {
        let chain = imports.linker.chain(&export);
        match self.definition.base.map(|base| (imports.r#type(base), base)) {
            Some((Type::BuiltIn(_) | Type::Foreign, base)) => {
                let name = export.module.names.name(base);
                self.flag(
                    BASE.says(format!("the base {} is no markup type", Shown(&name))),
                    "base",
                );
            }
            _ if chain.end == ChainEnd::Never => self.flag(
                BASE.says(format!("the chain of bases of {} does not end", Shown(export.name()))),
                "base",
            ),
            _ => {}
        }
        if chain.end != ChainEnd::Root {
            return (Standing::default(), None);
        }
        let inherited = chain.bases.iter().map(Export::listener_room).fold(0, usize::plus);
        let standing = Standing {
            depth: Some(chain.bases.len().plus(1)),
            inherited_listeners: Some(inherited),
        };
        (standing, Some([export].into_iter().chain(chain.bases).collect()))
    }

    fn methods(&mut self, standing: Standing, lineage: Option<&[Export]>) {
        let Definition { methods, virtual_methods, .. } = &self.definition.value;
        let ids =
            lineage.filter(|_| methods.iter().any(|method| method.thunk.get())).map(|lineage| {
                let virtuals = lineage
                    .iter()
                    .filter_map(Export::definition)
                    .flat_map(|known| known.virtual_methods.iter());
                virtuals.map(|method| method.virtual_id).collect::<HashSet<_>>()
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
        standing: Standing,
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

impl Standing {
    pub fn check_depth(self, script: Script) -> Option<Diagnostic> {
        let depth = self
            .depth
            .filter(|&depth| script.offset().is_some() && depth != usize::from(script.depth()))?;
        Some(DEPTH.says(DEPTH.summary).versus(depth, script.depth()))
    }
}

pub(super) fn mappings(file: &File<'_>, imports: &Imports<'_>, report: &mut Report) {
    let is_other = |r#type: TypeRef| match imports.r#type(r#type) {
        Type::Markup(export) => export.kind() != ExportKind::DataType,
        other => other != Type::Absent,
    };
    let names = &imports.linker.this.names;
    // A default is only of an unknown type if its property is not declared in this file.
    let opaque = file.own.tables.mappings.as_ref().and_then(|all| all.opaque.as_ref());
    if let Some(bytes) = opaque
        && let Some((target, _)) = wire::read_at::<TypeRef>(bytes, 0, ())
    {
        let (lineage, is_whole) = imports.linker.lineage(&imports.r#type(target));
        let is_elsewhere = |known: &Type| matches!(known, Type::Markup(export) if !Arc::ptr_eq(&export.module.own, &file.own));
        if is_whole && !lineage.iter().any(is_elsewhere) && file.shared_uri().is_none() {
            let message = format!(
                "a mapping has a default for a property that {} does not have",
                Shown(&names.name(target))
            );
            report.add(MAPPING.says(message).at(bytes.range.clone()).in_field("layout.opaque"));
        }
    }
    for (index, mapping) in file.own.tables.mappings.iter().flat_map(|all| &all.items).enumerate() {
        let owners = mapping.entries.iter().filter_map(|entry| {
            names.import(Reference(Table::Properties, entry.property.0.into()))
        });
        let (lineage, is_whole) = imports.linker.lineage(&imports.r#type(mapping.target));
        let is_stranger = |owner| match imports.r#type(owner) {
            Type::Absent => false,
            known => is_other(owner) || (is_whole && !lineage.contains(&known)),
        };
        let message = match owners.map(|import| import.owner).find(|&owner| is_stranger(owner)) {
            _ if is_other(mapping.target) => format!(
                "the target {} of a mapping is no DataType",
                Shown(&names.name(mapping.target))
            ),
            Some(owner) => format!(
                "a mapping of {} fills a property of {}",
                Shown(&names.name(mapping.target)),
                Shown(&names.name(owner))
            ),
            None => continue,
        };
        let target = mapping.range.start.span(size_of::<TypeRef>());
        report.add(
            MAPPING.says(message).at(target).in_field(format_args!("mappings[{index}].target")),
        );
    }
}
