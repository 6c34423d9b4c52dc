//! What a type allows: its operators, its conversions, being made, and being listened to.

use super::assembly::Category;
use super::fit::Fit;
use super::member::Member;
use super::members::{Reach, Sought};
use super::types::Type;
use super::world::World;
use crate::builtins::{Access, BuiltIn, MemberKind};
use crate::name::Name;
use crate::syntax::Operator;

impl Type {
    /// The type of the result, where it is the first operand of `operator`.
    pub fn after(&self, operator: Operator) -> Self {
        if operator.is_arithmetic() { self.clone() } else { Self::of("Boolean") }
    }

    /// Whether a cast to `to` only checks the value, and does not convert it.
    pub fn casts_unconverted(&self, to: &Self, mut fits: impl FnMut(&Self, &Self) -> bool) -> bool {
        to.is_interface() || self.is_interface() || fits(self, to) || fits(to, self)
    }
}

impl World<'_> {
    /// The built-in types that `ty` is or derives from. Every type of .NET counts as an Object.
    fn built_in_bases(&self, ty: &Type) -> Vec<&'static BuiltIn> {
        if ty.as_export().is_some() {
            return self.lineage(ty).types.iter().filter_map(Type::as_built_in).collect();
        }
        let first = ty.twin().or_else(|| BuiltIn::named("Object").filter(|_| ty.is_dotnet()));
        std::iter::successors(first, |it| it.base()).collect()
    }

    pub fn has_operator(&self, ty: &Type, operator: Operator) -> Fit {
        match self.built_in_bases(ty).iter().any(|it| it.has_operator(operator)) {
            true => Fit::Yes,
            false => Fit::unless_hidden(ty.is_known() || ty.is_dotnet()),
        }
    }

    /// The one of two types that the other fits. Iris looks for no common base.
    pub fn wider(&self, first: &Type, second: &Type) -> Option<Type> {
        if [first, second].iter().any(|it| !it.is_known() && it.twin().is_none()) {
            return Some(Type::error());
        }
        let pairs = [(second, first), (first, second)];
        pairs
            .into_iter()
            .find(|(narrow, wide)| self.may_fit(narrow, wide))
            .map(|(_, wide)| wide.clone())
    }

    /// Whether a cast can make a new value of the type `to` from one of the type `from`.
    pub fn converts(&self, from: &Type, to: &Type) -> Fit {
        let is_enum = |ty: &Type| ty.as_enumeration().is_some_and(|it| it.over == "Int32");
        let from_base =
            |to: &BuiltIn| self.built_in_bases(from).iter().any(|it| to.converts_from(it.name));
        if (is_enum(to) && from.is_like("Int32"))
            || (is_enum(from) && to.is_like("Int32"))
            || to.twin().is_some_and(from_base)
        {
            return Fit::Yes;
        }
        Fit::unless_hidden([from, to].iter().all(|it| it.is_known() || it.twin().is_some()))
    }

    /// Whether `new T()` or a tag can make one.
    pub fn has_default_constructor(&self, ty: &Type) -> Fit {
        // Iris makes a class of its own choice for these two.
        let is_collection = ["System.Collections.IList", "System.Collections.IDictionary"];
        if ty.as_export().is_some()
            || matches!(ty.category(), Some(Category::Struct | Category::Enum(_)))
            || (ty.is_dotnet() && !ty.may_be_null())
            || (ty.is_interface() && is_collection.contains(&&*ty.declared_name().dotted()))
        {
            return Fit::Yes;
        }
        let all = self.members(
            ty,
            Sought::Named(MemberKind::Constructor, &Name::default()),
            Reach::Declared,
        );
        all.map_or(Fit::Unknown, |all| all.iter().any(|it| it.parameters.is_empty()).into())
    }

    /// Whether a change of `property` can be a trigger, where it is read through an instance.
    pub fn notifies(&self, property: &Member) -> Fit {
        if property.owner.is_dotnet() && !property.access.contains(Access::STATIC) {
            return self
                .implements(&property.owner, "System.ComponentModel.INotifyPropertyChanged");
        }
        property.access.contains(Access::NOTIFIES).into()
    }
}
