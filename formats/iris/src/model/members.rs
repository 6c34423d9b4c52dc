//! Finds the members of a type.

use binspect_core::limits;

use super::assembly::ClassMember;
use super::interface::{DeclaredMember, ExportTag};
use super::member::Member;
use super::types::{Export, Instance, Meaning, Type};
use super::world::World;
use crate::builtins::{Access, BuiltIn, MemberKind};
use crate::name::Name;

/// What every .NET object has, which is known even if the core assembly is not at hand.
const OBJECT_METHODS: [&str; 4] = ["Equals", "GetHashCode", "GetType", "ToString"];

/// What a member is looked for by.
#[derive(Clone, Copy)]
pub enum Sought<'a> {
    Named(MemberKind, &'a Name),
    VirtualId(i32),
}

impl<'a> Sought<'a> {
    fn name(self) -> Option<(MemberKind, &'a Name)> {
        if let Self::Named(kind, name) = self { Some((kind, name)) } else { None }
    }
}

/// Where a member is looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// In the type itself, as the loader looks for an import.
    Declared,
    /// In the nearest of the type and its bases that has any, as the compiler looks.
    Inherited,
}

impl World<'_> {
    /// All overloads, in the order of their declarations. There is no list if it is not known.
    pub fn members(&self, owner: &Type, key: Sought<'_>, reach: Reach) -> Option<Vec<Member>> {
        if owner.is_dotnet() {
            let (found, is_complete) = self.managed_members(owner, key, reach);
            return (is_complete || !found.is_empty()).then_some(found);
        }
        if reach == Reach::Inherited {
            let lineage = self.lineage(owner);
            for ty in &lineage.types {
                let found = self.members(ty, key, Reach::Declared)?;
                if !found.is_empty() {
                    return Some(found);
                }
            }
            return lineage.is_whole().then(Vec::new);
        }
        let mut found = match owner.as_export() {
            Some(export) => self.markup_members(owner, export, key)?,
            None => owner.is_known().then(Vec::new)?,
        };
        let built_in = built_in_owner(owner)
            .zip(key.name())
            .into_iter()
            .flat_map(|(owner, (kind, name))| owner.members_named(kind, name));
        found.extend(built_in.map(|it| Member {
            parameters: it.parameters.iter().copied().filter_map(Type::built_in).collect(),
            ty: it.ty.and_then(Type::built_in),
            items: it.items.and_then(Type::built_in),
            range: it.range(),
            access: it.access(),
            ..Member::named(owner.clone(), it.name.into())
        }));
        Some(found)
    }

    /// Whether a base of `owner` that is not at hand can have more overloads than were found.
    pub fn may_have_more(&self, owner: &Type, key: Sought<'_>) -> bool {
        owner.is_dotnet() && !self.managed_members(owner, key, Reach::Declared).1
    }

    /// Those that are found, and whether that is all. A .NET type answers for the instance members
    /// that it inherits, and an interface for the properties of those that it extends.
    fn managed_members(&self, owner: &Type, key: Sought<'_>, reach: Reach) -> (Vec<Member>, bool) {
        let Some((kind, name)) = key.name() else { return (Vec::new(), owner.is_known()) };
        let (lineage, mut found) = (self.lineage(owner), Vec::new());
        let has_more = match kind {
            MemberKind::Constructor => !owner.is_known(),
            _ if owner.is_interface() && reach == Reach::Declared => false,
            _ if lineage.lacks_only_object() && owner.is_known() => {
                OBJECT_METHODS.contains(&&**name)
            }
            _ => !lineage.is_whole(),
        };
        let is_wanted = |it: &&ClassMember| it.name == *name && it.kind == kind;
        for (step, ty) in lineage.types.iter().enumerate() {
            let Some(instance) = ty.as_instance() else { continue };
            for member in instance.class.members.iter().filter(is_wanted) {
                let is_shared = !owner.is_interface() && !member.access.contains(Access::STATIC);
                let declarer = match member.kind {
                    _ if step == 0 => owner,
                    MemberKind::Constructor => continue,
                    _ if is_shared => owner,
                    _ if reach == Reach::Inherited => ty,
                    _ => continue,
                };
                found.push(self.managed_member(declarer, instance, member));
            }
        }
        if let Meaning::Array(element) = owner.meaning() {
            found.extend(self.array_member(owner, element, kind, name));
        }
        if !owner.is_interface() || !found.is_empty() || kind != MemberKind::Property {
            return (found, !has_more);
        }
        let extended = self.interfaces(owner);
        for instance in extended.iter().filter_map(Type::as_instance) {
            let properties = instance.class.members.iter().filter(is_wanted);
            found.extend(properties.map(|it| self.managed_member(owner, instance, it)));
        }
        (found, !has_more && extended.iter().all(Type::is_known))
    }

    fn managed_member(&self, owner: &Type, context: &Instance, member: &ClassMember) -> Member {
        let stated = |signature| self.stated(context, signature);
        // Those of a property are an indexer's, which markup calls as the method `get_Item`.
        let parameters = member.parameters.iter().filter(|_| member.kind != MemberKind::Property);
        Member {
            parameters: parameters.map(stated).collect(),
            ty: member.ty.as_ref().map(stated),
            access: member.access,
            ..Member::named(owner.clone(), member.name.clone())
        }
    }

    /// The runtime gives each array these, so no assembly states them.
    fn array_member(
        &self,
        array: &Type,
        element: &Type,
        kind: MemberKind,
        name: &Name,
    ) -> Option<Member> {
        let index = self.core("System.Int32");
        let (parameters, ty) = match (kind, &**name) {
            (MemberKind::Constructor, _) => (vec![index], None),
            (MemberKind::Method, "Get") => (vec![index], Some(element.clone())),
            (MemberKind::Method, "Set") => {
                (vec![index, element.clone()], Some(self.core("System.Void")))
            }
            _ => return None,
        };
        Some(Member { parameters, ty, ..Member::named(array.clone(), name.clone()) })
    }

    fn markup_members(
        &self,
        owner: &Type,
        export: &Export,
        key: Sought<'_>,
    ) -> Option<Vec<Member>> {
        let (definition, import) = (export.definition()?, |id| self.import_of(&export.file, id));
        let resolved = |member: &DeclaredMember, virtual_id| {
            let (ty, mut access) = (import(member.ty), member.access);
            access.set(Access::STATIC, definition.is_shared);
            // Iris sees that a property is required only if its type is written by its real name.
            if access.contains(Access::REQUIRED) && owner.is_source() {
                access.set(Access::REQUIRED, ty.canonical().name() == ty.name());
            }
            Member {
                parameters: member.parameters.iter().copied().map(import).collect(),
                ty: Some(ty),
                access,
                virtual_id,
                ..Member::named(owner.clone(), member.name.clone())
            }
        };
        Some(match key {
            Sought::VirtualId(id) => {
                let method = definition.virtual_methods.iter().find(|(own, _)| *own == id);
                Vec::from_iter(method.map(|(_, method)| resolved(method, Some(id))))
            }
            Sought::Named(kind, name) => {
                let named = definition.members_named(name);
                if owner.has_too_many(name) || (named.len() == 0 && definition.is_partial) {
                    return None;
                }
                named.flatten().filter(|it| it.kind == kind).map(|it| resolved(it, None)).collect()
            }
        })
    }
}

