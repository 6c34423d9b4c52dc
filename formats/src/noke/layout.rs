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
        #[br(args(opcode.slots(), ()))]
        operands: Operands<Operand, 3>,
    }

    struct Text {
        length: TextLength,
        #[br(args(length.0.into()))]
        text: Utf8,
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
    type Context<'a> = ();

    fn args<'a>(kind: Kind, _: &[Self], (): Self::Context<'a>) -> Self::Args<'a> {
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
pub struct Register(pub u16);

impl Leaf for Register {
    const ROLE: Role = Role::Register;

    fn value(&self) -> Value<'_> {
        self.0.value()
    }
}
