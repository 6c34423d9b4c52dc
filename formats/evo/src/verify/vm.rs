//! The sound code that the evoBasic VM does not run, or runs wrongly.

use binspect_core::{Diagnostic, Named, Offset};

use super::scope::{Meaning, Scope};
use super::stack::Stack;
use super::step::effect_of;
use crate::codes::UNSUPPORTED;
use crate::layout::{DataType, Instruction, MemberKind, Operand, Type};
use crate::opcodes::{INTRINSICS, Opcode};

/// The bytes of the VM's stack, which it does not check.
const STACK_SIZE: usize = 1024;
/// The largest value that is no record or array.
const WORD: usize = 8;

/// Something that the VM does not do. Each is told once in a function.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Instruction(&'static str),
    /// An instruction with a type.
    Typed(&'static str, &'static str),
    ConversionTo(&'static str),
    PushOfExternal,
    /// That of a function with a record among its locals, whose declaration has no finding here.
    CallWithRecord,
    StackOverflow,
}

/// What the VM lacks for an instruction that leaves `stack`.
#[inline]
pub(super) fn gap(
    op: Opcode,
    instruction: &Instruction,
    stack: &Stack,
    scope: &Scope<'_>,
) -> Option<Gap> {
    use DataType::{Character, Ref};
    let moves_whole = matches!(op, Opcode::Pop | Opcode::Dup);
    let runs = effect_of(op, instruction)?.runs;
    match *instruction.operands {
        [Operand::Intrinsic(number)] if !runs => {
            INTRINSICS.get(usize::from(number)).map(|(_, name, _)| Gap::Instruction(name))
        }
        _ if !runs => Some(Gap::Instruction(op.mnemonic())),
        [_, Operand::BareType(to @ (Ref | Character))] => Some(Gap::ConversionTo(to.name())),
        [Operand::Type(Type { r#type: ty, .. }) | Operand::BareType(ty), ..]
            if ty.is_ignored_by_the_vm() || (moves_whole && ty.is_composite()) =>
        {
            Some(Gap::Typed(op.mnemonic(), ty.name()))
        }
        [Operand::Name(token)] if op == Opcode::Ldsftn => {
            let Meaning::Member(id) = scope.meaning(token) else { return None };
            let callee = scope.get(id)?;
            if callee.has_record_local && (callee.is_main() || callee.package > 0) {
                return Some(Gap::CallWithRecord);
            }
            (callee.member.kind == MemberKind::External).then_some(Gap::PushOfExternal)
        }
        _ => overflows(stack, scope).then_some(Gap::StackOverflow),
    }
}

#[inline]
fn overflows(stack: &Stack, scope: &Scope<'_>) -> bool {
    let (count, top) = (stack.values.len(), stack.values.last().and_then(|top| top.ty));
    // Most stacks are too shallow to be worth adding up, and a very deep one need not be.
    if count <= STACK_SIZE / WORD && top.is_none_or(|ty| ty.of.is_none()) {
        return false;
    }
    let sizes = stack.values.iter().filter_map(|value| value.ty).map(|ty| scope.size(ty));
    count > STACK_SIZE || sizes.fold(0, usize::plus) > STACK_SIZE
}

impl Gap {
    pub fn finding(self) -> Diagnostic {
        UNSUPPORTED.says(match self {
            Self::Instruction(name) => format!("the evoBasic VM does not implement `{name}`"),
            Self::Typed(op, ty) => {
                format!("the evoBasic VM does not implement `{op}` for the type {ty}")
            }
            Self::ConversionTo(ty) => {
                format!("the evoBasic VM leaves nothing on the stack after `conv` to {ty}")
            }
            Self::PushOfExternal => {
                "the evoBasic VM fails on `ldsftn` of an external function".into()
            }
            Self::CallWithRecord => {
                "the evoBasic VM fails on a call of this function, since one of its locals holds a record".into()
            }
            Self::StackOverflow => format!(
                "the stack grows past the {STACK_SIZE} bytes that the evoBasic VM has for it"
            ),
        })
    }
}
