//! The members that a name can mean to the compiler.

use std::rc::Rc;

use foldhash::HashSet;

use super::member::{Member, Overloads};
use super::members::{Reach, Sought};
use super::types::Type;
use super::world::World;
use crate::builtins::{Access, MemberKind};
use crate::name::Name;

impl World<'_> {
    /// All members of this name, in the order in which Iris tries them.
    pub fn overloads(&self, owner: &Type, kind: MemberKind, name: &Name) -> Overloads {
        let key = (owner.written().clone(), kind, name.clone());
        if let Some(known) = self.overloads.borrow().get(&key) {
            return known.clone();
        }
        let found = match kind {
            MemberKind::Constructor => {
                self.members(owner, Sought::Named(kind, name), Reach::Declared)
            }
            MemberKind::Method if !owner.is_dotnet() => self.methods_of_iris(owner, name),
            _ => self.members(owner, Sought::Named(kind, name), Reach::Inherited),
        };
        let usable = |all: Vec<Member>| {
            all.into_iter().filter(|it| !it.access.contains(Access::GENERIC)).map(Rc::new).collect()
        };
        self.overloads.borrow_mut().entry(key).or_insert(found.map(usable)).clone()
    }

    /// Those of all bases count, and of a type of markup the last comes first.
    fn methods_of_iris(&self, owner: &Type, name: &Name) -> Option<Vec<Member>> {
        let (lineage, mut all) = (self.lineage(owner), Vec::new());
        for ty in lineage.types.iter().filter(|it| lineage.is_whole() || it.as_export().is_some()) {
            let own = self.members(ty, Sought::Named(MemberKind::Method, name), Reach::Declared)?;
            match ty.as_export() {
                Some(_) => all.extend(own.into_iter().rev()),
                None => all.extend(own),
            }
        }
        Some(all).filter(|all| lineage.is_whole() || !all.is_empty())
    }

    /// The nearest property of this name, if it is known.
    pub fn property(&self, owner: &Type, name: &Name) -> Option<Rc<Member>> {
        self.overloads(owner, MemberKind::Property, name)?.first().cloned()
    }

    /// The properties that a tag of `ty` must set. The nearest declaration of each decides.
    pub fn required_properties(&self, ty: &Type) -> Rc<[Name]> {
        if let Some(known) = self.required.borrow().get(ty.written()) {
            return Rc::clone(known);
        }
        let (lineage, mut seen) = (self.lineage(ty), HashSet::default());
        let is_required = |name: &&Name| {
            self.property(ty, name).is_some_and(|it| it.access.contains(Access::REQUIRED))
        };
        let declared =
            lineage.exports().filter_map(|it| it.definition()).flat_map(|it| &it.members);
        let names = declared.filter(|it| it.access.contains(Access::REQUIRED)).map(|it| &it.name);
        let names = names.filter(|name| seen.insert(*name)).filter(is_required).cloned().collect();
        Rc::clone(self.required.borrow_mut().entry(ty.written().clone()).or_insert(names))
    }
}
