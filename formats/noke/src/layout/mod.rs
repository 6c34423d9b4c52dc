//! The bytes: [`Instruction`]s back to back, little-endian and unaligned. There is no magic.
//!
//! Writing fails if the length of a string is not that of its text.
//!
//! ```
//! use std::io::Cursor;
//!
//! use binspect_formats::binrw::{BinRead, BinWrite};
//! use binspect_formats::noke::layout::{Instruction, Operand};
//! use binspect_formats::noke::{Dialect, Opcode};
//!
//! // li $5, 7
//! let mut cursor = Cursor::new(b"\x17\x05\0\x07\0\0\0".to_vec());
//! let mut instruction = Instruction::read_le_args(&mut cursor, (Dialect::Documented,))?;
//! assert_eq!(instruction.opcode.get(), Some(Opcode::Li));
//!
//! instruction.operands[1] = Operand::Int(-1);
//! cursor.set_position(0);
//! instruction.write_le(&mut cursor)?;
//! assert_eq!(cursor.get_ref(), b"\x17\x05\0\xff\xff\xff\xff");
//! # Ok::<(), binspect_formats::binrw::Error>(())
//! ```

mod registers;
mod signals;

use binspect_core::Float32;
use binspect_core::wire::{self, ByteRun, Utf8, choice, layout, scalars};

pub use self::registers::Register;
pub(super) use self::signals::NamedProperty;
pub use self::signals::{Property, Signal};
use super::opcodes::{Dialect, Kind, Opcode};
pub use binspect_core::OpcodeByte;
pub use binspect_core::wire::Operands;

/// The name of the file's one section, and of the document's list.
pub(super) const CODE: &str = "instructions";

layout! {
    /// An opcode byte, then the operands that the opcode table lists.
    #[bw(assert(text_length(operands) == text.len(), wire::stale_length("text")))]
    pub struct Instruction(dialect: Dialect) {
        /// What it does, by the numbering of the dialect.
        #[br(args(dialect.decoder()))]
        opcode: OpcodeByte<Opcode>,
        /// What it works on.
        #[br(args(opcode.slots()))]
        operands: Operands<Operand, 3>,
        /// The UTF-8 of a string, which is always the last operand. It is empty without one.
        #[br(args(text_length(&operands)))]
        text: Vec<u8> as ByteRun<Utf8>,
    }

    /// The start of a string, whose content is [`Instruction::text`].
    pub struct Text {
        /// Its length in bytes.
        length: TextLength,
    }
}

#[inline]
fn text_length(operands: &Operands<Operand, 3>) -> usize {
    let length = |operand: &Operand| match operand {
        Operand::String(text) => text.length.0,
        _ => 0,
    };
    operands.padded().iter().map(length).fold(0, u16::max).into()
}

choice! {
    /// An operand, of the kind that the opcode gives it.
    enum Operand(kind: Kind) {
        /// A register, which may hold a signal.
        Register(Register) if Kind::Register | Kind::Destination,
        /// An integer, a signal type or a property.
        Int(i32) if Kind::Int | Kind::Immediate | Kind::SignalType | Kind::Property,
        /// A float.
        Float(Float32) if Kind::Float,
        /// The address of an instruction.
        Label(Address) if Kind::Label,
        /// A boolean.
        Bool(Flag) if Kind::Bool,
        /// A string.
        String(Text) if Kind::String,
    }
}

impl Instruction {
    /// The address that it names.
    #[inline]
    pub(super) fn target(&self) -> Option<usize> {
        match self.operands.last()? {
            Operand::Label(address) => Some(wire::index(address.0)),
            _ => None,
        }
    }
}

impl Opcode {
    /// Its byte in `dialect`, if the dialect has it.
    pub fn byte(self, dialect: Dialect) -> Option<OpcodeByte<Self>> {
        Some(OpcodeByte::new(self.number(dialect)?, self))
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
