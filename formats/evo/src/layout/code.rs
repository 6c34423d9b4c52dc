//! Bodies and their instructions.

use std::io::{Read, Seek};
use std::ops::Range;

use binrw::{BinResult, BinWrite};
use binspect_core::wire::{self, Field, Leaf, Operands, Trace, choice, layout, scalars};
use binspect_core::{
    Diagnostic, DiagnosticExt, Float32, Float64, Named, Offset, OpcodeByte, Value,
};

use super::sequences::{is_not_end, peek};
use super::tags::{BodyTag, DataType, End};
use super::token::TokenRef;
use crate::codes::UNTYPED_PUSH;
use crate::opcodes::{DECODER, Kind, Opcode};

/// The name of the instructions of a body, in paths and in documents.
pub(crate) const CODE: &str = "code";

layout! {
    /// The code of a function, or of the default of a parameter.
    #[bw(assert(length.measures(code), wire::stale_length("code")))]
    pub struct Body {
        /// Says that a body follows.
        tag: BodyTag,
        /// The size of the code. The compiler can get it short, so the end tag decides.
        length: Length,
        /// The instructions.
        #[br(args(length))]
        code: Code,
        /// Ends the code. No opcode has this byte.
        end: End,
    }

    /// An opcode byte, then the operands that the opcode table lists.
    pub record Instruction {
        /// What it does.
        #[br(args(&DECODER))]
        opcode: OpcodeByte<Opcode>,
        /// What it works on.
        #[br(args(opcode.slots()))]
        operands: Operands<Operand, 2>,
    }

    /// The type of the values that an instruction works on.
    pub struct Type {
        /// Which type it is.
        r#type: DataType,
        /// The declaration of a record or array type.
        #[br(if(r#type.is_composite()))]
        of: Option<TokenRef>,
    }
}

choice! {
    /// An operand, of the kind that the opcode gives it.
    enum Operand(kind: Kind, pushed: DataType) {
        /// A declaration.
        Name(TokenRef) if Kind::Name,
        /// A data type.
        Type(Type) if Kind::Type | Kind::Scalar,
        /// A data type of `push` or `conv`, which no token follows.
        BareType(DataType) if Kind::BareType,
        /// The value of `push`.
        Literal(Literal, pushed) if Kind::Literal,
        /// The number of a function of the VM.
        Intrinsic(u8) if Kind::Intrinsic,
        /// Where a branch leads.
        Label(Address) if Kind::Label,
    }
}

choice! {
    /// A value of the data type before it.
    enum Literal(r#type: DataType) {
        /// A value of `i8`.
        I8(i8) if DataType::I8,
        /// A value of `i16`.
        I16(i16) if DataType::I16,
        /// A value of `i32`.
        I32(i32) if DataType::I32,
        /// A value of `i64`.
        I64(i64) if DataType::I64,
        /// A byte, or a boolean.
        U8(u8) if DataType::U8 | DataType::Boolean,
        /// A value of `u16`.
        U16(u16) if DataType::U16,
        /// A value of `u32`.
        U32(u32) if DataType::U32,
        /// A value of `u64`, or an address.
        U64(u64) if DataType::U64 | DataType::Ref,
        /// A value of `f32`.
        F32(Float32) if DataType::F32,
        /// A value of `f64`.
        F64(Float64) if DataType::F64,
        _ => untyped_push,
    }
}

impl Literal {
    pub(crate) fn value(&self) -> Value<'_> {
        match self {
            Self::I8(number) => number.value(),
            Self::I16(number) => number.value(),
            Self::I32(number) => number.value(),
            Self::I64(number) => number.value(),
            Self::U8(number) => number.value(),
            Self::U16(number) => number.value(),
            Self::U32(number) => number.value(),
            Self::U64(number) => number.value(),
            Self::F32(number) => number.value(),
            Self::F64(number) => number.value(),
        }
    }
}

/// The fault that `push` has a type with no literals, which is the byte before `end`.
#[cold]
fn untyped_push(r#type: DataType, end: usize) -> Diagnostic {
    UNTYPED_PUSH.at(end.span_before(1)).versus("a number, boolean or reference", r#type.name())
}

impl wire::Operand for Operand {
    type Kind = Kind;

    fn args(kind: Kind, before: &[Self]) -> Self::Args<'static> {
        match before {
            [Self::BareType(pushed)] => (kind, *pushed),
            _ => (kind, DataType::default()),
        }
    }
}

