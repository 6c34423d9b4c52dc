//! Lifts a file with tables of its own, which hold just what it uses of the ones that it has.

use std::cell::Cell;
use std::convert::Infallible;

use binspect_core::{Budget, Diagnostic, DiagnosticExt, Piece, codes, wire};
use foldhash::HashMap;

use super::code::{CodeLifter, Lifted};
use super::lifter::Lifter;
use super::strings::in_place;
use crate::codes::{NO_TABLE, OPAQUE, names_too_long};
use crate::document::{
    Constant, Document, Instruction, Layout, MethodImport, Owner, Reference, Referent, Str,
};
use crate::layout::{self, Mode, items};
use crate::link::own_dependency;
use crate::load::{Catalog, File, TableIndex};
use crate::names::Collector;

/// A self-contained document of a file.
pub(crate) struct Standalone {
    pub document: Document,
    /// Where each instruction starts in the code.
    pub offsets: Vec<usize>,
    /// How much text may be made of it.
    pub budget: Budget,
}

/// The file itself is sound by now, so an index that leads nowhere is one of its shared table.
fn missing() -> Diagnostic {
    codes::INDEX
        .says("the shared table has an index that leads nowhere")
        .advising("`binspect validate` on the table shows where")
}

struct Copier<'a> {
    lifter: &'a Lifter<'a>,
    names: &'a Catalog,
    /// The dependency by which a shared table means this very file.
    itself: Option<layout::Owner>,
    has_lone_surrogates: bool,
    into: Collector,
    copied: HashMap<(Referent, u16), u16>,
    budget: Budget,
}

impl Copier<'_> {
    fn text(&mut self, index: layout::Str) -> Result<Str, Diagnostic> {
        let entry = self.names.strings.entries.get(wire::index(index.0)).ok_or_else(missing)?;
        let fits = self.budget.spend(entry.string.get().map_or(0, str::len));
        Ok(if fits { in_place(&entry.string, self.has_lone_surrogates) } else { Str::Null })
    }

    fn owner(&mut self, owner: layout::Owner) -> Result<Owner, Diagnostic> {
        match items(&self.names.tables.dependencies).get(usize::from(owner.0)) {
            _ if Some(owner) == self.itself => Ok(Owner::ThisFile),
            Some(dependency) => {
                let uri = self.text(dependency.uri)?;
                self.into
                    .uri(uri.text().unwrap_or_default())
                    .map(|index| Owner::Dependency(index.into()))
            }
            None => match owner.into() {
                Owner::Dependency(_) => Err(missing()),
                special => Ok(special),
            },
        }
    }

    fn copy(&mut self, referent: Referent, index: u16) -> Result<u16, Diagnostic> {
        if let Some(&known) = self.copied.get(&(referent, index)) {
            return Ok(known);
        }
        let copy = self.copy_anew(referent, index)?;
        self.copied.insert((referent, index), copy);
        Ok(copy)
    }

    fn copy_anew(&mut self, referent: Referent, index: u16) -> Result<u16, Diagnostic> {
        let names = self.names;
        let table = match referent {
            Referent::Symbol => return Ok(index),
            Referent::Dependency => {
                return self.owner(layout::Owner(index)).map(|owner| owner.encode().0);
            }
            Referent::Type => {
                let import =
                    items(&names.tables.types).get(usize::from(index)).ok_or_else(missing)?;
                let (owner, name) = (self.owner(import.owner)?, self.text(import.name)?);
                return self.into.r#type(owner, name);
            }
            Referent::Constant => {
                let constant = &names
                    .tables
                    .constants
                    .entries
                    .get(usize::from(index))
                    .ok_or_else(missing)?
                    .value;
                let text = constant.text.map(|text| self.text(text)).transpose()?;
                let copy = Constant {
                    r#type: self.copy(Referent::Type, constant.r#type.0)?.into(),
                    value: constant
                        .value
                        .as_ref()
                        .map(|blob| self.lifter.annotator.value(blob, constant.r#type)),
                    text: text.clone().filter(|_| constant.mode == Mode::Converted),
                    instance: text.filter(|_| constant.mode == Mode::Canonical),
                    ..Constant::default()
                };
                return self.into.constant(copy);
            }
            member => member.table(),
        };
        let import = names.import(TableIndex(table, index.into())).ok_or_else(missing)?;
        let copy = MethodImport {
            r#type: self.copy(Referent::Type, import.owner.0)?.into(),
            name: import.name.map(|name| self.text(name)).transpose()?.unwrap_or_default(),
            parameters: import
                .parameters
                .iter()
                .map(|parameter| self.copy(Referent::Type, parameter.0).map(Into::into))
                .collect::<Result<_, _>>()?,
            virtual_id: import.virtual_id,
            ..MethodImport::default()
        };
        self.into.member(referent, copy)
    }
}

/// The code of a file, with indices into the tables of its [`Standalone`].
pub(super) struct StandaloneCode<'a> {
    lifter: CodeLifter<'a>,
    copied: HashMap<(Referent, u16), u16>,
}

