//! Turns instructions into operations, which have all that the opcode table and the verifier's rules say of them.

use binspect_core::run::Position;
use binspect_core::run::codes::{JUMP, UNDEFINED, UNSUPPORTED};
use binspect_core::{Diagnostic, DiagnosticExt, Offset, OpcodeTable, Shown};

use super::memory::BlockId;
use super::numbers::of_literal;
use super::program::{Function, Program};
use super::sizes::{SizedType, Sizes};
use super::stack::Needs;
use crate::layout::{DataType, Instruction, MemberKind, Operand};
use crate::opcodes::{Opcode, StackEffect, StackItem};
use crate::verify::{Declaration, Meaning, Places, effect_of};

/// Added to the index of a function, so that no small number is taken for one.
pub(super) const FUNCTIONS: u64 = 0xf << 60;

#[derive(Clone, Copy)]
pub(super) struct Operation {
    pub op: Opcode,
    pub needs: Needs,
    /// How many values it takes and leaves, besides arguments and results.
    pub takes: u8,
    pub leaves: u8,
    /// The type that it names, and the second of `conv`.
    pub own: SizedType,
    pub second: DataType,
    /// Its constant, target, function, intrinsic, the offset of its field, or the address of a static one.
    pub operand: u64,
    /// Where it is in its body.
    pub offset: usize,
}

/// The operations of all functions. One that cannot be linked is only a fault once it is reached.
pub(super) fn link_all<'a>(program: &Program<'a>, sizes: &mut Sizes<'a>) -> Vec<Operation> {
    let mut operations = Vec::with_capacity(program.functions.last().map_or(0, |it| it.code.end));
    for function in &program.functions {
        let Some(shape) = &function.shape else { continue };
        shape.each(|range, instruction| {
            let linked = link(program, sizes, function, instruction).unwrap_or(impossible());
            operations.push(Operation { offset: range.start, ..linked });
        });
        operations.push(Operation { offset: shape.len(), ..impossible() });
        let code = operations.get_mut(function.code.clone()).unwrap_or_default();
        let offsets: Vec<_> = code.iter().map(|it| it.offset as u64).collect();
        for branch in code.iter_mut().filter(|it| matches!(it.op, Opcode::Br | Opcode::Jif)) {
            let index = offsets.partition_point(|&offset| offset < branch.operand);
            branch.operand = function.code.start.plus(index) as u64;
        }
    }
    operations
}

fn impossible() -> Operation {
    let (own, second) = (SizedType::plain(DataType::default()), DataType::default());
    let (op, needs) = (Opcode::Nop, Needs::IMPOSSIBLE);
    Operation { op, needs, takes: 0, leaves: 0, own, second, operand: 0, offset: 0 }
}

/// The types that the instruction at `position` takes, or why it cannot be linked.
pub(super) fn taken<'a>(
    program: &Program<'a>,
    sizes: &mut Sizes<'a>,
    (position, operation): (Position, &Operation),
) -> Result<Vec<SizedType>, Diagnostic> {
    let relink = |function: &Function<'a>| {
        function.shape.as_ref()?.inspect(operation.offset, |instruction, _| {
            let linked = link(program, sizes, function, instruction)?;
            Ok(effect(linked.op, instruction).map_or(Vec::new(), |it| linked.types(it).collect()))
        })
    };
    program.function_at(position).and_then(relink).unwrap_or_else(|| {
        Err(JUMP.says("the run falls off the end of a function").advising("end it with `ret`"))
    })
}

impl Operation {
    fn types(&self, effect: &StackEffect) -> impl Iterator<Item = SizedType> {
        effect.takes.iter().filter_map(|&item| match item {
            StackItem::T => Some(self.own),
            item => item.data_type().map(SizedType::plain),
        })
    }
}

/// The effect of an instruction that runs here. That is more than the VM has code for.
fn effect(op: Opcode, instruction: &Instruction) -> Option<&'static StackEffect> {
    let is_plain = matches!(op, Opcode::Ldnull | Opcode::Intrinsic);
    effect_of(op, instruction).filter(|effect| (effect.runs || is_plain) && !op.facts().is_draft)
}

fn link<'a>(
    program: &Program<'a>,
    sizes: &mut Sizes<'a>,
    function: &Function<'a>,
    instruction: &Instruction,
) -> Result<Operation, Diagnostic> {
    let unsupported = || UNSUPPORTED.says("the evoBasic VM does not define what this does");
    let (scope, mut op) = (&program.scope, instruction.opcode.get().ok_or_else(unsupported)?);
    let &Declaration { member, package, .. } = scope.get(function.id).ok_or_else(unsupported)?;
    effect(op, instruction).ok_or_else(unsupported)?;
    let undefined = |token| {
        let name = Shown(scope.name_in(package, token).unwrap_or_default());
        UNDEFINED.says(format!("neither the package nor its imports define {name}"))
    };
    let is_undefined = |&token: &_| {
        matches!(scope.meaning_in(package, token), Meaning::Undefined | Meaning::Unknown)
    };
    if let Some(token) = instruction.tokens().find(is_undefined) {
        return Err(undefined(token));
    }
    let places = Places { scope, member, package, parameters: &[] };
    let operands = places.operands(op, instruction)?;
    let mut operation = impossible();
    if operands.own.is_some() {
        let no_size = || instruction.tokens().next().map_or_else(unsupported, undefined);
        operation.own = sizes.of(scope, operands.own, 0)?.ok_or_else(no_size)?;
    }
    let is_calculated = op.operands().iter().any(|slot| slot.kind.needs_scalar());
    let mut types = [operands.own, operands.second].into_iter().flatten();
    if is_calculated && types.any(|ty| !ty.data.is_scalar()) {
        return Err(unsupported());
    }
    operation.second = operands.second.map(|ty| ty.data).unwrap_or_default();
    operation.operand = match (operands.named, instruction.operands.last()) {
        (Some(named), _) => {
            places.check_declared(op, operands.own, named.ty, "a field")?;
            let index = program.indices.get(&named.id).copied();
            match named.member.kind {
                MemberKind::Field => {
                    sizes.offset_of(scope, named.id)?.ok_or_else(unsupported)? as u64
                }
                MemberKind::StaticField => {
                    // The compiler writes `ldflda` for a static field too.
                    op = if op == Opcode::Ldflda { Opcode::Ldsflda } else { op };
                    let token = named.member.r#type.ok_or_else(unsupported)?;
                    sizes.of_token(scope, (named.package, token), 0)?;
                    BlockId::of_static(index.ok_or_else(unsupported)?).address(0)
                }
                _ => FUNCTIONS | index.ok_or_else(unsupported)? as u64,
            }
        }
        (_, Some(Operand::Literal(literal))) => of_literal(literal),
        (_, Some(&Operand::Intrinsic(number))) => number.into(),
        _ => {
            let target = instruction.address().zip(function.shape.as_ref());
            target.and_then(|(address, shape)| shape.destination(address)).unwrap_or_default()
                as u64
        }
    };
    let effect = effect(op, instruction).ok_or_else(unsupported)?;
    let needs = operation.types(effect).fold(Needs::default(), Needs::below);
    let takes = operation.types(effect).count() as u8;
    let leaves = effect.leaves.iter().filter(|&&item| item != StackItem::Returned).count() as u8;
    Ok(Operation { op, needs, takes, leaves, ..operation })
}
