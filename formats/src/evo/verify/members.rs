//! The declarations that name no type, and those that the VM cannot load or lays out wrongly.

use super::places::wrong_kind;
use super::scope::{Composite, Declaration, Meaning, MemberId, Scope};
use super::types::{Declared, Type};
use crate::diagnostic::{Diagnostic, Shown};
use crate::evo::codes::UNSUPPORTED;
use crate::evo::layout::{DataType, Member, MemberKind, Passing, TokenRef};
use crate::evo::load::{File, element};
use crate::record::{Offset, Step};

/// The bytes that the parameters and locals of all active calls share, which the VM does not check.
const FRAME_SIZE: usize = 2048;

pub(super) struct Members<'a> {
    pub file: &'a File<'a>,
    pub scope: &'a Scope<'a>,
}

impl Members<'_> {
    /// Whether `member` is the function at which a program starts.
    pub fn is_main(&self, member: &Member) -> bool {
        self.declaration(member).is_some_and(|it| it.owner.is_none() && it.name == "main")
    }

    fn declaration(&self, member: &Member) -> Option<&Declaration<'_>> {
        self.scope.get(self.scope.id_of(member)?)
    }

    fn declared(&self, token: TokenRef) -> Declared {
        self.scope.type_of(self.scope.meaning(token))
    }

    /// What is wrong with a member, each with the step to the parameter or local that it is about.
    pub fn findings(&self, member: &Member) -> Vec<(Option<Step>, Diagnostic)> {
        let mut found = Vec::from_iter(self.of_whole(member).map(|it| (None, it)));
        found.extend(
            member
                .result
                .as_ref()
                .and_then(|result| self.not_a_type(result.r#type))
                .map(|it| (None, it)),
        );
        for (index, parameter) in member.parameters.iter().enumerate() {
            let needs_size = parameter.passing == Passing::ByValue && member.kind.has_body();
            let finding = if needs_size {
                self.sizeless(parameter.r#type)
            } else {
                self.not_a_type(parameter.r#type)
            };
            found.extend(finding.map(|it| (Some(Step::item("parameters", index)), it)));
        }
        for (index, local) in member.locals.iter().enumerate() {
            let finding = self.sizeless(local.r#type).or_else(|| {
                let message = "the evoBasic VM fails on a local that holds a record, in any function but `main`";
                self.record_in(self.declared(local.r#type)?).filter(|_| !self.is_main(member)).map(|_| UNSUPPORTED.says(message))
            });
            found.extend(finding.map(|it| (Some(Step::item("locals", index)), it)));
        }
        found
    }

    fn of_whole(&self, member: &Member) -> Option<Diagnostic> {
        let message: String = match member.kind {
            MemberKind::Class => {
                "the evoBasic VM cannot load a class, since nothing defines `global.object`".into()
            }
            MemberKind::Record
                if member.members.iter().any(|inner| inner.kind != MemberKind::Field) =>
            {
                "the evoBasic VM cannot load a record that has anything but instance fields".into()
            }
            MemberKind::Field | MemberKind::StaticField => return self.of_field(member),
            _ if member.kind.has_body() && self.frame_size(member) > FRAME_SIZE => format!(
                "the parameters and locals need {} bytes, and the evoBasic VM has {FRAME_SIZE} for all calls",
                self.frame_size(member)
            ),
            _ => return None,
        };
        Some(UNSUPPORTED.says(message))
    }

    fn of_field(&self, field: &Member) -> Option<Diagnostic> {
        let token = field.r#type?;
        self.sizeless(token).or_else(|| {
            let outer = self.declaration(field)?.owner.filter(|&id| self.scope.get(id).is_some_and(|it| it.ty.is_some()))?;
            let message = "the evoBasic VM gives a record inside a record no size unless it is declared after the outer one";
            let inner = self.record_in(self.declared(token)?)?;
            if inner == outer {
                return Some(UNSUPPORTED.says("a record that contains itself has no size").advising("hold its address in a `long`"));
            }
            (inner < outer).then(|| UNSUPPORTED.says(message).advising("declare the inner record later"))
        })
    }

    /// The VM puts each static field at the top level one own size too far.
    pub fn overlapping_statics(&self) -> Vec<(usize, Diagnostic)> {
        let members = self.file.package.members.iter().enumerate();
        let statics = members.filter(|(_, member)| member.kind == MemberKind::StaticField);
        let sizes: Vec<_> = statics
            .filter_map(|(index, it)| Some((index, self.scope.size(self.declared(it.r#type?)?))))
            .collect();
        let finding = || {
            UNSUPPORTED
                .says("in the evoBasic VM this static field overlaps the wider one before it")
                .advising("put the static fields in a module")
        };
        let pairs = sizes.iter().zip(sizes.iter().skip(1));
        pairs
            .filter(|((_, before), (_, size))| size < before)
            .map(|(_, &(index, _))| (index, finding()))
            .collect()
    }

    fn frame_size(&self, function: &Member) -> usize {
        let by_value = function.parameters.iter().map(|it| match it.passing {
            Passing::ByValue => self.declared(it.r#type),
            Passing::ByReference => Some(DataType::Ref.into()),
        });
        let types = by_value.chain(function.locals.iter().map(|local| self.declared(local.r#type)));
        types.flatten().map(|ty| self.scope.size(ty)).fold(0, usize::plus)
    }

    /// The record that a type is, or is an array of.
    fn record_in(&self, ty: Type) -> Option<MemberId> {
        match self.scope.composite_of(ty)? {
            Composite::Record(id) => Some(id),
            Composite::Array { element, .. } => self.record_in(element?),
        }
    }

    fn not_a_type(&self, token: TokenRef) -> Option<Diagnostic> {
        let meaning = self.scope.meaning(token);
        let is_wrong = matches!(meaning, Meaning::Member(_) | Meaning::Pair)
            && self.scope.type_of(meaning).is_none();
        is_wrong.then(|| wrong_kind(self.file, self.scope, token, "a type"))
    }

    /// The finding that `token` names no type, or one that the VM has no size for.
    fn sizeless(&self, token: TokenRef) -> Option<Diagnostic> {
        self.not_a_type(token).or_else(|| {
            let name = self.file.name(token)?;
            let is_nested = name
                .strip_prefix("array.")
                .and_then(|rest| rest.split_once('.'))
                .is_some_and(|(_, rest)| rest.starts_with("array."));
            let is_sizeless = match self.scope.find_any(element(name)) {
                Meaning::Member(id) => self.scope.get(id)?.member.kind == MemberKind::Enum,
                Meaning::Undefined => true,
                _ => false,
            };
            (is_nested || is_sizeless).then(|| {
                UNSUPPORTED
                    .says(format!("the evoBasic VM has no size for the type {}", Shown(name)))
            })
        })
    }
}
