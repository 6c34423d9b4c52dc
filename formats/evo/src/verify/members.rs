//! The declarations that name no type, and those that the VM cannot load or enter.

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Shown, Step};

use super::places::wrong_kind;
use super::scope::{Declaration, Meaning, Scope};
use super::types::Declared;
use crate::check::unloadable;
use crate::codes::UNSUPPORTED;
use crate::layout::{DataType, MemberKind, Passing, TokenRef};
use crate::load::element;

/// The bytes that the parameters and locals of all active calls share, which the VM does not check.
const FRAME_SIZE: usize = 2048;

/// The checks of one member of any package.
pub(super) struct MemberCheck<'a> {
    pub scope: &'a Scope<'a>,
    pub declaration: &'a Declaration<'a>,
}

impl MemberCheck<'_> {
    /// What is wrong with it, each with the step to the parameter or local that it is about.
    pub fn findings(&self) -> Vec<(Option<Step>, Diagnostic)> {
        let member = self.declaration.member;
        let result = member.result.as_ref().and_then(|result| self.not_a_type(result.r#type));
        let whole = self.load_failure().or_else(|| self.large_frame());
        let mut found: Vec<_> = whole.into_iter().chain(result).map(|it| (None, it)).collect();
        for (index, parameter) in member.parameters.iter().enumerate() {
            let finding = match member.kind.has_body() {
                true => self.unusable(parameter.r#type, parameter.passing),
                false => self.not_a_type(parameter.r#type),
            };
            found.extend(finding.map(|it| (Some(Step::item("parameters", index)), it)));
        }
        for (index, local) in member.locals.iter().enumerate() {
            let finding = self.unusable(local.r#type, Passing::ByValue).or_else(|| {
                let message = "the evoBasic VM fails on a local that holds a record, in any function but `main`";
                self.scope.record_in(self.declared(local.r#type)?)?;
                (!self.declaration.is_main()).then(|| UNSUPPORTED.says(message))
            });
            found.extend(finding.map(|it| (Some(Step::item("locals", index)), it)));
        }
        found
    }

    /// What goes wrong when the VM loads it, whether or not anything uses it.
    pub fn load_failure(&self) -> Option<Diagnostic> {
        let member = self.declaration.member;
        let message = match member.kind {
            MemberKind::Class => {
                "the evoBasic VM cannot load a class, since nothing defines `global.object`"
            }
            MemberKind::Record
                if member.members.iter().any(|inner| inner.kind != MemberKind::Field) =>
            {
                "the evoBasic VM cannot load a record that has anything but instance fields"
            }
            MemberKind::Field | MemberKind::StaticField => return self.of_field(),
            _ => return unloadable(member),
        };
        Some(UNSUPPORTED.says(message))
    }

    fn meaning(&self, token: TokenRef) -> Meaning {
        self.scope.meaning_in(self.declaration.package, token)
    }

    fn declared(&self, token: TokenRef) -> Declared {
        self.scope.type_of(self.meaning(token))
    }

    fn of_field(&self) -> Option<Diagnostic> {
        let token = self.declaration.member.r#type?;
        self.unusable(token, Passing::ByValue).or_else(|| {
            let outer = self.declaration.owner.filter(|&id| self.scope.get(id).is_some_and(|it| it.ty.is_some()))?;
            let message = "the evoBasic VM gives a record inside a record no size unless it is declared after the outer one";
            let inner = self.scope.record_in(self.declared(token)?)?;
            if inner == outer {
                return Some(UNSUPPORTED.says("a record that contains itself has no size").advising("hold its address in a `long`"));
            }
            (inner < outer).then(|| UNSUPPORTED.says(message).advising("declare the inner record later"))
        })
    }

    fn large_frame(&self) -> Option<Diagnostic> {
        let function = self.declaration.member;
        let passed = function.parameters.iter().map(|it| match it.passing {
            Passing::ByValue => self.declared(it.r#type),
            Passing::ByReference => Some(DataType::Ref.into()),
        });
        let types = passed.chain(function.locals.iter().map(|local| self.declared(local.r#type)));
        let size = types.flatten().map(|ty| self.scope.size(ty)).fold(0, usize::plus);
        (function.kind.has_body() && size > FRAME_SIZE).then(|| {
            UNSUPPORTED.says(format!(
                "the parameters and locals need {size} bytes, and the evoBasic VM has {FRAME_SIZE} for all calls"
            ))
        })
    }

    fn not_a_type(&self, token: TokenRef) -> Option<Diagnostic> {
        let is_wrong = matches!(self.meaning(token), Meaning::Member(_) | Meaning::Pair)
            && self.declared(token).is_none();
        is_wrong.then(|| wrong_kind(self.scope, (self.declaration.package, token), "a type"))
    }

    /// The finding that `token` names no type, or one that the VM does not know or has no size for.
    fn unusable(&self, token: TokenRef, passing: Passing) -> Option<Diagnostic> {
        self.not_a_type(token).or_else(|| {
            let name = self.scope.name_in(self.declaration.package, token)?;
            let inner = name.strip_prefix("array.").and_then(|rest| Some(rest.split_once('.')?.1));
            let is_unusable = match self.scope.find_any(element(name)) {
                _ if inner.is_some_and(|inner| inner.starts_with("array.")) => true,
                Meaning::Member(id) => match self.scope.get(id)?.member.kind {
                    MemberKind::Enum => passing == Passing::ByValue || inner.is_some(),
                    kind => kind == MemberKind::Interface,
                },
                // That is `global.object`.
                Meaning::Plain(ty) => ty.data == DataType::Ref,
                Meaning::Undefined => true,
                Meaning::Pair | Meaning::Unknown => false,
            };
            is_unusable.then(|| {
                UNSUPPORTED
                    .says(format!("the evoBasic VM has no size for the type {}", Shown(name)))
            })
        })
    }
}
