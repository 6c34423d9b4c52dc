//! Finds the type that an import names.

use std::cell::RefCell;
use std::sync::Arc;

use foldhash::HashMap;

use super::module::{Export, Module, Offer, library_of};
use super::set::Set;
use crate::text;
use crate::uix::builtins::BuiltIn;
use crate::uix::layout::{ExportKind, Owner, Str, TypeRef, is_assembly, items};

/// Scripts have room for a depth of 31, so no chain of bases or aliases needs more.
pub(in crate::uix) const LONGEST_CHAIN: usize = 64;

#[derive(Clone, PartialEq)]
pub(in crate::uix) enum Type {
    BuiltIn(&'static BuiltIn),
    Markup(Export),
    /// A type of a .NET assembly, about which nothing can be known.
    Foreign,
    /// A type of a file that is not at hand.
    Absent,
}

/// The bases of an export, nearest first.
pub(in crate::uix) struct Chain {
    pub bases: Vec<Export>,
    pub end: ChainEnd,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::uix) enum ChainEnd {
    Root,
    Unknown,
    Never,
}

/// The address of an importer, which a linker or its set keeps alive, and an owner of its imports.
type Dependency = (usize, u16);

/// Resolves names on behalf of one file.
pub(in crate::uix) struct Linker<'a> {
    pub this: Arc<Module>,
    pub set: Option<&'a Set>,
    /// The file that each dependency means.
    neighbours: RefCell<HashMap<Dependency, Option<Arc<Module>>>>,
}

impl<'a> Linker<'a> {
    pub fn new(this: Arc<Module>, set: Option<&'a Set>) -> Self {
        Self { this, set, neighbours: RefCell::default() }
    }

