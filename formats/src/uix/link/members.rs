//! Finds the members of a type.

use std::sync::Arc;

use super::module::{Export, Module};
use super::types::{Linker, Type, instance_type};
use crate::diagnostic::clip;
use crate::uix::builtins::{BuiltIn, Member, MemberKind};
use crate::uix::layout::{ExportKind, Method};

/// A member that a type declares.
pub(in crate::uix) struct Declared {
    pub parameters: Vec<Type>,
    /// The type of a property, or of a method's result.
    pub r#type: Type,
}

impl Declared {
    fn of_built_in(member: &Member) -> Self {
        let r#type = |name| BuiltIn::named(name).map_or(Type::Absent, Type::BuiltIn);
        Self {
            parameters: member.parameters.iter().copied().map(r#type).collect(),
            r#type: r#type(member.r#type),
        }
    }

    pub fn is_void(&self) -> bool {
        matches!(self.r#type, Type::BuiltIn(known) if known.name == "Void")
    }
}

impl Linker<'_> {
    /// The members of this kind and name that `owner` itself declares, if its members are known.
    pub fn declared(&self, owner: &Type, kind: MemberKind, name: &str) -> Option<Vec<Declared>> {
        /// More overloads than any compiled file has.
        const MOST: usize = 64;
        let built_in = |known: &BuiltIn| {
            let members =
                known.members().iter().filter(|member| member.kind == kind && member.name == name);
            members.map(Declared::of_built_in).collect::<Vec<_>>()
        };
        let export = match owner {
            Type::BuiltIn(known) => return Some(built_in(known)),
            Type::Markup(export) => export,
            Type::Foreign | Type::Absent => return None,
        };
        let (definition, from) = (export.definition()?, &export.module);
        let positions =
            export.members()?.get(&(kind, clip(name).0.to_owned())).map_or(&[][..], Vec::as_slice);
        let own = positions.iter().filter_map(|&position| match kind {
            MemberKind::Property => Some(Declared {
                parameters: Vec::new(),
                r#type: self.r#type(from, definition.properties.get(position)?.r#type),
            }),
            _ => Some(self.method(from, definition.methods.get(position)?)),
        });
        let predefined = export.predefined().map(built_in).unwrap_or_default();
        (positions.len() <= MOST).then(|| own.chain(predefined).collect())
    }

    /// The virtual method of `export` itself that has this ID.
    pub fn virtual_method(&self, export: &Export, id: i32) -> Option<Declared> {
        let method =
            export.definition()?.virtual_methods.iter().find(|method| method.virtual_id == id)?;
        Some(self.method(&export.module, method))
    }

    fn method(&self, from: &Arc<Module>, method: &Method) -> Declared {
        let parameters = method.parameters.iter().map(|&parameter| self.r#type(from, parameter));
        Declared { parameters: parameters.collect(), r#type: self.r#type(from, method.result) }
    }

    /// Whether each parameter of `member` may accept its argument.
    pub fn takes(&self, member: &Declared, arguments: &[Type]) -> bool {
        member.parameters.len() == arguments.len()
            && member
                .parameters
                .iter()
                .zip(arguments)
                .all(|(wanted, given)| self.accepts(wanted, given) != Some(false))
    }
}

impl Type {
    pub fn name(&self) -> &str {
        match self {
            Self::BuiltIn(known) => known.name,
            Self::Markup(export) => export.name(),
            Self::Foreign | Self::Absent => "?",
        }
    }

    /// The names of the members of this kind that it declares.
    pub fn member_names(&self, kind: MemberKind) -> Vec<&str> {
        let (built_in, index) = match self {
            Self::BuiltIn(known) => (Some(*known), None),
            Self::Markup(export) => (export.predefined(), export.members()),
            Self::Foreign | Self::Absent => (None, None),
        };
        let built_in = built_in
            .into_iter()
            .flat_map(BuiltIn::members)
            .map(|member| (member.kind, member.name));
        let own = index
            .into_iter()
            .flat_map(|index| index.keys())
            .map(|(kind, name)| (*kind, name.as_str()));
        built_in.chain(own).filter(|member| member.0 == kind).map(|(_, name)| name).collect()
    }
}

impl Export {
    /// The type whose members it has as its own, if it is a DataQuery.
    pub fn predefined(&self) -> Option<&'static BuiltIn> {
        BuiltIn::named(instance_type(ExportKind::DataQuery))
            .filter(|_| self.kind() == ExportKind::DataQuery)
    }
}
