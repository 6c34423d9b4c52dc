//! The places in a document that refer to a table.

use std::fmt::Arguments;

use binspect_core::OpcodeTable;
use binspect_iris::MemberKind;

use super::export::Export;
use super::file::Document;
use super::instruction::{Instruction, Operand};
use super::reference::Reference;
use super::scalars::Owner;
use crate::layout::{NO_INDEX, Watch};
use crate::load::Table;
use crate::opcodes::Kind;

/// What an index or a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is called after its table")]
pub enum Referent {
    Dependency,
    Type,
    Constructor,
    Property,
    Method,
    Event,
    Constant,
    Symbol,
}

impl Referent {
    /// The table of a kind of member.
    pub(crate) fn table(self) -> Table {
        match self {
            Self::Constructor => Table::Constructors,
            Self::Property => Table::Properties,
            Self::Event => Table::Events,
            _ => Table::Methods,
        }
    }
}

impl From<MemberKind> for Referent {
    fn from(kind: MemberKind) -> Self {
        match kind {
            MemberKind::Constructor => Self::Constructor,
            MemberKind::Property => Self::Property,
            MemberKind::Method => Self::Method,
            MemberKind::Event => Self::Event,
        }
    }
}

impl Instruction {
    /// Its operands that refer to something, each with the name of its slot.
    pub(crate) fn references(
        &mut self,
    ) -> impl Iterator<Item = (Referent, &'static str, &mut Operand)> {
        let watch = self.operands.iter().find_map(|operand| {
            if let Operand::Watch(watch) = operand { Some(*watch) } else { None }
        });
        self.op.slots().iter().zip(&mut self.operands).filter_map(move |(slot, operand)| {
            let referent = match (slot.kind, watch) {
                (Kind::Collection, _) if *operand == Operand::Index(NO_INDEX) => return None,
                (Kind::Type, _) => Referent::Type,
                (Kind::Constructor, _) => Referent::Constructor,
                (Kind::Property | Kind::Collection, _) | (Kind::Watched, Some(Watch::Property)) => {
                    Referent::Property
                }
                (Kind::Method, _) => Referent::Method,
                (Kind::Watched, Some(Watch::Event)) => Referent::Event,
                (Kind::Constant | Kind::Key, _) => Referent::Constant,
                (Kind::Symbol | Kind::Watched, _) => Referent::Symbol,
                _ => return None,
            };
            Some((referent, slot.name, operand))
        })
    }

    /// Those of its references that are indices.
    pub(crate) fn indices(&mut self) -> impl Iterator<Item = (Referent, &mut u16)> {
        self.references().filter_map(|(referent, _, operand)| match operand {
            Operand::Index(index) => Some((referent, index)),
            _ => None,
        })
    }

    pub(crate) fn has_names(&self) -> bool {
        self.operands.iter().any(|operand| matches!(operand, Operand::Name(_)))
    }
}

impl Export {
    fn visit_types(&mut self, visit: &mut impl FnMut(Arguments<'_>, &mut Reference)) {
        self.base.iter_mut().for_each(|base| visit(format_args!("base"), base));
        for (index, symbol) in self.inheritable.iter_mut().enumerate() {
            visit(format_args!("inheritable[{index}].type"), &mut symbol.r#type);
        }
        self.query
            .iter_mut()
            .for_each(|query| visit(format_args!("query.result"), &mut query.result));
        for (index, property) in self.properties.iter_mut().enumerate() {
            let mut field = |name, r#type: &mut Reference| {
                visit(format_args!("properties[{index}].{name}"), r#type)
            };
            field("type", &mut property.r#type);
            if let Some(constraint) = &mut property.constraint {
                field("constraint.constraint", &mut constraint.constraint);
                field("constraint.use", &mut constraint.r#use);
            }
            property.elements.iter_mut().for_each(|elements| field("elements", elements));
        }
        for (list, methods) in
            [("methods", &mut self.methods), ("virtual_methods", &mut self.virtual_methods)]
        {
            for (index, method) in methods.iter_mut().enumerate() {
                visit(format_args!("{list}[{index}].result"), &mut method.result);
                for (position, parameter) in method.parameters.iter_mut().enumerate() {
                    visit(format_args!("{list}[{index}].parameters[{position}]"), parameter);
                }
            }
        }
    }
}

impl Document {
    /// Whether it has a name anywhere in place of an index.
    pub fn has_names(&self) -> bool {
        if !self.namespaces.is_empty() || self.code.iter().any(Instruction::has_names) {
            return true;
        }
        let (exports, aliases, mappings) =
            (self.exports.clone(), self.aliases.clone(), self.mappings.clone());
        let mut has_names = self.imports_have_names();
        Self { exports, aliases, mappings, ..Self::default() }
            .visit_references(|_, _, reference| has_names |= reference.is_name());
        let mut effects = self.exports.iter().flat_map(|export| &export.effect);
        has_names || effects.any(|effect| effect.default_element.is_name())
    }

    fn imports_have_names(&self) -> bool {
        let is_prefix = |owner: &Owner| matches!(owner, Owner::Dependency(it) if it.is_name());
        let members = self.properties.iter().chain(&self.events).map(|it| (&it.r#type, &[][..]));
        let mut imports = members
            .chain(self.constructors.iter().map(|it| (&it.r#type, &it.parameters[..])))
            .chain(self.methods.iter().map(|it| (&it.r#type, &it.parameters[..])));
        imports
            .any(|(owner, parameters)| owner.is_name() || parameters.iter().any(Reference::is_name))
            || self.types.iter().any(|import| is_prefix(&import.owner))
            || self.constants.iter().any(|constant| constant.r#type.is_name())
    }

    /// Visits what the exports, aliases and mappings refer to in the tables, with the path of each.
    pub(crate) fn visit_references(
        &mut self,
        mut visit: impl FnMut(Referent, Arguments<'_>, &mut Reference),
    ) {
        for (index, export) in self.exports.iter_mut().enumerate() {
            export.visit_types(&mut |field, r#type| {
                visit(Referent::Type, format_args!("exports[{index}].{field}"), r#type)
            });
        }
        for (index, alias) in self.aliases.iter_mut().enumerate() {
            if let Owner::Dependency(owner) = &mut alias.owner {
                visit(Referent::Dependency, format_args!("aliases[{index}].owner"), owner);
            }
        }
        for (index, mapping) in self.mappings.iter_mut().enumerate() {
            visit(Referent::Type, format_args!("mappings[{index}].target"), &mut mapping.target);
            for (position, entry) in mapping.entries.iter_mut().enumerate() {
                visit(
                    Referent::Property,
                    format_args!("mappings[{index}].entries[{position}].property"),
                    &mut entry.property,
                );
            }
        }
    }
}
