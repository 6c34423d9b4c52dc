//! What an instruction does to the stack, by its row of the opcode table.

use binspect_core::{Diagnostic, DiagnosticExt, OpcodeTable};

use super::places::Places;
use super::scope::{Declaration, Meaning};
use super::stack::{self, Agreed, Stack, Value};
use super::types::{Declared, Signature, Type};
use crate::codes::{DECLARED, STACK, VALUE};
use crate::layout::{self, DataType, Instruction, MemberKind, Operand};
use crate::opcodes::{INTRINSICS, Opcode, StackEffect, StackItem};

/// What an instruction's operands say about its effect.
#[derive(Default)]
pub(crate) struct Operands<'a> {
    /// The types that [`StackItem::T`] and [`StackItem::U`] stand for.
    pub own: Declared,
    pub second: Declared,
    pub named: Option<&'a Declaration<'a>>,
    constant: Agreed,
}

/// The effect of an instruction. An unknown intrinsic has none.
#[inline]
pub(crate) fn effect_of(op: Opcode, instruction: &Instruction) -> Option<&'static StackEffect> {
    match *instruction.operands {
        [Operand::Intrinsic(number)] => {
            INTRINSICS.get(usize::from(number)).map(|(.., effect)| effect)
        }
        _ => Some(&op.facts().effect),
    }
}

impl<'a> Places<'a> {
    /// Applies any instruction but `ret`, which is at `offset`. It gives the types that it took in `taken`.
    ///
    /// After an error the stack holds what is still known.
    #[inline]
    pub(super) fn apply(
        &self,
        (op, instruction, offset): (Opcode, &Instruction, usize),
        stack: &mut Stack,
        taken: &mut Vec<Declared>,
    ) -> Result<(), Diagnostic> {
        taken.clear();
        let Some(mut effect) = effect_of(op, instruction) else {
            stack.forget();
            return Ok(());
        };
        let operands = self.operands(op, instruction).inspect_err(|_| stack.forget())?;
        if op == Opcode::Ldflda
            && operands.named.is_none_or(|it| it.member.kind == MemberKind::StaticField)
        {
            // The compiler writes it for a static field too, and pushes nothing before it then.
            effect = &Opcode::Ldsflda.facts().effect;
            if operands.named.is_none() {
                stack.forget();
            }
        }
        let is_call = effect.takes.first() == Some(&StackItem::Passed);
        let callee = if is_call { self.callee(op, &operands, stack) } else { None };
        for &item in effect.takes {
            match item {
                StackItem::Passed => taken.extend(
                    callee.iter().flat_map(|it| it.parameters.iter().rev().map(|it| it.passed())),
                ),
                item => taken.push(operands.type_of(item)),
            }
        }
        if !stack.has(taken) {
            let error = self.misfit((op, instruction), stack, taken);
            stack.forget();
            return Err(error);
        }
        let (top, checked) = (stack.peek(0), self.check(op, &operands, callee, stack, taken.len()));
        stack.drop_top(taken.len());
        if is_call && callee.is_none() {
            stack.forget();
        }
        let known = checked.as_ref().map_or(Agreed::Nothing, |&known| known);
        for &item in effect.leaves {
            match item {
                StackItem::Returned => stack.values.extend(
                    callee
                        .and_then(|it| it.result)
                        .map(|ty| Value { call: Some(offset), ..Value::of(ty) }),
                ),
                _ if op == Opcode::Dup => stack.values.push(Value { call: None, ..top }),
                // An intrinsic is a call too, whose result the compiler may leave unused.
                item => stack.values.push(Value {
                    ty: operands.type_of(item),
                    known,
                    call: (op == Opcode::Intrinsic).then_some(offset),
                }),
            }
        }
        // Whether the value or the instruction has the wrong type is not known, so neither is the stack.
        checked.map(drop).inspect_err(|error| {
            if error.is(DECLARED) {
                stack.forget();
            }
        })
    }