scalars! {
    /// The size of a body's instructions in bytes.
    Length(u64): Size;
    /// An offset from a body's first instruction.
    Address(u64): Label;
}

impl Length {
    /// Whether it is the size of `code`, truly or as the compiler miscounts it.
    fn measures(self, Code { bytes, .. }: &Code) -> bool {
        let uncounted = || {
            let read = |offset| wire::read_at::<Instruction>(bytes, offset, ());
            let code = std::iter::successors(read(0), |&(_, end)| read(end));
            code.map(|(instruction, _)| instruction.uncounted()).fold(0, usize::plus)
        };
        let stated = wire::index(self.0);
        stated == bytes.len() || stated.plus(uncounted()) == bytes.len()
    }
}

impl From<Opcode> for OpcodeByte<Opcode> {
    fn from(op: Opcode) -> Self {
        Self::new(op.number(), op)
    }
}

impl Instruction {
    pub(crate) fn tokens(&self) -> impl Iterator<Item = TokenRef> {
        self.operands.iter().filter_map(|operand| match operand {
            Operand::Name(token) => Some(*token),
            Operand::Type(r#type) => r#type.of,
            _ => None,
        })
    }

    /// How many of its bytes the compiler fails to count: the token of a field's composite type.
    pub(crate) fn uncounted(&self) -> usize {
        match &*self.operands {
            [Operand::Type(Type { of: Some(_), .. }), Operand::Name(_)] => TokenRef::SIZE,
            _ => 0,
        }
    }

    pub(crate) fn address(&self) -> Option<usize> {
        match &*self.operands {
            [Operand::Label(address)] => Some(wire::index(address.0)),
            _ => None,
        }
    }
}

/// [`Instruction`]s back to back. They stay bytes, since branches count in bytes.
#[derive(BinWrite, Clone, Debug, Default, PartialEq, Eq)]
pub struct Code {
    /// The bytes of the instructions.
    pub bytes: Vec<u8>,
    /// Where the instructions that decode are. A followed read leaves them there, uncopied.
    #[bw(ignore)]
    pub(crate) range: Range<usize>,
    /// Whether all of them decode.
    #[bw(ignore)]
    pub(crate) is_whole: bool,
}

impl Field for Code {
    /// The stated length, by which reading goes on after a fault.
    type Args<'a> = (Length,);

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (length,): (Length,),
    ) -> BinResult<Self> {
        let start = wire::position(reader)?;
        let (mut index, mut end) = (trace.skip_ahead(reader)?, wire::position(reader)?);
        // With no spans to log, only the instruction that fails needs the trace.
        while !trace.keeps_spans()
            && <Instruction as Field>::read(reader, Trace::SILENT, ()).is_ok()
        {
            (index, end) = (index.plus(1), wire::position(reader)?);
        }
        wire::seek(reader, end)?;
        while !trace.has_failed() && peek(reader).is_some_and(is_not_end) {
            trace.item(index).read::<Instruction, R>(reader, ())?;
            index = index.plus(1);
        }
        let is_whole = !trace.has_failed() && peek(reader).is_some();
        if trace.has_failed() {
            resume_at(reader, trace, start.plus(wire::index(length.0)))?;
        }
        let mut code = Self { bytes: Vec::new(), range: start..end, is_whole };
        if !trace.is_followed() {
            wire::seek(reader, start)?;
            code.bytes = wire::take(reader, code.range.len())?.0;
        }
        Ok(code)
    }
}

/// Reads on from `stated_end`, if an end tag is there.
fn resume_at<R: Read + Seek, const LOGS: bool>(
    reader: &mut R,
    trace: Trace<'_, LOGS>,
    stated_end: usize,
) -> BinResult<()> {
    let here = wire::position(reader)?;
    if here.span(wire::remaining(reader)?).contains(&stated_end) {
        wire::seek(reader, stated_end)?;
        match peek(reader).is_some_and(is_not_end) {
            true => wire::seek(reader, here)?,
            false => trace.resume(),
        }
    }
    Ok(())
}
