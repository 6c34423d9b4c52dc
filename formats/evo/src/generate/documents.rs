//! Valid documents from arbitrary bytes.

use arbitrary::{Arbitrary, Result, Unstructured};
use binspect_core::generate::documents::{double, label, list, maybe, pick, single, text};
use binspect_core::{Offset, OpcodeTable};

use crate::document::{Body, Document, Instruction, Local, Member, Operand, Pair, Parameter};
use crate::layout::{DataType, MemberKind, ParameterKind};
use crate::opcodes::{INTRINSICS, Kind, Opcode};

const DEPTH: usize = 3;

impl<'a> Arbitrary<'a> for Document {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        Ok(Self {
            dependencies: list(u, 0..=2, |u, _| name(u))?,
            members: members(u, DEPTH)?,
            ..Self::default()
        })
    }
}

fn name(u: &mut Unstructured<'_>) -> Result<String> {
    Ok(text(u)?.replace('\0', "."))
}

fn members(u: &mut Unstructured<'_>, depth: usize) -> Result<Vec<Member>> {
    list(u, 0..=depth, |u, position| {
        let kind: MemberKind = pick(u)?;
        let most = |applies: bool| 0..=if applies { 2 } else { 0 };
        let (is_class, is_external) = (kind == MemberKind::Class, kind == MemberKind::External);
        Ok(Member {
            kind,
            access: pick(u)?,
            name: format!("{}{position}", name(u)?),
            quirk: None,
            extends: is_class.then(|| name(u)).transpose()?,
            implements: list(u, most(is_class), |u, _| name(u))?,
            members: members(u, if kind.has_members() { depth.minus(1) } else { 0 })?,
            pairs: list(u, most(kind == MemberKind::Enum), |u, _| {
                Ok(Pair { name: name(u)?, value: u.arbitrary()?, quirk: None })
            })?,
            r#type: kind.is_field().then(|| name(u)).transpose()?,
            parameters: list(u, most(kind.has_signature()), |u, _| parameter(u))?,
            result: maybe(u, name)?.filter(|_| kind.has_signature()),
            locals: list(u, most(kind.has_body()), |u, _| {
                Ok(Local { name: name(u)?, r#type: name(u)? })
            })?,
            body: kind.has_body().then(|| body(u)).transpose()?,
            library: is_external.then(|| name(u)).transpose()?,
            alias: is_external.then(|| name(u)).transpose()?,
        })
    })
}

fn parameter(u: &mut Unstructured<'_>) -> Result<Parameter> {
    let kind = pick(u)?;
    let default = (kind == ParameterKind::Optional).then(|| body(u)).transpose()?;
    Ok(Parameter { name: name(u)?, r#type: name(u)?, kind, by_reference: u.arbitrary()?, default })
}

fn body(u: &mut Unstructured<'_>) -> Result<Body> {
    let (length, mut previous) = (u.int_in_range(0..=16)?, Opcode::Nop);
    let code = list(u, length..=length, |u, position| {
        // A constant index would have to be that of a declared local or argument.
        let op = Some(pick::<Opcode>(u)?)
            .filter(|op| op.facts().frame.is_none() || previous != Opcode::Push);
        previous = op.unwrap_or(Opcode::Nop);
        let mut instruction =
            Instruction { labels: vec![label(position)], ..Instruction::new(previous, Vec::new()) };
        for slot in previous.slots() {
            instruction.operands.push(operand(u, slot.kind, &instruction, length)?);
        }
        instruction.of = instruction.needs_of().then(|| name(u)).transpose()?;
        Ok(instruction)
    })?;
    Ok(Body { code, quirk: None })
}

fn operand(
    u: &mut Unstructured<'_>,
    kind: Kind,
    of: &Instruction,
    length: usize,
) -> Result<Operand> {
    let has_literals = |r#type: &DataType| r#type.is_scalar() && *r#type != DataType::Character;
    Ok(match (kind, of.data_type()) {
        (Kind::Name, _) => Operand::Name(name(u)?),
        (Kind::Label, _) => Operand::Label(label(u.choose_index(length)?)),
        (Kind::Intrinsic, _) => Operand::Unsigned(u.choose_index(INTRINSICS.len())? as u64),
        (Kind::Type, _) => Operand::Type(pick(u)?),
        (Kind::Scalar | Kind::BareType, _) => {
            Operand::Type(Some(pick(u)?).filter(has_literals).unwrap_or(DataType::I32))
        }
        (Kind::Literal, Some(DataType::F32)) => Operand::Single(single(u)?),
        (Kind::Literal, Some(DataType::F64)) => Operand::Double(double(u)?),
        (Kind::Literal, Some(DataType::Boolean)) => Operand::Bool(u.arbitrary()?),
        (Kind::Literal, Some(DataType::I64)) => Operand::Signed(u.arbitrary()?),
        (Kind::Literal, Some(DataType::U64 | DataType::Ref)) => Operand::Unsigned(u.arbitrary()?),
        (Kind::Literal, Some(DataType::I8 | DataType::I16 | DataType::I32)) => {
            Operand::Signed(u.arbitrary::<i8>()?.into())
        }
        (Kind::Literal, _) => Operand::Unsigned(u.arbitrary::<u8>()?.into()),
    })
}
