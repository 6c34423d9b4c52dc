//! A file as other files see it.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};

use crate::diagnostic::clip;
use crate::diagnostic::limits::Budget;
use crate::program::OpcodeTable;
use crate::record::{Flow, Offset};
use crate::uix::builtins::MemberKind;
use crate::uix::layout::{Definition, ExportKind, Operand, Owner, is_assembly, items};
use crate::uix::load::{Catalog, File, file_name};
use crate::uix::opcodes::Opcode;

pub(in crate::uix) struct Module {
    /// The name of its file, if that is known.
    pub name: Option<String>,
    pub own: Arc<Catalog>,
    /// The tables that its indices refer to.
    pub names: Arc<Catalog>,
    /// For each export, how many listeners its code makes room for.
    listeners: Vec<usize>,
    offers: HashMap<String, Offer>,
    /// For each export, where its properties and methods of each name are.
    members: Vec<OnceLock<MemberIndex>>,
}

pub(super) type MemberIndex = HashMap<(MemberKind, String), Vec<usize>>;

/// What a file has under a name.
#[derive(Clone, Copy)]
pub(super) enum Offer {
    Export(usize),
    Alias(usize),
}

impl Module {
    /// There is none if the names of the file are not at hand.
    pub fn of(file: &File<'_>, name: Option<&str>) -> Option<Arc<Self>> {
        let names = match &file.shared {
            Some(shared) => Arc::clone(&shared.catalog),
            None => file.outside.is_self_contained.then(|| Arc::clone(&file.own))?,
        };
        let tables = &file.own.tables;
        let aliases = tables
            .aliases
            .iter()
            .enumerate()
            .map(|(index, alias)| (alias.alias, Offer::Alias(index)));
        let exports = tables
            .declarations
            .iter()
            .enumerate()
            .map(|(index, export)| (export.name, Offer::Export(index)));
        let mut budget = Budget::for_input(file.bytes.len());
        // Of two with one name, the first export counts.
        let offers = aliases.rev().chain(exports.rev()).filter_map(|(name, offer)| {
            Some((names.string(name).filter(|name| budget.spend(name.len()))?.to_owned(), offer))
        });
        Some(Arc::new(Self {
            name: name.map(str::to_owned),
            own: Arc::clone(&file.own),
            listeners: listener_room(file),
            offers: offers.collect(),
            members: tables.declarations.iter().map(|_| OnceLock::new()).collect(),
            names,
        }))
    }

    pub(super) fn offer(&self, name: &str) -> Option<Offer> {
        self.offers.get(name).copied()
    }

    pub fn offered_names(&self) -> impl Iterator<Item = &str> + Clone {
        self.offers.keys().map(String::as_str)
    }

    /// The DLL that it is part of, which only the URI of a shared table tells.
    pub(super) fn library(&self) -> Option<&str> {
        library_of(self.own.tables.header.data_table.get()?)
    }

    /// Whether `uri` ends in the name of its file.
    pub fn is_named_by(&self, uri: &str) -> bool {
        self.name.as_deref().is_some_and(|name| is_named_by(name, uri))
    }
}

/// The DLL in `res://DLL!NAME`.
pub(super) fn library_of(uri: &str) -> Option<&str> {
    let library = uri.split_once("://")?.1.split_once('!')?.0;
    Some(library.strip_suffix(".dll").unwrap_or(library))
}

/// `NAME.uib` for `NAME.uix`.
pub(super) fn compiled_name(name: &str) -> String {
    format!("{}.uib", name.rsplit_once('.').map_or(name, |(stem, _)| stem))
}

/// The counts of the `CLIS` with which each export ends the script for its locals.
fn listener_room(file: &File<'_>) -> Vec<usize> {
    // Scripts do not overlap, unless a file is made to waste time.
    let mut steps = 0..file.code.room.len().times(4);
    let room = |definition: &Definition| {
        let (mut room, mut next) = (0, definition.init_locals.get());
        while let Some((offset, _)) = next.zip(steps.next()) {
            next = file
                .inspect_instruction(offset, |instruction, end| {
                    let (op, operands) = instruction.written();
                    if let (Opcode::ReserveListeners, &[Operand::Number(count)]) = (op, operands) {
                        room = room.plus(count.into());
                    }
                    (op.facts().flow != Flow::Stop).then_some(end)
                })
                .flatten();
        }
        room
    };
    file.definitions().map(room).collect()
}