/// A DataQuery has the members of its built-in base as its own.
fn built_in_owner(ty: &Type) -> Option<&'static BuiltIn> {
    let query = ty.as_export().map(Export::kind).filter(|&kind| kind == ExportTag::DataQuery);
    ty.as_built_in().or_else(|| BuiltIn::named(query?.root()))
}

impl Type {
    /// Whether it declares so many members of this name that they count as not known.
    pub fn has_too_many(&self, name: &Name) -> bool {
        let definition = self.as_export().and_then(Export::definition);
        definition.is_some_and(|it| it.members_named(name).len() > limits::UIX_OVERLOADS)
    }

    /// The names of its canonical instances, or of the members of an enum.
    pub fn instance_names(&self) -> impl Iterator<Item = &str> + Clone {
        let built_in = self.as_built_in().into_iter().flat_map(BuiltIn::instances);
        let managed = self.as_enumeration().into_iter().flat_map(|it| &it.members);
        built_in.map(|(name, _)| *name).chain(managed.map(|(name, _)| &**name))
    }

    pub fn has_instance(&self, name: &Name) -> bool {
        self.as_built_in().is_some_and(|known| known.instance(name).is_some())
            || self.as_enumeration().is_some_and(|it| it.number_of(name).is_some())
    }

    /// The names of the members of this kind that it declares, to suggest one of.
    pub fn member_names(&self, kind: MemberKind) -> impl Iterator<Item = &str> {
        let own =
            self.as_export().and_then(Export::definition).into_iter().flat_map(|it| &it.members);
        let built_in = built_in_owner(self)
            .into_iter()
            .flat_map(BuiltIn::members)
            .map(|it| (it.kind, it.name));
        let managed = self.as_instance().into_iter().flat_map(|it| &it.class.members);
        let all = built_in
            .chain(own.map(|it| (it.kind, &*it.name)))
            .chain(managed.map(|it| (it.kind, &*it.name)));
        all.filter(move |(own_kind, _)| *own_kind == kind).map(|(_, name)| name)
    }
}