    /// The type that `from` imports at `index`. One that does not resolve counts as absent.
    pub fn r#type(&self, from: &Arc<Module>, index: TypeRef) -> Type {
        let import = items(&from.names.tables.types).get(usize::from(index.0));
        import
            .and_then(|import| self.find(from, import.owner, import.name).ok())
            .unwrap_or(Type::Absent)
    }

    /// The type that `from` calls `name` of `owner`, through any aliases.
    pub(super) fn find(
        &self,
        from: &Arc<Module>,
        owner: Owner,
        name: Str,
    ) -> Result<Type, Unresolved> {
        let (mut from, mut owner, mut name) = (Arc::clone(from), owner, name);
        for hop in 0..LONGEST_CHAIN {
            // An alias that leads nowhere is the fault of its own file.
            let missing = |owner| if hop == 0 { Err(Unresolved(owner)) } else { Ok(Type::Absent) };
            let text = from.names.string(name).unwrap_or_default();
            let module = match (owner, from.names.uri_of(owner)) {
                (Owner::BUILT_IN, _) => {
                    return BuiltIn::spelt(text)
                        .map_or_else(|| missing(None), |known| Ok(Type::BuiltIn(known)));
                }
                (Owner::THIS_FILE, _) => Some(Arc::clone(&from)),
                (_, Some(uri)) if is_assembly(uri) => return Ok(Type::Foreign),
                (_, uri) => uri.and_then(|uri| {
                    let mut known = self.neighbours.borrow_mut();
                    let entry = known.entry((Arc::as_ptr(&from).addr(), owner.0));
                    entry.or_insert_with(|| self.neighbour(&from, owner, uri)).clone()
                }),
            };
            let Some(module) = module else { return Ok(Type::Absent) };
            let alias = match module.offer(text) {
                Some(Offer::Export(index)) => return Ok(Type::Markup(Export { module, index })),
                Some(Offer::Alias(index)) => module.own.tables.aliases.get(index).cloned(),
                None => None,
            };
            let Some(alias) = alias else { return missing(Some(module)) };
            (from, owner, name) = (module, alias.owner, alias.target);
        }
        Err(Unresolved(Some(from)))
    }

    /// The file that `from` means by `uri`. A folder does not say which DLL it was, so a file of
    /// that name may be another DLL's.
    fn neighbour(&self, from: &Arc<Module>, owner: Owner, uri: &str) -> Option<Arc<Module>> {
        let is_own = |module: &Arc<Module>| module.is_named_by(uri);
        let found = [&self.this]
            .into_iter()
            .find(|this| is_own(this))
            .cloned()
            .or_else(|| self.set?.module(uri))?;
        let is_meant = match (library_of(uri), found.library().or(from.library())) {
            (Some(wanted), Some(known)) => wanted.eq_ignore_ascii_case(known),
            // Only a shared table makes a file name itself.
            _ if is_own(from) => false,
            (Some(wanted), None)
                if self.set.is_some_and(|set| wanted.eq_ignore_ascii_case(set.files.name())) =>
            {
                true
            }
            _ => resembles(&found, from, owner),
        };
        is_meant.then_some(found)
    }

    pub fn chain(&self, export: &Export) -> Chain {
        let mut bases = Vec::<Export>::new();
        while bases.len() < LONGEST_CHAIN {
            let last = bases.last().unwrap_or(export);
            let end = match last
                .definition()
                .map(|definition| definition.base.map(|base| self.r#type(&last.module, base)))
            {
                Some(Some(Type::Markup(base))) => {
                    bases.push(base);
                    continue;
                }
                Some(None) => ChainEnd::Root,
                _ => ChainEnd::Unknown,
            };
            return Chain { bases, end };
        }
        Chain { bases, end: ChainEnd::Never }
    }

    /// A type and its bases, nearest first, and whether those are all.
    pub fn lineage(&self, r#type: &Type) -> (Vec<Type>, bool) {
        let (mut lineage, first, is_whole) = match r#type {
            Type::BuiltIn(known) => (Vec::new(), Some(*known), true),
            Type::Foreign | Type::Absent => return (Vec::new(), false),
            Type::Markup(export) => {
                let Chain { bases, end } = self.chain(export);
                let exports = [export.clone()].into_iter().chain(bases).map(Type::Markup);
                (
                    exports.collect(),
                    BuiltIn::named(instance_type(export.kind())),
                    end == ChainEnd::Root,
                )
            }
        };
        lineage.extend(std::iter::successors(first, |known| known.base()).map(Type::BuiltIn));
        (lineage, is_whole)
    }

    /// Whether a place of the type `wanted` takes a value of the type `given`, if that is known.
    pub fn accepts(&self, wanted: &Type, given: &Type) -> Option<bool> {
        match (wanted, given) {
            (Type::Foreign | Type::Absent, _) | (_, Type::Foreign | Type::Absent) => None,
            _ if wanted == given => Some(true),
            (_, Type::BuiltIn(given)) if given.name == "Null" => None,
            _ => {
                let (lineage, is_whole) = self.lineage(given);
                if lineage.contains(wanted) { Some(true) } else { is_whole.then_some(false) }
            }
        }
    }
}

/// An import that names nothing, and the module in which it was looked for unless it is built in.
pub(super) struct Unresolved(pub Option<Arc<Module>>);

/// The built-in type that all exports of a kind derive from.
pub(super) fn instance_type(kind: ExportKind) -> &'static str {
    match kind {
        ExportKind::Ui => "Host",
        ExportKind::Class => "Object",
        ExportKind::Effect => "EffectInstance",
        ExportKind::DataType => "MarkupDataTypeInstance",
        ExportKind::DataQuery => "MarkupDataQueryInstance",
    }
}

/// Whether `found` offers any of the types that `from` imports from `owner`, or nearly does.
fn resembles(found: &Module, from: &Module, owner: Owner) -> bool {
    let types = items(&from.names.tables.types).iter().map(|import| (import.owner, import.name));
    let aliases = from.own.tables.aliases.iter().map(|alias| (alias.owner, alias.target));
    let wanted = types
        .chain(aliases)
        .filter(|import| import.0 == owner)
        .filter_map(|(_, name)| from.names.string(name));
    wanted.clone().any(|name| found.offer(name).is_some())
        || wanted.take(8).any(|name| text::nearest(name, found.offered_names()).is_some())
}