    #[inline(always)]
    pub fn operands(
        &self,
        op: Opcode,
        instruction: &Instruction,
    ) -> Result<Operands<'a>, Diagnostic> {
        let mut found = Operands::default();
        for operand in instruction.operands.iter() {
            match operand {
                &Operand::Type(layout::Type { r#type, of: Some(token) }) => {
                    found.own = Some(self.composite(r#type, token)?)
                }
                &Operand::BareType(data) if found.own.is_some() => found.second = Some(data.into()),
                &Operand::Type(layout::Type { r#type: data, .. }) | &Operand::BareType(data) => {
                    found.own = Some(data.into())
                }
                &Operand::Name(token) if op == Opcode::Ldc => {
                    found.second = matches!(self.meaning(token), Meaning::Pair)
                        .then_some(DataType::U32.into());
                }
                &Operand::Name(token) => found.named = self.named(op, token)?,
                Operand::Literal(literal) => {
                    found.constant = match literal.value() {
                        binspect_core::Value::Signed(number) => Agreed::Integer(number),
                        binspect_core::Value::Unsigned(number) => {
                            Agreed::Integer(number.cast_signed())
                        }
                        _ => Agreed::Nothing,
                    }
                }
                Operand::Intrinsic(_) | Operand::Label(_) => {}
            }
        }
        Ok(found)
    }

    /// The signature of the function that a call names, or else finds on the stack.
    fn callee(&self, op: Opcode, operands: &Operands<'_>, stack: &Stack) -> Option<&'a Signature> {
        let id = match stack.peek(0).known {
            _ if !op.operands().is_empty() => operands.named?.signature?,
            Agreed::Function(id) => id,
            _ => return None,
        };
        self.scope.signature(id)
    }

    #[cold]
    fn misfit(
        &self,
        (op, instruction): (Opcode, &Instruction),
        stack: &Stack,
        taken: &[Declared],
    ) -> Diagnostic {
        let problem = if stack.values.len() < taken.len() {
            "too few values"
        } else {
            "a value of the wrong type"
        };
        let name = match *instruction.operands {
            [Operand::Intrinsic(number)] => INTRINSICS.get(usize::from(number)).map(|it| it.1),
            _ => None,
        };
        let (name, needed) = (name.unwrap_or(op.mnemonic()), stack::describe(taken, self.scope));
        STACK
            .says(format!("`{name}` finds {problem} on the stack"))
            .versus(needed, stack.describe(self.scope))
    }

    /// Checks what the `count` values that an instruction takes refer to, and tells what is known of its result.
    #[inline]
    fn check(
        &self,
        op: Opcode,
        operands: &Operands<'a>,
        callee: Option<&Signature>,
        stack: &Stack,
        count: usize,
    ) -> Result<Agreed, Diagnostic> {
        use Opcode::*;
        let (own, top) = (operands.own, stack.peek(0));
        let address_of = |ty| Value::address(ty).known;
        if let Some(frame) = op.facts().frame {
            let held = self.in_frame(frame, if op == Starga { stack.peek(1) } else { top })?;
            return match op {
                Ldloca | Ldarga => Ok(address_of(held.ty)),
                Starga => self.check_address(op, held, own).map(|()| Agreed::Nothing),
                _ => self
                    .check_declared(op, own, held.ty, "a local or argument")
                    .map(|()| held.known),
            };
        }
        match (op, operands.named) {
            (Push, _) => return Ok(operands.constant),
            (Load | Store, _) => self.check_address(op, top, own)?,
            (Ldelem | Stelem, _) => self.check_element(op, stack, own)?,
            (Ldelema, _) => return self.check_element(op, stack, own).map(|()| address_of(own)),
            (Ldflda | Ldsflda, Some(field)) => {
                return self.check_holder(op, top, field).map(|()| address_of(field.ty));
            }
            (Ldfld | Stfld | Ldsfld | Stsfld, Some(field)) => {
                self.check_declared(op, own, field.ty, "a field")?;
                self.check_holder(op, top, field)?;
            }
            (Ldftn | Ldsftn | Ldvftn | Wrapext, Some(function)) => {
                return Ok(function.signature.map_or(Agreed::Nothing, Agreed::Function));
            }
            (Wrapsftn | Wrapvftn, _) => return Ok(top.known),
            (Conv, _) if operands.second.is_some_and(|to| to.data.is_integer()) => {
                // Every integer type holds these as they are.
                return Ok(Some(top.known)
                    .filter(|it| matches!(it, Agreed::Integer(0..=127)))
                    .unwrap_or_default());
            }
            (Neg, _) if own.is_some_and(|ty| matches!(ty.data, DataType::I32 | DataType::I64)) => {
                if let Agreed::Integer(number) = top.known {
                    return Ok(Agreed::Integer(number.wrapping_neg()));
                }
            }
            (Div | Fdiv, _) if top.known == Agreed::Integer(0) => {
                return Err(VALUE.says(format!("`{op}` divides by an integer that is always 0")));
            }
            (Div | Fdiv, _) if overflows(own, stack.peek(1).known, top.known) => {
                return Err(VALUE
                    .says(format!("`{op}` divides the least integer by -1, which has no result")));
            }
            _ => {}
        }
        let parameters = callee.map_or(&[][..], |callee| &callee.parameters);
        for (depth, parameter) in (count.saturating_sub(parameters.len())..).zip(parameters) {
            if parameter.is_by_reference {
                self.check_reference(stack.peek(depth), parameter.ty)?;
            }
        }
        Ok(Agreed::Nothing)
    }
}

/// Whether a quotient does not fit its type. The VM does those of 8 and 16 bits in 32, where it does.
fn overflows(ty: Declared, dividend: Agreed, divisor: Agreed) -> bool {
    let (Some(ty), Agreed::Integer(dividend), Agreed::Integer(divisor)) = (ty, dividend, divisor)
    else {
        return false;
    };
    match ty.data {
        DataType::I32 => (dividend as i32, divisor as i32) == (i32::MIN, -1),
        DataType::I64 => (dividend, divisor) == (i64::MIN, -1),
        _ => false,
    }
}

impl Operands<'_> {
    #[inline]
    fn type_of(&self, item: StackItem) -> Declared {
        match item {
            StackItem::T => self.own,
            StackItem::U => self.second,
            item => item.data_type().map(Type::from),
        }
    }
}

impl StackItem {
    /// Its type, unless that depends on the instruction.
    #[inline]
    pub(crate) fn data_type(self) -> Option<DataType> {
        Some(match self {
            Self::T | Self::U | Self::Passed | Self::Returned => return None,
            Self::Boolean => DataType::Boolean,
            Self::U8 => DataType::U8,
            Self::U16 => DataType::U16,
            Self::U32 => DataType::U32,
            Self::I32 => DataType::I32,
            Self::Ref => DataType::Ref,
            Self::Ftn => DataType::Ftn,
            Self::Vftn => DataType::Vftn,
            Self::Sftn => DataType::Sftn,
            Self::Delegate => DataType::Delegate,
        })
    }
}
