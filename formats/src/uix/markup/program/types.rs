//! The types of members and symbols, wherever they are declared.

use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashMap;

use super::{Program, text};
use crate::uix::builtins::{BuiltIn, MemberKind, Trait};
use crate::uix::document;
use crate::uix::document::{MethodImport, Owner, Referent};
use crate::uix::layout::{self, ExportKind, TypeRef, items};
use crate::uix::link::{self, Export};
use crate::uix::markup::tree::{Home, Member, Type, TypeName};

impl Program<'_> {
    pub fn home(&self, owner: Owner) -> Home {
        match owner {
            Owner::BuiltIn => Home::BuiltIn,
            Owner::ThisFile => Home::ThisFile,
            Owner::Dependency(index) => Home::Uri(
                self.document
                    .dependencies
                    .get(usize::from(index))
                    .map(|to| text(&to.uri))
                    .unwrap_or_default(),
            ),
        }
    }

    pub(super) fn imported_types(&self) -> Vec<Type> {
        let own: HashMap<_, _> = self
            .document
            .exports
            .iter()
            .enumerate()
            .map(|(index, export)| (&export.name, index))
            .collect();
        let imports = self.document.types.iter().zip(&self.whole.types);
        let named = imports.map(|(import, &source)| match (import.owner, own.get(&import.name)) {
            (Owner::ThisFile, Some(&index)) => self.own_type(index),
            (owner, _) => Rc::new(TypeName {
                home: self.home(owner),
                name: text(&import.name),
                linked: self.linker.r#type(&self.linker.this, source),
            }),
        });
        named.collect()
    }

    pub fn own_type(&self, index: usize) -> Type {
        let export = Export { module: Arc::clone(&self.linker.this), index };
        Rc::new(TypeName {
            home: Home::ThisFile,
            name: export.name().to_owned(),
            linked: link::Type::Markup(export),
        })
    }

    pub fn built_in(&self, name: &str) -> Option<Type> {
        let known = BuiltIn::named(name)?;
        Some(Rc::new(TypeName {
            home: Home::BuiltIn,
            name: name.to_owned(),
            linked: link::Type::BuiltIn(known),
        }))
    }

    /// The type that the file of `owner` imports at `index`.
    fn seen_from(&self, owner: &Type, export: &Export, index: TypeRef) -> Option<Type> {
        let names = &export.module.names;
        let import = items(&names.tables.types).get(usize::from(index.0))?;
        let linked = self.linker.r#type(&export.module, index);
        let home = match (import.owner, &linked) {
            (_, link::Type::Markup(found)) if Arc::ptr_eq(&found.module, &self.linker.this) => {
                Home::ThisFile
            }
            (layout::Owner::BUILT_IN, _) => Home::BuiltIn,
            (layout::Owner::THIS_FILE, _) => owner.home.clone(),
            (other, _) => Home::Uri(names.uri_of(other)?.to_owned()),
        };
        Some(Rc::new(TypeName { home, name: names.string(import.name)?.to_owned(), linked }))
    }

    /// A markup type and its bases, as far as they are at hand.
    fn chain(&self, first: Type) -> impl Iterator<Item = Type> {
        let base = |derived: &Type| {
            let link::Type::Markup(export) = &derived.linked else { return None };
            self.seen_from(derived, export, export.definition()?.base?)
        };
        std::iter::successors(Some(first), base).take(link::LONGEST_CHAIN)
    }

    /// The types of the symbols that the export at `index` declares or inherits.
    pub(super) fn declared_symbols(&self, index: usize) -> HashMap<String, Type> {
        let mut declared = HashMap::default();
        let used = self.document.exports.get(index).into_iter().flat_map(|export| &export.symbols);
        let used: foldhash::HashSet<_> = used.filter_map(|symbol| symbol.name.text()).collect();
        for owner in self.chain(self.own_type(index)) {
            let link::Type::Markup(export) = &owner.linked else { break };
            for symbol in
                export.definition().into_iter().flat_map(|definition| definition.inheritable.iter())
            {
                let name = export
                    .module
                    .names
                    .string(symbol.name)
                    .filter(|name| used.contains(name) && !declared.contains_key(*name));
                declared.extend(name.and_then(|name| {
                    Some((name.to_owned(), self.seen_from(&owner, export, symbol.r#type)?))
                }));
            }
        }
        declared
    }

    /// Fills in what the declaration of a member of a markup type says.
    fn complete(&self, kind: Referent, member: &mut Member, export: &Export) -> Option<()> {
        let (definition, names) = (export.definition()?, &export.module.names);
        let seen = |index| self.seen_from(&member.owner, export, index);
        let is_named = |name| names.string(name) == Some(member.name.as_str());
        member.r#type = match (kind, member.virtual_id) {
            (Referent::Method, Some(id)) => {
                let method =
                    definition.virtual_methods.iter().find(|method| method.virtual_id == id)?;
                member.parameters =
                    method.parameters.iter().copied().map(seen).collect::<Option<_>>()?;
                member.name = names.string(method.name)?.to_owned();
                seen(method.result)
            }
            (Referent::Method, None) => {
                let takes = |method: &layout::Method| {
                    method.parameters.iter().copied().map(seen).eq(member
                        .parameters
                        .iter()
                        .cloned()
                        .map(Some))
                };
                seen(
                    definition
                        .methods
                        .iter()
                        .find(|method| is_named(method.name) && takes(method))?
                        .result,
                )
            }
            _ if member.name == "Result" && export.kind() == ExportKind::DataQuery => {
                seen(definition.query.as_ref()?.result)
            }
            _ => {
                seen(definition.properties.iter().find(|property| is_named(property.name))?.r#type)
            }
        };
        Some(())
    }

    /// An override has the ID, the name and the types of the method that it overrides.
    fn complete_from_override(&self, member: &mut Member) -> Option<()> {
        let derives =
            |&index: &usize| self.chain(self.own_type(index)).any(|base| base == member.owner);
        let overrides = |export: &document::Export| {
            export.virtual_methods.iter().any(|method| Some(method.virtual_id) == member.virtual_id)
        };
        let exports = self.document.exports.iter().enumerate();
        let own = self.own_type(
            exports
                .filter(|(_, export)| overrides(export))
                .map(|(index, _)| index)
                .find(derives)?,
        );
        let link::Type::Markup(export) = &own.linked else { return None };
        let owner = std::mem::replace(&mut member.owner, Rc::clone(&own));
        self.complete(Referent::Method, member, export);
        member.owner = owner;
        Some(())
    }

    pub(super) fn resolve(&self, kind: Referent, import: &MethodImport) -> Option<Member> {
        let owner = self.r#type(import.r#type)?;
        let parameters =
            import.parameters.iter().map(|&index| self.r#type(index)).collect::<Option<_>>()?;
        let mut member = Member {
            owner: Rc::clone(&owner),
            name: text(&import.name),
            parameters,
            r#type: None,
            items: None,
            virtual_id: import.virtual_id,
        };
        let built_in = match &owner.linked {
            link::Type::BuiltIn(known) => Some(*known),
            link::Type::Markup(export) => self
                .complete(kind, &mut member, export)
                .map_or_else(|| export.predefined(), |()| None),
            link::Type::Foreign | link::Type::Absent => None,
        };
        if member.virtual_id.is_some() && member.name.is_empty() {
            self.complete_from_override(&mut member);
        }
        let wanted =
            if kind == Referent::Method { MemberKind::Method } else { MemberKind::Property };
        let declared = built_in.into_iter().flat_map(BuiltIn::members).find(|known| {
            known.kind == wanted
                && known.name == member.name
                && known.parameters.iter().eq(member.parameters.iter().map(|known| &known.name))
        });
        if let Some(declared) = declared {
            (member.r#type, member.items) = (
                self.built_in(declared.r#type),
                declared.items.and_then(|items| self.built_in(items)),
            );
        }
        Some(member)
    }

    /// Whether a place of the type `wanted` takes a value of the type `given`, if that is known.
    pub fn accepts(&self, wanted: &Type, given: &Type) -> Option<bool> {
        match () {
            () if wanted == given
                || wanted.is_like("Object")
                || (given.is_like(&wanted.name) && wanted.is_like(&given.name)) =>
            {
                Some(true)
            }
            () if given.is_like("Object") => Some(false),
            () => self.linker.accepts(&wanted.linked, &given.linked),
        }
    }

    pub fn is_nullable(&self, r#type: &Type) -> bool {
        BuiltIn::named(&r#type.name)
            .filter(|known| r#type.is_like(known.name))
            .is_none_or(|known| known.is(Trait::Nullable))
    }

    /// The nearest of `receiver` and its bases that has a member called `name`, if that is known.
    pub fn declarer(&self, receiver: &Type, name: &str) -> Option<Option<link::Type>> {
        let (lineage, is_whole) = self.linker.lineage(&receiver.linked);
        let declares = |known: &link::Type| {
            [MemberKind::Property, MemberKind::Method, MemberKind::Event].into_iter().any(|kind| {
                self.linker.declared(known, kind, name).is_some_and(|found| !found.is_empty())
            })
        };
        let found = lineage.into_iter().find(declares);
        (found.is_some() || is_whole).then_some(found)
    }
}
