//! Gives each name of a document an index, in tables that gain what they lack.

use std::fmt::Display;

use binspect_core::{
    Diagnostic, DiagnosticExt, Offset, Origins, Report, ReportExt, Sink, Step, codes,
};
use foldhash::HashMap;

use super::collect::Collector;
use super::parse::Reader;
use super::prefixes::prefixes;
use super::symbols::SymbolIndex;
use crate::document::{
    Document, Export, Instruction, Operand, Owner, Owners, Ownership, Reference, Referent,
};
use crate::layout::CODE;
use crate::names::collect::Members;

struct Resolver<'a> {
    reader: Reader<'a>,
    known: HashMap<(Referent, String), u16>,
    origins: Origins,
    report: &'a mut Report,
}

impl Resolver<'_> {
    fn settle(&mut self, index: Result<u16, Diagnostic>, path: impl Display) -> u16 {
        for (table, position) in self.reader.into.added.drain(..) {
            self.origins.note(Step::item(table.name(), position.into()), &path);
        }
        index.map_err(|error| self.report.add(error.without_range().in_field(path))).unwrap_or(0)
    }

    fn name(&mut self, referent: Referent, name: String, path: impl Display) -> u16 {
        let key = (referent, name);
        let index = self
            .known
            .get(&key)
            .map_or_else(|| self.reader.index(referent, &key.1), |&known| Ok(known));
        self.known.extend(index.as_ref().ok().map(|&index| (key, index)));
        self.settle(index, path)
    }

    fn field(&mut self, referent: Referent, path: impl Display, reference: &mut Reference) {
        if let Reference::Name(name) = reference {
            *reference = self.name(referent, std::mem::take(name), path).into();
        }
    }

    /// Adds an entry that the document lists itself, at the position that it has there.
    fn keep(&mut self, add: impl FnOnce(&mut Collector) -> Result<u16, Diagnostic>) {
        let into = &mut self.reader.into;
        into.keeps_copies = true;
        self.report.extend(add(into).err());
        into.keeps_copies = false;
        into.added.clear();
    }

    /// Each table only refers to those before it, so names add nothing to one before it is whole.
    fn adopt(&mut self, mut listed: Document) {
        for dependency in listed.dependencies.drain(..) {
            self.keep(|into| into.dependency(dependency));
        }
        for (prefix, uri) in self.reader.namespaces {
            let index = self.reader.into.uri(uri);
            self.settle(index, format_args!("namespaces.{prefix}"));
        }
        for (position, mut import) in listed.types.drain(..).enumerate() {
            if let Owner::Dependency(owner) = &mut import.owner {
                self.field(Referent::Dependency, format_args!("types[{position}].owner"), owner);
            }
            self.keep(|into| into.r#type(import.owner.encode().into(), import.name));
        }
        let members = [
            ("constructors", Referent::Constructor),
            ("properties", Referent::Property),
            ("methods", Referent::Method),
            ("events", Referent::Event),
        ];
        for (list, kind) in members {
            for (position, mut import) in
                (0..).map_while(|position| listed.member(kind, position)).enumerate()
            {
                for r#type in [&mut import.r#type].into_iter().chain(&mut import.parameters) {
                    self.field(Referent::Type, Step::item(list, position), r#type);
                }
                self.keep(|into| into.member(kind, import));
            }
        }
        for (position, mut constant) in listed.constants.into_iter().enumerate() {
            self.field(
                Referent::Type,
                format_args!("constants[{position}].type"),
                &mut constant.r#type,
            );
            self.keep(|into| into.constant(constant));
        }
    }

    fn default_elements(&mut self, document: &mut Document) {
        for (position, export) in document.exports.iter_mut().enumerate() {
            let element = export.effect.as_ref().map(|effect| effect.default_element.clone());
            let Some(Reference::Name(name)) = element else { continue };
            let index = SymbolIndex::of(export).position(export, &name);
            let index =
                self.settle(index, format_args!("exports[{position}].effect.default_element"));
            export.effect.iter_mut().for_each(|it| it.default_element = i32::from(index).into());
        }
    }
}

/// Hands each instruction on with an index for each of its names.
struct CodeResolver<'a, 'r> {
    resolver: &'a mut Resolver<'r>,
    exports: &'a mut [Export],
    owners: Owners,
    symbols: HashMap<usize, SymbolIndex>,
    position: usize,
    code: &'a mut dyn Sink<Instruction>,
}

impl Sink<Instruction> for CodeResolver<'_, '_> {
    fn take(&mut self, instruction: &Instruction) {
        let (mut instruction, owner) = (instruction.clone(), self.owners.of(self.position));
        let (resolver, position) = (&mut *self.resolver, self.position);
        for (referent, slot, operand) in instruction.references() {
            let Operand::Name(name) = operand else { continue };
            let (name, path) = (std::mem::take(name), format!("{CODE}[{position}].{slot}"));
            *operand = Operand::Index(match (referent, self.exports.get_mut(owner)) {
                _ if resolver.report.is_full() => 0,
                (Referent::Symbol, Some(export)) => {
                    let index =
                        self.symbols.entry(owner).or_insert_with(|| SymbolIndex::of(export));
                    resolver.settle(index.position(export, &name), path)
                }
                (Referent::Symbol, None) => resolver.settle(
                    Err(codes::UNKNOWN_NAME.says("there is no export to have this symbol")),
                    path,
                ),
                _ => resolver.name(referent, name, path),
            });
        }
        self.code.take(&instruction);
        self.position = position.plus(1);
    }
}

/// `document` with an index for each name, and where the entries that this added were first named.
///
/// Its code is not in it: `named_code` gives that each time it is called, and `code` gets the result.
pub(crate) fn resolved(
    mut document: Document,
    named_code: impl Fn(&mut dyn Sink<Instruction>),
    code: &mut dyn Sink<Instruction>,
    report: &mut Report,
) -> (Document, Origins) {
    let (mut ownership, mut listed) = (Ownership::new(&document.exports), Document::default());
    named_code(&mut ownership);
    document.swap_tables(&mut listed);
    let mut namespaces = std::mem::take(&mut document.namespaces);
    let uris = listed.dependencies.iter().map(|dependency| dependency.uri.text());
    for (prefix, uri) in prefixes(&listed.dependencies).into_iter().zip(uris) {
        namespaces.entry(prefix).or_insert_with(|| uri.unwrap_or_default().to_owned());
    }
    let mut resolver = Resolver {
        reader: Reader { namespaces: &namespaces, into: Collector::default() },
        known: HashMap::default(),
        origins: Origins::default(),
        report,
    };
    resolver.adopt(listed);
    document
        .visit_references(|referent, path, reference| resolver.field(referent, path, reference));
    for alias in &mut document.aliases {
        alias.owner = Owner::from(alias.owner.encode());
    }
    resolver.default_elements(&mut document);
    named_code(&mut CodeResolver {
        resolver: &mut resolver,
        exports: &mut document.exports,
        owners: ownership.finish(),
        symbols: HashMap::default(),
        position: 0,
        code,
    });
    let Resolver { mut reader, origins, .. } = resolver;
    document.swap_tables(&mut reader.into.tables);
    if document.data_table.is_some()
        && let Some(path) = origins.first()
    {
        let diagnostic =
            codes::OPERAND.says("a file with a shared data table takes indices, not names");
        *report = diagnostic
            .advising("convert the original again with --names, which needs no table")
            .in_field(path)
            .into();
    }
    (document, origins)
}
