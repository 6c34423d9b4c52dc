//! The locals, arguments, fields, elements and functions that instructions name or point at.

use binspect_core::{Diagnostic, DiagnosticExt, Named, Shown, limits, wire};

use super::scope::{Composite, Declaration, Meaning, Scope};
use super::stack::{Agreed, Stack, Value};
use super::types::{Declared, Parameter, Type, fit};
use crate::codes::{DECLARED, FRAME, KIND, VALUE};
use crate::layout::{DataType, Member, MemberKind, TokenRef};
use crate::opcodes::{INSTANCE, IndexedBy, Opcode};

/// What the code of one function can name.
pub(crate) struct Places<'a> {
    pub scope: &'a Scope<'a>,
    pub member: &'a Member,
    /// The position of its package in the scope.
    pub package: usize,
    pub parameters: &'a [Parameter],
}

impl<'a> Places<'a> {
    #[inline]
    pub fn meaning(&self, token: TokenRef) -> Meaning {
        self.scope.meaning_in(self.package, token)
    }

    /// The member that `op` names, if that is known.
    #[inline]
    pub fn named(
        &self,
        op: Opcode,
        token: TokenRef,
    ) -> Result<Option<&'a Declaration<'a>>, Diagnostic> {
        use MemberKind::*;
        let (kinds, expected): (&[_], _) = match op {
            Opcode::Ldsftn => (&[Static, External], "a static function"),
            Opcode::Ldftn | Opcode::Ldvftn => {
                (&[Method, Virtual, Constructor, InterfaceFunction], "a method")
            }
            Opcode::Invoke | Opcode::Wrapext => (&[External], "an external function"),
            Opcode::Newobj => (&[Constructor, Class], "a constructor"),
            Opcode::Ldsfld | Opcode::Stsfld | Opcode::Ldsflda => (&[StaticField], "a static field"),
            // The compiler writes it for `ldsflda`, which has a warning of its own.
            Opcode::Ldflda => (&[Field, StaticField], "a field of a record or class"),
            Opcode::Ldfld | Opcode::Stfld => (&[Field], "a field of a record or class"),
            _ => return Ok(None),
        };
        let declaration = match self.meaning(token) {
            Meaning::Member(id) => self.scope.get(id),
            Meaning::Plain(_) | Meaning::Pair => None,
            Meaning::Undefined | Meaning::Unknown => return Ok(None),
        };
        let has_instances =
            |it: &Declaration<'_>| self.owner(it).is_some_and(|owner| owner.member.kind != Module);
        match declaration {
            Some(it)
                if kinds.contains(&it.member.kind)
                    && (it.member.kind != Field || has_instances(it)) =>
            {
                Ok(Some(it))
            }
            _ => Err(wrong_kind(self.scope, (self.package, token), expected)),
        }
    }

    fn owner(&self, declaration: &Declaration<'_>) -> Option<&'a Declaration<'a>> {
        self.scope.get(declaration.owner?)
    }

    /// The record or array type that an instruction names after its data type.
    pub fn composite(&self, data: DataType, token: TokenRef) -> Result<Type, Diagnostic> {
        let meaning = self.meaning(token);
        match self.scope.type_of(meaning) {
            Some(ty) if ty.data == data => Ok(ty),
            _ if matches!(meaning, Meaning::Undefined | Meaning::Unknown) => Ok(data.into()),
            _ => Err(wrong_kind(
                self.scope,
                (self.package, token),
                &format!("a type of the kind {}", data.name()),
            )),
        }
    }

