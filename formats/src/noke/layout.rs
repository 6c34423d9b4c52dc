//! The bytes: instructions back to back, little-endian and unaligned.

use binrw::{BinRead, BinWrite};

use super::opcodes::{Kind, Opcode};
use crate::opcode::{Decoder, OpcodeByte};
use crate::wire::{self, Leaf, Operands, Utf8, choice, layout, scalars};
use crate::{Float32, Role, Value};

layout! {
    /// An opcode byte, then the operands that the opcode table lists.
    struct Instruction with decoder: &Decoder<Opcode> {
        #[br(args(decoder))]
        opcode: OpcodeByte<Opcode>,
        #[br(args(opcode.slots()))]
        operands: Operands<Operand, 3>,
        /// The content of a string, which is always the last operand. Apart from the operands it
        /// keeps them small, and that makes reading twice as fast.
        #[br(args(text_length(&operands)))]
        text: Utf8,
    }

    struct Text {
        length: TextLength,
    }
}

#[inline(always)]
fn text_length(operands: &[Operand]) -> usize {
    match operands.last() {
        Some(Operand::String(text)) => text.length.0.into(),
        _ => 0,
    }
}

choice! {
    enum Operand(kind: Kind) {
        Register(Register) if Kind::Register | Kind::Destination,
        Int(i32) if Kind::Int | Kind::SignalType | Kind::Property,
        Float(Float32) if Kind::Float,
        Label(Address) if Kind::Label,
        Bool(Flag) if Kind::Bool,
        String(Text) if Kind::String,
    }
}

impl wire::Operand for Operand {
    type Kind = Kind;

    fn args(kind: Kind, _: &[Self]) -> Self::Args<'static> {
        (kind,)
    }
}

scalars! {
    /// An offset from the start of the file.
    Address(u32): Label;
    /// 0 or 1.
    Flag(u8): Number;
    /// The length of a string in bytes.
    TextLength(u16): Size;
}

/// A register by number. The first five are `$sp`, `$ip`, `$ra`, `$v0` and `$rw`.
#[derive(BinRead, BinWrite, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[br(map = Self)]
pub struct Register(pub u16);

impl Leaf for Register {
    const ROLE: Role = Role::Register;

    fn value(&self) -> Value<'_> {
        self.0.value()
    }
}
