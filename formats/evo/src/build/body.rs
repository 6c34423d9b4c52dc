//! Builds a body an instruction at a time.

use std::io::Cursor;

use binspect_core::{
    Assembler, Diagnostic, DiagnosticExt, Offset, OpcodeTable, Pool, Report, ReportExt, Shown,
    codes, wire,
};

use crate::document::{Instruction, Operand};
use crate::layout::{self, Address, Code, DataType, Length, Literal, TokenRef};
use crate::load::Quirk;
use crate::opcodes::Kind;

/// The names that a package uses. Tokens are positions in this until the table is made.
#[derive(Default)]
pub(crate) struct NamePool(Pool<String>);

impl NamePool {
    /// The token of a name, whose fault goes to `report` as that of the field `path`.
    pub fn token(&mut self, name: &str, path: &str, report: &mut Report) -> TokenRef {
        if name.contains('\0') {
            let message = format!("the name {} has a zero byte, which would end it", Shown(name));
            report.add(codes::OPERAND.says(message).in_field(path));
        }
        TokenRef::new(self.0.intern(name))
    }

    pub fn get(&self, token: TokenRef) -> &str {
        self.0.entries().get(wire::index(token.index)).map_or("", String::as_str)
    }
}

pub(crate) struct BodyBuilder {
    path: String,
    code: Assembler,
    /// After each instruction that the compiler miscounts: the offset, and all it has missed so far.
    miscounts: Vec<(usize, usize)>,
}

impl BodyBuilder {
    pub fn new(path: &str) -> Self {
        Self {
            path: path.to_owned(),
            code: Assembler::new(format!("{path}.code")),
            miscounts: Vec::new(),
        }
    }

    pub fn push(&mut self, instruction: &Instruction, names: &mut NamePool, report: &mut Report) {
        let start = self.code.offset();
        self.code.define(&instruction.labels, start);
        let encoded = encode(instruction, &mut |name| names.token(name, &self.path, report));
        self.code.push(encoded.as_ref());
        let (Ok(encoded), end) = (encoded, self.code.offset()) else { return };
        if let [Operand::Label(label)] = instruction.operands.as_slice() {
            self.code.refer(("target", end.minus(size_of::<Address>())), label, ());
        }

        if encoded.uncounted() > 0 {
            self.miscounts.push((end, missed(&self.miscounts, end).plus(encoded.uncounted())));
        }
    }

    pub fn finish(mut self, quirk: Option<Quirk>, report: &mut Report) -> layout::Body {
        let short = |offset: usize| offset.minus(missed(&self.miscounts, offset));
        if quirk == Some(Quirk::ShortLengthAndBranches) {
            self.code.labels.relocate(short);
        }
        let bytes = self.code.finish(report, |address, ()| Ok(Address(address as u64)));
        let length = Length(if quirk.is_some() { short(bytes.len()) } else { bytes.len() } as u64);
        let code = Code { bytes, ..Code::default() };
        layout::Body { length, code, ..Default::default() }
    }
}

/// How many bytes before `offset` the compiler fails to count.
fn missed(miscounts: &[(usize, usize)], offset: usize) -> usize {
    let passed = miscounts.partition_point(|&(end, _)| end <= offset);
    miscounts.get(..passed).and_then(<[_]>::last).map_or(0, |&(_, missed)| missed)
}

/// Replaces each token in `code`.
pub(super) fn rename(
    code: &mut Vec<u8>,
    mut token: impl FnMut(TokenRef) -> TokenRef,
) -> Result<(), Diagnostic> {
    let (mut out, mut next) = (Cursor::new(std::mem::take(code)), 0);
    while let Some((mut instruction, end)) =
        wire::read_at::<layout::Instruction>(out.get_ref(), next, ())
    {
        let offset = std::mem::replace(&mut next, end);
        if instruction.tokens().next().is_none() {
            continue;
        }
        for operand in instruction.operands.iter_mut() {
            if let layout::Operand::Name(name)
            | layout::Operand::Type(layout::Type { of: Some(name), .. }) = operand
            {
                *name = token(*name);
            }
        }
        out.set_position(offset as u64);
        wire::write(&mut out, &instruction)?;
    }
    *code = out.into_inner();
    Ok(())
}

/// The layout of an instruction, with no address yet.
fn encode(
    instruction: &Instruction,
    token: &mut impl FnMut(&str) -> TokenRef,
) -> Result<layout::Instruction, Diagnostic> {
    let Instruction { op, operands, of, .. } = instruction;
    if of.is_some() != instruction.needs_of() {
        let diagnostic = codes::OPERAND
            .says("an instruction has `of` exactly if its type is `record` or `array`");
        return Err(diagnostic.advising("give the name of the record or array type as `of`"));
    }
    let fields =
        op.slots().iter().zip(operands).map(|(slot, operand)| match (slot.kind, operand) {
            (Kind::Name, Operand::Name(name)) => Some(layout::Operand::Name(token(name))),
            (Kind::Label, Operand::Label(_)) => Some(layout::Operand::Label(Address(0))),
            (Kind::BareType, Operand::Type(r#type)) => Some(layout::Operand::BareType(*r#type)),
            (Kind::Intrinsic, Operand::Unsigned(number)) => {
                (*number).try_into().ok().map(layout::Operand::Intrinsic)
            }
            (Kind::Literal, value) => {
                literal(value, instruction.data_type()?).map(layout::Operand::Literal)
            }
            (Kind::Type | Kind::Scalar, &Operand::Type(r#type)) => {
                Some(layout::Operand::Type(layout::Type {
                    r#type,
                    of: of.as_deref().map(&mut *token),
                }))
            }
            _ => None,
        });
    let fields = fields.collect::<Option<_>>().filter(|_| operands.len() == op.slots().len());
    Ok(layout::Instruction { opcode: (*op).into(), operands: fields.ok_or_else(|| op.misused())? })
}

fn literal(value: &Operand, r#type: DataType) -> Option<Literal> {
    let number = match (value, r#type) {
        (Operand::Single(number), DataType::F32) => return Some(Literal::F32(*number)),
        (Operand::Double(number), DataType::F64) => return Some(Literal::F64(*number)),
        (Operand::Signed(number), _) => i128::from(*number),
        (Operand::Unsigned(number), _) => i128::from(*number),
        (Operand::Bool(value), _) => i128::from(*value),
        _ => return None,
    };
    match r#type {
        DataType::I8 => number.try_into().ok().map(Literal::I8),
        DataType::I16 => number.try_into().ok().map(Literal::I16),
        DataType::I32 => number.try_into().ok().map(Literal::I32),
        DataType::I64 => number.try_into().ok().map(Literal::I64),
        DataType::U8 | DataType::Boolean => number.try_into().ok().map(Literal::U8),
        DataType::U16 => number.try_into().ok().map(Literal::U16),
        DataType::U32 => number.try_into().ok().map(Literal::U32),
        DataType::U64 | DataType::Ref => number.try_into().ok().map(Literal::U64),
        _ => None,
    }
}