    /// What the local or argument holds whose `index` is on the stack, if that is known.
    #[inline]
    pub(super) fn in_frame(&self, frame: IndexedBy, index: Value) -> Result<Value, Diagnostic> {
        let Agreed::Integer(index) = index.known else { return Ok(Value::default()) };
        let (position, member) = (wire::index(index), self.member);
        let (found, what, count) = match frame {
            IndexedBy::Arguments
                if index == i64::from(INSTANCE) && member.kind != MemberKind::Static =>
            {
                return Ok(Value::address(None));
            }
            IndexedBy::Arguments => {
                let held = |it: &Parameter| {
                    if it.is_by_reference { Value::address(it.ty) } else { Value::of(it.ty) }
                };
                (self.parameters.get(position).map(held), "parameters", self.parameters.len())
            }
            IndexedBy::Locals => {
                let local = member.locals.get(position);
                (
                    local.map(|it| Value::of(self.scope.type_of(self.meaning(it.r#type)))),
                    "locals",
                    member.locals.len(),
                )
            }
        };
        found.ok_or_else(|| {
            FRAME
                .says(format!("an index is beyond the function's {what}"))
                .versus(format_args!("an index below {count}"), index)
        })
    }

    /// Checks that `op` uses `what`, which has the type `declared`, as that.
    #[inline]
    pub fn check_declared(
        &self,
        op: Opcode,
        used: Declared,
        declared: Declared,
        what: &str,
    ) -> Result<(), Diagnostic> {
        if fit(used, declared) {
            return Ok(());
        }
        let diagnostic = DECLARED.says(format!("`{op}` uses {what} as another type than it has"));
        Err(diagnostic.versus(self.scope.describe(declared), self.scope.describe(used)))
    }

    /// Checks that `address` can point at a `used`. The address of a record or an array is also
    /// that of what comes first in it.
    #[inline]
    pub(super) fn check_address(
        &self,
        op: Opcode,
        address: Value,
        used: Declared,
    ) -> Result<(), Diagnostic> {
        let there = match address.known {
            Agreed::Address(there) => there,
            Agreed::Integer(number) => {
                let diagnostic =
                    VALUE.says(format!("`{op}` takes the number {number} for an address"));
                return Err(diagnostic.advising("push the address last, after any value to store"));
            }
            _ => return Ok(()),
        };
        let inner = |ty: &Declared| match *ty {
            Some(ty) if ty.data.is_composite() => Some(self.scope.first_part(ty).flatten()),
            _ => None,
        };
        if std::iter::successors(Some(Some(there)), inner)
            .take(limits::NESTING)
            .any(|ty| fit(ty, used))
        {
            return Ok(());
        }
        self.check_declared(op, used, Some(there), "what an address points at")
    }

    /// Checks the `address` that a call passes for a `byref` parameter of the type `wanted`.
    pub(super) fn check_reference(
        &self,
        address: Value,
        wanted: Declared,
    ) -> Result<(), Diagnostic> {
        self.check_address(Opcode::Callstatic, address, wanted).map_err(|fault| {
            let Agreed::Address(there) = address.known else { return fault };
            DECLARED
                .says("a `byref` argument is the address of another type")
                .versus(self.scope.describe(wanted), self.scope.describe(Some(there)))
                .advising("pass the address of a variable of the parameter's type")
        })
    }

    /// Checks that `address` points at the record that has `field`, unless that is static.
    pub(super) fn check_holder(
        &self,
        op: Opcode,
        address: Value,
        field: &Declaration<'_>,
    ) -> Result<(), Diagnostic> {
        if field.member.kind == MemberKind::StaticField {
            return Ok(());
        }
        self.check_address(op, address, self.owner(field).and_then(|record| record.ty))
    }

    /// Checks the address and the index that `op` finds on `stack`, for an element of the type `used`.
    pub(super) fn check_element(
        &self,
        op: Opcode,
        stack: &Stack,
        used: Declared,
    ) -> Result<(), Diagnostic> {
        let (address, index) = (stack.peek(1), stack.peek(0));
        self.check_address(op, address, used)?;
        if let (Agreed::Address(array), Agreed::Integer(index)) = (address.known, index.known)
            && let Some(Composite::Array { count, element }) = self.scope.composite_of(array)
            && fit(element, used)
            && wire::index(index) >= count
        {
            let diagnostic = VALUE.says(format!("`{op}` has an index outside its array"));
            return Err(diagnostic.versus(format_args!("an index below {count}"), index));
        }
        Ok(())
    }
}

#[cold]
pub(super) fn wrong_kind(
    scope: &Scope<'_>,
    (package, token): (usize, TokenRef),
    expected: &str,
) -> Diagnostic {
    let found = match scope.meaning_in(package, token) {
        Meaning::Member(id) => {
            let is_in_module =
                |owner| scope.get(owner).is_some_and(|it| it.member.kind == MemberKind::Module);
            match scope.get(id).map(|it| (it.member.kind, it.owner.is_none_or(is_in_module))) {
                Some((MemberKind::Field, true)) => "a `fld` outside any record or class".into(),
                Some((MemberKind::Field, false)) => "a field of a record or class".into(),
                Some((MemberKind::StaticField, _)) => "a static field".into(),
                Some((MemberKind::Static, _)) => "a static function".into(),
                other => format!(
                    "a member of the kind {}",
                    other.map_or("", |(kind, _)| kind.name()).replace('_', " ")
                ),
            }
        }
        Meaning::Pair => "a value of an enum".into(),
        _ => "a type".into(),
    };
    let name = scope.name_in(package, token).unwrap_or_default();
    let finding = KIND.says(format!("{} is not {expected}", Shown(name))).versus(expected, found);
    if scope.is_hidden(name) {
        return finding.advising("rename the member: the VM gives its name to a built-in type, or to a member of another package");
    }
    finding
}