/// An export of a module.
#[derive(Clone)]
pub(in crate::uix) struct Export {
    pub module: Arc<Module>,
    pub index: usize,
}

impl Export {
    pub fn name(&self) -> &str {
        let declaration = self.module.own.tables.declarations.get(self.index);
        declaration
            .and_then(|declaration| self.module.names.string(declaration.name))
            .unwrap_or_default()
    }

    pub fn kind(&self) -> ExportKind {
        self.module
            .own
            .tables
            .declarations
            .get(self.index)
            .map(|declaration| declaration.kind)
            .unwrap_or_default()
    }

    /// There is none if it is among opaque bytes.
    pub fn definition(&self) -> Option<&Definition> {
        Some(&self.module.own.tables.exports.items.get(self.index)?.value)
    }

    pub fn listener_room(&self) -> usize {
        self.module.listeners.get(self.index).copied().unwrap_or_default()
    }

    pub(super) fn members(&self) -> Option<&MemberIndex> {
        let (definition, names) = (self.definition()?, &self.module.names);
        Some(self.module.members.get(self.index)?.get_or_init(|| {
            let properties =
                definition.properties.iter().map(|property| (MemberKind::Property, property.name));
            let methods = definition.methods.iter().map(|method| (MemberKind::Method, method.name));
            let mut index = MemberIndex::default();
            for (position, (kind, name)) in properties.enumerate().chain(methods.enumerate()) {
                index
                    .entry((kind, clip(names.string(name).unwrap_or_default()).0.to_owned()))
                    .or_default()
                    .push(position);
            }
            index
        }))
    }
}

impl PartialEq for Export {
    fn eq(&self, other: &Self) -> bool {
        // The file at hand can also have been read as a neighbour.
        let (this, that) = (&self.module, &other.module);
        self.index == other.index
            && (Arc::ptr_eq(this, that) || (this.name.is_some() && this.name == that.name))
    }
}

/// The dependency by which the shared table of `file`, which may be called `name`, means that file.
pub(in crate::uix) fn own_dependency(file: &File<'_>, name: Option<&str>) -> Option<Owner> {
    let (library, names) = (library_of(file.shared_uri()?), file.names()?);
    let own = &file.own.tables;
    let offered = own
        .declarations
        .iter()
        .map(|export| export.name)
        .chain(own.aliases.iter().map(|alias| alias.alias));
    let offered: HashSet<_> = offered.map(|name| names.string(name)).collect();
    let is_in_library = |uri: &str| {
        !is_assembly(uri)
            && library_of(uri).map(str::to_lowercase) == library.map(str::to_lowercase)
    };
    // For each dependency, whether the file offers all that is imported from it.
    let mut fits = BTreeMap::new();
    for import in items(&names.tables.types) {
        let fits = fits.entry(import.owner.0).or_insert(true);
        *fits = *fits && offered.contains(&names.string(import.name));
    }
    let candidates = fits.into_iter().filter(|&(_, fits)| fits).map(|(owner, _)| Owner(owner));
    let candidates: Vec<_> = candidates
        .filter_map(|owner| Some((owner, names.uri_of(owner).filter(|uri| is_in_library(uri))?)))
        .collect();
    let by_name =
        candidates.iter().find(|(_, uri)| name.is_some_and(|name| is_named_by(name, uri)));
    // A copy under another name is still the same file, unless it derives from its namesake.
    let extends_namesake =
        own.declarations.iter().zip(file.definitions()).any(|(export, definition)| {
            let base = definition
                .base
                .and_then(|base| items(&names.tables.types).get(usize::from(base.0)));
            base.is_some_and(|base| names.string(base.name) == names.string(export.name))
        });
    by_name
        .or(candidates.first().filter(|_| candidates.len() == 1 && !extends_namesake))
        .map(|&(owner, _)| owner)
}

/// Whether `uri` ends in `name`. A compiled file can stand in for its source.
fn is_named_by(name: &str, uri: &str) -> bool {
    let wanted = file_name(uri);
    [wanted, &compiled_name(wanted)]
        .iter()
        .any(|wanted| wanted.to_lowercase() == name.to_lowercase())
}