impl StandaloneCode<'_> {
    /// Lends each instruction of `piece` to `visit`, with its offset.
    pub fn try_each<E>(
        &self,
        piece: Piece,
        visit: &mut dyn FnMut(usize, &mut Instruction) -> Result<(), E>,
    ) -> Result<(), E> {
        self.lifter.try_each(piece, |offset, instruction| {
            for (referent, index) in instruction.indices() {
                *index = self.copied.get(&(referent, *index)).copied().unwrap_or(*index);
            }
            visit(offset, instruction)
        })
    }

    /// The same for all of the code.
    pub fn each(&self, mut visit: impl FnMut(usize, &mut Instruction)) {
        for piece in self.lifter.file.code.outline.pieces() {
            let Ok(()) = self.try_each::<Infallible>(piece, &mut |offset, instruction| {
                visit(offset, instruction);
                Ok(())
            });
        }
    }
}

/// The same program as `file`, which is called `name`.
pub(crate) fn standalone(file: &File<'_>, name: Option<&str>) -> Result<Standalone, Diagnostic> {
    let (mut whole, code) = standalone_apart(file, name)?;
    code.each(|offset, instruction| {
        whole.offsets.push(offset);
        whole.document.code.push(instruction.clone());
    });
    Ok(whole)
}

/// What `file` imports. A shared table has the imports of all its files, so its code must tell.
pub(crate) fn imported_uris(file: &File<'_>, name: Option<&str>) -> Vec<String> {
    if file.shared_uri().is_none() {
        let owners = (0..).take(items(&file.own.tables.dependencies).len()).map(layout::Owner);
        return owners.filter_map(|it| file.own.uri_of(it)).map(str::to_owned).collect();
    }
    let dependencies = standalone_apart(file, name).map(|(it, _)| it.document.dependencies);
    dependencies.iter().flatten().filter_map(|it| it.uri.text()).map(str::to_owned).collect()
}

/// As [`standalone`], without the code, and what gives the code.
pub(super) fn standalone_apart<'a>(
    file: &'a File<'_>,
    name: Option<&str>,
) -> Result<(Standalone, StandaloneCode<'a>), Diagnostic> {
    let names = file.names().ok_or_else(|| NO_TABLE.says(NO_TABLE.summary))?;
    let lifter = Lifter { budget: Cell::new(Budget::SPENT), ..Lifter::new(file) };
    let mut document = lifter.document();
    if document.layout.opaque.is_some() || !file.code.opaque.is_empty() {
        return Err(OPAQUE.says(OPAQUE.summary));
    }
    let has_lone_surrogates = names.has_lone_surrogates();
    document.swap_tables(&mut Document::default());
    (document.data_table, document.layout) =
        (None, Layout { lone_surrogates: has_lone_surrogates, ..Layout::default() });

    let mut copier = Copier {
        lifter: &lifter,
        names,
        itself: own_dependency(file, name),
        has_lone_surrogates,
        into: Collector::default(),
        copied: HashMap::default(),
        budget: Budget::for_input(file.bytes.len()),
    };
    let mut outcome = Ok(());
    document.visit_strings(|string| {
        if let Str::Index(index) = *string {
            outcome =
                outcome.clone().and(copier.text(layout::Str(index)).map(|text| *string = text));
        }
    });
    // A file can depend on another just for its mappings. Those of a shared table are everybody's.
    for index in (0..).take(items(&file.own.tables.dependencies).len()) {
        copier.copy(Referent::Dependency, index)?;
    }
    document.visit_references(|referent, _, reference| {
        if let Reference::Index(index) = reference {
            outcome = outcome.clone().and(copier.copy(referent, *index).map(|copy| *index = copy));
        }
    });
    outcome?;
    for alias in &mut document.aliases {
        alias.owner = alias.owner.encode().into();
    }
    let code = CodeLifter::new(file, Budget::SPENT);
    for piece in file.code.outline.pieces() {
        code.try_each(piece, |_, instruction| {
            instruction
                .indices()
                .try_for_each(|(referent, index)| copier.copy(referent, *index).map(drop))
        })?;
    }
    if !copier.budget.holds() {
        return Err(names_too_long());
    }
    document.swap_tables(&mut copier.into.tables);
    let budget = Budget::for_input(file.bytes.len());
    let head = Standalone { document, offsets: Vec::new(), budget };
    Ok((head, StandaloneCode { lifter: code, copied: copier.copied }))
}
